import { delegationsOf } from "../election/data/delegations.js";
import { isPlainRanking, type Election } from "../election/data/election.js";
import { aimOf } from "../election/data/problem.js";
import { hasCaps, hasRows, isLinear, type LinearGoal, type Program } from "../election/data/program.js";
import type { CrosscheckResult, CrosscheckRun } from "../election/results/checks.js";
import { formatFraction } from "../math/exact/notation.js";
import { ExactSolver } from "../math/lp/exact/exact-solver.js";
import { SOLVERS, type SolverName } from "../math/lp/solver.js";
import { anyBranching } from "../methods/branchings/audit.js";
import { optimaByCompactModel } from "../methods/lotteries/compact.js";
import { measureFaceBy } from "../methods/polytope/crosscheck.js";
import { measureHullBy } from "../methods/polytope/lotteries/crosscheck.js";
import { Settings, type SolveMethod } from "../methods/search/settings.js";
import { Control, type RunOptions } from "../runtime/control.js";
import { InternalError, LimitError } from "../runtime/errors.js";
import { grouped, listed } from "../runtime/text.js";
import { approximate } from "./approximate.js";
import { audit } from "./audit.js";
import { asElection, type ElectionInput } from "./input.js";
import { lotteryForProblem } from "./lottery.js";
import {
  programOf,
  type CapOptions,
  type ObjectiveOptions,
  type RowOptions,
  type SecondObjectiveOptions,
} from "./problem.js";
import { solveProblem } from "./solve.js";

/** The problem on which the methods are compared. */
export interface CrosscheckOptions
  extends ObjectiveOptions, SecondObjectiveOptions, RowOptions, CapOptions, RunOptions {}

/** Without a time limit, no one run takes longer than this. */
const SECONDS_FOR_A_RUN = 15;

interface Plan extends Pick<CrosscheckRun, "task" | "method"> {
  readonly solver: SolverName | null;
  readonly mostOptions: number;
  readonly run: (limits: RunOptions) => Promise<Answer>;
}

/** A run's answer in words, and the solvers that really gave it. */
interface Answer {
  readonly answer: string;
  readonly solvers: readonly string[];
}

/**
 * Answers the same questions by every method and solver that fits the election's size.
 *
 * @example
 * const { agree } = await crosscheck(await readElection("examples/three-friends.csv"));
 * console.log(agree); // true
 */
export async function crosscheck(
  input: ElectionInput,
  options: CrosscheckOptions = {},
): Promise<CrosscheckResult> {
  const control = new Control(options);
  const election = await asElection(input);
  const program = programOf(election, options, "all");
  const { problem } = program;
  const plans = await plansFor(election, program);
  const runs: CrosscheckRun[] = [];
  for (const { run, mostOptions, ...plan } of plans) {
    await control.pause({ stage: "Cross-check", done: runs.length, total: plans.length });
    const started = performance.now();
    const timeLimit = options.timeLimit === undefined ? SECONDS_FOR_A_RUN : control.secondsLeft;
    const outcome = await outcomeOf(plan, () => {
      if (election.voter.length > mostOptions)
        throw new LimitError(`It is run on up to ${grouped(mostOptions)} options.`, { code: "size-limit" });
      return run({ timeLimit, signal: options.signal });
    });
    const made = { ...plan, ...outcome, seconds: Math.round(performance.now() - started) / 1000 };
    if (!runs.some((earlier) => repeats(made, earlier))) runs.push(made);
  }
  if (!runs.some(({ status }) => status !== "skipped")) throw control.limitError();
  const { second } = problem;
  const aims = { ...aimOf(problem), ...(second && { second }) };
  return { version: 5, kind: "crosscheck", agree: runsAgree(runs), ...aims, runs };
}

export function runsAgree(runs: readonly CrosscheckRun[]): boolean {
  const made = runs.filter(({ status }) => status !== "skipped");
  return made.every(
    (run) => run.status === "answered" && run.answer === made.find(({ task }) => task === run.task)?.answer,
  );
}

/** A method that needed no solver is the same whichever one it was offered. */
const repeats = (run: CrosscheckRun, earlier: CrosscheckRun): boolean =>
  (["task", "method", "solver", "status", "answer"] as const).every((field) => run[field] === earlier[field]);

async function outcomeOf(
  { solver }: Pick<Plan, "solver">,
  run: () => Promise<Answer>,
): Promise<Pick<CrosscheckRun, "status" | "answer"> & Partial<CrosscheckRun>> {
  try {
    const { answer, solvers } = await run();
    if (solver === null || solvers.includes(solver)) return { status: "answered", answer };
    if (solvers.length === 0) return { status: "answered", answer, solver: null };
    return { status: "skipped", answer: `${listed(solvers)} answered in its place.` };
  } catch (error) {
    if (error instanceof LimitError) return { status: "skipped", answer: error.problem };
    if (error instanceof InternalError) return { status: "fault", answer: error.message };
    throw error;
  }
}

const valuesInWords = (value: string, secondValue?: string | null): string =>
  secondValue ? `${value}, then ${secondValue}` : value;

async function plansFor(election: Election, program: Program): Promise<Plan[]> {
  const outOfTime = (): LimitError => new LimitError("It found no proof in time.", { code: "time-limit" });
  const solved = (method: SolveMethod, solver?: SolverName) => async (limits: RunOptions) => {
    const settings = new Settings(method, solver, new Control({ ...limits, solver }));
    const result = await solveProblem(election, program, settings);
    if (result.status === "limit") throw outOfTime();
    const solvers = [...new Set(result.steps?.flatMap((step) => step.solvers))];
    if (result.status === "popular")
      return { answer: `popular, value ${valuesInWords(result.exactValue, result.secondValue)}`, solvers };
    return { answer: result.status === "none" ? "none popular" : "infeasible", solvers };
  };
  const drawn = (method: "games" | "cuts", solver: SolverName) => async (limits: RunOptions) => {
    const request = { isOptimised: true, method, solver };
    const result = await lotteryForProblem(
      election,
      forLotteries(program),
      request,
      new Control({ ...limits, solver }),
    );
    if (result.status === "limit") throw outOfTime();
    const { expectedValue, secondValue, solvers } = result;
    const answer =
      expectedValue === null ? "infeasible" : `expected value ${valuesInWords(expectedValue, secondValue)}`;
    return { answer, solvers };
  };
  // Any branching will do for the audit, and this one needs no search.
  const subject = election.isGeneral
    ? delegationsOf(election, anyBranching(election))
    : await approximate({ ...(election.whole ?? election), forbidden: undefined }, { measure: "factor" });
  const audited = (method: "combinatorial" | "lp", solver?: SolverName) => async (limits: RunOptions) => {
    // An audit by LP fails unless both optima fit this margin.
    const {
      margin,
      exactMargin = margin,
      lp,
    } = await audit(election, subject, { method, solver, ...limits });
    return { answer: `margin ${exactMargin}`, solvers: lp && lp.solver !== "none" ? [lp.solver] : [] };
  };
  const onEach = (
    task: Plan["task"],
    method: string,
    most: readonly [wasm: number, js: number],
    run: (solver: SolverName) => Plan["run"],
  ): Plan[] =>
    SOLVERS.map((solver) => ({
      task,
      method,
      solver,
      mostOptions: most[Number(solver === "js")],
      run: run(solver),
    }));
  return [
    {
      task: "solve",
      method: "combinatorial",
      solver: null,
      mostOptions: Infinity,
      run: solved("combinatorial"),
    },
    // Elsewhere the default is the face's LP.
    ...(needsSearch(election, program)
      ? onEach("solve", "auto", [1_000_000, 6_000], (solver) => solved("auto", solver))
      : []),
    ...onEach("solve", "face", [1_000_000, 6_000], (solver) => solved("face", solver)),
    ...onEach("solve", "extended", [20_000, 600], (solver) => solved("extended", solver)),
    ...onEach("lottery", "games", [100_000, 60], (solver) => drawn("games", solver)),
    ...onEach("lottery", "cuts", [300, 60], (solver) => drawn("cuts", solver)),
    {
      task: "lottery",
      method: "compact",
      solver: "glpk",
      mostOptions: 150,
      run: (limits) => byCompactModel(election, forLotteries(program), limits),
    },
    {
      task: "audit",
      method: "combinatorial",
      solver: null,
      mostOptions: Infinity,
      run: audited("combinatorial"),
    },
    ...onEach("audit", "lp", [10_000, 600], (solver) => audited("lp", solver)),
    ...(isPlainRanking(election) ? polytopePlans(election) : []),
    ...hullPlans(election),
  ];
}

const needsSearch = (election: Election, program: Program): boolean =>
  !isPlainRanking(election) ||
  hasRows(program) ||
  hasCaps(program) ||
  program.goals.some((goal) => goal?.kind !== "sum");

/** A run that throws this is listed as skipped. */
function forLotteries(program: Program): Program<LinearGoal> {
  const [first, second] = program.goals;
  if (isLinear(first) && (!second || isLinear(second)) && program.maxWeight === undefined)
    return { ...program, goals: second ? [first, second] : [first] };
  throw new LimitError("Only a branching has a largest rank or weight, or a limit on weight.", {
    code: "size-limit",
  });
}

async function byCompactModel(
  election: Election,
  program: Program<LinearGoal>,
  limits: RunOptions,
): Promise<Answer> {
  const solver = new ExactSolver(new Control({ ...limits, solver: "glpk" }), "glpk");
  const optima = await optimaByCompactModel(election, program, solver);
  const [value, secondValue] = optima?.map(formatFraction) ?? [];
  const answer = optima ? `expected value ${valuesInWords(value, secondValue)}` : "infeasible";
  return { answer, solvers: [...solver.used] };
}

function polytopePlans(election: Election): Plan[] {
  return (["factors", "rank"] as const).map((method) => ({
    task: "inspect",
    method,
    solver: null,
    mostOptions: Infinity,
    run: async (limits) => ({
      answer: await measureFaceBy(method, election, new Control(limits)),
      solvers: [],
    }),
  }));
}

function hullPlans(election: Election): Plan[] {
  return (["elimination", "rank"] as const).map((method) => ({
    task: "hull",
    method,
    solver: null,
    mostOptions: 2_000,
    run: async (limits) => ({
      answer: await measureHullBy(method, election, new Control(limits)),
      solvers: [],
    }),
  }));
}
