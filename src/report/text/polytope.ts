import type { InspectResult } from "../../election/results/inspect.js";
import type { FactorReport, PolytopeRow } from "../../election/results/polytope.js";
import { counted } from "../../runtime/text.js";
import {
  coordinateText,
  factorSentence,
  optimumText,
  pointText,
  polytopeText,
  productSentences,
} from "../polytope-sentences.js";
import { numberOf, withDecimal } from "../sentences.js";
import { andMore, MOST_ROWS, oneLine, table, type Paragraph } from "./layout.js";

const MOST_LISTED = 30;
const IN_JSON = "more; --json lists all";

/** The polytope as a product, and then its largest factors. Equations are shown with the constraints alone. */
export function factorParagraphs(result: InspectResult, showsEquations: boolean): Paragraph[] {
  const { polytope } = result;
  if (!polytope) return [];
  const { factors, fixed, facetCount, optimum } = polytope;
  const mostRows = factors.length > 3 ? MOST_ROWS : MOST_LISTED;
  const showsFixed = fixed.length > 0 && showsEquations;
  return [
    [
      ...productSentences(result),
      polytope.vertexCount === "0" && "--polytope lottery shows the popular lotteries, which always exist.",
      polytope.name === "lottery" &&
        factors.some(({ facets }) => facets?.length) &&
        "Each facet is shortened by the equations, so it may name other options than its meaning does.",
      facetCount === null && "--effort 10 looks ten times as long.",
      showsFixed && `The same at every point: ${pointText(fixed, 8)}`,
      showsEquations && polytope.vertexCount !== "0" && "An option that is in no equation here is 0.",
      optimum && `Slacks are at ${optimumText(optimum, optimum.value)}.`,
    ],
    ...factors
      .slice(0, MOST_ROWS)
      .map((factor): Paragraph => [
        factorSentence(factor),
        ...(showsEquations ? rowLines(factor.equations, mostRows, "equations") : []),
        ...rowLines(factor.facets, mostRows, "facets"),
        ...(polytope.name === "lottery" ? vertexLines(factor) : []),
      ]),
    [andMore(factors.length, MOST_ROWS, "more factors; --json lists all")],
  ];
}

function rowLines(rows: readonly PolytopeRow[], most: number, what: string): Paragraph {
  const slackText = ({ slack }: PolytopeRow): string => {
    if (slack === undefined) return "";
    return slack === "0" ? "  (tight)" : `  (slack ${slack})`;
  };
  return [
    ...rows
      .slice(0, most)
      .flatMap((row) => [`  ${rowText(row.text)}${slackText(row)}`, `      ${oneLine(row.meaning, 200)}`]),
    andMore(rows.length, most, `more ${what}; --json lists all`),
  ];
}

/** A long row loses terms, and keeps its right side. */
export function rowText(text: string, most = 160): string {
  const rightSide = text.search(/ [≤≥=] \S+$/);
  if (rightSide < 0) return oneLine(text, most);
  return `${oneLine(text.slice(0, rightSide), most)}${text.slice(rightSide)}`;
}

function vertexLines({ vertices }: FactorReport): Paragraph {
  if (!vertices) return [];
  const fractional = vertices.filter((vertex) => vertex.some(({ probability }) => probability !== "1"));
  if (fractional.length === 0) return ["  All its vertices are integral."];
  return [
    `  ${counted(fractional.length, "fractional vertex", "fractional vertices")}:`,
    ...fractional.slice(0, MOST_ROWS).map((vertex) => `    ${pointText(vertex)}`),
    andMore(fractional.length, MOST_ROWS, IN_JSON),
  ];
}

export function projectionLines(result: InspectResult): Paragraph {
  if (!result.projection) return [];
  const { axes, corners } = result.projection;
  if (corners.length === 0) return [`The projection of ${polytopeText(result)} is empty.`];
  const rows = corners.slice(0, MOST_LISTED).map((corner) => corner.map(withDecimal));
  return [
    `The projection of ${polytopeText(result)} has ${counted(corners.length, "corner")}:`,
    ...table([axes.map((axis) => oneLine(axis, 40)), ...rows], [0, 1]),
    andMore(corners.length, MOST_LISTED, IN_JSON),
  ];
}

export function sampleParagraphs({ samples, seed = "", shares, polytopeName }: InspectResult): Paragraph[] {
  if (shares?.length === 0 && samples?.length === 0) return [["There is no popular branching to sample."]];
  const all = polytopeName === "arborescence" ? "all branchings" : "the popular branchings";
  const varying = shares?.filter(({ probability }) => probability !== "1") ?? [];
  const shareRows = varying.slice(0, MOST_LISTED).map((share) => {
    const isShort = share.probability.length <= 21;
    const percent = `${(100 * numberOf(share.probability)).toFixed(1)}%`;
    return [coordinateText({ ...share, probability: "1" }), percent, isShort ? share.probability : ""];
  });
  const sampleLines = (samples ?? []).slice(0, MOST_ROWS).map((sample, at) => {
    const point = sample.map((choice) => ({ ...choice, probability: "1" }));
    return `  ${at + 1}: ${pointText(point)}`;
  });
  return [
    samples?.length
      ? [
          `${counted(samples.length, "uniform sample")} of ${all}, by the seed ${oneLine(seed, 40)}:`,
          ...sampleLines,
          andMore(samples.length, MOST_ROWS, IN_JSON),
        ]
      : [],
    varying.length > 0
      ? [
          `The share of ${all} that use each option that varies:`,
          ...table(shareRows, [1]),
          andMore(varying.length, MOST_LISTED, IN_JSON),
        ]
      : [],
  ];
}
