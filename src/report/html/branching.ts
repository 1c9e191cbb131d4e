import { DIRECT } from "../../election/election.js";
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
  const total = election.voterCount;
  let majority = 0;
  for (let held = 0; 2 * held <= total;) held += votes[roots[majority++]];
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
  const lead = `${grouped(roots.length)} of ${counted(total, "voter")} ${roots.length === 1 ? "votes" : "vote"} directly. A majority of all votes takes ${counted(majority, "direct voter")}.`;
  return {
    id: "power",
    title: "Voting power and ranks",
    body: [paragraph(lead), markup`<div class="columns">${tables}</div>`],
  };
}

/** In classes that double: 1, 2–3, 4–7 … */
function bySize({ roots, votes, election }: Forest) {
  const classes = new Map<number, { voters: number; votes: number }>();
  for (const root of roots.toReversed()) {
    const least = 2 ** Math.floor(Math.log2(votes[root]));
    const { voters = 0, votes: sum = 0 } = classes.get(least) ?? {};
    classes.set(least, { voters: voters + 1, votes: sum + votes[root] });
  }
  return Array.from(classes, ([least, tally]) => ({
    cells: [least === 1 ? "1" : `${grouped(least)}–${grouped(2 * least - 1)}`, grouped(tally.voters)],
    share: tally.votes / election.voterCount,
  }));
}

function byRank(forest: Forest) {
  const labels = [
    ...Array.from(
      { length: MOST_BARS },
      (_, at) => `Rank ${at + 1}${at + 1 === MOST_BARS ? " or lower" : ""}`,
    ),
    "Direct, as a last resort",
    "Direct, lists nobody",
  ];
  const counts = labels.map(() => 0);
  forest.parent.forEach(
    (parent, voter) =>
      counts[
        parent === DIRECT
          ? MOST_BARS + Number(forest.rank(voter) === 1)
          : Math.min(forest.rank(voter), MOST_BARS) - 1
      ]++,
  );
  return counts.flatMap((count, at) =>
    count > 0 ? [{ cells: [labels[at], grouped(count)], share: count / forest.parent.length }] : [],
  );
}
