import { optionsOf } from "../../election/election.js";
import { prefers } from "../../election/preferences.js";
import { grouped, printable } from "../../runtime/text.js";
import type { Forest } from "../forest.js";
import { LOSSES, lostVotes } from "../lost-votes.js";
import { Markup, markup } from "../markup.js";
import { paragraph, type Section } from "./blocks.js";
import { searchScript, type SearchData } from "./search-script.js";

const MOST_VOTERS = 200_000;

/** `possible` flags the options that some popular branching uses, where that is known. */
export function searchSection(forest: Forest, possible: Uint8Array | null): Section {
  const { election, branching } = forest;
  const heading = { id: "search", title: "Find a voter" };
  if ((election.whole ?? election).voterCount > MOST_VOTERS) {
    return {
      ...heading,
      body: paragraph(
        `A page can search up to ${grouped(MOST_VOTERS)} voters. For every voter's delegate, save the branching with -o branching.csv.`,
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
  const data: SearchData = {
    names: election.names.map(printable),
    parent: [...forest.parent],
    rank: Array.from(branching, (_, voter) => forest.rank(voter)),
    lost: lostVotes(election).map(({ voter, reason }) => [printable(voter), LOSSES[reason]]),
    votes: [...forest.votes],
    better,
  };
  // No "<" may reach the script element. `__name` is a helper that some bundlers put into a function's source.
  const script = new Markup(
    `var __name = (f) => f;\n(${searchScript.toString()})(${JSON.stringify(data).replaceAll("<", "\\u003c")});`,
  );
  return {
    ...heading,
    body: markup`<p>See who casts a voter's vote, and why they did not get a better choice.</p>
<label for="voter">Voter's name</label>
<input id="voter" type="search" autocomplete="off" spellcheck="false">
<div id="found" aria-live="polite"></div>
<noscript><p>The search needs JavaScript.</p></noscript>
<script>${script}</script>`,
  };
}
