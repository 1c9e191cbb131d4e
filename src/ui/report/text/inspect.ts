import type { Delegation } from "../../../election/data/delegations.js";
import type {
  ConstraintReport,
  Exclusion,
  FacetRow,
  InspectResult,
  PointReport,
} from "../../../election/results/inspect.js";
import { counted, grouped, printable, shorten } from "../../../runtime/text.js";
import { choiceText } from "../lottery-table.js";
import { byInterest, countText, namesIn, OBJECTIVE_NAMES, omissions, shown } from "../sentences.js";
import { andMore, MOST_ROWS, paragraphs, table, type Paragraph } from "./layout.js";
import { obstructionLines } from "./solve.js";

const MOST_LISTED = 30;

const EXCLUSIONS: Record<Exclusion, string> = {
  outranked: "the voter could always be given a better option",
  "not-an-entry": "it leaves a safe set, and the voter is no entry voter",
  cycle: "it would close a cycle",
  outvoted: "every branching with it loses to a rival",
  "none-popular": "no branching is popular",
};

const arrow = (delegation: Delegation): string => `${shown(delegation.voter)} ${choiceText(delegation)}`;
const oneLine = (text: string): string => printable(shorten(text, 100));
const sample = (list: readonly Delegation[], most = 6): string =>
  [...list.slice(0, most).map(arrow), ...(list.length > most ? ["…"] : [])].join(", ");

export function summariseInspect(result: InspectResult): string {
  const { count, dimension, branchings, constraints, facets, point } = result;
  const kind = { strict: "strict rankings", weak: "rankings with ties", partial: "partial orders" }[
    result.preferences
  ];
  return paragraphs(
    [
      `${counted(result.voters, "voter")}, ${counted(result.delegations, "delegation")}, ${kind}.`,
      result.popularExists ? "A popular branching exists." : "There is no popular branching.",
      result.popularExists && count !== null && `Popular branchings: ${countText(count)}.`,
      result.popularExists && dimension !== null && `Dimension of their polytope: ${grouped(dimension)}.`,
    ],
    !result.popularExists &&
      obstructionLines(result.obstructions, result.safeSets.length === 0 ? "outvoted" : "cycle"),
    result.safeSets.length > 0 && safeSetLines(result),
    result.popularExists && usageLines(result),
    branchings?.map((branching, index) => `Branching ${index + 1}: ${sample(branching, MOST_LISTED)}`),
    ...(constraints ? constraintParagraphs(constraints) : []),
    facets && facetLines(facets),
    point && pointLines(point),
    omissions(result),
  );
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

function usageLines({ possible, necessary, impossible }: InspectResult): Paragraph {
  if (!possible || !necessary || !impossible) return [];
  const fixed = new Set(necessary.map(({ voter }) => voter));
  const groups: [string, readonly Delegation[]][] = [
    ["in every popular branching", necessary],
    ["in some", possible.filter(({ voter }) => !fixed.has(voter))],
    ...Object.entries(EXCLUSIONS).map(([key, why]): [string, Delegation[]] => [
      `in none, since ${why}`,
      impossible.filter(({ reason }) => reason === key),
    ]),
  ];
  return [
    "Options, direct votes included:",
    ...groups.flatMap(([label, list]) =>
      list.length > 0 ? [`  ${grouped(list.length)} ${label}:`, `    ${sample(list)}`] : [],
    ),
  ];
}

function constraintParagraphs({ objective, value, complete, families }: ConstraintReport): Paragraph[] {
  return [
    [
      value === null
        ? "Constraints; no point meets them all."
        : `Constraints at the least ${OBJECTIVE_NAMES[objective]}, ${value}.`,
      !complete && "Of the subset rows, only those that separation generated are listed.",
    ],
    ...families.map(({ family, rows }) => {
      const tight =
        value === null ? "" : `, ${grouped(rows.filter(({ slack }) => slack === "0").length)} tight`;
      const cells = byInterest(rows)
        .slice(0, MOST_LISTED)
        .map(({ slack, dual, text }) => [slack ?? "", dual ?? "", oneLine(text)]);
      const lines =
        value === null
          ? table(cells.map((row) => row.slice(2)))
          : table([["slack", "dual", ""], ...cells], [0, 1]);
      return [
        `${family}: ${counted(rows.length, "row")}${tight}`,
        ...lines,
        andMore(rows.length, MOST_LISTED, "more; --json lists all"),
      ];
    }),
  ];
}

function facetLines(rows: readonly FacetRow[]): Paragraph {
  if (rows.length === 0) return ["The polytope is empty, and has no facets."];
  const families = [...new Set(rows.map(({ family }) => family))];
  const tally = (family: string, role: string): string =>
    grouped(rows.filter((row) => row.family === family && row.role === role).length);
  const facets = rows.filter(({ role }) => role === "facet");
  return [
    ...table(
      [
        ["rows", "facets", "equations", "redundant"],
        ...families.map((family) => [
          family,
          ...["facet", "equation", "redundant"].map((role) => tally(family, role)),
        ]),
      ],
      [1, 2, 3],
    ),
    `${counted(facets.length, "facet")}${facets.length > 0 ? ":" : "."}`,
    ...facets.slice(0, MOST_LISTED).map(({ text }) => `  ${oneLine(text)}`),
    andMore(facets.length, MOST_LISTED),
  ];
}

function pointLines({ violated }: PointReport): Paragraph {
  if (!violated) return ["The point lies in the polytope."];
  return [
    `The point lies outside the polytope. It violates this row most, by ${violated.by}:`,
    `  ${oneLine(violated.meaning)}`,
    `  ${oneLine(violated.text)}`,
  ];
}
