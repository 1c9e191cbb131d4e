import { delegationKey } from "../../election/data/delegations.js";
import type { Coordinate, FactorReport, PolytopeRow } from "../../election/results/polytope.js";
import { markup, type Content, type Markup } from "../markup.js";
import { coordinateText, factorSentence } from "../polytope-sentences.js";
import { viewOf, type FacetView, type Vector, type View } from "./factor-geometry.js";
import { boxAround, placeLabel, type Box } from "./label-places.js";
import { ACCENT, INK, label, MUTED, PALE, textWidth, type Picture } from "./picture.js";

const LINE = 15;
const KEY_LINE = 22;
const MARGIN = 12;
const EDGE_SAMPLES = 30;
const MOST_VERTICES = 24;
const MOST_LABEL_LINES = 5;
const MOST_ROW_LETTERS = 240;
const LETTERS_IN_A_LINE = 60;
const FRACTIONAL = "#b4500f";

export const isDrawable = ({ dimension, complete, vertices }: FactorReport): boolean =>
  (dimension === 2 || dimension === 3) &&
  complete &&
  vertices !== undefined &&
  vertices.length <= MOST_VERTICES;

/** A factor of dimension 2 or 3: each vertex with its choices, and each facet with a number that a key explains. */
export function factorPicture(factor: FactorReport): Picture | null {
  const { vertices, facets, dimension } = factor;
  if (!vertices || !isDrawable(factor)) return null;
  const view = viewOf(vertices, facets, dimension);
  const radius = dimension === 2 ? 110 : Math.min(340, 110 + 16 * vertices.length);
  const at = ([x, y]: Vector): [number, number] => [radius * x, radius * y];
  const path = (corners: readonly number[]): Content =>
    corners.map((corner, step) => {
      const [x, y] = at(view.places[corner]);
      return markup`${step === 0 ? "M" : "L"}${x} ${y}`;
    });
  const { drawings, boxes } = labelledVertices(view, radius, vertices);
  const [left, top] = (["left", "top"] as const).map((side) => Math.min(...boxes.map((box) => box[side])));
  const [right, bottom] = (["right", "bottom"] as const).map((side) =>
    Math.max(...boxes.map((box) => box[side])),
  );
  const keyLines = facets.map(linesOf);
  const keyWidth = 28 + Math.max(...keyLines.flat().map(widthOf));
  const width = Math.ceil(Math.max(right - left, keyWidth) + 2 * MARGIN);
  const keyTop = bottom - top + 2 * MARGIN + KEY_LINE / 2;

  const angleOf = (vertex: number): number => Math.atan2(view.places[vertex][1], view.places[vertex][0]);
  const surfaces =
    dimension === 2
      ? [{ corners: Array.from(vertices.keys()).sort((a, b) => angleOf(a) - angleOf(b)), facing: 0.6 }]
      : view.facets.filter(({ facing }) => facing > 0);
  const solid = [
    surfaces.map(
      ({ corners, facing }) =>
        markup`<path d="${path(corners)}Z" fill="${ACCENT}" fill-opacity="${(0.3 - 0.24 * facing).toFixed(2)}"/>`,
    ),
    view.edges.map(({ ends, isHidden }) =>
      isHidden
        ? markup`<path d="${path(ends)}" stroke="${MUTED}" stroke-dasharray="5 4"/>`
        : markup`<path d="${path(ends)}" stroke="${ACCENT}" stroke-width="2"/>`,
    ),
    view.facets.map(
      (facet, index) =>
        markup`<g data-facet="${index}"><title>${facets[index].meaning}</title>${badge(at(facet.centre), index, facet)}</g>`,
    ),
    drawings,
  ];
  let keyBottom = keyTop;
  const key = facets.map((row, index) => {
    const y = keyBottom;
    keyBottom += KEY_LINE + LINE * (keyLines[index].length - 1);
    const spans = keyLines[index].map(
      (line, step) => markup`<tspan x="${MARGIN + 26}" y="${y + 4.5 + LINE * step}">${line} </tspan>`,
    );
    return markup`<g data-facet="${index}"><title>${row.meaning}</title>${badge([MARGIN + 9, y], index, view.facets[index])}<text>${spans}</text></g>`;
  });
  return {
    width,
    height: Math.ceil(keyBottom),
    description: factorSentence(factor),
    body: [markup`<g transform="translate(${MARGIN - left} ${MARGIN - top})">${solid}</g>`, key],
  };
}

/** A row, broken between its terms. A very long one loses terms, and keeps its right side. */
function linesOf({ text, rhs }: PolytopeRow): string[] {
  const rightSide = text.length - rhs.length - 3;
  const lines = [""];
  for (const term of label(text.slice(0, rightSide), MOST_ROW_LETTERS).split(/(?<=\))(?= [+-] )/)) {
    const last = lines.length - 1;
    if (lines[last] !== "" && lines[last].length + term.length > LETTERS_IN_A_LINE) lines.push(term);
    else lines[last] += term;
  }
  lines[lines.length - 1] += text.slice(rightSide);
  return lines;
}

/** Digits and arrows are wider than the usual guess. */
const widthOf = (text: string): number => 1.15 * textWidth(text);

/** A facet's number: filled in front, and hollow at the back. */
function badge([x, y]: Vector, index: number, { facing }: FacetView): Markup {
  const [fill, ink] = facing > 0 ? [ACCENT, "white"] : ["white", MUTED];
  return markup`<circle cx="${x}" cy="${y}" r="9" fill="${fill}" stroke="${facing > 0 ? PALE : MUTED}"/><text x="${x}" y="${y + 4}" text-anchor="middle" font-size="11" font-weight="bold" fill="${ink}">${index + 1}</text>`;
}

/** Each vertex's choices, without those that all share. Where they are many, the rarest tell it from the others. */
function labelsOf(vertices: readonly (readonly Coordinate[])[]): string[][] {
  const identity = (entry: Coordinate): string => `${delegationKey(entry)}${entry.probability}`;
  const times = new Map<string, number>();
  const optionsOfPair = new Map<string, Set<string>>();
  const pairOf = ({ voter, delegate }: Coordinate): string => delegationKey({ voter, delegate });
  for (const entry of vertices.flat()) {
    times.set(identity(entry), (times.get(identity(entry)) ?? 0) + 1);
    optionsOfPair.set(
      pairOf(entry),
      (optionsOfPair.get(pairOf(entry)) ?? new Set<string>()).add(delegationKey(entry)),
    );
  }
  const timesOf = (entry: Coordinate): number => times.get(identity(entry)) ?? 0;
  const textOf = (entry: Coordinate): string => {
    const isParallel = optionsOfPair.get(pairOf(entry))?.size !== 1;
    const names = { voter: label(entry.voter, 12), delegate: entry.delegate && label(entry.delegate, 12) };
    return coordinateText({ ...entry, ...names }, isParallel);
  };
  return vertices.map((vertex) => {
    const own = vertex.filter((entry) => timesOf(entry) < vertices.length);
    if (own.length <= MOST_LABEL_LINES) return own.map(textOf);
    const rarest = own.toSorted((a, b) => timesOf(a) - timesOf(b)).slice(0, MOST_LABEL_LINES - 1);
    return [...rarest.map(textOf), `and ${own.length - rarest.length} more`];
  });
}

/** Labels keep clear of the edges, the numbers and one another. One that had to move away has a line to its vertex. */
function labelledVertices(
  view: View,
  radius: number,
  vertices: readonly (readonly Coordinate[])[],
): { drawings: Markup[]; boxes: Box[] } {
  const spots = view.places.map(([x, y]) => [radius * x, radius * y]);
  const alongEdges = view.edges.flatMap(({ ends: [from, to] }) =>
    Array.from({ length: EDGE_SAMPLES }, (_, step) =>
      [0, 1].map((axis) => spots[from][axis] + ((spots[to][axis] - spots[from][axis]) * step) / EDGE_SAMPLES),
    ),
  );
  const boxes = [
    ...spots.map((spot) => boxAround(spot, 6)),
    ...alongEdges.map((spot) => boxAround(spot, 1)),
    ...view.facets.map(({ centre: [x, y] }) => boxAround([radius * x, radius * y], 11)),
  ];
  const drawings = labelsOf(vertices).map((lines, vertex) => {
    const [x, y] = spots[vertex];
    const width = Math.max(0, ...lines.map(widthOf));
    const { box, anchor, side } = placeLabel([x, y], width, LINE * lines.length, boxes);
    boxes.push(box);
    const colour = vertices[vertex].every(({ probability }) => probability === "1") ? INK : FRACTIONAL;
    const leader =
      (anchor[0] !== x || anchor[1] !== y) &&
      markup`<path d="M${x} ${y}L${anchor[0]} ${anchor[1]}" stroke="${colour}" stroke-dasharray="1 3"/>`;
    const spans = lines.map(
      (line, at) =>
        markup`<tspan x="${anchor[0] + 10 * side}" y="${box.top + LINE * at + 11.5}">${line}</tspan>`,
    );
    return markup`${leader}<circle cx="${x}" cy="${y}" r="4.5" fill="${colour}"/><text text-anchor="${["end", "middle", "start"][side + 1]}" fill="${colour}">${spans}</text>`;
  });
  return { drawings, boxes };
}
