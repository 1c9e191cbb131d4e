import { optionsOf } from "../../election/data/election.js";
import { prefers } from "../../election/data/preferences.js";
import { grouped, printable } from "../../runtime/text.js";
import type { Forest } from "../forest.js";
import { LOSSES, lostVotes } from "../lost-votes.js";
import { paragraph, type Section } from "./blocks.js";
import { MOST_SEARCHED, searchBox } from "./search-box.js";
import type { SearchData } from "./search-script.js";

/** `possible` flags the options that some popular branching uses, where that is known. */
export function searchSection(forest: Forest, possible: Uint8Array | null): Section {
  const { election, branching } = forest;
  const heading = { id: "search", title: "Find a voter" };
  if ((election.whole ?? election).voterCount > MOST_SEARCHED) {
    return {
      ...heading,
      body: paragraph(
        `A page can search up to ${grouped(MOST_SEARCHED)} voters. For every voter's delegate, save the branching with -o branching.csv.`,
      ),
    };
  }
  const better: Record<number, [number, boolean | null][]> = {};
  branching.forEach((chosen, voter) => {
    if (election.level[chosen] === 1) return;
    const preferred = optionsOf(election, voter).filter((option) => prefers(election, option, chosen));
    better[voter] = preferred.map((option) => [
      election.delegate[option],
      possible && possible[option] === 1,
    ]);
  });
  const lost = lostVotes(election);
  const data: SearchData = {
    names: [...election.names, ...lost.map(({ voter }) => voter)].map(printable),
    parent: [...forest.parent],
    rank: Array.from(branching, (_, voter) => forest.rank(voter)),
    lost: lost.map(({ reason }) => LOSSES[reason]),
    votes: [...forest.votes],
    better,
  };
  return {
    ...heading,
    body: [
      paragraph("See who casts a voter's vote, and why they did not get a better choice."),
      searchBox(data),
    ],
  };
}
