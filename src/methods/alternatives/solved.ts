import { largest } from "../../election/data/branching.js";
import { changesFrom } from "../../election/data/changes.js";
import { ballotLevels, isPlainRanking, type Branching, type Election } from "../../election/data/election.js";
import { totalStake } from "../../election/data/electorate.js";
import { openUnder, type Fixing } from "../../election/data/fixings.js";
import { bigM, stakeScale, thenBy } from "../../election/data/objectives.js";
import {
  goalValue,
  hasCaps,
  hasRows,
  isLinear,
  type Constraints,
  type Goal,
  type Program,
} from "../../election/data/program.js";
import { secondStage } from "../../election/data/stages.js";
import { abs, add, compare, max, multiply, subtract, sum, type Rational } from "../../math/exact/rational.js";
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
  readonly program: Program;
  readonly best: Branching;
}

/** Whether the answers are just the face's vertices of some options, so that they fall into factors. */
export const isProduct = (face: Face, constraints: Constraints): face is SafeFace =>
  isPlainRanking(face.election) && !hasRows(constraints) && !hasCaps(constraints);

/** So many answers are kept to start later searches from. */
const MOST_KEPT = 500;

/** Extras are in the units of the goal's prices. With a second objective they only tell the order. */
export function neighbourhoodOf(solved: Solved, control: Control): Neighbourhood {
  const { face, program, best } = solved;
  const { election } = face;
  const { open } = program;
  const [first, second] = program.goals;
  if (isProduct(face, program) && first.kind === "sum" && (!second || second.kind === "sum")) {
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
  const found: { branching: Branching; key: Rational }[] = [];
  return {
    election,
    best,
    candidates: inBoth(face.candidates(), open),
    factors: [indices(election.voterCount)],
    bestUnder: async ({ forced, forbidden }) => {
      const fixings = [
        ...forced.map((option): Fixing => [option, true]),
        ...forbidden.map((option): Fixing => [option, false]),
      ];
      const within = { ...program, open: openUnder(election, open, fixings) };
      // One change moves others with it, so an earlier answer often fits, and starts the search.
      const fitting = found.filter(({ branching }) =>
        fixings.every(([option, isTaken]) => (branching[election.voter[option]] === option) === isTaken),
      );
      const known = fitting.sort((a, b) => compare(a.key, b.key)).at(0)?.branching;
      const branching = await bestWithin(solved, control, within, known);
      if (!branching) return null;
      const key = keyOf(branching);
      if (found.length < MOST_KEPT) found.push({ branching, key });
      return { changes: changesFrom(best, branching), extra: subtract(key, least) };
    },
  };
}

/** The goal's value as a whole number. */
function unitsOf(election: Election, branching: Branching, goal: Goal): Rational {
  const value = goalValue(election, branching, goal);
  if (isLinear(goal)) return multiply(value, goal.scale);
  return goal.kind === "max-weight" ? multiply(value, stakeScale(election)) : value;
}

/** More than those whole numbers can differ by. */
function rangeOf(election: Election, goal: Goal): Rational {
  if (goal.kind === "sum") return bigM(election, goal.units);
  if (goal.kind === "maximum")
    return add(1, goal.pieces.map(({ units }) => sum(Array.from(units, abs))).reduce(max));
  return add(1, goal.kind === "max-weight" ? totalStake(election) : largest(ballotLevels(election)));
}

async function bestWithin(
  { face, optimiser, program }: Solved,
  control: Control,
  constraints: Constraints,
  known?: Branching,
): Promise<Branching | null> {
  const { election } = face;
  const [first, second] = program.goals;
  const proved = ({ branching, proved: isProved }: Found): Branching | null => {
    if (!isProved) throw control.limitError();
    return branching;
  };
  await control.pause();
  control.check();
  const stage = { goal: first, constraints };
  const branching = proved(await optimiser.optimise(stage, { known }));
  if (!branching || !second) return branching;
  const next = secondStage(election, stage, goalValue(election, branching, stage.goal), second);
  return proved(await optimiser.optimise(next, { known: branching }));
}
