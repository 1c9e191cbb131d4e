import type { RowReport } from "../../election/results/side-rows.js";
import type { Content } from "../markup.js";
import { DUALS_EXPLAINED, rowTable } from "../problem.js";
import { aside, table } from "./blocks.js";

/** The user's rows with their slack. Nothing where there are none, or no answer. */
export function rowBlock(rows: readonly RowReport[] = []): Content {
  const [headings, ...cells] = rowTable(rows);
  if (cells.length === 0) return null;
  return [
    table("Your rows", headings, cells),
    aside(rows.some(({ dual }) => dual !== undefined) && DUALS_EXPLAINED),
  ];
}
