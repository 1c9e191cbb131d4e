import type { TradeoffResult } from "../../election/results/tradeoff.js";
import { cornerTable, tradeoffChecks, tradeoffSentences } from "../alternatives.js";
import { tableLines } from "./alternatives.js";
import { paragraphs } from "./layout.js";

const MOST_CORNERS = 20;

export function summariseTradeoff(result: TradeoffResult): string {
  const mayHaveMore = !result.lottery && !result.points && result.corners.length > 1;
  return paragraphs(tradeoffSentences(result), tableLines(cornerTable(result, MOST_CORNERS)), [
    mayHaveMore && "For the points between the corners, add --all.",
    tradeoffChecks(result),
    ...(result.notes ?? []),
  ]);
}
