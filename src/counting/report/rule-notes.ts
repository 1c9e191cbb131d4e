import type { RuleName } from "../results/count.js";

const BOTH = "Turning up can hurt one's own side, and splitting a stake can change the winner.";
const NEITHER = "In our trials, turning up never hurt and splitting a stake changed nothing.";

/** What an organiser should know when choosing a rule. `npm run bench -- paradoxes` measures the paradoxes. */
export const RULE_NOTES: Readonly<Record<RuleName, string>> = {
  even: `One answer, which no seed can change. ${BOTH}`,
  popular: `Each vote goes whole, along delegations that no others would beat. A seed chooses among equals. ${BOTH}`,
  bfd: `Each vote takes its shortest way to someone who voted. ${NEITHER}`,
  dfd: `Each vote goes to the best delegate from whom it can still arrive. ${NEITHER}`,
  minsum: `Each vote takes the way with the least sum of ranks. ${NEITHER}`,
  leximax: `Each vote takes the way whose worst rank is best. ${NEITHER}`,
  diffusion: `Votes are settled outwards from those who voted, best ranks first. ${NEITHER}`,
  borda: `The sum of stake times rank is least. ${BOTH}`,
  "mixed-borda": `Votes are shared over all ways with the least sum of ranks. ${NEITHER}`,
  "top-choice": `Only first choices count, so many votes may be lost. ${NEITHER}`,
};
