import type { RuleName } from "../../../election/results/count.js";

/** What an organiser should know when choosing a rule. `npm run bench -- paradoxes` measures the paradoxes. */
export const RULE_NOTES: Readonly<Record<RuleName, string>> = {
  even: "One answer, which no seed can change. But turning up can hurt one's own side, and splitting a stake can change the winner.",
  popular: "Each vote goes whole, along delegations that no others would beat. A seed chooses among equals.",
  bfd: "Each vote takes its shortest way to someone who voted.",
  dfd: "Each vote goes to the best delegate from whom it can still arrive.",
  minsum: "Each vote takes the way with the least sum of ranks.",
  leximax: "Each vote takes the way whose worst rank is best.",
  diffusion: "Votes are settled outwards from those who voted, best ranks first.",
  borda: "The sum of stake times rank is least.",
  "mixed-borda": "Votes are shared over all ways with the least sum of ranks.",
  "top-choice": "Only first choices count, so many votes may be lost.",
};
