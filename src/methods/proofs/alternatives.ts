import { applyChanges, changesFrom, valueAfterChanges } from "../../election/data/changes.js";
import { delegationOf, delegationsOf, type Delegation } from "../../election/data/delegations.js";
import { isPlainRanking, type Branching, type Election, type Prices } from "../../election/data/election.js";
import { totalUnits } from "../../election/data/objectives.js";
import { ownValue, type SumGoal } from "../../election/data/program.js";
import {
  MOST_SPELLED_OUT,
  type OptionRegret,
  type RankedBranching,
  type Sensitivity,
} from "../../election/results/alternatives.js";
import { formatFraction, toNumber } from "../../math/exact/notation.js";
import { divide } from "../../math/exact/rational.js";
import type { Neighbour } from "../alternatives/neighbourhood.js";
import type { Regrets } from "../alternatives/regrets.js";
import type { Solved } from "../alternatives/solved.js";
import { cheapestBranching } from "../branchings/audit.js";
import { popularityProof, weightedSets } from "./sets.js";
import type { RegretFloors } from "../alternatives/regret-floors.js";
import { proofOf } from "./answer.js";

export const namedChanges = (election: Election, changes: readonly number[]): Delegation[] =>
  delegationsOf(
    election,
    changes.toSorted((a, b) => a - b),
  );

/** Under rankings the result's cores prove them popular. */
export function namedBest({ face, program, best }: Solved, answers: readonly Neighbour[]): RankedBranching[] {
  const { election } = face;
  const [first, second] = program.goals;
  const isSpelledOut = answers.length * election.voterCount <= MOST_SPELLED_OUT;
  const firstOf = valueAfterChanges(election, first, best);
  const secondOf = second && valueAfterChanges(election, second, best);
  return answers.map(({ changes }) => {
    const whole = (): Branching => applyChanges(election, best, changes);
    const value = firstOf(changes);
    const needsProof = changes.length > 0 && !isPlainRanking(election);
    return {
      value: toNumber(value),
      exactValue: formatFraction(value),
      ...(secondOf && { secondValue: formatFraction(secondOf(changes)) }),
      changes: namedChanges(election, changes),
      ...(isSpelledOut && { branching: delegationsOf(election, whole()) }),
      ...(needsProof && { certificate: popularityProof(face, whole()) }),
    };
  });
}

export function namedSensitivity(
  { face, best }: Solved,
  goal: SumGoal,
  regrets: Regrets,
  floors: RegretFloors | null,
): Sensitivity {
  const { election } = face;
  const isCutShort = regrets.includes(undefined);
  const { units, scale } = goal;
  const free = cheapestBranching(election, units);
  return {
    withoutPopularity: formatFraction(ownValue(goal, divide(totalUnits(units, free.arcOf), scale))),
    status: isCutShort ? "limit" : "complete",
    options: namedRegrets(election, best, regrets, scale, floors?.floors),
    certificate: {
      changes: delegationsOf(election, changesFrom(best, free.arcOf)),
      sets: weightedSets(election, free.dual, scale),
      ...(isCutShort &&
        floors && {
          floors: proofOf(face, { branching: best, proved: true, sideRows: floors.proof }, best, scale)
            .certificate,
        }),
    },
  };
}

/** Spelled out case by case, since spreading makes a million objects several times slower and larger. */
function namedRegrets(
  election: Election,
  best: Branching,
  regrets: Regrets,
  scale: Prices["scale"],
  floors?: RegretFloors["floors"],
): OptionRegret[] {
  return regrets.map((extra, option) => {
    const delegation = delegationOf(election, option);
    const used = best[election.voter[option]] === option;
    if (extra === undefined) {
      const floor = floors?.[option] ?? null;
      return {
        ...delegation,
        used,
        ...(floor !== null && { atLeast: formatFraction(divide(floor, scale)) }),
      };
    }
    const regret = extra === null ? null : formatFraction(divide(extra, scale));
    const { voter, delegate, id } = delegation;
    return id === undefined ? { voter, delegate, used, regret } : { voter, delegate, id, used, regret };
  });
}
