import { grouped, percent } from "../../runtime/text.js";
import { markup, type Content, type Markup } from "../markup.js";
import { svgOf, type Picture } from "../pictures/picture.js";

export interface Section {
  readonly id: string;
  readonly title: string;
  readonly body: Content;
}

export const paragraph = (text: Content): Content => text && markup`<p>${text}</p>\n`;

export const aside = (text: Content): Content => text && markup`<p class="aside">${text}</p>\n`;

export const notShown = (total: number, most: number, what: string): Content =>
  total > most && aside(`Not shown: ${grouped(total - most)} more ${what}.`);

/** What is wider than a phone scrolls by itself, and takes the keyboard's focus so that it can. */
const scrolling = (name: string, content: Content): Markup =>
  markup`<div class="scroll" tabindex="0" role="group" aria-label="${name}">${content}</div>\n`;

const PHONE_WIDTH = 320;

export const gallery = (pictures: readonly Picture[]): Markup =>
  markup`<div class="pictures">${pictures.map((picture) => (picture.width > PHONE_WIDTH ? scrolling(picture.description, svgOf(picture)) : svgOf(picture)))}</div>\n`;

/** A picture that shrinks with the page. */
export const fitted = (picture: Picture): Markup => markup`<div class="fitted">${svgOf(picture)}</div>\n`;

/** The first cell of each row is its heading. */
export function table(
  name: string,
  headings: readonly Content[],
  rows: readonly (readonly Content[])[],
  style = "",
): Markup {
  const line = ([first, ...others]: readonly Content[]): Markup =>
    markup`<tr><th scope="row">${first}</th>${others.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`;
  const head = headings.map((heading) =>
    heading ? markup`<th scope="col">${heading}</th>` : markup`<td></td>`,
  );
  return scrolling(
    name,
    markup`<table class="${style}"><thead><tr>${head}</tr></thead><tbody>\n${rows.map(line)}</tbody></table>`,
  );
}

/** A table whose last number is also drawn as a bar. */
export function barTable(
  name: string,
  headings: readonly string[],
  rows: readonly { cells: readonly string[]; share: number }[],
): Markup {
  const longest = Math.max(...rows.map(({ share }) => share));
  const bar = (share: number): Markup =>
    markup`<span class="bar" style="width:${(100 * share) / (longest || 1)}%"></span>`;
  return markup`<div><h3>${name}</h3>${table(
    name,
    [...headings, ""],
    rows.map(({ cells, share }) => [...cells, percent(share), bar(share)]),
    "bars",
  )}</div>`;
}
