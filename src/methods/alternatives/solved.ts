import { largest } from "../../election/data/branching.js";
import { changesFrom } from "../../election/data/changes.js";
import { hasRows, limitsPower, openOptions, type Conditions } from "../../election/data/conditions.js";
import { delegationsOf } from "../../election/data/delegations.js";
import { ballotLevels, isPlainRanking, type Branching, type Election } from "../../election/data/election.js";
import { totalStake } from "../../election/data/electorate.js";
import { bigM, stakeScale, thenBy } from "../../election/data/objectives.js";
import {
  firstStage,
  goalOf,
  goalValue,
  secondStage,
  type Goal,
  type Problem,
} from "../../election/data/problem.js";
import { add, multiply, subtract, type Rational } from "../../math/exact/rational.js";
import { indices } from "../../runtime/arrays.js";
import type { Control } from "../../runtime/control.js";
import { inBoth, type Face, type SafeFace } from "../branchings/face.js";
import type { Found } from "../search/found.js";
import type { Optimiser } from "../search/optimiser.js";
import { neighbourhoodOnFace } from "./local-solver.js";
import type { Neighbourhood } from "./neighbourhood.js";

/** A problem with its best answer, and the means by which that was found. */
export interface Solved {
  readonly face: Face;
  readonly optimiser: Optimiser;
  readonly problem: Problem;
  readonly best: Branching;
}

/** Whether the answers are just the face's vertices of some options, so that they fall into factors. */
export const isProduct = (face: Face, conditions: Conditions): face is SafeFace =>
  isPlainRanking(face.election) && !hasRows(conditions) && !limitsPower(conditions);

/** Extras are in the units of the goal's prices. With a second objective they only tell the order. */
export function neighbourhoodOf(solved: Solved, control: Control): Neighbourhood {
  const { face, problem, best } = solved;
  const { election } = face;
  const open = openOptions(election, problem.conditions);
  const [first, second] = [goalOf(election, problem), problem.second && goalOf(election, problem.second)];
  if (isProduct(face, problem.conditions) && first.kind === "sum" && (!second || second.kind === "sum")) {
    const units = second ? thenBy(election, first.units, second.units) : first.units;
    return neighbourhoodOnFace(face, open, units, best, control);
  }

  const weight = second ? rangeOf(election, second) : 1;
  const keyOf = (branching: Branching): Rational =>
    add(
      multiply(weight, unitsOf(election, branching, first)),
      second ? unitsOf(election, branching, second) : 0,
    );
  const least = keyOf(best);
  return {
    election,
    best,
    candidates: inBoth(face.candidates(), open),
    factors: [indices(election.voterCount)],
    bestUnder: async ({ forced, forbidden }) => {
      const { force = [], forbid = [] } = problem.conditions;
      const branching = await bestWithin(solved, control, {
        ...problem.conditions,
        force: [...force, ...delegationsOf(election, forced)],
        forbid: [...forbid, ...delegationsOf(election, forbidden)],
      });
      return branching && { changes: changesFrom(best, branching), extra: subtract(keyOf(branching), least) };
    },
  };
}

/** The goal's value as a whole number. */
function unitsOf(election: Election, branching: Branching, goal: Goal): Rational {
  const value = goalValue(election, branching, goal);
  if (goal.kind === "sum") return multiply(value, goal.scale);
  return goal.kind === "max-weight" ? multiply(value, stakeScale(election)) : value;
}

/** More than those whole numbers can differ by. */
function rangeOf(election: Election, goal: Goal): Rational {
  if (goal.kind === "sum") return bigM(election, goal.units);
  return add(1, goal.kind === "max-weight" ? totalStake(election) : largest(ballotLevels(election)));
}

async function bestWithin(
  { face, optimiser, problem }: Solved,
  control: Control,
  conditions: Conditions,
): Promise<Branching | null> {
  const { election } = face;
  const proved = ({ branching, proved: isProved }: Found): Branching | null => {
    if (!isProved) throw control.limitError();
    return branching;
  };
  await control.pause();
  control.check();
  const stage = firstStage(election, { ...problem, conditions });
  const branching = proved(await optimiser.optimise(stage));
  if (!branching || !problem.second) return branching;
  const next = secondStage(election, stage, goalValue(election, branching, stage.goal), problem.second);
  return proved(await optimiser.optimise(next, branching));
}
