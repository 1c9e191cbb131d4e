import { totalStake } from "../../election/data/electorate.js";
import type { Inequality } from "../../election/data/inequalities.js";
import { toNumber } from "../../math/exact/notation.js";
import { abs, add, less, min, sum, withoutNegativeZero } from "../../math/exact/rational.js";
import { solveBlockExactly } from "../../math/lp/exact/integer.js";
import { solveByRowGeneration } from "../../math/lp/row-generation.js";
import { solverFor, type SolverWork } from "../../math/lp/solver-choice.js";
import type { Control } from "../../runtime/control.js";
import { InternalError } from "../../runtime/errors.js";
import { grouped } from "../../runtime/text.js";
import { separateLocalRivals } from "../formulations/answers-to-rivals.js";
import { addFollowerRows, addWeightRows, minimizeLargest } from "../formulations/power.js";
import { separateRivals } from "../formulations/rivals.js";
import { addInequalities } from "../formulations/side-rows.js";
import { formulate, solverPrices } from "./face-lp.js";
import type { Search } from "./search.js";
import type { Settings } from "./settings.js";

const MOST_VARIABLES = 500_000;
/** GLPK prunes with a relative tolerance of 1e-7, which hides a unit of larger totals. */
const LARGEST_PRECISE_TOTAL = 5e6;

const LARGEST_PRECISE_WEIGHT = 1e5;

/** The least whole number that a solver's bound allows. */
const roundedUpBound = (bound: number): number =>
  withoutNegativeZero(Math.ceil(bound - 1e-6 * Math.max(1, Math.abs(bound))));

/** What a solver is called for, and within which limits. */
export interface ProgramRun {
  readonly work: SolverWork;
  readonly control: Control;
}

export const ordinaryRun = ({ control }: Settings): ProgramRun => ({
  work: "integer-program",
  control: control.step(),
});

/** Searches with binary variables over the face. Returns false where floating point is too coarse for the costs. */
export async function searchByIntegerProgram(
  search: Search,
  settings: Settings,
  { work, control }: ProgramRun = ordinaryRun(settings),
): Promise<boolean> {
  const { face, usable, goal, limits } = search;
  const { election } = face;
  if (usable.reduce((count, flag) => count + flag, 0) > MOST_VARIABLES) {
    settings.notes.add(
      `The integer program is past its limit of ${grouped(MOST_VARIABLES)} variables, and was not run.`,
    );
    return true;
  }
  const prices = goal.kind === "sum" ? solverPrices(election, usable, goal.units) : null;
  const total = totalStake(election);
  const weightCap = min(search.weightCap ?? total, total);
  const capsWeight = goal.kind === "max-weight" || less(weightCap, total);
  const exact = prices !== null && !prices.precise;
  // Stakes make the prices long as a rule. Without a limit on weight such a program falls into blocks that are small enough for exact pivots.
  if ((exact && !face.lottery) || (capsWeight && (exact || less(LARGEST_PRECISE_WEIGHT, weightCap))))
    return false;
  const isLong = ({ coefficient }: Inequality): boolean =>
    usable.some((flag, option) => flag && less(LARGEST_PRECISE_WEIGHT, abs(coefficient(option))));
  if (search.inequalities.some((inequality) => exact || isLong(inequality))) return false;

  const formulation = settings.method === "extended" ? "extended" : "face";
  const x = formulate(formulation, face, { usable, price: prices?.price, integer: true });
  if (limits.maxFollowers !== undefined) addFollowerRows(x, limits.maxFollowers);
  addInequalities(x, search.inequalities);
  const cast = capsWeight ? addWeightRows(x, face, toNumber(weightCap)) : [];
  if (goal.kind === "max-weight") minimizeLargest(x, cast, toNumber(search.bound));
  if (face.lottery) separateLocalRivals(x);
  else if (election.preferences === "partial")
    separateRivals(x, { groups: face.safeSets, integralOnly: true });

  const solver = solverFor(work, control);
  const onPoint = (values: Float64Array): void => {
    const point = x.point(values);
    if (!search.offer(x.choices(values)))
      search.offerFromFace((option) => withoutNegativeZero(-Math.round(1000 * point[option])));
  };
  const solution = await solveByRowGeneration(x, {
    solver,
    control,
    onPoint,
    exact: exact ? (block) => solveBlockExactly(block, solver, control) : undefined,
  });
  // Time can run out before the first call.
  if (solution.status !== "limit" || control.solvers.last)
    settings.methods.add(formulation).add("integer-program");
  settings.programSolver = control.solvers.last ?? settings.programSolver;
  if (solution.status === "limit") {
    if (solution.bound !== null && !exact)
      search.raiseBound(add(roundedUpBound(solution.bound), sum(prices?.base ?? [])));
    return true;
  }
  // Without prices, only answers better than the best were allowed.
  const holds =
    solution.status === "optimal"
      ? search.offer(x.choices(solution.values))
      : goal.kind === "max-weight" || !search.best;
  if (!holds)
    throw new InternalError(`The answer of ${solver} to the integer program fails the exact check.`);
  search.exhausted =
    solution.status !== "optimal" ||
    exact ||
    control.solvers.ran.every((name) => name === "highs") ||
    solution.objective <= LARGEST_PRECISE_TOTAL;
  return search.exhausted;
}
