import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { ElectionData } from "../src/election/build/data.js";
import type { Election } from "../src/election/data/election.js";
import { seededRandom, type Family } from "../src/election/build/families.js";
import { readElection } from "../src/io/files.js";
import type { SafeFace } from "../src/methods/branchings/face.js";
import { safeFaceOf } from "../src/methods/branchings/safe-face.js";
import { generate, type GenerateOptions } from "../src/tasks/generate.js";
import { popbranch } from "./measure.js";

const folder = mkdtempSync(join(tmpdir(), "popbranch-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true, force: true }));

export const scratch = (name: string): string => join(folder, name);

export function saved(name: string, text: string): string {
  writeFileSync(scratch(name), text);
  return scratch(name);
}

/** The seeds of the benchmarks with rows. */
export const SEEDS = process.env.SEEDS?.split(",").map(Number) ?? [1, 2, 3];

/** Where a command saves a result that `lastResult` then reads. */
export const RESULT = scratch("result.json");
export const lastResult = <Result>(): Result => JSON.parse(readFileSync(RESULT, "utf8")) as Result;

/** The CSV file of a family with its default seed. */
export function generated(family: Family, voters: number, ...flags: string[]): string {
  const path = scratch(`${[family, voters, ...flags].join("")}.csv`);
  if (!existsSync(path)) popbranch("generate", family, "--voters", String(voters), ...flags, "-o", path);
  return path;
}

export const csvOf = (
  count: number,
  row: (at: number) => string,
  { name = "shape.csv", header = "voter,delegate,rank" } = {},
): string => saved(name, `${header}\n${Array.from({ length: count }, (_, at) => row(at)).join("\n")}\n`);

export const networkPath = (file: string): string => join(process.env.NETWORKS ?? "../shared/data", file);

/** A SNAP rating network from the folder in NETWORKS, or null where it is not there. */
export async function network(name: string): Promise<Election | null> {
  const path = networkPath(`${name}.csv`);
  return existsSync(path) ? readElection(path, { values: "score" }) : null;
}

export const noNetwork = (name: string): string[] => [
  `Skipped: ${name} is not in the folder that NETWORKS names.`,
];

/** A family's ballots, with each of their pairwise preferences kept at this chance. */
export function partialOrders(family: Family, options: GenerateOptions, kept: number): ElectionData {
  const random = seededRandom(options.seed ?? 1);
  const { voters, delegations } = generate(family, options);
  const prefer: [string, string][] = [];
  delegations.forEach(({ voter }, worse) => {
    for (let better = worse - 1; delegations[better]?.voter === voter; better--)
      if (random() < kept) prefer.push([String(better), String(worse)]);
  });
  return {
    voters,
    delegations: delegations.map(({ voter, delegate, cost }, at) => ({
      id: String(at),
      voter,
      delegate,
      cost,
    })),
    prefer,
  };
}

export function faceOf(election: Election): SafeFace {
  const face = safeFaceOf(election);
  if (!face) throw new Error("This benchmark is for plain elections.");
  return face;
}
