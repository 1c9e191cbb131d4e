// Written against the types of release 0.1.0. It must keep compiling as it stands, so add to it but never mend it.
import {
  approximate,
  audit,
  compare,
  convert,
  crosscheck,
  formatModel,
  formulate,
  generate,
  InputError,
  inspect,
  LimitError,
  lottery,
  model,
  parseElection,
  readMeeting,
  report,
  solve,
  tally,
  verify,
  type ApproximateResult,
  type Delegation,
  type ElectionData,
  type FormulationSolution,
  type LotteryOptions,
  type LotteryResult,
  type ModelResult,
  type Objective,
  type SolveOptions,
  type SolveResult,
  type SolverName,
  type SumObjective,
  type Terms,
} from "popular-branchings";

const election: ElectionData = generate("uniform", { voters: 5 });

export interface Stored extends SolveResult {
  readonly savedAt: string;
}
export interface StoredLottery extends LotteryResult {
  readonly savedAt: string;
}
export interface StoredSolution extends FormulationSolution {
  readonly savedAt: string;
}
export interface Preset extends SolveOptions, Pick<LotteryOptions, "draw"> {
  readonly label: string;
}

const WORDS: Record<SolveResult["status"], string> = {
  popular: "yes",
  none: "no",
  infeasible: "no",
  limit: "?",
};
const QUALITY: Record<ApproximateResult["status"], number> = { optimal: 2, bounded: 1, limit: 0 };

export const withoutBranching = (result: SolveResult): SolveResult => ({ ...result, branching: null });

export async function cheapest(minimize: Objective, solver: SolverName): Promise<readonly Delegation[]> {
  const result = await solve(election, { minimize, solver, maxWeight: "50%", force: [] });
  const stored: Stored = { ...result, savedAt: "today" };
  const objective: Objective = result.objective;
  console.log(WORDS[stored.status], objective, result.obstructions?.length, result.conflict?.maxWeight);
  if (result.status === "none") return result.branching?.slice() ?? [];
  if (result.status !== "popular") return [];
  if (!result.branching || result.value === null) throw new Error(result.status);
  return result.branching;
}

export async function expected(minimize: SumObjective): Promise<string[]> {
  const result = await lottery(election, { minimize });
  const value: string = result.expectedValue;
  const objective: SumObjective = result.objective;
  return [value, objective, ...result.marginals.map(({ probability }) => probability), ...result.solvers];
}

export async function extended(): Promise<string> {
  const terms: Terms = ({ delegate }: Delegation) => (delegate === null ? 1 : 0);
  const face = await formulate(election, "face", { minimize: "rank" });
  const solution = await face
    .addRow({ terms, relation: "<=", rhs: 2 })
    .setObjective(terms)
    .solve({ integer: true });
  if (solution.status === "optimal" && solution.objective === null) return solution.status;
  const written: ModelResult = face.model();
  return formatModel(written, "mps") + formatModel(await model(election, "lottery"));
}

export async function others(): Promise<unknown[]> {
  const least = await approximate(election, { measure: "factor" });
  const meeting = await readMeeting("meeting.json");
  return [
    QUALITY[least.status],
    (await audit(election, least, { method: "lp" })).lp?.solver,
    (await inspect(election, { facets: true })).facets?.length,
    (await crosscheck(election)).agree,
    (await compare(election, { rule: ["bfd", "even"] })).rules,
    verify(meeting, await tally(meeting, { threads: 2 })).valid,
    verify(election, least, { strict: true }).unchecked,
    await tally(election, [{ voter: "1", vote: "Yes" }], { rule: "even" }),
    await report(election, { title: "Club" }),
    convert(await parseElection("", { values: "score" })).delegations,
    new InputError("Wrong.", { file: "a.csv", line: 2 }).problem,
    new LimitError("Too long.").message,
  ];
}

/** Why `SolveOptions` keeps to the built-in objectives: neither line would compile if it took any text. */
export async function byPreset(options: SolveOptions): Promise<[Objective | undefined, SolveResult]> {
  const objective: Objective | undefined = options.minimize;
  const result: SolveResult = await solve(generate("uniform", { voters: 5 }), options);
  return [objective, result];
}
