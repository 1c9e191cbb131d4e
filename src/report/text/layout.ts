import type { Delegation } from "../../election/data/delegations.js";
import type { Weight } from "../../election/results/common.js";
import { counted, grouped, printable, shorten, percent } from "../../runtime/text.js";
import { choiceText } from "../lottery-table.js";
import { amountText, shown } from "../sentences.js";

/** Lines that belong together; a falsy one is left out. */
export type Paragraph = readonly (string | false | null | undefined)[];

export const MOST_ROWS = 10;
/** Up to this many voters, a summary shows every choice. */
export const SMALL_ELECTION = 30;

export function paragraphs(...all: readonly (Paragraph | false | null | undefined)[]): string {
  const texts = all.map((lines) => (lines || []).filter(Boolean).join("\n"));
  return `${texts.filter(Boolean).join("\n\n")}\n`;
}

/** Aligned columns; those in `toTheRight` hold numbers. The last cell of a short row runs on through the other columns. */
export function table(rows: readonly (readonly string[])[], toTheRight: readonly number[] = []): string[] {
  const widths: number[] = [];
  for (const row of rows)
    row.forEach((cell, at) => {
      const runsOn = at === row.length - 1 && row.length < rows[0].length;
      widths[at] = Math.max(widths[at] ?? 0, runsOn ? 0 : cell.length);
    });
  const pad = (cell: string, at: number): string =>
    toTheRight.includes(at) ? cell.padStart(widths[at]) : cell.padEnd(widths[at]);
  return rows.map((row) => `  ${row.map(pad).join("  ")}`.trimEnd());
}

export const andMore = (total: number, most: number, what = "more"): string | false =>
  total > most && `  … and ${grouped(total - most)} ${what}`;

/** Who casts how many votes and, in a small election, who delegates to whom. */
export function branchingParagraphs(
  branching: readonly Delegation[],
  weights: readonly Weight[],
): Paragraph[] {
  if (branching.length === 0) return [["The election has no voters."]];
  const total = weights.reduce((sum, { weight }) => sum + weight, 0) || 1;
  const rows = weights
    .slice(0, MOST_ROWS)
    .map(({ voter, weight, exactWeight }) => [
      shown(voter),
      amountText(exactWeight ?? weight),
      weight === 1 ? "vote" : "votes",
      percent(weight / total),
    ]);
  const delegating =
    branching.length <= SMALL_ELECTION ? branching.filter(({ delegate }) => delegate !== null) : [];
  return [
    [
      `Of ${counted(branching.length, "voter")}, ${grouped(weights.length)} ${weights.length === 1 ? "votes" : "vote"} directly:`,
      ...table(rows, [1, 3]),
      andMore(weights.length, MOST_ROWS),
    ],
    delegating.length > 0
      ? [
          "The others delegate:",
          ...table(delegating.map((choice) => [shown(choice.voter), choiceText(choice)])),
        ]
      : [],
  ];
}

export const oneLine = (text: string, most = 100): string => printable(shorten(text, most));
