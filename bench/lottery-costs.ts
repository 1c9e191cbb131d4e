import { existsSync } from "node:fs";
import { seededRandom } from "../src/election/build/families.js";
import { grouped } from "../src/runtime/text.js";
import { generate } from "../src/tasks/generate.js";
import { friends, limited, slowest } from "./close-knit.js";
import { networkPath, noNetwork, saved } from "./elections.js";
import type { Row, Section } from "./measure.js";
import { RATIO_HEADINGS, ratioRow } from "./yardstick.js";

const BY_COST = ["--minimize", "cost"];

/** Friends' ballots with other costs for their delegations. */
function withCosts(
  voters: number,
  seed: string,
  costOf: (random: () => number, voter: string, delegate: string) => number,
): string {
  const random = seededRandom(Number(seed));
  const { delegations } = generate("friends", { voters, seed: Number(seed) });
  const lines = delegations.flatMap(({ voter, delegate, rank }) =>
    delegate ? [`${voter},${delegate},${rank},${costOf(random, voter, delegate)}`] : [],
  );
  return saved("costs.csv", ["voter,delegate,rank,cost", ...lines, ""].join("\n"));
}

const withFloats = (voters: number, seed: string): string =>
  withCosts(voters, seed, (random) => 100 * random());

/** Each voter lives at a random point of the unit square. */
function withDistances(voters: number, seed: string): string {
  const homes = new Map<string, readonly [number, number]>();
  return withCosts(voters, seed, (random, ...pair) => {
    const [[x, y], [otherX, otherY]] = pair.map((name) => {
      const home = homes.get(name) ?? ([random(), random()] as const);
      homes.set(name, home);
      return home;
    });
    return Math.hypot(x - otherX, y - otherY);
  });
}

/** Voters at random points of the unit square, who rank their five nearest neighbours and pay the distance. */
function neighbours(voters: number, seed: string): string {
  const random = seededRandom(Number(seed));
  const homes = Array.from({ length: voters }, () => [random(), random()]);
  const lines = homes.flatMap(([x, y], voter) =>
    homes
      .map(([otherX, otherY], delegate) => ({ delegate, distance: Math.hypot(x - otherX, y - otherY) }))
      .sort((a, b) => a.distance - b.distance)
      .slice(1, 6)
      .map(({ delegate, distance }, place) => `v${voter},v${delegate},${place + 1},${distance}`),
  );
  return saved("neighbours.csv", ["voter,delegate,rank,cost", ...lines, ""].join("\n"));
}

async function* nearStakes(): AsyncIterable<Row> {
  const path = (name: string): string => networkPath(`near-stakes/${name}`);
  if (!existsSync(path("d.csv"))) {
    yield noNetwork("near-stakes");
    return;
  }
  // `approximate` is slow with stakes that differ, so the yardstick has as many friends without them.
  const against = (name: string, voters: number, most: number, ...words: string[]): Row =>
    ratioRow(name, limited(...words), limited("approximate", friends(voters, "1")), most, 1536);
  yield against("166 voters with near stakes", 166, 15, "lottery", path("lottery-166.json"), ...BY_COST);
  yield against(
    "`lottery --even`, 90 with near stakes",
    90,
    10,
    "lottery",
    path("lottery-even-90.json"),
    "--even",
  );
  const count = ["tally", path("d.csv"), path("v.csv"), "--stakes", path("s.csv"), "--rule", "even"];
  yield against("`tally --rule even`, 60 with near stakes", 60, 10, ...count);
}

function evenWithWideCosts(voters: number): Row {
  const even = (file: string) => limited("lottery", file, "--even", ...BY_COST);
  const wide = even(withCosts(voters, "1", (random) => Math.floor(10 ** (12 * random()))));
  const name = `\`--even\`, ${voters} friends, costs over 12 orders against 1 to 99`;
  return ratioRow(name, wide, even(friends(voters, "1")), 3, 1536);
}

/** `lottery --minimize cost`, against `approximate` on the same ballots. */
export const lotteryCosts: Section = {
  headings: RATIO_HEADINGS,
  async *rows() {
    const row = (
      name: string,
      most: number,
      fileFor: (seed: string) => string,
      seeds?: string[],
    ): Promise<Row> => slowest(name, most, (seed) => ["lottery", fileFor(seed), ...BY_COST], seeds);
    for (const [voters, most] of [
      [500, 12],
      [1000, 30],
      [2000, 100],
    ])
      yield await row(`${grouped(voters)} friends`, most, (seed) => friends(voters, seed));
    yield await row("1,000 friends, float costs, one seed", 30, (seed) => withFloats(1000, seed), ["1"]);
    yield await row("1,000 friends, distances, one seed", 30, (seed) => withDistances(1000, seed), ["1"]);
    yield await row("2,000 neighbours, distances, one seed", 100, (seed) => neighbours(2000, seed), ["1"]);
    yield* nearStakes();
    yield evenWithWideCosts(200);
  },
};

/** Apart, since it takes minutes. */
export const manyFriends: Section = {
  headings: RATIO_HEADINGS,
  async *rows() {
    const words = (seed: string): string[] => ["lottery", friends(10_000, seed), ...BY_COST];
    yield await slowest("`lottery --minimize cost`, 10,000 friends, one seed", Infinity, words, ["1"]);
  },
};
