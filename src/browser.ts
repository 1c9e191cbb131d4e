// The whole library but for reading files. Whatever is exported here is promised to keep working.
export * from "./verify-entry.js";
export * from "./library.js";

export type { ApproximateConditions, ApproximateOptions } from "./tasks/approximate.js";
export type { AuditOptions } from "./tasks/audit.js";
export { convert } from "./tasks/convert.js";
export type { CrosscheckOptions } from "./tasks/crosscheck.js";
export type {
  FormulateOptions,
  Formulation,
  FormulationOutcome,
  FormulationSolution,
  FormulationSolveOptions,
} from "./tasks/formulation-types.js";
export type { ExtraRow, Terms } from "./tasks/formulation-terms.js";
export type { GenerateOptions, StakedGenerateOptions } from "./tasks/generate.js";
export type { InspectOptions } from "./tasks/inspect.js";
export type { Share } from "./tasks/point-input.js";
export type { ModelOptions } from "./tasks/model.js";
export type {
  CapOptions,
  ObjectiveOptions,
  RowOptions,
  SecondObjectiveOptions,
  StatedProblem,
} from "./tasks/problem.js";
export type { FolderFiles } from "./io/folder.js";
export type { FileEntry, ProblemFile } from "./tasks/problem-file/data.js";
export { formatProblem } from "./tasks/problem-file/document.js";
export { openProblem, type OpenedProblem } from "./tasks/problem-file/open.js";
export type { Coefficient, OptionFacts } from "./tasks/formulation-terms.js";
export type {
  LotteryOptions,
  LotteryResult,
  SolveOptions,
  SolveOutcome,
  SolveResult,
} from "./released-types.js";
export type { Aim, Problem } from "./election/data/problem.js";
export type { FormulationResult } from "./election/results/formulation.js";
export type { RowReport } from "./election/results/side-rows.js";
export type { TradeoffOptions } from "./tasks/tradeoff.js";
export type { Corner, TradeoffResult } from "./election/results/tradeoff.js";
export { drawTradeoff } from "./report/pictures/tradeoff.js";
export { formatModel } from "./io/write/model.js";
export { drawForest } from "./report/drawings.js";
export { drawFactor, drawProjection } from "./report/pictures/polytope.js";
export type { ReportOptions } from "./report/report.js";
export { InternalError } from "./runtime/errors.js";

export type { Conditions } from "./election/data/conditions.js";
export type { Family } from "./election/build/families.js";
export type { Objective, SumObjective } from "./election/data/objectives.js";
export type { Polytope } from "./methods/formulations/catalogue.js";
export type { SolverName } from "./math/lp/solver.js";
export type { SolveMethod } from "./methods/search/settings.js";
export type {
  ApproximateOutcome,
  ApproximateResult,
  AuditResult,
  NoBranchingResult,
  Rival,
} from "./election/results/audit.js";
export {
  withChanges,
  type OptionRegret,
  type RankedBranching,
  type Sensitivity,
} from "./election/results/alternatives.js";
export type { CrosscheckResult } from "./election/results/checks.js";
export type { Fraction, Weight } from "./election/results/common.js";
export type { InspectResult } from "./election/results/inspect.js";
export type {
  Coordinate,
  FactorReport,
  InequalityReport,
  InspectedPolytope,
  OptimumReport,
  PolytopeReport,
  PolytopeRow,
  ProjectionReport,
  RangeReport,
} from "./election/results/polytope.js";
export type {
  LotteryAnswer,
  LotteryOutcome,
  LotteryPart,
  MissingLottery,
  PopularLottery,
  Marginal,
  NoLotteryResult,
} from "./election/results/lottery.js";
export type { ModelFormat, ModelKind, ModelResult } from "./election/results/model.js";
export type {
  InfeasibleResult,
  NonePopularResult,
  PopularResult,
  UnfinishedResult,
} from "./election/results/solve.js";
export type { Progress, RunOptions } from "./runtime/control.js";
export type { BranchingInput, PlacedBranching } from "./tasks/branching-input.js";
export { parsePoint, parseSolution, type SolutionOptions } from "./tasks/solution.js";

export type { CompareOptions } from "./counting/tasks/compare.js";
export type { RuleOptions, TallyOptions } from "./counting/tasks/count.js";
export type { DraftOptions, MeetingDraft, MeetingTables, NamedFile } from "./counting/io/meeting/draft.js";
export {
  applyChoice,
  queriesOf,
  type Choice,
  type MeetingEdit,
  type Query,
  type QueryCode,
} from "./counting/io/meeting/queries.js";
export type { UncountedVote } from "./counting/data/uncounted.js";
export type { Procedure } from "./counting/data/questions/procedure.js";
export type { TallyPageOptions } from "./counting/report/tally-page.js";
export type {
  ComparedRule,
  CompareResult,
  QuestionResult,
  RuleName,
  RuleResult,
  TallyResult,
  Total,
} from "./counting/results/count.js";
