// An objective was once one of five names, and programs rely on that. So the exported types keep to those names, unless
// they are told otherwise: `SolveOptions<string>` and `SolveResult<string>` take attributes and expressions too.
import type { Objective, SumObjective } from "./election/data/objectives.js";
import type * as lotteries from "./election/results/lottery.js";
import type * as solving from "./election/results/solve.js";
import type { LotteryOptions as AnyLotteryOptions } from "./tasks/lottery.js";
import type { SolveOptions as AnySolveOptions } from "./tasks/solve.js";

/** The problem that `solve` is to answer, and how. `Name` is the type of its objective. */
export type SolveOptions<Name extends string = Objective> = AnySolveOptions<Name>;

/** The answer of `solve`, with the problem that it answers. `Name` is the type of its objective. */
export type SolveResult<Name extends string = Objective> = solving.SolveResult<Name>;

/** What `solve` returns: a `SolveResult` that narrows on `status`. */
export type SolveOutcome<Name extends string = Objective> = solving.SolveOutcome<Name>;

/** Which popular lottery is wanted, and in what form. `Name` is the type of its objective. */
export type LotteryOptions<Name extends string = SumObjective> = AnyLotteryOptions<Name>;

/** A popular lottery, with the problem that it answers. `Name` is the type of its objective. */
export type LotteryResult<Name extends string = SumObjective> = lotteries.LotteryResult<Name>;
