import { DIRECT } from "../../election/data/election.js";
import { counted, grouped } from "../../runtime/text.js";
import type { Forest } from "../forest.js";
import { markup, type Content } from "../markup.js";
import { bubblePicture, MOST_BUBBLES } from "../pictures/bubbles.js";
import { label } from "../pictures/picture.js";
import { TREE_KEY, treePictures } from "../pictures/trees.js";
import { aside, barTable, fitted, gallery, paragraph, type Section } from "./blocks.js";

const MOST_BARS = 10;

export function forestPictures(forest: Forest): Content {
  const { pictures, rest } = treePictures(forest);
  const which =
    forest.roots.length > MOST_BUBBLES
      ? `The ${MOST_BUBBLES} direct voters with most votes, of ${grouped(forest.roots.length)}`
      : "The direct voters";
  return [
    rest && [
      paragraph(`${which}. A disc's area is the votes that its voter casts.`),
      fitted(bubblePicture(forest)),
      markup`<h3>The largest trees</h3>`,
    ],
    aside(`${TREE_KEY} A disc's area is the votes that its voter casts.`),
    gallery(pictures),
    aside(rest),
  ];
}

export function powerSection(forest: Forest): Section {
  const { roots, votes, election } = forest;
  const total = forest.total || 1;
  let majority = 0;
  for (let held = 0; 2 * held <= total && majority < roots.length;) held += votes[roots[majority++]];
  const top = Array.from(roots.subarray(0, MOST_BARS), (voter) => ({
    cells: [label(election.names[voter]), grouped(votes[voter])],
    share: votes[voter] / total,
  }));
  const tables = [
    barTable(
      roots.length > MOST_BARS ? "The voters with most votes" : "The direct voters",
      ["Voter", "Votes", "Share"],
      top,
    ),
    roots.length > MOST_BARS &&
      barTable("All direct voters", ["Votes each", "Voters", "Together"], bySize(forest)),
    barTable("The ranks used", ["Choice", "Voters", "Share"], byRank(forest)),
  ];
  const lead = `${grouped(roots.length)} of ${counted(election.voterCount, "voter")} ${roots.length === 1 ? "votes" : "vote"} directly. A majority of all votes takes ${counted(majority, "direct voter")}.`;
  return {
    id: "power",
    title: "Voting power and ranks",
    body: [paragraph(lead), markup`<div class="columns">${tables}</div>`],
  };
}

/** In classes that double, or that grow a hundredfold where stakes are large. */
function bySize({ roots, votes, total }: Forest) {
  const base = votes[roots[0]] > 2 ** 14 ? 100 : 2;
  const classes = new Map<number, { voters: number; votes: number }>();
  for (const root of roots.toReversed()) {
    const least = votes[root] < 1 ? 0 : base ** Math.floor(Math.log2(votes[root]) / Math.log2(base));
    const { voters = 0, votes: sum = 0 } = classes.get(least) ?? {};
    classes.set(least, { voters: voters + 1, votes: sum + votes[root] });
  }
  return Array.from(classes, ([least, tally]) => ({
    cells: [
      least === 0 ? "under 1" : `${grouped(least)} to under ${grouped(least * base)}`,
      grouped(tally.voters),
    ],
    share: tally.votes / (total || 1),
  }));
}

function byRank(forest: Forest) {
  const labels = [
    ...Array.from(
      { length: MOST_BARS },
      (_, at) => `Rank ${at + 1}${at + 1 === MOST_BARS ? " or lower" : ""}`,
    ),
    "Direct, as a last resort",
    forest.election.fallback === "direct" ? "Direct, lists nobody" : "Direct",
  ];
  const counts = labels.map(() => 0);
  forest.parent.forEach((parent, voter) => {
    const rank = forest.rank(voter);
    const bar = parent === DIRECT ? MOST_BARS + Number(rank === 1) : Math.min(rank, MOST_BARS) - 1;
    counts[bar]++;
  });
  return counts.flatMap((count, at) =>
    count > 0 ? [{ cells: [labels[at], grouped(count)], share: count / forest.parent.length }] : [],
  );
}
