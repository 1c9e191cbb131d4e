import type { SolveResult } from "../../election/results/solve.js";
import type { TradeoffResult } from "../../election/results/tradeoff.js";
import {
  bestStatusSentence,
  cornerTable,
  fixedOptionsSentence,
  nextBestTable,
  popularityPriceSentence,
  REGRET_MEANING,
  regretTables,
  tradeoffSentences,
  type TextTable,
} from "../alternatives.js";
import { markup, type Content } from "../markup.js";
import { tradeoffPicture } from "../pictures/tradeoff.js";
import { aside, fitted, notShown, paragraph, table, type Section } from "./blocks.js";

const MOST_ROWS = { best: 100, regrets: 25, corners: 100 };

function tableBlock({ title, headings, rows, total }: TextTable, what: string): Content {
  return rows.length > 0 && [table(title, headings, rows), notShown(total, rows.length, what)];
}

/** What `best` and `sensitivity` add to the page. */
export function alternativesSections(result: SolveResult): Section[] {
  const { best, sensitivity } = result;
  const sections: Section[] = [];
  if (best?.length)
    sections.push({
      id: "next-best",
      title: "The next best",
      body: [
        tableBlock(nextBestTable(result, MOST_ROWS.best), "branchings"),
        paragraph(bestStatusSentence(result)),
      ],
    });
  if (sensitivity) {
    const tables = regretTables(sensitivity, MOST_ROWS.regrets).map(
      (regrets) => markup`<div><h3>${regrets.title}</h3>${tableBlock(regrets, "options")}</div>`,
    );
    sections.push({
      id: "regrets",
      title: "What each choice costs",
      body: [
        paragraph(
          `${popularityPriceSentence(result, sensitivity)} ${fixedOptionsSentence(result, sensitivity)}`,
        ),
        tables.length > 0 && [aside(REGRET_MEANING), markup`<div class="columns">${tables}</div>`],
      ],
    });
  }
  return sections;
}

export function tradeoffSection(result: TradeoffResult): Section {
  const corners = cornerTable(result, MOST_ROWS.corners);
  return {
    id: "tradeoff",
    title: "The trade-off",
    body: [
      paragraph(tradeoffSentences(result).join(" ")),
      result.corners.length > 0 && [
        fitted(tradeoffPicture(result)),
        aside(`${corners.title}.`),
        tableBlock(corners, "corners"),
      ],
    ],
  };
}
