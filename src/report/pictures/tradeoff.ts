import type { Corner, TradeoffResult } from "../../election/results/tradeoff.js";
import { counted } from "../../runtime/text.js";
import { markup, type Markup } from "../markup.js";
import { numberOf } from "../sentences.js";
import { ACCENT, label, svgOf, type Picture } from "./picture.js";
import { HEIGHT, numberText, plotOf, WIDTH } from "./plot.js";

/** Wider than the dot, so that a finger can hit it. */
const TARGET_RADIUS = 12;
/** A corner that lies closer than this to the last numbered one gets no number. */
const NUMBER_SPACING = 24;

/** The fields of a trade-off that its picture shows. */
export interface DrawnTradeoff extends Pick<TradeoffResult, "objectives" | "lottery" | "status"> {
  /** Of each corner, only its values are needed. */
  readonly corners: readonly Pick<Corner, "values">[];
  /** Every undominated point, the corners among them. Those that are no corners are drawn hollow. */
  readonly points?: readonly Pick<Corner, "values">[];
}

/** Each corner is a group with `data-corner`, its index, so that a page can answer a click on it. */
export function tradeoffPicture(
  { objectives, corners, points, lottery, status }: DrawnTradeoff,
  width = WIDTH,
): Picture {
  const size = { width, height: Math.min(HEIGHT, Math.round(0.9 * width)) };
  const drawn = points ?? corners;
  const cornerOf = new Map(corners.map(({ values }, at) => [values.join(), at]));
  const [across, up] = [0, 1].map((axis) => drawn.map(({ values }) => numberOf(values[axis])));
  const [xName, yName] = objectives.map((name) => `${lottery ? "expected " : ""}${label(name, 60)}`);

  const what = `${points ? `${counted(points.length, "point")}, with ` : ""}${counted(corners.length, "corner")} of the popular ${lottery ? "lotteries" : "branchings"}${status === "limit" ? ", found before time ran out" : ""}`;
  const { frame, spots } = plotOf(across, up, [xName, yName], what, size);
  // Every point of a segment is a popular lottery; among branchings the segment is only a bound.
  const cornerSpots = spots.filter((_, at) => cornerOf.has(drawn[at].values.join()));
  const curve = markup`<polyline points="${cornerSpots.map(({ x, y }) => markup`${x},${y} `)}" fill="none" stroke="${ACCENT}" stroke-width="2"${!lottery && corners.length < 40 && markup` stroke-dasharray="5 4"`}/>\n`;

  let lastNumbered = { x: -Infinity, y: -Infinity };
  const dots = spots.map(({ x, y }, at): Markup => {
    const isNumbered =
      Math.hypot(x - lastNumbered.x, y - lastNumbered.y) >= NUMBER_SPACING + 6 * Math.log10(at + 1);
    if (isNumbered) lastNumbered = { x, y };
    const corner = cornerOf.get(drawn[at].values.join());
    const fields = [
      corner !== undefined && markup` data-corner="${corner}"`,
      points && markup` data-point="${at}"`,
    ];
    const paint =
      corner === undefined
        ? markup`fill="white" stroke="${ACCENT}" stroke-width="1.5"`
        : markup`fill="${ACCENT}"`;
    const title = `${points ? "Point" : "Corner"} ${at + 1}: ${xName} ${numberText(across[at])}, ${yName} ${numberText(up[at])}`;
    return markup`<g${fields}><title>${title}</title><circle cx="${x}" cy="${y}" r="${TARGET_RADIUS}" fill="transparent"/><circle class="dot" cx="${x}" cy="${y}" r="${drawn.length < 40 ? 5 : 2.5}" ${paint}/>${isNumbered && markup`<text x="${x + 7}" y="${y - 8}">${at + 1}</text>`}</g>\n`;
  });

  return {
    ...size,
    description: `The trade-off between ${xName} and ${yName}: ${what}`,
    body: [frame, curve, dots],
  };
}

/**
 * A result of `tradeoff` as an SVG picture. Each corner is a `<g data-corner="i">`, with its index in `corners`, and each of `points` has `data-point`.
 *
 * @example
 * const result = await tradeoff(await readElection("examples/committee.csv"), "cost", "followers(Eli)");
 * console.log(drawTradeoff(result).includes('data-corner="0"')); // true
 */
export function drawTradeoff(result: DrawnTradeoff): string {
  return `${svgOf(tradeoffPicture(result)).text}\n`;
}
