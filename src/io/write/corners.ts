import type { TradeoffResult } from "../../election/results/tradeoff.js";
import { fractionValue, toNumber } from "../../math/exact/notation.js";
import { textCell } from "./csv.js";

/** One corner a row, for a spreadsheet's chart. Whole numbers keep every digit, and fractions become the nearest decimals. */
export function* writeCornersCsv({ objectives, corners }: TradeoffResult): Generator<string> {
  const cell = (value: string): string =>
    value.includes("/") ? String(toNumber(fractionValue(value))) : value;
  yield `corner,${objectives.map(textCell).join()}\n`;
  for (const [at, { values }] of corners.entries()) yield `${at + 1},${values.map(cell).join()}\n`;
}
