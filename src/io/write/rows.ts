import type { RowReport } from "../../election/results/side-rows.js";
import { numberCell, textCell } from "./csv.js";

/** In words, since a spreadsheet would take "=" for a formula. */
const RELATIONS = { "<=": "at most", ">=": "at least", "=": "exactly" };

/** One of the user's rows a line, in their order. `conflict` has the texts of those that cannot hold together. */
export function* writeRowsCsv(rows: readonly RowReport[], conflict?: readonly string[]): Generator<string> {
  const inConflict = new Set(conflict);
  const yesOrNo = (holds: boolean): string => (holds ? "yes" : "no");
  const hasAnswer = rows.some(({ value }) => value !== null);
  const columns: [heading: string, isShown: boolean, cellOf: (row: RowReport) => string][] = [
    ["name", true, ({ family, name }) => textCell(family ?? name ?? "")],
    ["key", true, ({ key }) => textCell(key ?? "")],
    ["value", hasAnswer, ({ value }) => numberCell(value)],
    ["relation", true, ({ relation }) => RELATIONS[relation]],
    ["rhs", true, ({ rhs }) => numberCell(rhs)],
    ["slack", hasAnswer, ({ slack }) => numberCell(slack)],
    ["binding", hasAnswer, ({ slack }) => yesOrNo(slack === "0")],
    ["dual", rows.some(({ dual }) => dual !== undefined), ({ dual }) => numberCell(dual)],
    ["conflict", conflict !== undefined, ({ row }) => yesOrNo(inConflict.has(row))],
    ["attainable", conflict !== undefined, ({ attainable }) => numberCell(attainable)],
    ["row", true, ({ row }) => textCell(row)],
  ];
  const shown = columns.filter(([, isShown]) => isShown);
  yield `${shown.map(([heading]) => heading).join()}\n`;
  for (const row of rows) yield `${shown.map(([, , cellOf]) => cellOf(row)).join()}\n`;
}
