import type { ComparedRule, CompareResult } from "../results/count.js";
import { counted } from "../../runtime/text.js";
import { aside, fitted, paragraph, table } from "../../report/html/blocks.js";
import { page } from "../../report/html/page.js";
import { markup, type Content } from "../../report/markup.js";
import { ACCENT, INK, MUTED, type Picture } from "../../report/pictures/picture.js";
import { COMPARISON_KEY, comparisonTable } from "./sentences.js";

const [WIDTH, HEIGHT, LEFT, BOTTOM, PADDING] = [440, 300, 56, 44, 22];

interface Point {
  readonly name: string;
  readonly x: number;
  readonly y: number;
}

/**
 * A result of `compare` as one HTML page that works offline.
 *
 * @example
 * const result = await compare(await readElection("examples/committee.csv"));
 * console.log(reportComparison(result, { title: "Our rules" }).includes("Our rules")); // true
 */
export function reportComparison(
  result: CompareResult,
  {
    title = "Delegation rules",
  }: {
    /** The page's heading. */
    readonly title?: string;
  } = {},
): string {
  const [headings, ...rows] = comparisonTable(result);
  const plot = (caption: string, yOf: (rule: ComparedRule) => number | null): Content => {
    const points = result.rules.flatMap((rule) => {
      const y = yOf(rule);
      return rule.meanRank === null || y === null ? [] : [{ name: rule.rule, x: rule.meanRank, y }];
    });
    return points.length > 0 && fitted(scatter(points, "Mean rank", caption));
  };
  const power = ({ maxWeight, weights }: ComparedRule): number =>
    (100 * maxWeight) / (weights.reduce((total, { weight }) => total + weight, 0) || 1);
  return page(title, `${title}: ${counted(rows.length, "rule")} compared`, result.notes.map(aside), [
    {
      id: "rules",
      /** The page's heading. */
      title: "The rules",
      body: [table("The rules", headings, rows), aside(COMPARISON_KEY)],
    },
    {
      id: "trade-off",
      /** The page's heading. */
      title: "The trade-off",
      body: [
        paragraph(
          "Better ranks tend to cost longer chains and more power in few hands. Lower left is better. A rule is left out where a measure has no meaning for it, and top-choice counts only the votes that it does not lose.",
        ),
        markup`<div class="pictures">${plot("Mean chain, in steps", ({ meanLength }) => meanLength)}${plot("Most power, % of the votes", power)}</div>`,
      ],
    },
  ]);
}

function scatter(points: readonly Point[], across: string, up: string): Picture {
  const axis = (values: number[], from: number, to: number) => {
    const [least, most] = [Math.min(...values), Math.max(...values)];
    const place = (value: number): number =>
      most === least ? (from + to) / 2 : from + ((to - from) * (value - least)) / (most - least);
    return {
      place,
      ticks: [...new Set([least, (least + most) / 2, most])].map((value) => ({
        at: place(value),
        text: String(Number(value.toPrecision(3))),
      })),
    };
  };
  const x = axis(
    points.map((point) => point.x),
    LEFT + PADDING,
    WIDTH - 5 * PADDING,
  );
  const y = axis(
    points.map((point) => point.y),
    HEIGHT - BOTTOM - PADDING,
    PADDING + 30,
  );
  // A label that would overlap another, or a dot, moves up and gets a line to its own dot.
  const placed: { left: number; top: number }[] = [];
  const spots = points.map((point) => ({ left: x.place(point.x), top: y.place(point.y) + 4 }));
  const dots = points
    .toSorted((a, b) => a.y - b.y)
    .map(({ name, ...point }) => {
      const [cx, cy] = [x.place(point.x), y.place(point.y)];
      let top = cy + 4;
      const inTheWay = [...placed, ...spots.filter(({ left }) => left > cx + 4)];
      while (inTheWay.some((other) => Math.abs(other.left - cx) < 80 && Math.abs(other.top - top) < 12.5))
        top -= 13;
      placed.push({ left: cx, top });
      return markup`${top < cy && markup`<path d="M${cx} ${cy}V${top - 4}h7" fill="none" stroke="${MUTED}"/>`}<circle cx="${cx}" cy="${cy}" r="5" fill="${name === "popular" ? INK : ACCENT}"/><text x="${cx + 9}" y="${top}"${name === "popular" && markup` font-weight="bold"`}>${name}</text>`;
    });
  const lift = Math.max(0, 14 - Math.min(...placed.map(({ top }) => top)));
  const body = markup`<g transform="translate(0 ${lift})"><path d="M${LEFT} 8V${HEIGHT - BOTTOM}H${WIDTH - 8}" fill="none" stroke="${MUTED}"/><g fill="${MUTED}" text-anchor="middle">${x.ticks.map(
    ({ at, text }) => markup`<text x="${at}" y="${HEIGHT - BOTTOM + 16}">${text}</text>`,
  )}${y.ticks.map(({ at, text }) => markup`<text x="${LEFT - 6}" y="${at + 4}" text-anchor="end">${text}</text>`)}<text x="${(WIDTH + LEFT) / 2}" y="${HEIGHT - 6}">${across}</text><text transform="translate(12 ${(HEIGHT - BOTTOM) / 2}) rotate(-90)">${up}</text></g>${dots}</g>`;
  return { width: WIDTH, height: HEIGHT + lift, description: `${up} against ${across}, for each rule`, body };
}
