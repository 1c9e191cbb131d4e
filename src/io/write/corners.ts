import type { TradeoffResult } from "../../election/results/tradeoff.js";
import { fractionValue, toNumber } from "../../math/exact/notation.js";
import { textCell } from "./csv.js";

/** One corner or point a row, for a spreadsheet's chart. Whole numbers keep every digit, and fractions become the nearest decimals. */
export function* writeCornersCsv({ objectives, corners, points }: TradeoffResult): Generator<string> {
  const cell = (value: string): string =>
    value.includes("/") ? String(toNumber(fractionValue(value))) : value;
  const cornerValues = new Set(corners.map(({ values }) => values.join()));
  const headings = objectives.map(textCell).join();
  yield points ? `point,${headings},corner\n` : `corner,${headings}\n`;
  for (const [at, { values }] of (points ?? corners).entries()) {
    const isCorner = cornerValues.has(values.join()) ? "yes" : "no";
    yield `${[at + 1, ...values.map(cell), ...(points ? [isCorner] : [])].join()}\n`;
  }
}
