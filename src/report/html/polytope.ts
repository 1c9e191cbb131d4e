import type { ConstraintReport, InspectResult } from "../../election/results/inspect.js";
import { counted, grouped, shorten } from "../../runtime/text.js";
import { markup, type Content } from "../markup.js";
import {
  optimumText,
  paperRowsText,
  productSentences,
  rangeSentences,
  sizeSentences,
  supportSentences,
} from "../polytope-sentences.js";
import { byInterest, namesIn, omissions } from "../sentences.js";
import { aside, notShown, paragraph, table, type Section } from "./blocks.js";
import { factorBlocks, projectionBlocks } from "./factors.js";

const MOST_SETS = 15;
const MOST_ROWS = 40;

export function polytopeSection(result: InspectResult): Section {
  const { safeSets, entryVoters, constraints } = result;
  const largest = safeSets
    .map((_, set) => set)
    .sort((a, b) => safeSets[b].length - safeSets[a].length)
    .slice(0, MOST_SETS);
  return {
    id: "polytope",
    title: "For researchers",
    body: [
      paragraph([...sizeSentences(result), ...productSentences(result)].join(" ")),
      [...supportSentences(result), ...rangeSentences(result)].map((sentence) => paragraph(sentence)),
      factorBlocks(result),
      projectionBlocks(result),
      safeSets.length > 0 && [
        markup`<h3>${counted(safeSets.length, "safe set")}</h3>`,
        aside("A popular branching leaves each safe set exactly once, through one of its entry voters."),
        table(
          "Safe sets",
          ["Size", "Voters", "Entry voters"],
          largest.map((set) => [
            grouped(safeSets[set].length),
            namesIn(safeSets[set], 12),
            namesIn(entryVoters[set], 6),
          ]),
        ),
        notShown(safeSets.length, MOST_SETS, "safe sets"),
      ],
      constraints && constraintBlocks(constraints, paperRowsText(result)),
      omissions(result).map((sentence) => aside(sentence)),
    ],
  };
}

export function constraintBlocks(
  constraints: ConstraintReport,
  heading = "The constraints of the polytope",
): Content {
  const { value, complete, families } = constraints;
  const where =
    value === null
      ? "No point meets them all, so there are no slacks or duals."
      : `Slacks and duals are at ${optimumText(constraints, value)}, without side conditions.`;
  return [
    markup`<h3>${heading}</h3>`,
    aside(
      `${where}${complete ? "" : " Of the subset rows, only those that separation generated are listed."}`,
    ),
    families.map(({ family, rows }) => {
      const tight =
        value === null ? "" : `, ${grouped(rows.filter(({ slack }) => slack === "0").length)} tight`;
      const slackCell = (slack: string | null) => (slack === "0" ? markup`<b>●&nbsp;tight</b>` : slack);
      const cells = byInterest(rows)
        .slice(0, MOST_ROWS)
        .map(({ name, slack, dual, meaning, text }) => [
          shorten(name, 24),
          ...(value === null ? [] : [slackCell(slack), dual]),
          markup`${shorten(meaning, 160)}<br><code>${shorten(text, 300)}</code>`,
        ]);
      const headings = ["Row", ...(value === null ? [] : ["Slack", "Dual"]), "Meaning"];
      return markup`<details><summary><b>${family}</b>: ${counted(rows.length, "row")}${tight}</summary>${table(`${family} rows`, headings, cells, "rows")}${notShown(rows.length, MOST_ROWS, "rows")}</details>\n`;
    }),
  ];
}
