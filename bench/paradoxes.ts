// How often each rule shows the two paradoxes of docs/counting/rules.md, on small random meetings with a Yes and a No.
import { createElection } from "../src/election/build/create.js";
import { seededRandom } from "../src/election/build/families.js";
import { pollsOf } from "../src/counting/build/polls.js";
import { RULES, type RuleName } from "../src/counting/results/count.js";
import { parseFraction, toNumber } from "../src/math/exact/notation.js";
import { decide } from "../src/counting/methods/proofs.js";
import { allocate } from "../src/counting/methods/rules/allocate.js";
import { grouped } from "../src/runtime/text.js";
import { settingsFor } from "../src/counting/tasks/count.js";
import type { Section } from "./measure.js";

const MEETINGS = Number(process.env.MEETINGS ?? 300);
const ABSENT = ["a", "b", "c", "d", "e"];

interface Trial {
  readonly stakes: Readonly<Record<string, number>>;
  readonly delegations: readonly { voter: string; delegate: string; rank: number }[];
  readonly votes: Readonly<Record<string, string>>;
}

/** Each absent member ranks one to four others. In every fourth meeting, ballots have ties. */
function randomTrial(seed: number): Trial {
  const random = seededRandom(seed);
  const between = (least: number, most: number): number => least + Math.floor(random() * (most - least + 1));
  const names = [...ABSENT, "y", "n"];
  const delegations = ABSENT.flatMap((voter) => {
    const others = names.filter((name) => name !== voter);
    let rank = 0;
    return Array.from({ length: between(1, 4) }, (_, place) => {
      // First choices are absent, so that circles are common.
      const [delegate] = others.splice(between(0, others.length - (place === 0 ? 3 : 1)), 1);
      if (place === 0 || seed % 4 > 0 || between(0, 1) === 1) rank++;
      return { voter, delegate, rank };
    });
  });
  const stakes = { ...Object.fromEntries(ABSENT.map((name) => [name, between(2, 9)])), y: 1, n: 1 };
  return { stakes, delegations, votes: { y: "Yes", n: "No" } };
}

/** By how much Yes is ahead of No. */
async function leadOfYes(rule: RuleName, { stakes, delegations, votes }: Trial): Promise<number> {
  const voters = Object.entries(stakes).map(([name, stake]) => ({ name, stake }));
  const cast = Object.entries(votes).map(([voter, vote]) => ({ voter, vote }));
  const [poll] = pollsOf(createElection({ version: 2, voters, delegations }), cast, { tieSeed: "" }).polls;
  const electorate = poll.electorate();
  const { totals } = decide(electorate, poll, await allocate(rule, electorate, settingsFor({})));
  const [yes, no] = ["Yes", "No"].map((answer) => totals.find(({ vote }) => vote === answer)?.weight ?? "0");
  return toNumber(parseFraction(yes) ?? 0) - toNumber(parseFraction(no) ?? 0);
}

/** The member moves half of their stake to a second name, which delegates to them. */
function withSplitStake(trial: Trial, member: string): Trial {
  const part = Math.floor(trial.stakes[member] / 2);
  return {
    ...trial,
    stakes: { ...trial.stakes, [member]: trial.stakes[member] - part, z: part },
    delegations: [...trial.delegations, { voter: "z", delegate: member, rank: 1 }],
  };
}

const ROUNDING = 1e-9;

export const paradoxes: Section = {
  headings: [
    "rule",
    "turning up shrinks one's side's lead",
    "and costs it the win",
    "a split changes the totals",
    "and the winner",
  ],
  async *rows() {
    for (const rule of RULES) {
      const counts = [0, 0, 0, 0];
      for (let seed = 1; seed <= MEETINGS; seed++) {
        const trial = randomTrial(seed);
        const before = await leadOfYes(rule, trial);
        const side = before > 0 ? 1 : -1;
        const [turnouts, splits]: number[][] = [[], []];
        for (const member of ABSENT) {
          const votes = { ...trial.votes, [member]: side > 0 ? "Yes" : "No" };
          turnouts.push(await leadOfYes(rule, { ...trial, votes }));
          splits.push(await leadOfYes(rule, withSplitStake(trial, member)));
        }
        const isReversed = (after: number): boolean => before * after < -ROUNDING;
        const found = [
          turnouts.some((after) => side * (before - after) > ROUNDING),
          turnouts.some(isReversed),
          splits.some((after) => Math.abs(before - after) > ROUNDING),
          splits.some(isReversed),
        ];
        found.forEach((isFound, at) => {
          counts[at] += Number(isFound);
        });
      }
      yield [`\`${rule}\``, ...counts.map(grouped)];
    }
  },
};
