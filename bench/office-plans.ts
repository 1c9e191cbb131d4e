import { spawnSync } from "node:child_process";
import type { SolveResult } from "../src/election/results/solve.js";
import { lastResult, RESULT, saved, scratch, SEEDS } from "./elections.js";
import { figure, MAIN, popbranch, time, verdict, type Row, type Section } from "./measure.js";
import { office, type Office } from "./offices.js";

const MOST_SECONDS = Number(process.env.SECONDS_FOR_A_CASE ?? 60);

interface Timed {
  /** Processor time, which depends less on what else the machine does. */
  readonly seconds: number;
  readonly mebibytes: number;
  readonly isDone: boolean;
  readonly output: string;
}

/** A whole process, which is stopped after `mostSeconds` of processor time. */
function timedProcess(words: readonly string[], mostSeconds: number): Timed {
  const script = `ulimit -t ${mostSeconds}; TIMEFORMAT="%U %S"; time "$@" 2>&1`;
  const { status, output } = spawnSync("bash", ["-c", script, "bash", ...words], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    maxBuffer: 2 ** 28,
  });
  const [user, system] = (output[2]?.trim().split("\n").at(-1) ?? "").split(" ").map(Number);
  return {
    seconds: user + system,
    mebibytes: Number(output[3]) / 1024,
    isDone: status === 0,
    output: output[1] ?? "",
  };
}

function solved(...words: string[]): Timed & { result: SolveResult } {
  const node = [process.execPath, "--require", "./bench/peak-memory.cjs"];
  const run = timedProcess([...node, MAIN, "solve", ...words, "-o", RESULT], 10 * MOST_SECONDS);
  if (!run.isDone) throw new Error(`solve ${words.join(" ")} gave no result: ${run.output}`);
  return { ...run, result: lastResult<SolveResult>() };
}

const offices = new Map<string, Office>();

function officeOf(people: number, seed: number): Office {
  const made = offices.get(`${people} ${seed}`) ?? office(people, seed);
  offices.set(`${people} ${seed}`, made);
  return made;
}

/** The seed with the highest ratio to the same ballots with no rows. */
function slowest(people: number, goal: string, flags: readonly string[], target: number, seeds = SEEDS): Row {
  const trials = seeds.map((seed) => {
    const { ballots, rows } = officeOf(people, seed);
    const [without, ours] = [solved(...ballots), solved(...ballots, ...rows, ...flags)];
    return { ours, without, ratio: ours.seconds / without.seconds };
  });
  const [{ ours, without, ratio }] = trials.toSorted((a, b) => b.ratio - a.ratio);
  const memory = Math.max(...trials.map((trial) => trial.ours.mebibytes));
  const { value, provedBound = "", exactValue } = ours.result;
  const [above, below = 1] = (provedBound || (exactValue ?? "")).split("/").map(Number);
  return [
    `${figure(people)} people, ${goal}`,
    `${time(ours.seconds)}, ${figure(memory)} MiB`,
    time(without.seconds),
    trials.map((trial) => figure(trial.ratio)).join(", "),
    `${figure(100 * (1 - above / below / (value ?? NaN)))}%`,
    target < Infinity ? verdict(`${target}, in 1 GiB`, ratio <= target && memory <= 1024) : "",
  ];
}

export const officePlans: Section = {
  headings: ["Office", "Slowest seed", "With no rows", "Ratios", "Proved within", "Target"],
  *rows() {
    yield slowest(300, "to the optimum", [], 20);
    yield slowest(1_000, "to the optimum", [], 25);
    yield slowest(1_000, "`--gap 0.1%`", ["--gap", "0.1%"], 15);
    yield slowest(2_000, "`--gap 0.1%`", ["--gap", "0.1%"], 15);
    // Any plan is within this gap.
    yield slowest(2_000, "a first plan", ["--gap", "100%"], 8);
    yield slowest(20_000, "`--gap 1%`", ["--gap", "1%"], Infinity, SEEDS.slice(0, 1));
  },
};

const PEERS = [
  {
    words: (file: string, gap: number) => [
      "highs",
      file,
      "--options_file",
      saved("highs.txt", `mip_rel_gap = ${gap}\n`),
    ],
    value: /Status\s+Optimal\s+Primal bound\s+(\S+)/,
  },
  {
    words: (file: string, gap: number) => ["cbc", file, "ratioGap", String(gap), "solve"],
    value: /Result - Optimal[^]*Objective value:\s+(\S+)/,
  },
];

/** Each peer's time as a multiple of ours, on the complete model that `model` has written. */
function besidePeers(people: number, gap: number): Row {
  const { ballots, rows } = officeOf(people, SEEDS[0]);
  const ours = solved(...ballots, ...rows, "--gap", String(gap));
  const file = scratch("office.lp");
  popbranch("model", "face", ...ballots, ...rows, "-o", file);
  const cells = PEERS.map(({ words, value }) => {
    if (spawnSync(words(file, gap)[0], ["--version"], { input: "" }).error) return "not installed";
    const run = timedProcess(words(file, gap), MOST_SECONDS);
    if (!run.isDone) return `over ${figure(run.seconds / ours.seconds)} (stopped)`;
    const [theirs, right] = [Number(value.exec(run.output)?.[1]), ours.result.value ?? NaN];
    if (!(Math.abs(theirs - right) <= (1e-7 + 1.01 * gap) * right))
      throw new Error(`${words(file, gap)[0]} found ${theirs}, and not ${right}.`);
    return `${figure(run.seconds / ours.seconds)} (${time(run.seconds)})`;
  });
  return [`${figure(people)} people, gap ${100 * gap}%`, time(ours.seconds), ...cells];
}

/** Below 1 we lose. Debian has coinor-cbc, and conda-forge has highs. */
export const officePeers: Section = {
  headings: ["Office", "Ours", "HiGHS", "CBC"],
  *rows() {
    yield besidePeers(300, 0);
    yield besidePeers(1_000, 0);
    yield besidePeers(2_000, 0.001);
  },
};
