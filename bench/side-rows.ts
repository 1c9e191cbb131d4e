import { seededRandom, type Family } from "../src/election/build/families.js";
import type { RowReport } from "../src/election/results/side-rows.js";
import { parseFraction, toNumber } from "../src/math/exact/notation.js";
import { generate } from "../src/tasks/generate.js";
import { lastResult, RESULT, saved, SEEDS } from "./elections.js";
import {
  figure,
  MAIN,
  popbranch,
  runNode,
  timeAndMemory,
  verdict,
  type Row,
  type Section,
} from "./measure.js";

const ATTRIBUTES = ["a", "b", "c"];
/** Each row asks for this share of the way from its value at the cheapest answer to the least that it can be alone. */
const TIGHTNESS = 1 / 4;

/** The words that read an election with ties, whose delegations have three attributes of 1 to 99, in whole numbers or in cents. */
function electionWords(family: Family, voters: number, seed: number, places: number): string[] {
  const random = seededRandom(seed);
  const amount = (): string => (1 + 98 * random()).toFixed(places);
  const lines = generate(family, { voters, ties: 0.3, seed }).delegations.map(({ voter, delegate, rank }) =>
    delegate === null
      ? `${voter},,,0,0,0,0`
      : [voter, delegate, rank, amount(), ...ATTRIBUTES.map(amount)].join(),
  );
  const file = saved("rows.csv", `voter,delegate,rank,cost,${ATTRIBUTES.join()}\n${lines.join("\n")}\n`);
  return [file, ...ATTRIBUTES.flatMap((name) => ["--columns", `attribute=${name}`])];
}

interface Saved {
  readonly status: string;
  readonly proof?: string;
  readonly rows: readonly RowReport[];
}

function rowsFor(words: readonly string[], count: number): string[] {
  const names = ATTRIBUTES.slice(0, count);
  const valuesUnder = (objective: string): number[] => {
    popbranch(
      ...words,
      "--minimize",
      objective,
      ...names.flatMap((name) => ["--subject-to", `${name} >= 0`]),
      "-o",
      RESULT,
    );
    return lastResult<Saved>().rows.map(({ value }) => toNumber(parseFraction(value ?? "") ?? 0));
  };
  const atCheapest = valuesUnder("cost");
  return names.flatMap((name, at) => {
    const reach = atCheapest[at] - valuesUnder(name)[at];
    return ["--subject-to", `${name} <= ${Math.round(atCheapest[at] - TIGHTNESS * reach)}`];
  });
}

/** The seed with the highest ratio to the same command without rows. */
function slowest(
  command: string,
  family: Family,
  voters: number,
  count: number,
  target: number,
  places = 0,
): Row {
  const trials = SEEDS.map((seed) => {
    const words = [command, ...electionWords(family, voters, seed, places)];
    const rows = rowsFor(words, count);
    const without = popbranch(...words, "--minimize", "cost", "-o", RESULT);
    const ours = runNode([
      MAIN,
      ...words,
      "--minimize",
      "cost",
      ...rows,
      "--time-limit",
      "120",
      "-o",
      RESULT,
    ]);
    if (ours.status !== 0 && ours.status !== 3)
      throw new Error(`${command} ended with ${ours.status}: ${ours.output}`);
    const { status, proof = "certificate" } = lastResult<Saved>();
    return {
      ours,
      without,
      ratio: ours.seconds / without.seconds,
      isCertified: status === "popular" && proof === "certificate",
    };
  });
  const [{ ours, without, ratio }] = trials.toSorted((a, b) => b.ratio - a.ratio);
  const memory = Math.max(...trials.map((trial) => trial.ours.mebibytes / trial.without.mebibytes));
  return [
    `${command}, ${count === 1 ? "one row" : `${count} rows`}, ${figure(voters)} ${family}${places > 0 ? ", cents" : ""}`,
    timeAndMemory(ours),
    timeAndMemory(without),
    figure(ratio),
    figure(memory),
    `${trials.filter(({ isCertified }) => isCertified).length} of ${trials.length}`,
    target < Infinity ? verdict(`${target}, and 2 in memory`, ratio <= target && memory <= 2) : "",
  ];
}

export const sideRows: Section = {
  headings: ["Problem", "With rows", "Without", "Time", "Memory", "Certified", "Target"],
  *rows() {
    yield slowest("lottery", "spatial", 10_000, 1, 10);
    yield slowest("lottery", "spatial", 10_000, 3, 10);
    yield slowest("solve", "uniform", 20_000, 3, 10);
    yield slowest("solve", "uniform", 200, 3, Infinity, 2);
  },
};
