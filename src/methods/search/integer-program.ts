import { isAcyclic } from "../../election/data/branching.js";
import { totalStake } from "../../election/data/electorate.js";
import { massesAt, unitsAt, type Terms } from "../../election/data/forms.js";
import { fromNumber, toNumber } from "../../math/exact/notation.js";
import {
  add,
  ceiling,
  divide,
  less,
  min,
  multiply,
  subtract,
  sum,
  withoutNegativeZero,
  type Rational,
} from "../../math/exact/rational.js";
import { solveBlockExactly } from "../../math/lp/exact/integer.js";
import { sumOf, type Constraint, type Problem } from "../../math/lp/model.js";
import {
  cautious,
  LARGEST_COEFFICIENT,
  LARGEST_COST,
  largestOf,
  Scaling,
  SHORT_COST,
  tellsApart,
} from "../../math/lp/precision.js";
import { solveByRowGeneration } from "../../math/lp/row-generation.js";
import { solverFor } from "../../math/lp/solver-choice.js";
import type { Control } from "../../runtime/control.js";
import { grouped } from "../../runtime/text.js";
import { rowsExcluding } from "../formulations/answers-to-rivals.js";
import { arborescenceModel, subsetRow } from "../formulations/arborescence.js";
import { firstTimeOnly, type OptionModel } from "../formulations/option-model.js";
import { addWeightRows, minimizeLargest } from "../formulations/power.js";
import { separateRivals } from "../formulations/rivals.js";
import { formulate, solverPrices } from "./face-lp.js";
import { NO_ANSWER, type Search } from "./search.js";

const MOST_VARIABLES = 500_000;
/** A solver's tolerance may let so many points past a row. More mean near ties, which only the exact search tells apart. */
const MOST_SLIPS = 20;

/** A search as a model with binary variables. Its objective, times the scaling's unit and plus `base`, is the goal. */
interface IntegerProgram {
  readonly x: OptionModel;
  readonly scaling: Scaling;
  readonly base: Rational;
  /** Whether its blocks are solved in fractions, in place of the solver. */
  readonly isExact: boolean;
}

/**
 * Lets a solver search the promising options. Its points are checked exactly, and its bounds count as its word.
 * `subsets` are sets of voters whose rows it has from the start, since each cycle in its answer costs a new solve.
 */
export async function searchByIntegerProgram(
  search: Search,
  control: Control,
  subsets: readonly (readonly number[])[] = [],
): Promise<void> {
  const { settings, goal } = search;
  const usable = search.promising.slice();
  for (const option of search.best?.branching ?? []) usable[option] = 1;
  if (usable.reduce((count, flag) => count + flag, 0) > MOST_VARIABLES) {
    settings.notes.add(
      `The integer program is past its limit of ${grouped(MOST_VARIABLES)} variables, and was not run.`,
    );
    return;
  }
  const program = programOf(search, usable);
  if (!program) return;
  const { x, scaling, base, isExact } = program;
  for (const voters of subsets.filter(firstTimeOnly())) {
    const row = subsetRow(x, voters);
    if (row.columns.length >= voters.length) x.model.rows.push(row);
  }

  const solver = solverFor("integer-program", control);
  const believe = (bound: number | null | undefined): void => {
    if (isExact || bound === null || bound === undefined) return;
    const least = add(base, ceiling(multiply(fromNumber(cautious(bound)), scaling.unit)));
    search.believe(min(least, search.best?.value ?? least));
  };
  let [calls, isAnswer] = [0, false];
  const solution = await solveByRowGeneration(x, {
    solver,
    control,
    exact: isExact ? (block) => solveBlockExactly(block, solver, control) : undefined,
    // Without prices, only answers that are better than the best are allowed.
    start: () => (search.best && goal.kind !== "max-weight" ? startAt(x, search.best.branching) : undefined),
    absoluteGap: () => {
      const reached = scaling.toFloat(subtract(search.bound ?? base, base));
      return Math.max(0, scaling.toFloat(subtract(search.allowance, 1)) - 2 * (reached - cautious(reached)));
    },
    onPoint: (values) => {
      const point = x.point(values);
      isAnswer = search.offer(x.choices(values));
      if (!isAnswer) search.offerCheapest((option) => withoutNegativeZero(-Math.round(1000 * point[option])));
    },
    shouldStop: (bound) => {
      believe(bound);
      calls++;
      control.report({ stage: "Integer program, step", done: calls });
      return search.isFinished || search.isNear;
    },
  });
  const ran = control.solvers.last;
  if (solution.status !== "limit" || ran) settings.methods.add(formulationOf(search)).add("integer-program");
  settings.programSolver = ran ?? settings.programSolver;
  if (solution.status === "limit") return believe(solution.bound);

  const isSound = solution.status === "optimal" ? isAnswer : goal.kind === "max-weight" || !search.best;
  if (!isSound) {
    settings.notes.add(
      `The answer of ${ran ?? solver} to the integer program failed the exact check, and was not used.`,
    );
    return;
  }
  const { objective, bound } = solution.status === "optimal" ? solution : { objective: 0, bound: undefined };
  // What is within the gap of a bound need not be the best.
  if (bound !== undefined && objective - bound >= scaling.toFloat(1)) return believe(bound);
  search.believe(search.best?.value ?? NO_ANSWER);
  search.isRough =
    !isExact &&
    ran !== null &&
    (scaling.unit !== 1 || !tellsApart(solver, { ...sizesIn(x.model), total: objective }));
}

const formulationOf = ({ settings, region }: Search): "face" | "extended" =>
  settings.method === "extended" && region.face ? "extended" : "face";

/** Null where the limit on weight is beyond floats. */
function programOf(search: Search, usable: Uint8Array): IntegerProgram | null {
  const { region, goal } = search;
  const { election, face } = region;
  const total = totalStake(election);
  const weightCap = min(search.weightCap ?? total, total);
  const capsWeight = goal.kind === "max-weight" || less(weightCap, total);
  const hasWeightRows = capsWeight && face !== undefined && less(weightCap, LARGEST_COST);
  if (goal.kind === "max-weight" && !hasWeightRows) return null;

  const prices = goal.kind === "sum" ? solverPrices(election, usable, goal.units) : undefined;
  const largest = prices?.largest ?? largestOf(search.pieces().map(({ units }) => largestOf(units)));
  // Stakes make the prices long as a rule. With nothing to tie its blocks together, they are small enough for exact pivots.
  const isExact =
    prices !== undefined && less(SHORT_COST, largest) && !capsWeight && search.stated().length === 0;
  const scaling = new Scaling(isExact ? 0 : largest, LARGEST_COEFFICIENT);
  const price = prices && ((option: number) => divide(prices.price(option), scaling.unit));
  const settings = { usable, price, integer: true };
  const x = face
    ? formulate(formulationOf(search), face, settings)
    : arborescenceModel(election, settings, false);
  for (const options of face ? [] : region.exits())
    x.addRow("exit", x.labels.next("exit"), "a set is left once", sumOf(x.columns(options), "=", 1));

  for (const side of search.stated()) {
    const row = atMost(x, side, side.bound, new Scaling(largestOf(side.units), LARGEST_COEFFICIENT));
    // A row that cannot bind would only tie blocks together.
    if (row.coefficients.reduce((most, own) => most + Math.max(0, own), 0) > row.rhs)
      x.addRow("user", x.labels.next("user"), "a row of the user's own", row);
  }
  const cast = hasWeightRows ? addWeightRows(x, face, toNumber(weightCap)) : [];
  const base = prices ? sum(prices.base.flat()) : (search.bound ?? 0);
  if (goal.kind === "max-weight") minimizeLargest(x, cast, toNumber(base));
  if (goal.kind === "maximum") addPieces(x, search, base, scaling);

  if (face && !face.lottery && election.preferences === "partial")
    separateRivals(x, { groups: face.safeSets, integralOnly: true });
  separateExactly(x, search, goal.kind === "max-weight" ? weightCap : undefined);
  return { x, scaling, base: goal.kind === "max-weight" ? 0 : base, isExact };
}

function atMost(x: OptionModel, { options, units }: Terms, most: Rational, { toFloat }: Scaling): Constraint {
  const places = [...options.keys()].filter((at) => x.columnOf[options[at]] >= 0);
  // A side that no point comes near may as well be nearer, and so stays finite.
  const reach = 2 * LARGEST_COEFFICIENT * x.columnOf.length;
  return {
    columns: places.map((at) => x.columnOf[options[at]]),
    coefficients: places.map((at) => toFloat(units[at])),
    relation: "<=",
    rhs: Math.max(-reach, Math.min(reach, toFloat(most))),
  };
}

/** Makes the objective the largest piece, less `base`. */
function addPieces(x: OptionModel, search: Search, base: Rational, scaling: Scaling): void {
  const top = x.addColumn({
    ...{ name: "top", family: "top", meaning: "the largest piece", symbol: "t" },
    ...{ lower: search.bound === undefined ? -Infinity : 0, upper: Infinity, cost: 1 },
    integer: scaling.unit === 1,
  });
  for (const piece of search.pieces()) {
    const row = atMost(x, piece, subtract(base, piece.constant), scaling);
    x.addRow("top", x.labels.next("top"), "no piece is above t", {
      ...row,
      columns: [...row.columns, top],
      coefficients: [...row.coefficients, -1],
    });
  }
}

/** Answers each branching that is no answer with rows in short numbers, which no tolerance lets it pass again. */
function separateExactly(x: OptionModel, search: Search, ownCap?: Rational): void {
  const { election } = x;
  const isNew = firstTimeOnly();
  let slips = 0;
  x.separators.push((values) => {
    const choices = x.choices(values);
    if (!choices || !isAcyclic(election, choices) || !isNew(choices)) return [];
    const masses = massesAt(election, choices);
    const broken = search.stated().filter((side) => less(side.bound, unitsAt(side, masses)));
    slips += Number(broken.length > 0);
    const cuts = search.cutsAgainst(choices, ownCap ?? search.constraints.maxWeight);
    return [...(slips <= MOST_SLIPS ? broken : []), ...cuts].flatMap((side) =>
      rowsExcluding(x, choices, side),
    );
  });
}

/** The solver works out the columns that are no options. */
function startAt(x: OptionModel, branching: Int32Array): Float64Array {
  const start = new Float64Array(x.model.columns.length).fill(NaN).fill(0, 0, x.graph.origin.length);
  for (const option of branching) if (x.columnOf[option] >= 0) start[x.columnOf[option]] = 1;
  return start;
}

function sizesIn({ columns, rows }: Problem): { cost: number; coefficient: number } {
  return {
    cost: columns.reduce((most, { cost }) => Math.max(most, Math.abs(cost)), 0),
    coefficient: rows.reduce(
      (most, { coefficients }) => coefficients.reduce((own, term) => Math.max(own, Math.abs(term)), most),
      0,
    ),
  };
}
