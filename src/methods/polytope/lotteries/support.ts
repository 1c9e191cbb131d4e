import { delegationOf, type Delegation } from "../../../election/data/delegations.js";
import type { Election } from "../../../election/data/election.js";
import type { InspectResult } from "../../../election/results/inspect.js";
import { coordinatesOf } from "../describe.js";
import { demandListableOptions } from "../usage.js";
import type { LotteryHull } from "./hull.js";

/** Sorts the options by whether some popular lottery uses them, and gives the shares that all have in common. */
export function supportOf(
  election: Election,
  { x, face, directions }: LotteryHull,
): Pick<InspectResult, "support" | "outsideSupport" | "constantShares"> {
  demandListableOptions(election);
  const [support, outsideSupport]: Delegation[][] = [[], []];
  x.forEach((_, option) =>
    (face.isUsed[option] ? support : outsideSupport).push(delegationOf(election, option)),
  );
  const constant = x.map((mass, option) => (directions.variables.has(option) ? 0 : mass));
  return { support, outsideSupport, constantShares: coordinatesOf(election, constant) };
}
