import type { Fraction } from "../../election/results/common.js";
import type { FactorReport, ProjectionReport } from "../../election/results/polytope.js";
import { fractionValue, fromNumber } from "../../math/exact/notation.js";
import { equal } from "../../math/exact/rational.js";
import { counted } from "../../runtime/text.js";
import { markup, type Content } from "../markup.js";
import { numberOf } from "../sentences.js";
import { factorPicture } from "./factor.js";
import { ACCENT, label, svgOf, textWidth, type Picture } from "./picture.js";
import { HEIGHT, numberText, plotOf, WIDTH } from "./plot.js";

/** With more corners, their values would hide the shape. */
const MOST_LABELLED = 16;

const LONGEST_FRACTION = 12;

/** Exact where that is short, as a decimal or a fraction, and otherwise marked as rounded. */
function coordinateLabel(fraction: Fraction): string {
  const rounded = (digits: number): number => Number(numberOf(fraction).toPrecision(digits));
  const decimal = rounded(12);
  if (Number.isFinite(decimal) && equal(fromNumber(decimal), fractionValue(fraction)))
    return numberText(decimal);
  return fraction.length <= LONGEST_FRACTION ? fraction : `≈${numberText(rounded(7))}`;
}

/** The polygon of a projection, with the values at its corners where they have room. */
export function projectionPicture({ axes, corners }: ProjectionReport, polytope = "the polytope"): Picture {
  const [across, up] = [0, 1].map((axis) => corners.map((corner) => numberOf(corner[axis])));
  const names = axes.map((name) => label(name, 60));
  const caption = `${polytope}: ${counted(corners.length, "corner")}`;
  const { frame, spots, left: plotLeft } = plotOf(across, up, names, caption);
  const [centreX, centreY] = (["x", "y"] as const).map(
    (axis) => spots.reduce((total, spot) => total + spot[axis], 0) / spots.length,
  );
  const labelled: { left: number; right: number; y: number }[] = [];
  const cornerAt = ({ x, y }: (typeof spots)[number], at: number): Content => {
    const [first, second] = corners[at].map(coordinateLabel);
    const text = `(${first}; ${second})`;
    const width = 1.05 * textWidth(text);
    const wanted = x < centreX ? x - width - 2 : x + 2;
    const left = Math.min(Math.max(wanted, plotLeft + 2), WIDTH - width - 2);
    const baseline = y < centreY ? y - 8 : y + 17;
    const hasRoom =
      corners.length <= MOST_LABELLED &&
      !labelled.some(
        (other) => Math.abs(other.y - baseline) < 14 && other.left < left + width && left < other.right,
      );
    if (hasRoom) labelled.push({ left, right: left + width, y: baseline });
    return [
      markup`<circle cx="${x}" cy="${y}" r="${corners.length < 40 ? 4 : 1.5}" fill="${ACCENT}"><title>${text}</title></circle>`,
      hasRoom &&
        markup`<text x="${left}" y="${baseline}" font-size="12" stroke="white" stroke-width="3" paint-order="stroke">${text}</text>`,
    ];
  };
  return {
    width: WIDTH,
    height: HEIGHT,
    description: `The projection onto ${names[0]} and ${names[1]} of ${caption}`,
    body: [
      frame,
      markup`<polygon points="${spots.map(({ x, y }) => markup`${x},${y} `)}" fill="${ACCENT}" fill-opacity="0.15" stroke="${ACCENT}" stroke-width="2" stroke-linejoin="round"/>`,
      spots.map(cornerAt),
    ],
  };
}

/**
 * A factor of dimension 2 or 3 as an SVG picture, with its vertices labelled by their choices and its facets by their
 * rows. Each facet's marks have `data-facet`, its index in `facets`. Null for other factors, and past 24 vertices.
 *
 * @example
 * const { polytope } = await inspect(await readElection("examples/committee.csv"), { facets: true });
 * const [triangle, segment] = polytope.factors;
 * console.log(drawFactor(triangle).includes("<svg"), drawFactor(segment)); // true null
 */
export function drawFactor(factor: FactorReport): string | null {
  const picture = factorPicture(factor);
  return picture && `${svgOf(picture).text}\n`;
}

/**
 * A projection as an SVG picture.
 *
 * @example
 * const election = await readElection("examples/committee.csv");
 * const { projection } = await inspect(election, { project: ["cost", "followers(Ivo)"] });
 * console.log(drawProjection(projection).includes("<svg")); // true
 */
export function drawProjection(projection: ProjectionReport): string {
  return `${svgOf(projectionPicture(projection)).text}\n`;
}
