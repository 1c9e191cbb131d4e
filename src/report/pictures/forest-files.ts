import { DIRECT } from "../../election/data/election.js";
import { counted, printable } from "../../runtime/text.js";
import type { Forest } from "../forest.js";
import { markup } from "../markup.js";
import { MUTED, svgOf, textWidth } from "./picture.js";
import { TREE_KEY, treePictures } from "./trees.js";

const PAGE_WIDTH = 900;
const MARGIN = 16;

/** The trees in rows on one sheet. */
export function forestSvg(forest: Forest): string {
  const { pictures, rest } = treePictures(forest);
  const captions = [TREE_KEY, ...(rest ? [rest] : [])];
  let [x, y, rowHeight, width] = [
    MARGIN,
    MARGIN,
    0,
    Math.max(...captions.map(textWidth)) * 0.92 + 2 * MARGIN,
  ];
  const placed = pictures.map((picture) => {
    if (x > MARGIN && x + picture.width > PAGE_WIDTH) [x, y, rowHeight] = [MARGIN, y + rowHeight + MARGIN, 0];
    const group = markup`<g transform="translate(${x} ${y})">\n${picture.body}</g>\n`;
    x += picture.width + 2 * MARGIN;
    rowHeight = Math.max(rowHeight, picture.height);
    width = Math.max(width, x - MARGIN);
    return group;
  });
  const bottom = y + rowHeight + MARGIN;
  const lines = captions.map(
    (text, at) =>
      markup`<text x="${MARGIN}" y="${bottom + 18 * at}" font-size="12" fill="${MUTED}">${text}</text>\n`,
  );
  const body = markup`\n<rect width="100%" height="100%" fill="white"/>\n${placed}${lines}`;
  return `${svgOf({ width, height: bottom + 18 * captions.length, description: "Who delegates to whom", body }).text}\n`;
}

/** Graphviz reads backslash escapes and HTML entities in a label. */
const dotText = (text: string): string => printable(text).replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;");

/** Every voter, for Graphviz. */
export function* forestDot(forest: Forest): Generator<string> {
  yield "digraph branching {\n  rankdir=RL;\n  node [shape=box, style=rounded];\n";
  for (const [voter, name] of forest.election.names.entries()) {
    const parent = forest.parent[voter];
    const rank = forest.rank(voter) > 1 ? ` [label="${forest.rank(voter)}", style=dashed]` : "";
    yield parent === DIRECT
      ? `  v${voter} [label="${dotText(name)}\\n${counted(forest.votes[voter], "vote")}", style="rounded,bold"];\n`
      : `  v${voter} [label="${dotText(name)}"];\n  v${voter} -> v${parent}${rank};\n`;
  }
  yield "}\n";
}
