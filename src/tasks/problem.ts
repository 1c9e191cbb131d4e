import { compileAim, compileConditions } from "../election/data/compile.js";
import { joinConditions, type Conditions } from "../election/data/conditions.js";
import { delegationKey, type Delegation } from "../election/data/delegations.js";
import type { Election } from "../election/data/election.js";
import { totalStake } from "../election/data/electorate.js";
import { forbiddenIn } from "../election/data/forbidden.js";
import { defaultObjective, SUM_OBJECTIVES } from "../election/data/objectives.js";
import { isLargest, type Aim, type Problem } from "../election/data/problem.js";
import type { Goal, LinearGoal, Program, SumGoal } from "../election/data/program.js";
import { exactFields } from "../election/results/common.js";
import { parseRational, toNumber } from "../math/exact/notation.js";
import { divide, floor, multiply, sign, type Rational } from "../math/exact/rational.js";
import { amended, eachItem, InputError, wholeNumber } from "../runtime/errors.js";
import { grouped, quote } from "../runtime/text.js";
import { DelegationFinder } from "./input.js";

/** What to optimise. An objective is `cost`, `rank`, `direct`, an attribute, or an expression such as `"cost + 2 travel"`. */
export interface ObjectiveOptions<Name extends string = string> {
  /** The objective of which less is better. */
  readonly minimize?: Name;
  /** In place of `minimize`: the objective of which more is better. */
  readonly maximize?: Name;
}

/** Chooses among the answers that are best by the first objective. */
export interface SecondObjectiveOptions {
  /** A second objective of which less is better. */
  readonly thenMinimize?: string;
  /** In place of `thenMinimize`: one of which more is better. */
  readonly thenMaximize?: string;
}

/** Conditions that a lottery can meet as well as a branching. */
export interface RowOptions extends Pick<Conditions, "force" | "forbid"> {
  /** One linear row or several, such as `"travel <= 40"` or `"budget: cost + 2 travel <= 90"`. A lottery meets them in expectation. */
  readonly subjectTo?: string | readonly string[];
}

/** Limits on any one voter's power, for branchings. */
export interface CapOptions extends Pick<Conditions, "maxFollowers"> {
  /** The most stake that one direct voter may cast. Text keeps long numbers exact, and "5%" is a share of the represented stake. */
  readonly maxWeight?: number | string;
}

/** All that states a problem: the objectives, and the conditions. */
export interface StatedProblem extends ObjectiveOptions, SecondObjectiveOptions, RowOptions, CapOptions {}

/** The options that state a problem. */
export type ProblemOptions = StatedProblem;

const MOST_CHARACTERS = 100_000;

/** The goals that a task can optimise, by the name for them. */
interface GoalKinds {
  readonly sums: SumGoal;
  readonly linear: LinearGoal;
  readonly all: Goal;
}

/**
 * The problem that a task's options state, compiled against the election. Without an objective, it is to minimise
 * `cost` if there are costs, and otherwise `rank`. By default the objectives must be sums.
 */
export function programOf<Kinds extends keyof GoalKinds = "sums">(
  election: Election,
  options: ProblemOptions,
  kinds?: Kinds,
): Program<GoalKinds[Kinds]>;
export function programOf(
  election: Election,
  options: ProblemOptions,
  kinds: keyof GoalKinds = "sums",
): Program {
  const problem = problemOf(election, options);
  const { second, conditions } = problem;
  const first = goalIn(election, problem, problem.maximize ? "maximize" : "minimize", kinds);
  return {
    problem,
    goals: second
      ? [first, goalIn(election, second, second.maximize ? "thenMaximize" : "thenMinimize", kinds)]
      : [first],
    ...inOption("subjectTo", () => compileConditions(election, conditions)),
  };
}

/** The problem as a result records it. Its expressions have not been read. */
export function problemOf(election: Election, options: ProblemOptions): Problem {
  const second = aimIn(options, "thenMinimize", "thenMaximize");
  return {
    ...(aimIn(options, "minimize", "maximize") ?? { objective: defaultObjective(election) }),
    ...(second && { second }),
    conditions: conditionsOf(election, options),
  };
}

export const hasObjective = (options: ObjectiveOptions & SecondObjectiveOptions): boolean =>
  (options.minimize ?? options.maximize ?? options.thenMinimize ?? options.thenMaximize ?? null) !== null;

type AimOption = keyof (ObjectiveOptions & SecondObjectiveOptions);

function aimIn(options: ProblemOptions, least: AimOption, most: AimOption): Aim | undefined {
  const given = [least, most].filter((option) => (options[option] ?? null) !== null);
  if (given.length === 0) return undefined;
  if (given.length > 1)
    throw new InputError("One objective cannot be both minimised and maximised, and two need an order.", {
      code: "conflicting-options",
      option: most,
      mends: [{ option: most, value: null }],
    });
  const [option] = given;
  const objective = expressionIn(option, options[option]);
  return option === most ? { objective, maximize: true } : { objective };
}

function goalIn(election: Election, aim: Aim, option: AimOption, kinds: keyof GoalKinds): Goal {
  const { objective } = aim;
  if (isLargest(objective) && (aim.maximize || kinds !== "all"))
    throw new InputError(`${objective} is no sum, and can only be minimised over branchings, by solve.`, {
      code: "bad-option",
      option,
      choices: [...SUM_OBJECTIVES, ...election.attributes.keys()],
    });
  const goal = inOption(option, () => compileAim(election, aim));
  if (goal.kind === "maximum" && kinds === "sums")
    throw new InputError(
      `${quote(objective)} is no sum. Only solve, lottery, model and crosscheck take such an objective.`,
      {
        code: "bad-option",
        option,
      },
    );
  return goal;
}

function expressionIn(option: string, given: unknown): string {
  const details = { code: "bad-expression", option } as const;
  if (typeof given !== "string") throw new InputError("An objective or a row must be text.", details);
  if (given.length > MOST_CHARACTERS)
    throw new InputError(
      `An expression may have up to ${grouped(MOST_CHARACTERS)} characters. Give so many coefficients as an attribute.`,
      details,
    );
  return given.trim();
}

/** Names the option in any error that reading its value gives. */
function inOption<Value>(option: string, read: () => Value): Value {
  try {
    return read();
  } catch (error) {
    throw error instanceof InputError ? amended(error, { option }) : error;
  }
}

function conditionsOf(election: Election, options: RowOptions & CapOptions): Conditions {
  const { maxFollowers, maxWeight } = options;
  const finder = new DelegationFinder(election);
  const force = delegationsIn(finder, "force", options.force);
  const forbid = withoutRepeats([
    ...delegationsIn(finder, "forbid", options.forbid),
    ...forbiddenIn(election),
  ]);
  if (maxFollowers !== undefined) wholeNumber("maxFollowers", maxFollowers, 0);
  const limit = maxWeight === undefined ? undefined : weightIn(election, maxWeight);
  const weight = limit !== undefined && {
    maxWeight: toNumber(limit),
    ...exactFields(election, { exactMaxWeight: limit }),
  };
  const subjectTo = [options.subjectTo ?? []].flat().map((row) => expressionIn("subjectTo", row));
  return joinConditions([{ force, forbid, subjectTo, maxFollowers, ...weight }]);
}

const withoutRepeats = (delegations: readonly Delegation[]): Delegation[] => [
  ...new Map(delegations.map((own) => [delegationKey(own), own])).values(),
];

/** As the election spells them. */
function delegationsIn(
  finder: DelegationFinder,
  option: string,
  given?: readonly Delegation[],
): Delegation[] {
  if (!Array.isArray(given ?? []))
    throw new InputError(`${option} must be a list of delegations, even of one.`, {
      code: "bad-option",
      option,
    });
  return inOption(option, () => eachItem(given ?? [], (typed) => finder.find(typed).delegation));
}

function weightIn(election: Election, given: number | string): Rational {
  const text = String(given).trim();
  const isShare = text.endsWith("%");
  const value = parseRational(isShare ? text.slice(0, -1).trimEnd() : text);
  if (value === null || sign(value) <= 0)
    throw new InputError(
      `The limit on weight must be a number above 0, or a share such as 5%, not ${quote(String(given))}.`,
      { code: "bad-option", option: "maxWeight" },
    );
  const limit = isShare
    ? multiply(divide(value, 100), multiply(totalStake(election), election.stakeUnit))
    : value;
  if (election.version === 2) return limit;
  return isShare ? floor(limit) : wholeNumber("maxWeight", toNumber(limit), 1);
}
