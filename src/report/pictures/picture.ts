import { printable, shorten } from "../../runtime/text.js";
import { markup, type Content, type Markup } from "../markup.js";

export const INK = "#1c2733";
export const MUTED = "#566270";
export const ACCENT = "#1d5fa7";
export const PALE = "#dbe9f8";

export interface Picture {
  readonly width: number;
  readonly height: number;
  /** What a screen reader says. */
  readonly description: string;
  readonly body: Content;
}

export const label = (name: string, most = 18): string => printable(shorten(name, most));

/** A generous guess at the width of text of 13 pixels; letters from CJK on are twice as wide. */
export const textWidth = (text: string): number =>
  [...text].reduce((width, letter) => width + letterWidth(letter), 0);

function letterWidth(letter: string): number {
  // Chinese, Japanese and Korean letters begin here, and are square.
  if (letter >= "\u2e80") return 14;
  return /[A-Zmw@%]/.test(letter) ? 9.8 : 7.3;
}

/** An arrowhead with its tip at (x, y). Markers would need ids, which clash between pictures on one page. */
export function arrowhead(x: number, y: number, radians: number, colour: string): Markup {
  return markup`<path d="M0 0L-8 -3.5L-8 3.5Z" fill="${colour}" transform="translate(${x} ${y}) rotate(${(radians * 180) / Math.PI})"/>`;
}

export function svgOf({ width, height, description, body }: Picture): Markup {
  return markup`<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="${description}" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="system-ui, sans-serif" font-size="13" fill="${INK}">${body}</svg>`;
}
