import type { RowReport } from "../../election/results/side-rows.js";
import { byFamily, familyLine, shownKey, tightestFirst } from "../families.js";
import { markup, type Content } from "../markup.js";
import { DUALS_EXPLAINED, singleRowTable } from "../problem.js";
import { aside, notShown, table } from "./blocks.js";

const MOST_IN_A_TABLE = 500;
const MOST_FAMILIES = 100;
/** More rows than this are put in the order of their slack. */
const FEW_ROWS = 20;

function tableOf(name: string, rows: readonly RowReport[], label?: (row: RowReport) => string): Content {
  const [headings, ...cells] = singleRowTable(rows.slice(0, MOST_IN_A_TABLE), label);
  return [table(name, headings, cells), notShown(rows.length, MOST_IN_A_TABLE, "rows, which are no tighter")];
}

/** The user's rows with their slack. Nothing where there are none, or no answer. */
export function rowBlock(all: readonly RowReport[] = []): Content {
  const rows = all.filter(({ value }) => value !== null);
  const { families, single } = byFamily(rows);
  return [
    single.length > 0 && tableOf("Your rows", single.length > FEW_ROWS ? tightestFirst(single) : single),
    [...families].slice(0, MOST_FAMILIES).map(([family, members]) => {
      const own = tableOf(`The rows of ${shownKey(family)}`, tightestFirst(members), ({ key }) =>
        shownKey(key),
      );
      return markup`<details><summary><b>${shownKey(family)}</b>, ${familyLine(members)}</summary>${own}</details>\n`;
    }),
    notShown(families.size, MOST_FAMILIES, "families"),
    aside(rows.some(({ dual }) => dual !== undefined) && DUALS_EXPLAINED),
  ];
}
