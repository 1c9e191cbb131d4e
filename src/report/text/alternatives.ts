import type { SolveResult } from "../../election/results/solve.js";
import {
  bestStatusSentence,
  fixedOptionsSentence,
  nextBestTable,
  popularityPriceSentence,
  REGRET_MEANING,
  regretTables,
  type TextTable,
} from "../alternatives.js";
import { andMore, MOST_ROWS, table, type Paragraph } from "./layout.js";

/** All columns but the last hold numbers. */
export function tableLines({ title, headings, rows, total }: TextTable): Paragraph {
  if (rows.length === 0) return [];
  const numeric = headings.slice(0, -1).map((_, column) => column);
  return [`${title}:`, ...table([headings, ...rows], numeric), andMore(total, rows.length)];
}

/** What `best` and `sensitivity` add to the summary of `solve`. */
export function alternativesParagraphs(result: SolveResult): Paragraph[] {
  const { best, sensitivity } = result;
  const nextBest = best
    ? [[...tableLines(nextBestTable(result, MOST_ROWS)), bestStatusSentence(result)]]
    : [];
  if (!sensitivity) return nextBest;
  const tables = regretTables(sensitivity, MOST_ROWS);
  return [
    ...nextBest,
    [
      popularityPriceSentence(result, sensitivity),
      fixedOptionsSentence(result, sensitivity),
      tables.length > 0 && REGRET_MEANING,
    ],
    ...tables.map(tableLines),
  ];
}
