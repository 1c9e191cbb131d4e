// What the worker of the Explore view gives back.
import type { AnyElectionData } from "../../../election/build/data.js";
import { delegationOf, delegationsOf, type Delegation } from "../../../election/data/delegations.js";
import type { Election } from "../../../election/data/election.js";
import type { Fraction } from "../../../election/results/common.js";
import type { Marginal } from "../../../election/results/lottery.js";
import type { ModelKind } from "../../../election/results/model.js";
import type { FactorReport } from "../../../election/results/polytope.js";
import type { RowReport } from "../../../election/results/side-rows.js";
import type { DrawnTradeoff } from "../../../report/pictures/tradeoff.js";
import type { ProblemFile } from "../../../tasks/problem-file/data.js";
import type { Preview, Problem } from "../protocol.js";
import type { DroppedTable, Offer, Terms, View } from "./document.js";

/** An election without its functions, which cannot be sent between threads. */
export type SentElection = Omit<Election, "voterNamed" | "topics" | "whole" | "withChains" | "tables">;

/** Something that a family of limits can have one for each of: a person, or a department. */
export interface Grouping {
  /** What follows "for each" in a menu. */
  readonly name: string;
  /** The column of `people` that puts a voter in a group. Absent where each person is one. */
  readonly column?: string;
  /** The table that has a row for each group, if there is one. */
  readonly table?: string;
  /** That table's columns of numbers. */
  readonly bounds: readonly string[];
}

/** What was dropped at once. */
export interface Dropped {
  readonly tables: readonly DroppedTable[];
  readonly problem?: { readonly name: string; readonly data: ProblemFile };
}

/** Either the election or the problem is there. */
export interface Opened {
  readonly election?: SentElection;
  /** Whether the paper's face applies, which it does not where stakes differ or voters are absent. */
  readonly hasFace?: boolean;
  readonly groupings?: readonly Grouping[];
  /** The election as the files have it, if it is small enough to edit. */
  readonly unedited?: AnyElectionData;
  readonly problem?: Problem;
  readonly preview: Preview | null;
}

/** One of the user's rows at the answer. */
export interface Limit extends RowReport {
  /** The entry of `subjectTo` that it comes from. */
  readonly entry: string;
  /** Its left-hand side in the branching that was drawn from a lottery, which need not meet it. */
  readonly drawn?: { readonly value: Fraction; readonly holds: boolean };
}

/** The model whose optimum is on the screen. It takes the request's objective and conditions, and then `options`. */
export interface OwnModel {
  readonly kind: ModelKind;
  readonly options?: {
    readonly integer?: boolean;
    readonly minimize?: string;
    readonly subjectTo?: readonly string[];
  };
  /** What a solver will find, as a sentence. */
  readonly promise?: string;
}

/** A branching or a lottery: the chance of each option that is in use, by its index in the election. */
export type Chances = ReadonlyMap<number, string>;

/** A branching or lottery that can be shown in the answer's place: a next best, a corner, a draw, a witness. */
export interface Variant {
  readonly name: string;
  /** Its row of the table, after the name. */
  readonly cells: readonly string[];
  /** The options whose chance differs from the answer's, with "0" for one that is given up. */
  readonly changes: Chances;
  /** Where the answer's model does not lead to it. */
  readonly model?: OwnModel;
}

/** A set that holds its own voters and those of its inner sets. */
export interface Nest {
  readonly voters: readonly string[];
  readonly inner: readonly Nest[];
  readonly note?: string;
}

export interface NestedSets {
  readonly title: string;
  readonly meaning: string;
  readonly nests: readonly Nest[];
  readonly isOpen?: boolean;
}

export interface TextTable {
  readonly title: string;
  readonly headings: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** How many rows there are, where not all are listed. */
  readonly total?: number;
}

/** What a job found, in the form in which the page shows it. */
export interface Findings {
  /** False where the answer is that there is none. */
  readonly isPositive: boolean;
  /** What to ask next, where there is no answer. */
  readonly offers?: readonly Offer[];
  readonly headline: string;
  readonly details: readonly string[];
  /** How it was found and checked. */
  readonly notes?: readonly string[];
  readonly chances: Chances;
  /** Of the polytope of lotteries: each option that some point uses, with its one chance or the word "varies". */
  readonly support?: Chances;
  /** What the graph shows, where that is not the answer itself. */
  readonly caption?: string;
  /** The votes that each direct voter casts, or can expect to. */
  readonly weights?: ReadonlyMap<string, string>;
  readonly variants?: {
    readonly title: string;
    readonly headings: readonly string[];
    readonly list: readonly Variant[];
    /** The one that the graph starts with. */
    readonly shown: number;
  };
  /** By option; null where no popular branching does the opposite. */
  readonly regrets?: ReadonlyMap<number, string | null>;
  /** Its corners are the variants. */
  readonly curve?: DrawnTradeoff;
  readonly limits?: readonly Limit[];
  /** The options of the user's own branching that go round in a cycle. */
  readonly cycle?: readonly number[];
  readonly model: OwnModel;
  readonly tables?: readonly TextTable[];
  readonly sets?: readonly NestedSets[];
  readonly factors?: readonly FactorReport[];
  /** Parts of the library's own report. */
  readonly html?: string;
  /** The options of the strongest rival, and who would vote for it and against it. */
  readonly rival?: {
    readonly chances: Chances;
    readonly supporters: readonly string[];
    readonly opponents: readonly string[];
  };
}

export interface Answer extends Findings {
  /** As the command line writes it. Choices that are no branching have none. */
  readonly result?: File;
}

/** Why a request has no answer. */
export interface Refusal {
  readonly problem: Problem;
  /** The parts of the request that do not fit the election even by themselves, as when a voter has gone. */
  readonly unfit: Partial<Pick<Terms, "subjectTo" | "force" | "forbid"> & Pick<View, "own">> & {
    readonly objectives?: readonly string[];
  };
}

/** The answer's chances after a variant's changes. */
export function withChanges(chances: Chances, changes: Chances): Chances {
  const changed = new Map(chances);
  for (const [option, chance] of changes) {
    if (chance === "0") changed.delete(option);
    else changed.set(option, chance);
  }
  return changed;
}

/** The variant that the view has picked, or that the answer starts with; and what the graph then shows. */
export function onShow(
  { variants, chances }: Findings,
  picked: number | undefined,
): { index?: number; variant?: Variant; chances: Chances } {
  if (!variants) return { chances };
  const index = picked !== undefined && picked < variants.list.length ? picked : variants.shown;
  const variant = variants.list[index];
  return { index, variant, chances: withChanges(chances, variant.changes) };
}

export const isBranching = (chances: Chances): boolean =>
  chances.size > 0 && [...chances.values()].every((chance) => chance === "1");

/** The options in use, by name and in the election's order. */
export const choicesIn = (election: Election, chances: Chances): Marginal[] =>
  [...chances]
    .sort(([a], [b]) => a - b)
    .map(([option, probability]) => ({ ...delegationOf(election, option), probability }));

export const branchingIn = (election: Election, chances: Chances): Delegation[] =>
  delegationsOf(election, Int32Array.from(chances.keys()).sort());
