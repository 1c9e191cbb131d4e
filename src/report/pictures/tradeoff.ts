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
}

/** Each corner is a group with `data-corner`, its index, so that a page can answer a click on it. */
export function tradeoffPicture(
  { objectives, corners, lottery, status }: DrawnTradeoff,
  width = WIDTH,
): Picture {
  const size = { width, height: Math.min(HEIGHT, Math.round(0.9 * width)) };
  const [across, up] = [0, 1].map((axis) => corners.map(({ values }) => numberOf(values[axis])));
  const [xName, yName] = objectives.map((name) => `${lottery ? "expected " : ""}${label(name, 60)}`);

  const what = `${counted(corners.length, "corner")} of the popular ${lottery ? "lotteries" : "branchings"}${status === "limit" ? ", found before time ran out" : ""}`;
  const { frame, spots } = plotOf(across, up, [xName, yName], what, size);
  // Every point of a segment is a popular lottery; among branchings the segment is only a bound.
  const curve = markup`<polyline points="${spots.map(({ x, y }) => markup`${x},${y} `)}" fill="none" stroke="${ACCENT}" stroke-width="2"${!lottery && corners.length < 40 && markup` stroke-dasharray="5 4"`}/>\n`;

  let lastNumbered = { x: -Infinity, y: -Infinity };
  const dots = spots.map(({ x, y }, at): Markup => {
    const isNumbered =
      Math.hypot(x - lastNumbered.x, y - lastNumbered.y) >= NUMBER_SPACING + 6 * Math.log10(at + 1);
    if (isNumbered) lastNumbered = { x, y };
    const title = `Corner ${at + 1}: ${xName} ${numberText(across[at])}, ${yName} ${numberText(up[at])}`;
    return markup`<g data-corner="${at}"><title>${title}</title><circle cx="${x}" cy="${y}" r="${TARGET_RADIUS}" fill="transparent"/><circle class="dot" cx="${x}" cy="${y}" r="${corners.length < 40 ? 5 : 2.5}" fill="${ACCENT}"/>${isNumbered && markup`<text x="${x + 7}" y="${y - 8}">${at + 1}</text>`}</g>\n`;
  });

  return {
    ...size,
    description: `The trade-off between ${xName} and ${yName}: ${what}`,
    body: [frame, curve, dots],
  };
}

/**
 * A result of `tradeoff` as an SVG picture. Each corner is a `<g data-corner="i">`, with its index in `corners`.
 *
 * @example
 * const result = await tradeoff(await readElection("examples/committee.csv"), "cost", "followers(Eli)");
 * console.log(drawTradeoff(result).includes('data-corner="0"')); // true
 */
export function drawTradeoff(result: DrawnTradeoff): string {
  return `${svgOf(tradeoffPicture(result)).text}\n`;
}
