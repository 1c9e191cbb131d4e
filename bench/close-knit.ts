import { existsSync, statSync } from "node:fs";
import { generated, networkPath, noNetwork, scratch } from "./elections.js";
import { votesIn } from "./even.js";
import {
  figure,
  MAIN,
  popbranch,
  runNode,
  timeAndMemory,
  wasStopped,
  type Row,
  type Run,
  type Section,
} from "./measure.js";
import { RATIO_HEADINGS, ratioRow } from "./yardstick.js";

const MOST_SECONDS = Number(process.env.SECONDS_FOR_A_CASE ?? 120);
const SEEDS = ["1", "2", "3", "4", "5"];

export const limited = (...words: string[]): Run =>
  runNode([MAIN, ...words, "-o", scratch("result.json")], { mostSeconds: MOST_SECONDS });

/** The seed with the highest ratio to `approximate`. The first run that has to be stopped ends the row. */
export async function slowest(
  name: string,
  most: number,
  wordsFor: (seed: string) => string[] | Promise<string[]>,
  seeds = SEEDS,
): Promise<Row> {
  const pairs: [ours: Run, yardstick: Run][] = [];
  for (const seed of seeds) {
    const words = await wordsFor(seed);
    const ours = limited(...words);
    if (ours.status) throw new Error(`${name} ended with ${ours.status}.`);
    const yardstick = limited("approximate", words[1]);
    if (wasStopped(ours))
      return [
        name,
        `stopped after ${MOST_SECONDS} s (seed ${seed})`,
        timeAndMemory(yardstick),
        `over ${figure(ours.seconds / yardstick.seconds)}`,
        most < Infinity ? `${most}: **missed**` : "",
      ];
    pairs.push([ours, yardstick]);
  }
  const ratioOf = ([ours, yardstick]: [Run, Run]): number => ours.seconds / yardstick.seconds;
  const [worst] = pairs.sort((a, b) => ratioOf(b) - ratioOf(a));
  return ratioRow(name, ...worst, most, most < Infinity ? 1536 : Infinity);
}

export const friends = (voters: number, seed: string, ...flags: string[]): string =>
  generated("friends", voters, "--seed", seed, ...flags);

async function evenCount(voters: number, seed: string): Promise<string[]> {
  const file = friends(voters, seed);
  return ["tally", file, await votesIn(file, 50), "--rule", "even"];
}

export const closeKnit: Section = {
  headings: RATIO_HEADINGS,
  async *rows() {
    yield await slowest("`tally --rule even`, 50,000 friends, a fiftieth present", 10, (seed) =>
      evenCount(50_000, seed),
    );
    yield await slowest("`lottery`, 10,000 friends", 30, (seed) => ["lottery", friends(10_000, seed)]);
    yield await slowest("`lottery --minimize rank`, 2,000 friends", 25, (seed) => [
      "lottery",
      friends(2000, seed),
      "--minimize",
      "rank",
    ]);
    yield await slowest("`lottery --minimize cost`, 300 friends with ties and stakes", 15, (seed) => [
      "lottery",
      friends(300, seed, "--ties", "0.25", "--stakes"),
      "--minimize",
      "cost",
    ]);
    const [club, votes] = ["wide-stakes-club.json", "wide-stakes-votes.csv"].map(networkPath);
    yield existsSync(club)
      ? await slowest("`tally`, a club with wide stakes", 15, () => ["tally", club, votes], ["1"])
      : noNetwork("wide-stakes-club.json");
    for (const [k, most] of [
      [10, 50],
      [13, Infinity],
    ])
      yield await slowest(`\`lottery\`, G_${k} with a quarter tied`, most, (seed) => [
        "lottery",
        generated("hypercube", 2 ** k, "--ties", "0.25", "--seed", seed),
      ]);
  },
};

/** The even count of friends with a fiftieth present, its result file and its check. */
export const growth: Section = {
  headings: ["Friends", "`tally --rule even`", "Result file", "`verify`"],
  async *rows() {
    for (const voters of [5000, 50_000, 500_000]) {
      const words = await evenCount(voters, "1");
      const [count, result] = [
        runNode([MAIN, ...words, "-o", scratch("grown.json")], { mostSeconds: 5 * MOST_SECONDS }),
        scratch("grown.json"),
      ];
      yield count.status === 0
        ? [
            figure(voters),
            timeAndMemory(count),
            `${figure(statSync(result).size / 2 ** 20)} MiB`,
            timeAndMemory(popbranch("verify", words[1], result, "--votes", words[2], "--strict")),
          ]
        : [figure(voters), `no result after ${figure(count.seconds)} s`, "", ""];
    }
  },
};
