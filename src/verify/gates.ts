import { stakeOfAll } from "../election/data/branching.js";
import { DIRECT } from "../election/data/election.js";
import { Links } from "../election/data/links.js";
import type { SolveCertificate } from "../election/results/solve-certificate.js";
import { ceiling, divide, type Rational } from "../math/exact/rational.js";
import { indices } from "../runtime/arrays.js";
import { allowedBy } from "./allowed.js";
import { demand, type Claims } from "./claims.js";

/**
 * Gives what some direct voter casts at least, in every popular branching of `open` options; null if there is no such
 * branching. A gate is a voter, or their whole core, which is left once. Each gate ends at one direct voter, and
 * those share all the votes that cannot avoid the gates.
 */
export function gateBound(
  claims: Claims,
  cores: SolveCertificate["cores"],
): (gates: readonly string[], open: Uint8Array) => Rational | null {
  const { election } = claims;
  const allowed = allowedBy(claims, { cores });
  demand(cores && allowed, "The certificate has no gates that bound the weight.");
  return (gates, open) => {
    const named = new Set(gates);
    const closed = new Set(
      claims.voters([
        ...new Set([...gates, ...cores.filter((core) => core.some((name) => named.has(name))).flat()]),
      ]),
    );
    const isFree = (option: number): boolean =>
      allowed.flags[option] === 1 && open[option] === 1 && !closed.has(election.voter[option]);
    const direct = election.voter.filter(
      (_, option) => election.delegate[option] === DIRECT && isFree(option),
    );
    const free = new Links(election, isFree).leadingTo(direct, () => true);
    if (gates.length === 0) return free.size < election.voterCount ? null : 0;
    const behind = stakeOfAll(
      election,
      indices(election.voterCount).filter((voter) => !free.has(voter)),
    );
    return claims.inStake(ceiling(divide(behind, gates.length)));
  };
}
