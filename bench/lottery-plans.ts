import { seededRandom, type Family } from "../src/election/build/families.js";
import type { LotteryResult } from "../src/election/results/lottery.js";
import type { TradeoffResult } from "../src/election/results/tradeoff.js";
import { fractionValue, toNumber } from "../src/math/exact/notation.js";
import type { Polytope } from "../src/methods/formulations/catalogue.js";
import { generate } from "../src/tasks/generate.js";
import { lastResult, RESULT, SEEDS } from "./elections.js";
import {
  figure,
  popbranch,
  runNode,
  time,
  timeAndMemory,
  verdict,
  type Row,
  type Section,
} from "./measure.js";
import { office, OFFICE_ROWS, officeIn, tablesNamed, type Office } from "./offices.js";

const MOST_MEBIBYTES = 1024;

const numberOf = (fraction: string): number => toNumber(fractionValue(fraction));

/** Budgets and capacities that an even mix of the cheapest lottery and the quickest just meets. Costs and hours are 1 to 99. */
function plan(family: Family, voters: number, departments: number, seed: number): Office {
  const random = seededRandom(seed);
  const amount = (): number => 1 + Math.floor(99 * random());
  const table = tablesNamed(`${family}-${voters}-${seed}`);
  const hoursOf = new Map<string, number>();
  const lines = generate(family, { voters, ties: 0.3, seed }).delegations.map(({ voter, delegate, rank }) => {
    if (delegate === null) return `${voter},,,0,0`;
    hoursOf.set(`${voter} ${delegate}`, amount());
    return [voter, delegate, rank, amount(), hoursOf.get(`${voter} ${delegate}`)].join();
  });
  const ballots = [table("ballots", "voter,delegate,rank,cost,hours", lines), "--columns", "attribute=hours"];

  const placeOf = (name: string): number => Number(name.slice(1));
  const [budgets, followers] = [new Float64Array(departments), new Float64Array(voters)];
  for (const objective of ["cost", "hours"]) {
    popbranch("lottery", ...ballots, "--minimize", objective, "-o", RESULT);
    for (const { voter, delegate, probability } of lastResult<LotteryResult>().marginals) {
      if (delegate === null) continue;
      const share = numberOf(probability) / 2;
      budgets[placeOf(voter) % departments] += share * (hoursOf.get(`${voter} ${delegate}`) ?? 0);
      followers[placeOf(delegate)] += share;
    }
  }
  const staff = Array.from(
    followers,
    (count, at) => `v${at},D${at % departments},${Math.ceil(count - 1e-9)}`,
  );
  const limits = Array.from(budgets, (budget, at) => `D${at},${Math.ceil(budget)}`);
  return officeIn(table, ballots, staff, limits);
}

/** The seed with the highest ratio to the cheapest lottery of the same ballots with no rows. */
function slowest(
  name: string,
  planFor: (seed: number) => Office,
  words: (own: Office) => string[],
  target?: number,
): Row {
  const trials = SEEDS.map((seed) => {
    const own = planFor(seed);
    const without = popbranch("lottery", ...own.ballots, "--minimize", "cost", "-o", RESULT);
    const ours = popbranch(...words(own), "-o", RESULT);
    const { corners } = lastResult<Partial<TradeoffResult>>();
    return { ours, without, ratio: ours.seconds / without.seconds, corners };
  });
  const [{ ours, without, ratio, corners }] = trials.toSorted((a, b) => b.ratio - a.ratio);
  const fits = trials.every((trial) => trial.ours.mebibytes <= MOST_MEBIBYTES);
  return [
    corners ? `${name}, ${corners.length} corners` : name,
    timeAndMemory(ours),
    timeAndMemory(without),
    figure(ratio),
    target === undefined ? "" : verdict(`${target}, within 1 GiB`, ratio <= target && fits),
  ];
}

const spatial = (seed: number): Office => plan("spatial", 2_000, 20, seed);
const friends = (seed: number): Office => plan("friends", 200, 10, seed);
const cheapest = ({ ballots, rows }: Office): string[] => [
  "lottery",
  ...ballots,
  ...rows,
  "--minimize",
  "cost",
];

/** Each run ends with an exact answer, whose certificate it has checked. */
export const lotteryPlans: Section = {
  headings: ["Problem", "With rows", "`lottery` without", "Ratio", "Target"],
  *rows() {
    yield slowest("`lottery`, 2,000 spatial, 2,020 rows", spatial, cheapest, 8);
    yield slowest("`lottery`, 200 friends, 210 rows", friends, cheapest, 10);
    yield slowest("`tradeoff --lottery`, 200 friends", friends, ({ ballots }) => [
      "tradeoff",
      "--lottery",
      ballots[0],
      "cost",
      "hours",
      ...ballots.slice(1),
    ]);
  },
};

function solvedTwice({ ballots, rows }: Office, polytope: Polytope): { first: number; again: number } {
  const after = (flag: string): string => rows[rows.indexOf(flag) + 1];
  const files = [ballots[0], after("--people"), after("--table").replace("departments=", "")];
  const { status, output } = runNode(["bench/warm-solve.mjs", polytope, ...files, ...OFFICE_ROWS]);
  if (status !== 0) throw new Error(output);
  const [first, again] = output.split(" ").map(Number);
  return { first, again };
}

/** A process for each seed, so the first solve also loads the solver. Both times include the exact check. */
export const warmSolves: Section = {
  headings: ["LP of `formulate`", "First solve", "After a budget is cut by 1%", "Share", "Target"],
  *rows() {
    const cases = [
      ["`face`, an office of 1,000", "face", (seed: number) => office(1_000, seed)],
      ["`lottery`, 2,000 spatial", "lottery", spatial],
    ] as const;
    for (const [name, polytope, planFor] of cases) {
      const trials = SEEDS.map((seed) => solvedTwice(planFor(seed), polytope));
      const [{ first, again }] = trials.toSorted((a, b) => b.again / b.first - a.again / a.first);
      yield [name, time(first), time(again), figure(again / first), verdict("a third", 3 * again <= first)];
    }
  },
};
