import { ElectionBuilder } from "../../../election/build/builder.js";
import type { MissingCodes } from "../cells/missing.js";
import { Rows } from "../cells/rows.js";
import type { Layout } from "../layouts/types.js";
import type { ReadOptions } from "../options.js";
import { CellNames } from "./cell-names.js";

/** What the reader of any layout works with. */
export interface Reading<Kind extends Layout> {
  readonly layout: Kind;
  readonly builder: ElectionBuilder;
  readonly names: CellNames;
  /** Whether a row is in force, and for the chosen topic. Null where all are. */
  readonly counts: ((rows: Rows) => boolean) | null;
  readonly codes: MissingCodes;
  readonly options: ReadOptions;
}
