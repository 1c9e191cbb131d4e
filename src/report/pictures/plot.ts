import { extent, nice, ticks } from "d3-array";
import { grouped } from "../../runtime/text.js";
import { markup, type Markup } from "../markup.js";
import { MUTED, PALE, textWidth } from "./picture.js";

export const [WIDTH, HEIGHT] = [640, 420];
const MARGIN = { top: 40, right: 28, bottom: 56 };
const TICKS = 5;

interface Axis {
  readonly ticks: readonly number[];
  /** From 0 to 1 along the axis. */
  readonly shareOf: (value: number) => number;
}

function axisFor(values: readonly number[]): Axis {
  const [least = 0, most = 0] = extent(values);
  const room = (most - least) / 25 || Math.max(1, Math.abs(most) / 100);
  const [from, to] = nice(least >= 0 ? Math.max(0, least - room) : least - room, most + room, 2 * TICKS);
  return { ticks: ticks(from, to, TICKS), shareOf: (value) => (value - from) / (to - from) };
}

export const numberText = (value: number): string => grouped(Number(value.toPrecision(12)));

/** Axes and a grid that hold some points, the left edge of the grid, and the spot of each point. `what` is a caption. */
export function plotOf(
  across: readonly number[],
  up: readonly number[],
  [xName, yName]: readonly string[],
  what: string,
  { width, height } = { width: WIDTH, height: HEIGHT },
): { frame: Markup; left: number; spots: { x: number; y: number }[] } {
  const [xAxis, yAxis] = [axisFor(across), axisFor(up)];
  const left = 20 + Math.max(24, ...yAxis.ticks.map((tick) => textWidth(numberText(tick))));
  const [right, top, bottom] = [width - MARGIN.right, MARGIN.top, height - MARGIN.bottom];
  const xOf = (value: number): number => left + (right - left) * xAxis.shareOf(value);
  const yOf = (value: number): number => bottom - (bottom - top) * yAxis.shareOf(value);
  const spots = across.map((value, at) => ({ x: xOf(value), y: yOf(up[at]) }));

  const widestTick = Math.max(...xAxis.ticks.map((tick) => textWidth(numberText(tick))));
  const every = Math.ceil(((widestTick + 12) * xAxis.ticks.length) / (right - left));
  const grid = [
    xAxis.ticks.map(
      (tick, at) =>
        markup`<path d="M${xOf(tick)} ${top}V${bottom}" stroke="${PALE}"/>${at % every === 0 && markup`<text x="${Math.min(xOf(tick), width - widestTick / 2)}" y="${bottom + 19}" text-anchor="middle" fill="${MUTED}">${numberText(tick)}</text>`}\n`,
    ),
    yAxis.ticks.map(
      (tick) =>
        markup`<path d="M${left} ${yOf(tick)}H${right}" stroke="${PALE}"/><text x="${left - 8}" y="${yOf(tick) + 4}" text-anchor="end" fill="${MUTED}">${numberText(tick)}</text>\n`,
    ),
  ];
  const frame = markup`
<rect width="100%" height="100%" fill="white"/>
${grid}<path d="M${left} ${top}V${bottom}H${right}" fill="none" stroke="${MUTED}"/>
<text x="12" y="22" font-weight="600">↑ ${yName}</text>
<text x="${right}" y="${height - 14}" text-anchor="end" font-weight="600">${xName} →</text>
<text x="${right}" y="22" text-anchor="end" font-size="12" fill="${MUTED}">${textWidth(yName + what) < width - 70 && what}</text>
`;
  return { frame, left, spots };
}
