import { hierarchy, tree, type HierarchyPointNode } from "d3-hierarchy";
import { counted, grouped } from "../../runtime/text.js";
import type { Forest } from "../forest.js";
import { markup, type Markup } from "../markup.js";
import { ACCENT, arrowhead, label, MUTED, PALE, textWidth, type Picture } from "./picture.js";

const ROW = 28;
const GAP = 42;

interface Node {
  /** −1 for a node that stands for several voters. */
  readonly voter: number;
  readonly text: string;
  readonly children: Node[];
}

interface Detail {
  readonly trees: number;
  readonly nodes: number;
  readonly depth: number;
}

/** Small elections are drawn whole. */
function detailFor({ election }: Forest): Detail {
  return election.voterCount <= 120
    ? { trees: 120, nodes: 120, depth: 30 }
    : { trees: 6, nodes: 12, depth: 3 };
}

/** Keeps the voters through whom most votes pass, and sums up the others. */
function outline(forest: Forest, root: number, { nodes, depth }: Detail): Node {
  const kept = new Set<number>();
  const waiting = [{ voter: root, level: 0 }];
  for (let next = waiting.pop(); next && kept.size < nodes; next = waiting.pop()) {
    const level = next.level + 1;
    kept.add(next.voter);
    if (level <= depth)
      for (const voter of forest.followers(next.voter).subarray(0, nodes)) waiting.push({ voter, level });
    waiting.sort((a, b) => forest.votes[a.voter] - forest.votes[b.voter] || b.voter - a.voter);
  }
  const nodeOf = (voter: number): Node => {
    const followers = [...forest.followers(voter).filter((follower) => kept.has(follower))];
    const hidden = followers.reduce(
      (rest, follower) => rest - forest.voters[follower],
      forest.voters[voter] - 1,
    );
    const more = hidden > 0 ? [{ voter: -1, text: `${grouped(hidden)} more`, children: [] }] : [];
    return {
      voter,
      text: label(forest.election.names[voter]),
      children: [...followers.map(nodeOf), ...more],
    };
  };
  return nodeOf(root);
}

/** One direct voter, as a disc whose area is their votes, with their followers to the right. */
function treePicture(forest: Forest, root: number, detail: Detail): Picture {
  const votes = forest.votes[root];
  const top = tree<Node>()
    .nodeSize([ROW, 1])
    .separation(() => 1)(hierarchy(outline(forest, root, detail)));
  const nodes = top.descendants();
  const radius = Math.max(
    5,
    Math.min(36, 11 * Math.sqrt(forest.votes[forest.roots[0]])) *
      Math.sqrt(votes / (forest.votes[forest.roots[0]] || 1)),
  );
  const caption = [top.data.text, counted(votes, "vote")];
  const widthOf = (node: HierarchyPointNode<Node>): number =>
    node === top
      ? Math.max(2 * radius, ...caption.map((line) => 1.1 * textWidth(line)))
      : textWidth(node.data.text) + 14;

  const left = [4];
  for (let depth = 0; depth <= top.height; depth++)
    left.push(left[depth] + GAP + Math.max(...nodes.filter((node) => node.depth === depth).map(widthOf)));
  const shift = 4 - Math.min(-radius, ...nodes.map(({ x }) => x - ROW / 2));
  const centre = left[0] + widthOf(top) / 2;

  const follower = (node: HierarchyPointNode<Node>): Markup => {
    const { voter, text } = node.data;
    const parent = node.parent ?? top;
    const [x, y] = [left[node.depth], node.x + shift];
    const [tipX, tipY] = [
      parent === top ? centre + radius + 1 : left[parent.depth] + widthOf(parent),
      parent.x + shift,
    ];
    const bend = x - GAP + 8;
    const rank = voter < 0 ? 1 : forest.rank(voter);
    const dashes = rank > 1 && markup` stroke-dasharray="4 3"`;
    const box =
      voter >= 0 &&
      markup`<rect x="${x}" y="${y - 10}" width="${widthOf(node)}" height="20" rx="10" fill="${PALE}"/>`;
    return markup`<path d="M${x} ${y}C${x - 22} ${y} ${bend + 14} ${tipY} ${bend} ${tipY}H${tipX + 6}" fill="none" stroke="${MUTED}"${dashes}/>${arrowhead(tipX, tipY, Math.PI, MUTED)}${box}<text x="${x + widthOf(node) / 2}" y="${y + 4.5}" text-anchor="middle"${voter < 0 && markup` font-style="italic"`}>${text}</text>${
      rank > 1 &&
      markup`<text x="${x - 3}" y="${y - 4}" text-anchor="end" font-size="11" font-weight="bold">${grouped(rank)}</text>`
    }\n`;
  };
  return {
    width: left[top.height + 1] - GAP + 4,
    height: shift + Math.max(radius + 38, ...nodes.map(({ x }) => x + ROW / 2 + 4)),
    description: `${top.data.text} casts ${counted(votes, "vote")}`,
    body: markup`${nodes.slice(1).map(follower)}<circle cx="${centre}" cy="${shift}" r="${radius}" fill="${ACCENT}"/><text x="${centre}" y="${shift + radius + 16}" text-anchor="middle" font-weight="bold">${caption[0]}</text><text x="${centre}" y="${shift + radius + 32}" text-anchor="middle">${caption[1]}</text>\n`,
  };
}

export const TREE_KEY =
  "Arrows lead to the voter who casts the votes. A dashed arrow is a lower choice, with its rank.";

/** The largest trees, and a sentence on the others if there are any. */
export function treePictures(forest: Forest): { pictures: Picture[]; rest: string | null } {
  const detail = detailFor(forest);
  const others = forest.roots.subarray(detail.trees);
  const votes = others.reduce((total, root) => total + forest.votes[root], 0);
  return {
    pictures: Array.from(forest.roots.subarray(0, detail.trees), (root) => treePicture(forest, root, detail)),
    rest:
      others.length > 0
        ? `Not drawn: ${counted(others.length, "more direct voter")}, with ${counted(votes, "vote")}.`
        : null,
  };
}
