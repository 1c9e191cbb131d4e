import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import type { Family } from "../src/election/build/families.js";
import { parseRational, toNumber } from "../src/math/exact/notation.js";
import { generated, scratch } from "./elections.js";
import { figure, popbranch, time, type Row, type Section } from "./measure.js";

const MOST_SECONDS = Number(process.env.SECONDS_FOR_A_CASE ?? 20);

interface Peer {
  readonly command: string;
  readonly words: (file: string) => string[];
  /** Finds the optimum in what it prints. */
  readonly optimum: RegExp;
}

const PEERS: readonly Peer[] = [
  { command: "highs", words: (file) => [file], optimum: /Optimal[^]*Objective value\s*:\s*(\S+)/ },
  { command: "cbc", words: (file) => [file, "solve"], optimum: /Optimal objective (\S+)/ },
  {
    command: "glpsol",
    words: (file) => ["--lp", file],
    optimum: /obj = +(\S+) +inf.*\s+OPTIMAL (LP )?SOLUTION FOUND/,
  },
];

const isInstalled = ({ command }: Peer): boolean => !spawnSync(command, ["--version"], { input: "" }).error;

/** A whole process on a file that is already written. Null if it had to be stopped. */
function secondsOf({ command, words, optimum }: Peer, file: string, right: number): number | null {
  const started = performance.now();
  const { status, stdout } = spawnSync(command, words(file), {
    cwd: scratch("."),
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    timeout: 1000 * MOST_SECONDS,
    killSignal: "SIGKILL",
  });
  if (status === null) return null;
  const found = Number(optimum.exec(stdout)?.[1]);
  if (!(Math.abs(found - right) <= 1e-6 * right))
    throw new Error(`${command} found ${found}, and not ${right}.`);
  return (performance.now() - started) / 1000;
}

/** Sizes grow, and a peer drops out when it has to be stopped. */
function* rowsFor(task: string, model: string[], family: Family, sizes: number[]): Iterable<Row> {
  const verdicts = new Map(PEERS.filter((peer) => !isInstalled(peer)).map((peer) => [peer, "not installed"]));
  const [result, file] = [scratch("result.json"), scratch("model.lp")];
  for (const voters of sizes) {
    if (verdicts.size === PEERS.length) return;
    const words = [generated(family, voters), "--minimize", "cost", "-o"];
    const ours = popbranch(task, ...words, result);
    const { expectedValue, exactValue } = JSON.parse(readFileSync(result, "utf8")) as Record<string, string>;
    const right = toNumber(parseRational(expectedValue ?? exactValue) ?? NaN);
    popbranch("model", ...model, ...words, file);
    const cells = PEERS.map((peer) => {
      const verdict = verdicts.get(peer);
      if (verdict) return verdict;
      const seconds = secondsOf(peer, file, right);
      if (seconds !== null) return `${figure(seconds / ours.seconds)} (${time(seconds)})`;
      verdicts.set(peer, "–");
      return `over ${figure(MOST_SECONDS / ours.seconds)} (stopped)`;
    });
    yield [`\`${task}\`, ${voters} ${family}`, time(ours.seconds), ...cells];
  }
}

/**
 * What a user would otherwise do: give one explicit LP to a native solver. Its time is a multiple of ours, so below 1
 * we lose. Debian has coinor-cbc and glpk-utils, and conda-forge has highs.
 */
export const lpPeers: Section = {
  headings: ["`--minimize cost`", "Ours", "HiGHS", "CBC", "glpsol"],
  *rows() {
    yield* rowsFor("lottery", ["lottery", "--compact"], "friends", [10, 20, 40, 80, 160]);
    yield* rowsFor("solve", ["extended"], "uniform", [50, 100, 200, 400]);
  },
};
