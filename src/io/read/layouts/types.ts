import type { Mend } from "../../../runtime/mends.js";
import { Rows } from "../cells/rows.js";

export interface Table {
  /** Stands before the first row of data. */
  readonly rows: Rows;
  /** Null for an edge list, in which further columns are ignored and letter case counts. */
  readonly headings: readonly string[] | null;
  readonly notes: string[];
  /** For some of the notes, by their text. */
  readonly noteMends?: ReadonlyMap<string, readonly Mend[]>;
  readonly voter: number;
  /** Absent, or −1, where there is none. */
  readonly topic?: number;
  readonly stake?: number;
  /** The columns that have no role, and that nobody asked to ignore. */
  readonly spare?: readonly number[];
}

export interface AttributeColumn {
  readonly column: number;
  readonly name: string;
}

/** One delegation a row. A column that is not there is −1. */
export interface LongLayout extends Table {
  readonly delegate: number;
  readonly value: number;
  readonly meaning: "rank" | "score";
  readonly cost: number;
  /** Whether the costs are the values of the edges, so that a row without one is no delegation. */
  readonly costIsValue?: boolean;
  readonly id: number;
  readonly attributes?: readonly AttributeColumn[];
  /** Whether the current row is an edge that goes both ways. */
  readonly isMutual?: () => boolean;
}

/** One voter a row. */
export interface WideLayout extends Table {
  /** Null where every further cell of a line is one. */
  readonly choices: readonly number[] | null;
}

/** One voter a row and one delegate a column. With `voter` −1, the rows are in the order of the delegates. */
export interface GridLayout extends Table {
  readonly delegates: readonly { readonly column: number; readonly name: string }[];
  /** Null where cells only mark the delegates, who then tie. */
  readonly meaning: "rank" | "score" | "cost" | null;
  /** A form asks people, and has no codes for those who gave no answer. */
  readonly isForm?: boolean;
}

export type Layout = LongLayout | WideLayout | GridLayout;

export function delegateColumnsOf(layout: Layout): readonly number[] {
  if ("choices" in layout) return layout.choices ?? [];
  return "delegate" in layout ? [layout.delegate] : [];
}
