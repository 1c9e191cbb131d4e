import type { TradeoffResult } from "../../election/results/tradeoff.js";
import { numberCell, textCell } from "./csv.js";

/** One corner or point a row, for a spreadsheet's chart. */
export function* writeCornersCsv({ objectives, corners, points }: TradeoffResult): Generator<string> {
  const cornerValues = new Set(corners.map(({ values }) => values.join()));
  const headings = objectives.map(textCell).join();
  yield points ? `point,${headings},corner\n` : `corner,${headings}\n`;
  for (const [at, { values }] of (points ?? corners).entries()) {
    const isCorner = cornerValues.has(values.join()) ? "yes" : "no";
    yield `${[at + 1, ...values.map(numberCell), ...(points ? [isCorner] : [])].join()}\n`;
  }
}
