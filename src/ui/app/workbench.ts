// What the Explore view asks of its worker, and what it gets back.
import type { AnyElectionData } from "../../election/build/data.js";
import type { Delegation } from "../../election/data/delegations.js";
import type { Election } from "../../election/data/election.js";
import type { FactorReport, InspectedPolytope } from "../../election/results/polytope.js";
import type { ReadOptions } from "../../io/read/options.js";
import type { Download, Preview, Problem } from "./protocol.js";

/** Up to this many voters, an election is drawn whole and its ballots can be edited. */
export const SMALL_ELECTION = 64;

export type TableRole = "election" | "stakes" | "present" | "attributes" | "ignored";

/** A dropped file, or one sheet of it. */
export interface DroppedTable {
  readonly file: File;
  readonly sheet?: string;
  /** Nothing is solved while a table has none. */
  readonly role?: TableRole;
  /** Set after a reload for a file that was not kept, since it may hold votes. */
  readonly isMissing?: boolean;
}

/** All that an election is read from. */
export interface Source {
  /** New with each change, so that the worker can tell whether it has read this before. */
  readonly id: string;
  readonly tables: readonly DroppedTable[];
  readonly reading: ReadOptions;
  /** The election as it was edited in the page, which then stands in for the tables. */
  readonly edited?: AnyElectionData;
  readonly isExample?: boolean;
}

/** An election without its functions, which cannot be sent between threads. */
export type SentElection = Omit<Election, "voterNamed" | "topics" | "whole" | "withChains">;

/** Either the election or the problem is there. */
export interface Opened {
  readonly election?: SentElection;
  /** Whether the paper's face applies, which it does not where stakes differ or voters are absent. */
  readonly hasFace?: boolean;
  readonly problem?: Problem;
  readonly preview: Preview | null;
}

export type Job = "solve" | "lottery" | "tradeoff" | "inspect" | "audit";

export interface Goal {
  readonly sense: "minimize" | "maximize";
  /** Empty for the default objective, or for no second one. */
  readonly expression: string;
}

/** The form as it was filled in. Each job takes the fields that it shows. */
export interface Question {
  readonly job: Job;
  readonly goal: Goal;
  readonly secondGoal: Goal;
  readonly rows: readonly string[];
  readonly force: readonly Delegation[];
  readonly forbid: readonly Delegation[];
  readonly maxFollowers: string;
  readonly maxWeight: string;
  readonly timeLimit: string;
  readonly best: number;
  readonly sensitivity: boolean;
  readonly even: boolean;
  readonly seed: string;
  readonly axes: readonly [string, string];
  readonly overLotteries: boolean;
  readonly polytope: InspectedPolytope | "";
  readonly inequality: string;
  /** How many times the usual budget the search for facets has. */
  readonly effort?: number;
  /** The user's own branching. Without one, the best popular branching is the start. */
  readonly own?: readonly Delegation[];
}

/** A change of the form that leads on from a dead end. */
export interface Offer {
  readonly label: string;
  readonly changes: Partial<Question>;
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
  /** What to ask next, where no branching is popular. */
  readonly offer?: Offer;
  readonly headline: string;
  readonly details: readonly string[];
  /** How it was found and checked. */
  readonly notes?: readonly string[];
  readonly chances: Chances;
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
  /** An SVG in which `data-corner` holds the index of a variant. */
  readonly picture?: string;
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
  readonly downloads: readonly Download[];
  /** The command line that gives the same answer. */
  readonly command: string;
}
