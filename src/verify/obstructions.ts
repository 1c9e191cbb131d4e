import type { ObstructionCertificate } from "../election/results/common.js";
import { demand, type Claims } from "./claims.js";
import { checkLocalObstructions } from "./local-obstructions.js";
import { checkPartialObstructions } from "./partial-orders.js";
import { checkRankedObstructions } from "./rankings.js";

export function checkNonePopular(
  claims: Claims,
  obstructions: readonly (readonly string[])[],
  certificate: ObstructionCertificate,
): void {
  demand(obstructions.length > 0, "The result says that no branching is popular, but names no obstruction.");
  const check = claims.election.isGeneral
    ? checkLocalObstructions
    : claims.election.preferences === "partial"
      ? checkPartialObstructions
      : checkRankedObstructions;
  check(claims, obstructions, certificate);
  claims.checked.push("no branching is popular");
}
