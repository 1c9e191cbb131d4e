// A user's whole problem on a model of branchings or lotteries, for a file that another solver reads.
import { ballotLevels, optionsOf, type Election } from "../../election/data/election.js";
import { totalStake } from "../../election/data/electorate.js";
import {
  goalValueOf,
  type Goal,
  type MaximumGoal,
  type Piece,
  type Program,
  type SumGoal,
} from "../../election/data/program.js";
import { formatDecimal, powerOfTen, toNumber } from "../../math/exact/notation.js";
import {
  add,
  commonUnit,
  divide,
  less,
  max,
  min,
  multiply,
  negate,
  subtract,
  sum,
  zeros,
  type Rational,
} from "../../math/exact/rational.js";
import { groupBy } from "../../math/graph/partition.js";
import { constraintOf, costOf, exactRow } from "../../math/lp/exact/problem.js";
import type { Model } from "../../math/lp/model.js";
import type { GenerationOptions } from "../../math/lp/row-generation.js";
import { indices } from "../../runtime/arrays.js";
import { shorten } from "../../runtime/text.js";
import type { Face } from "../branchings/face.js";
import { addMaximum } from "./maximum.js";
import type { OptionModel } from "./option-model.js";
import { addWeightRows, minimizeLargest } from "./power.js";
import { optimumOf } from "./problem-model.js";
import { addConditionRows } from "./side-rows.js";

/** A goal as a sum over the model's columns, which is to be least. */
interface Linearised {
  readonly goal: Goal;
  readonly terms: readonly (readonly [column: number, cost: Rational])[];
  /** The values of two branchings differ by a whole multiple of this, and by at most `spread`. */
  readonly step: Rational;
  readonly spread: Rational;
}

export interface Statement {
  readonly integer: boolean;
  /** On a face, votes travel by safe sets, which makes the rows on weight fewer and stronger. */
  readonly face?: Face | null;
}

/** Whether only a branching can have a value for this problem, and not a fractional point. */
export const needsWholePoints = ({ goals, maxWeight }: Program): boolean =>
  maxWeight !== undefined || goals.some(({ kind }) => kind === "max-rank" || kind === "max-weight");

/** Adds the conditions to `x`, and gives it the objectives. A second one is right only at whole points. */
export function stateProblem(x: OptionModel, program: Program, { integer, face }: Statement): Model {
  const [first, second] = addProblem(x, program, face);
  if (!second) return withCosts(x, [[first, 1]], integer);
  const weight = weightAbove(first, second);
  const [one, other] = [program.problem, program.problem.second].map((aim) =>
    shorten(aim?.objective ?? "", 60),
  );
  const operator = Boolean(first.goal.maximize) === Boolean(second.goal.maximize) ? "+" : "-";
  x.model.notes.push(
    `The objective is ${formatDecimal(weight)} * (${one}) ${operator} (${other}), in which no gain in the second outweighs a step of the first. Set the solver's relative gap to 0, or it may stop before it has settled the second.`,
  );
  if (toNumber(divide(multiply(first.spread, weight), second.step)) > RESOLVED_STEPS)
    x.model.notes.push(
      "The two objectives together have more digits than a solver in floating point may keep apart. It is safer to solve for the first alone, and then for the second with the first's optimum as a row.",
    );
  return withCosts(
    x,
    [
      [first, weight],
      [second, 1],
    ],
    integer,
  );
}

/** No weight puts one objective before another at fractional points. So this solves for the first, and holds it by a row. */
export async function secondStageOf(
  x: OptionModel,
  program: Program,
  run: GenerationOptions,
): Promise<Model> {
  const [first, second] = addProblem(x, program, null);
  const bare = { ...first, goal: { ...first.goal, maximize: undefined, constant: 0 } };
  const least = await optimumOf(x, withCosts(x, [[bare, 1]], false), run);
  if (least !== null)
    x.addRow(
      "first",
      "first_objective",
      "the first objective keeps its optimum",
      constraintOf(exactRow(first.terms, "<=", least)),
    );
  return withCosts(x, [[second, 1]], false);
}

/** The user's rows come last, so that their names can keep clear of all others. */
function addProblem(x: OptionModel, program: Program, face: Statement["face"]): Linearised[] {
  const cast = castColumns(x, program, face);
  const goals = program.goals.map((goal) => ({ goal, ...linearised(x, goal, cast) }));
  addConditionRows(x, program);
  return goals;
}

/** The model under a weighted sum of goals, with their constants, in the sense of the first. It shares its rows with `x`. */
function withCosts(
  x: OptionModel,
  weighted: readonly (readonly [Linearised, Rational])[],
  integer: boolean,
): Model {
  const { maximize } = weighted[0][0].goal;
  const constant = sum(weighted.map(([{ goal }, weight]) => multiply(goalValueOf(goal, 0), negate(weight))));
  const one = constant === 0 ? -1 : addConstant(x);
  const costs = zeros(x.model.columns.length);
  if (one >= 0) costs[one] = constant;
  for (const [{ terms }, weight] of weighted)
    for (const [column, cost] of terms) costs[column] = add(costs[column], multiply(cost, weight));
  const columns = x.model.columns.map((column, at) => ({
    ...column,
    ...costOf(maximize ? negate(costs[at]) : costs[at]),
    ...(integer && at < x.graph.origin.length && { integer, upper: 1 }),
  }));
  return { ...x.model, sense: maximize ? "maximize" : "minimize", columns };
}

const RESOLVED_STEPS = 1e12;

/** The least power of ten by which a step of the first goal outweighs all of the second. */
function weightAbove({ step }: Linearised, { spread }: Linearised): Rational {
  let places = 0;
  while (!less(spread, multiply(powerOfTen(places), step))) places++;
  return powerOfTen(places);
}

/** glpsol and CBC read no constant in an objective. */
const addConstant = (x: OptionModel): number =>
  x.addColumn({
    name: "one",
    family: "constant",
    meaning: "always 1, so that its cost is the objective's constant",
    symbol: "one",
    lower: 1,
    upper: 1,
    cost: 0,
  });

/** A variable within 10⁻⁵ of 0 passes for 0, and could carry a whole unit of so many. */
const MOST_STAKE_UNITS = 100_000;

/** The columns of the votes that direct voters cast, where a cap or a goal needs them. */
function castColumns(x: OptionModel, { goals, maxWeight }: Program, face: Statement["face"]): number[] {
  if (maxWeight === undefined && goals.every(({ kind }) => kind !== "max-weight")) return [];
  const { election } = x;
  const votingGroups =
    face?.votingGroups ?? (() => groupBy(indices(election.voterCount), election.voterCount));
  const total = totalStake(election);
  if (less(MOST_STAKE_UNITS, total))
    x.model.notes.push(
      "The stakes add up to over 100,000 of their common unit. A solver's tolerances may then let votes pass by an option that is not chosen, so audit its answer.",
    );
  return addWeightRows(x, { election, votingGroups }, toNumber(min(maxWeight ?? total, total)));
}

function linearised(x: OptionModel, goal: Goal, cast: readonly number[]): Omit<Linearised, "goal"> {
  const { election } = x;
  if (goal.kind === "sum") return linearisedSum(x, goal);
  if (goal.kind === "max-weight") {
    const unit = election.stakeUnit;
    return {
      terms: [[minimizeLargest(x, cast, 0), unit]],
      step: unit,
      spread: multiply(totalStake(election), unit),
    };
  }
  const maximum = goal.kind === "maximum" ? goal : largestRank(election);
  const reach = (bound: (units: Rational, zero: 0) => Rational): Rational =>
    maximum.pieces
      .map(({ units, constant }) => add(constant, sum(Array.from(units, (own) => bound(own, 0)))))
      .reduce(max);
  return {
    terms: [[addMaximum(x, maximum, 0), 1]],
    step: divide(1, maximum.scale),
    spread: divide(subtract(reach(max), reach(min)), maximum.scale),
  };
}

function linearisedSum(
  { election, graph }: OptionModel,
  { units, scale }: SumGoal,
): Omit<Linearised, "goal"> {
  const prices = Array.from(graph.origin, (option) => divide(units[option], scale));
  const spreads = election.names.map((_, voter) => {
    const own = prices.slice(graph.first[voter], graph.first[voter + 1]);
    return own.length > 0 ? subtract(own.reduce(max), own.reduce(min)) : 0;
  });
  return { terms: [...prices.entries()], step: commonUnit(prices) || 1, spread: sum(spreads) };
}

/** At a branching, each voter's piece is the level of their choice. */
function largestRank(election: Election): MaximumGoal {
  const levels = ballotLevels(election);
  const pieces = election.names.map((key, voter): Piece => {
    const options = Int32Array.from(optionsOf(election, voter));
    return { options, units: Array.from(options, (option) => levels[option]), constant: 0, key };
  });
  const none = { options: new Int32Array(), units: [], constant: 0, key: "nobody" };
  return { kind: "maximum", pieces: pieces.length > 0 ? pieces : [none], scale: 1 };
}
