import { nice, ticks } from "d3-array";
import type { TradeoffResult } from "../../../election/results/tradeoff.js";
import { counted, grouped } from "../../../runtime/text.js";
import { markup, type Markup } from "../markup.js";
import { numberOf } from "../sentences.js";
import { ACCENT, label, MUTED, PALE, svgOf, textWidth, type Picture } from "./picture.js";

const [WIDTH, HEIGHT] = [640, 420];
const MARGIN = { top: 40, right: 28, bottom: 56 };
const TICKS = 5;
/** Wider than the dot, so that a finger can hit it. */
const TARGET_RADIUS = 12;
/** A corner that lies closer than this to the last numbered one gets no number. */
const NUMBER_SPACING = 24;

type Drawn = Pick<TradeoffResult, "objectives" | "corners" | "lottery" | "status">;

interface Axis {
  readonly ticks: readonly number[];
  /** From 0 to 1 along the axis. */
  readonly shareOf: (value: number) => number;
}

function axisFor(values: readonly number[]): Axis {
  const ends = [values.at(0) ?? 0, values.at(-1) ?? 0];
  const [least, most] = [Math.min(...ends), Math.max(...ends)];
  const room = (most - least) / 25 || Math.max(1, Math.abs(most) / 100);
  const [from, to] = nice(least >= 0 ? Math.max(0, least - room) : least - room, most + room, 2 * TICKS);
  return { ticks: ticks(from, to, TICKS), shareOf: (value) => (value - from) / (to - from) };
}

const numberText = (value: number): string => grouped(Number(value.toPrecision(12)));

/** Each corner is a group with `data-corner`, its index, so that a page can answer a click on it. */
export function tradeoffPicture({ objectives, corners, lottery, status }: Drawn): Picture {
  const [across, up] = [0, 1].map((axis) => corners.map(({ values }) => numberOf(values[axis])));
  const [xAxis, yAxis] = [axisFor(across), axisFor(up)];
  const left = 20 + Math.max(24, ...yAxis.ticks.map((tick) => textWidth(numberText(tick))));
  const [right, top, bottom] = [WIDTH - MARGIN.right, MARGIN.top, HEIGHT - MARGIN.bottom];
  const xOf = (value: number): number => left + (right - left) * xAxis.shareOf(value);
  const yOf = (value: number): number => bottom - (bottom - top) * yAxis.shareOf(value);
  const spots = across.map((value, at) => ({ x: xOf(value), y: yOf(up[at]) }));
  const [xName, yName] = objectives.map((name) => `${lottery ? "expected " : ""}${label(name, 60)}`);

  const widestTick = Math.max(...xAxis.ticks.map((tick) => textWidth(numberText(tick))));
  const every = Math.ceil(((widestTick + 12) * xAxis.ticks.length) / (right - left));
  const grid = [
    xAxis.ticks.map(
      (tick, at) =>
        markup`<path d="M${xOf(tick)} ${top}V${bottom}" stroke="${PALE}"/>${at % every === 0 && markup`<text x="${Math.min(xOf(tick), WIDTH - widestTick / 2)}" y="${bottom + 19}" text-anchor="middle" fill="${MUTED}">${numberText(tick)}</text>`}\n`,
    ),
    yAxis.ticks.map(
      (tick) =>
        markup`<path d="M${left} ${yOf(tick)}H${right}" stroke="${PALE}"/><text x="${left - 8}" y="${yOf(tick) + 4}" text-anchor="end" fill="${MUTED}">${numberText(tick)}</text>\n`,
    ),
  ];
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

  const what = `${counted(corners.length, "corner")} of the popular ${lottery ? "lotteries" : "branchings"}${status === "limit" ? ", found before time ran out" : ""}`;
  return {
    width: WIDTH,
    height: HEIGHT,
    description: `The trade-off between ${xName} and ${yName}: ${what}`,
    body: markup`
<rect width="100%" height="100%" fill="white"/>
${grid}<path d="M${left} ${top}V${bottom}H${right}" fill="none" stroke="${MUTED}"/>
<text x="12" y="22" font-weight="600">↑ ${yName}</text>
<text x="${right}" y="${HEIGHT - 14}" text-anchor="end" font-weight="600">${xName} →</text>
<text x="${right}" y="22" text-anchor="end" font-size="12" fill="${MUTED}">${textWidth(yName + what) < WIDTH - 70 && what}</text>
${curve}${dots}`,
  };
}

/**
 * A result of `tradeoff` as an SVG picture. Each corner is a `<g data-corner="i">`, with its index in `corners`.
 *
 * @example
 * const svg = drawTradeoff(await tradeoff(election, "cost", "travel"));
 */
export function drawTradeoff(result: Drawn): string {
  return `${svgOf(tradeoffPicture(result)).text}\n`;
}
