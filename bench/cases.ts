import type { StakedElectionData } from "../src/election/build/data.js";
import { seededRandom, type Family } from "../src/election/build/families.js";
import { solve, lottery, verify } from "../src/index.js";
import { generate } from "../src/tasks/generate.js";
import { unlessLimit } from "../src/runtime/errors.js";
import { partialOrders } from "./elections.js";
import { figure, time, timed, type Section } from "./measure.js";

const MOST_SECONDS = Number(process.env.SECONDS_FOR_A_CASE ?? 20);
const SIZES = (process.env.SIZES ?? "150,600,5000").split(",").map(Number);
const BALLOTS = ["strict", "ties", "partial orders", "stakes"] as const;

/** One in `step` is present; or, with `mayVote`, may vote directly as a last resort. */
function electionOf(
  family: Family,
  voters: number,
  ballots: (typeof BALLOTS)[number],
  step: number,
  mayVote: boolean,
): StakedElectionData {
  const options = { voters, direct: 0, seed: step, ties: ballots === "ties" ? 0.25 : 0 };
  const {
    delegations,
    prefer = [],
    voters: names = [],
  } = ballots === "partial orders" ? partialOrders(family, options, 0.8) : generate(family, options);
  const random = seededRandom(step);
  const direct = new Set(names.filter((_, at) => at % step === 0));
  const kept = delegations.filter(
    ({ voter, delegate }) => delegate !== null && (mayVote || !direct.has(voter)),
  );
  const ids = new Set(kept.map(({ id }) => id));
  return {
    version: 2,
    fallback: "abstain",
    voters:
      ballots === "stakes"
        ? names.map((name) => ({ name, stake: Math.floor(1000 ** (random() ** 2)) }))
        : names,
    delegations: [...kept, ...Array.from(direct, (voter) => ({ voter, delegate: null }))],
    prefer: prefer.filter(([id]) => ids.has(id)),
  };
}

/** `solve --minimize rank` on general elections, in one process, against the cheapest lottery. */
export const cases: Section = {
  headings: [
    "Family",
    "Voters",
    "Proved of 16",
    "Within 10 lotteries",
    "Popular, none",
    "Median time",
    "Slowest",
    "Largest certificate of a branching",
    "Of a none",
  ],
  async *rows() {
    for (const voters of SIZES)
      for (const family of ["spatial", "friends", "club"] as const) {
        const runs: {
          status: string;
          seconds: number;
          isProved: boolean;
          isQuick: boolean;
          share: number;
        }[] = [];
        for (const ballots of BALLOTS)
          for (const step of [20, 5])
            for (const mayVote of [false, true]) {
              const election = electionOf(family, voters, ballots, step, mayVote);
              const options = { minimize: "rank", timeLimit: MOST_SECONDS } as const;
              const yardstick = await timed(() => lottery(election, options).catch(unlessLimit));
              const { seconds, answer } = await timed(() => solve(election, options));
              const [whole, proof] = [answer, answer.certificate].map((part) => JSON.stringify(part).length);
              const isProved = answer.status !== "limit" && verify(election, answer, { strict: true }).valid;
              runs.push({
                status: answer.status,
                seconds,
                isProved,
                isQuick: isProved && seconds <= 10 * yardstick.seconds,
                share: proof / (whole - proof),
              });
            }
        const times = runs.map(({ seconds }) => seconds).sort((a, b) => a - b);
        const [popular, none] = ["popular", "none"].map((wanted) =>
          runs.filter(({ status, isProved }) => isProved && status === wanted),
        );
        const largest = (some: typeof popular): string =>
          some.length > 0 ? figure(Math.max(...some.map(({ share }) => share))) : "–";
        yield [
          family,
          figure(voters),
          String(popular.length + none.length),
          String(runs.filter(({ isQuick }) => isQuick).length),
          `${popular.length}, ${none.length}`,
          time(times[8]),
          time(times[15]),
          largest(popular),
          largest(none),
        ];
      }
  },
};
