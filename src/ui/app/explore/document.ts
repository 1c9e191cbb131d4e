// The one document that Explore works on. Every control changes it, and the screen, the command and the downloads derive
// from it. Its source and its terms make the problem file; the view says what is asked about that problem.
import type { AnyElectionData } from "../../../election/build/data.js";
import type { Delegation } from "../../../election/data/delegations.js";
import type { ModelFormat, ModelKind } from "../../../election/results/model.js";
import type { InspectedPolytope } from "../../../election/results/polytope.js";
import type { ReadOptions, SideOptions } from "../../../io/read/options.js";
import type { ObjectiveOptions, SecondObjectiveOptions } from "../../../tasks/problem.js";
import type { Edits } from "./edits.js";

/** Up to this many voters, an election is drawn whole and its ballots can be edited. */
export const SMALL_ELECTION = 64;

/** But for the last, each is the key that names such a table in a problem file. */
export type TableRole = "election" | "people" | "tables" | "stakes" | "present" | "attributes" | "ignored";

/** A dropped file, or one sheet of it. */
export interface DroppedTable {
  readonly file: File;
  readonly sheet?: string;
  /** How a problem file says to read it. */
  readonly reading?: SideOptions;
  /** Nothing is solved while a table has none. */
  readonly role?: TableRole;
  /** What expressions call one of the `tables`, if not by its sheet or file. */
  readonly name?: string;
  /** Set while the file must be dropped: it was not kept, since it may hold votes, or a problem file names it. */
  readonly isMissing?: boolean;
  /** The problem file that names it. */
  readonly namedBy?: string;
}

/** All that an election is read from. */
export interface Source {
  /** New with each change, so that the worker can tell whether it has read this before. */
  readonly id: string;
  readonly tables: readonly DroppedTable[];
  readonly reading: ReadOptions;
  readonly edits?: Edits;
  /** Earlier releases kept the whole edited election. It turns into `edits` once the tables have been read. */
  readonly edited?: AnyElectionData;
  readonly isExample?: boolean;
}

/** What is to be optimised, and under which conditions. An empty objective is the default one, or no second one. */
export interface Terms extends ObjectiveOptions, SecondObjectiveOptions {
  readonly subjectTo: readonly string[];
  readonly force: readonly Delegation[];
  readonly forbid: readonly Delegation[];
  /** Text that is no number stays as it was typed, and the library refuses it. */
  readonly maxFollowers?: number | string;
  readonly maxWeight?: number | string;
  /** Only a problem file brings one. */
  readonly tieSeed?: string;
}

export type Job = "solve" | "lottery" | "tradeoff" | "inspect" | "audit";

export type ModelChoice = ModelKind | "compact";

/** The tab, and each tab's own fields. */
export interface View {
  readonly job: Job;
  readonly timeLimit: string;
  /** How near to the bound is good enough, such as 0.1%. */
  readonly gap: string;
  /** The plan at which the user stopped the search. With a gap the search stays stopped, and without it goes on from there. */
  readonly stopped?: { readonly start: readonly Delegation[]; readonly gap?: string };
  readonly best: number;
  readonly sensitivity: boolean;
  /** Whether the best branching may be unpopular, where nothing popular fits. */
  readonly leastUnpopular: boolean;
  readonly even: boolean;
  readonly seed: string;
  readonly axes: readonly [string, string];
  readonly overLotteries: boolean;
  readonly allPoints: boolean;
  readonly polytope: InspectedPolytope | "";
  readonly inequality: string;
  readonly range: string;
  /** How many times the usual budget the search for facets has. */
  readonly effort?: number;
  /** The user's own branching. Without one, the least unpopular branching is the start. */
  readonly own?: readonly Delegation[];
  /** The variant of the answer that is on the graph, if the user has picked one. */
  readonly shown?: number;
  /** The model to download, if not that of the answer. */
  readonly model?: ModelChoice;
  readonly format: ModelFormat;
}

export interface Document {
  readonly source: Source;
  readonly terms: Terms;
  readonly view: View;
  /** Set for an example until the user changes it. Only then is there nothing to lose. */
  readonly isUntouched?: boolean;
}

/** What a control does to the document. */
export interface Change {
  readonly source?: Source;
  readonly terms?: Partial<Terms>;
  readonly view?: Partial<View>;
}

/** A change that leads on from a dead end. */
export interface Offer extends Change {
  readonly label: string;
}

export const NO_TERMS: Terms = { subjectTo: [], force: [], forbid: [] };

export const FIRST_VIEW: View = {
  job: "solve",
  timeLimit: "",
  gap: "",
  best: 1,
  sensitivity: false,
  leastUnpopular: false,
  even: false,
  seed: "",
  axes: ["", ""],
  overLotteries: false,
  allPoints: false,
  polytope: "",
  range: "",
  inequality: "",
  format: "lp",
};

const isAmong = (fields: readonly (keyof View)[], { source, terms, view = {} }: Change): boolean =>
  !source && !terms && Object.keys(view).every((key) => fields.includes(key as keyof View));

/** Whether a change only looks at the work in another way, and so is no step to undo. */
export const isGlance = (change: Change): boolean => isAmong(["job", "shown", "model", "format"], change);

/** The fields that do not bear on the best branching. */
const OTHER_TABS = [
  "even",
  "seed",
  "axes",
  "overLotteries",
  "allPoints",
  "polytope",
  "inequality",
  "range",
  "effort",
  "own",
] as const;

export function changed(document: Document, change: Change): Document {
  // What was picked in one answer says nothing of the next.
  const lapsed: Partial<View> = {
    ...(!isAmong(["shown", "model", "format"], change) && { shown: undefined }),
    ...(!isGlance(change) && !isAmong(OTHER_TABS, change) && { stopped: undefined }),
    ...(change.view?.job && { model: undefined }),
  };
  return {
    source: change.source ?? document.source,
    terms: { ...document.terms, ...change.terms },
    view: { ...document.view, ...lapsed, ...change.view },
    isUntouched: document.isUntouched && isGlance(change),
  };
}

/** A typed number as the terms hold it. */
export function typedNumber(text: string): number | string | undefined {
  if (text.trim() === "") return undefined;
  return Number.isFinite(Number(text)) ? Number(text) : text;
}

/** Text as one word that starts with a letter, which a table's name must be. */
export const asTableName = (text: string): string =>
  text
    .trim()
    .replace(/[^\p{L}\p{M}\p{N}_]+/gu, "_")
    .replace(/^(?!\p{L})/u, "table_")
    .replace(/_$/, "");

export const tableName = ({ name, sheet, file }: DroppedTable): string =>
  name ?? asTableName(sheet ?? file.name.replace(/\.[^.]*$/, ""));

export const electionTable = ({ tables }: Source): DroppedTable | undefined =>
  tables.find(({ role }) => role === "election");

/** The options that name the tables beside the election, with each table as `refer` gives it. */
export function sideOptions<Reference>({ tables }: Source, refer: (table: DroppedTable) => Reference) {
  const withRole = (wanted: TableRole): DroppedTable[] => tables.filter(({ role }) => role === wanted);
  const [attributes, named] = [withRole("attributes").map(refer), withRole("tables")];
  return {
    stakes: withRole("stakes").map(refer).at(0),
    present: withRole("present").map(refer).at(0),
    attributes: attributes.length > 1 ? attributes : attributes.at(0),
    people: withRole("people").map(refer).at(0),
    tables:
      named.length > 0
        ? Object.fromEntries(named.map((table) => [tableName(table), refer(table)]))
        : undefined,
  };
}
