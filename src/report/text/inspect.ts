import type { Delegation } from "../../election/data/delegations.js";
import type {
  ConstraintReport,
  ConstraintRow,
  Exclusion,
  FacetRow,
  InspectResult,
  PointReport,
} from "../../election/results/inspect.js";
import { appendTo } from "../../runtime/arrays.js";
import { counted, grouped } from "../../runtime/text.js";
import { choiceText } from "../lottery-table.js";
import {
  defeatSentences,
  inequalitySentences,
  optimumText,
  paperRowsText,
  polytopeText,
  rangeSentences,
  sizeSentences,
  supportSentences,
} from "../polytope-sentences.js";
import { byInterest, namesIn, omissions, shown } from "../sentences.js";
import { andMore, MOST_ROWS, oneLine, paragraphs, table, type Paragraph } from "./layout.js";
import { factorParagraphs, projectionLines, rowText, sampleParagraphs } from "./polytope.js";
import { obstructionLines } from "./solve.js";

const MOST_LISTED = 30;

const EXCLUSIONS: Record<Exclusion, string> = {
  outranked: "the voter could always be given a better option",
  "not-an-entry": "it leaves a safe set, and the voter is no entry voter",
  cycle: "it would close a cycle",
  outvoted: "every branching with it loses to a rival",
  "none-popular": "no branching is popular",
};

const arrow = (delegation: Delegation): string =>
  `${shown(delegation.voter)} ${choiceText(delegation, true)}`;
const sample = (list: readonly Delegation[], most = 6): string =>
  [...list.slice(0, most).map(arrow), ...(list.length > most ? ["…"] : [])].join(", ");

/** The paper's families of rows are long, so they are shown on request, or where there is no shorter description. */
export function summariseInspect(
  result: InspectResult,
  asked: { readonly constraints?: boolean; readonly families?: boolean } = {},
): string {
  const { branchings, constraints, polytope, facets, point } = result;
  const showsFamilies = asked.families || !polytope;
  const kind = { strict: "strict rankings", weak: "rankings with ties", partial: "partial orders" }[
    result.preferences
  ];
  return paragraphs(
    [
      `${counted(result.voters, "voter")}, ${counted(result.delegations, "delegation")}, ${kind}.`,
      result.popularExists ? "A popular branching exists." : "There is no popular branching.",
      ...sizeSentences(result),
    ],
    supportSentences(result),
    // Beside the facts about lotteries, those about branchings would read as their reasons.
    ...(result.polytopeName === "lottery" ? [] : branchingFacts(result)),
    branchings?.map((branching, index) => `Branching ${index + 1}: ${sample(branching, MOST_LISTED)}`),
    ...factorParagraphs(result, Boolean(asked.constraints || asked.families)),
    facets && roleLines(facets),
    constraints && !showsFamilies && ["--families adds the paper's rows, with their dual values."],
    ...(constraints && showsFamilies ? constraintParagraphs(result, constraints) : []),
    point && [...pointLines(point, polytopeText(result)), ...defeatSentences(result)],
    inequalitySentences(result),
    rangeSentences(result),
    projectionLines(result),
    ...sampleParagraphs(result),
    omissions(result),
  );
}

function branchingFacts(result: InspectResult): Paragraph[] {
  const { popularExists, obstructions, safeSets, possible } = result;
  return [
    popularExists ? [] : obstructionLines(obstructions, safeSets.length === 0 ? "outvoted" : "cycle"),
    safeSets.length > 0 ? safeSetLines(result) : [],
    possible?.length === 0 ? [] : usageLines(result),
  ];
}

function safeSetLines({ safeSets, entryVoters }: InspectResult): Paragraph {
  const largest = safeSets
    .map((_, set) => set)
    .sort((a, b) => safeSets[b].length - safeSets[a].length)
    .slice(0, MOST_ROWS);
  return [
    `${counted(safeSets.length, "safe set")}. A popular branching leaves each exactly once, through an entry voter:`,
    ...largest.map((set) => `  ${namesIn(safeSets[set], 8)}  (entry: ${namesIn(entryVoters[set], 5)})`),
    andMore(safeSets.length, MOST_ROWS),
  ];
}

function usageLines({ possible, necessary, impossible, polytopeName }: InspectResult): Paragraph {
  if (!possible || !necessary || !impossible) return [];
  const fixed = new Set(necessary.map(({ voter }) => voter));
  const groups: [string, readonly Delegation[]][] = [
    [`in every ${polytopeName === "arborescence" ? "" : "popular "}branching`, necessary],
    ["in some", possible.filter(({ voter }) => !fixed.has(voter))],
    ...Object.entries(EXCLUSIONS).map(([key, why]): [string, Delegation[]] => [
      `in none, since ${why}`,
      impossible.filter(({ reason }) => reason === key),
    ]),
  ];
  return [
    "The options of the branchings, direct votes included:",
    ...groups.flatMap(([label, list]) =>
      list.length > 0 ? [`  ${grouped(list.length)} ${label}:`, `    ${sample(list)}`] : [],
    ),
  ];
}

function constraintParagraphs(result: InspectResult, constraints: ConstraintReport): Paragraph[] {
  const { value, complete, families } = constraints;
  return [
    [
      value === null
        ? `${paperRowsText(result)}; no point meets them all.`
        : `${paperRowsText(result)}, at ${optimumText(constraints, value)}.`,
      !complete && "Of the subset rows, only those that separation generated are listed.",
    ],
    ...families.map(({ family, rows }) => {
      const tight =
        value === null ? "" : `, ${grouped(rows.filter(({ slack }) => slack === "0").length)} tight`;
      const distinct = sameRowsTogether(byInterest(rows));
      const cells = distinct.slice(0, MOST_LISTED).map((same) => {
        const [{ slack, dual, text }] = same;
        const times = same.length > 1 ? `  (${grouped(same.length)} times)` : "";
        return [slack ?? "", dual ?? "", `${rowText(text, 100)}${times}`];
      });
      const lines =
        value === null
          ? table(cells.map((row) => row.slice(2)))
          : table([["slack", "dual", ""], ...cells], [0, 1]);
      return [
        `${family}: ${counted(rows.length, "row")}${tight}`,
        ...lines,
        andMore(distinct.length, MOST_LISTED, "more; --json lists all"),
      ];
    }),
  ];
}

/** Rivals that the voters rank alike give the same row. */
function sameRowsTogether(rows: readonly ConstraintRow[]): ConstraintRow[][] {
  const groups = new Map<string, ConstraintRow[]>();
  for (const row of rows) appendTo(groups, `${row.dual} ${row.text}`, row);
  return [...groups.values()];
}

function roleLines(rows: readonly FacetRow[]): Paragraph {
  if (rows.length === 0) return [];
  const tally = (role: FacetRow["role"]): number => rows.filter((row) => row.role === role).length;
  return [
    `The paper's ${grouped(rows.length)} rows give ${counted(tally("facet"), "facet")} and ${counted(tally("equation"), "equation")}, and leave ${grouped(tally("redundant"))} redundant.`,
  ];
}

function pointLines({ violated }: PointReport, polytope: string): Paragraph {
  if (!violated) return [`The point lies in ${polytope}.`];
  return [
    `The point lies outside ${polytope}. It violates this row most, by ${violated.by}:`,
    `  ${oneLine(violated.meaning)}`,
    `  ${rowText(violated.text, 100)}`,
  ];
}
