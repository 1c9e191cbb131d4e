import { spawnSync } from "node:child_process";
import { grouped } from "../src/runtime/text.js";

/** One line of a table. */
export type Row = readonly string[];

export interface Section {
  readonly headings: Row;
  readonly rows: () => Iterable<Row> | AsyncIterable<Row>;
}

export interface Run {
  readonly seconds: number;
  readonly mebibytes: number;
  readonly status: number | null;
  readonly output: string;
}

export const MAIN = "dist/cli/main.js";

const REPORT_MEMORY = ["--require", "./bench/peak-memory.cjs"];

/** A whole Node process. A status of null means that it was stopped after `mostSeconds`. */
export function runNode(args: readonly string[], { memory = true, mostSeconds = 900 } = {}): Run {
  const started = performance.now();
  const { status, output } = spawnSync(process.execPath, [...(memory ? REPORT_MEMORY : []), ...args], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "pipe", "pipe"],
    timeout: 1000 * mostSeconds,
  });
  const seconds = (performance.now() - started) / 1000;
  return { seconds, mebibytes: Number(output[3]) / 1024, status, output: `${output[1]}${output[2]}` };
}

/** The command line, which must end with a result. It checks each against its certificate itself. */
export function popbranch(...args: string[]): Run {
  const run = runNode([MAIN, ...args]);
  if (run.status !== 0)
    throw new Error(`popbranch ${args.join(" ")} ended with ${run.status}: ${run.output}`);
  return run;
}

export async function timed<Answer>(
  work: () => Answer | Promise<Answer>,
): Promise<{ seconds: number; answer: Answer }> {
  const started = performance.now();
  const answer = await work();
  return { seconds: (performance.now() - started) / 1000, answer };
}

/** Runs the contenders in turn, so that a busy moment hits all alike, and keeps the median run of each. */
export async function medians<Timed extends { seconds: number }>(
  rounds: number,
  ...contenders: (() => Timed | Promise<Timed>)[]
): Promise<Timed[]> {
  const runs = contenders.map((): Timed[] => []);
  for (let round = 0; round < rounds; round++)
    for (const [at, run] of contenders.entries()) runs[at].push(await run());
  return runs.map((own) => own.sort((a, b) => a.seconds - b.seconds)[rounds >> 1]);
}

export function demandSame(what: string, ours: unknown, theirs: unknown): void {
  if (String(ours) !== String(theirs))
    throw new Error(`The answers for ${what} differ: ${ours} and ${theirs}.`);
}

export const figure = (value: number): string =>
  grouped(value < 100 ? Number(value.toPrecision(3)) : Math.round(value));

export const time = (seconds: number): string =>
  seconds < 1 ? `${figure(1000 * seconds)} ms` : `${figure(seconds)} s`;

export const wasStopped = ({ status }: Run): boolean => status === null;

export const timeAndMemory = (run: Run): string =>
  wasStopped(run)
    ? `stopped after ${time(run.seconds)}`
    : `${time(run.seconds)}, ${figure(run.mebibytes)} MiB`;

export const verdict = (target: string, met: boolean): string => `${target}: ${met ? "met" : "**missed**"}`;

export const SPEEDUP_HEADINGS = ["Work", "Ours", "Theirs", "Times faster", "Target"];

/** When the other side was stopped, its time and the ratio are lower bounds. */
export function speedup(work: string, ours: number, theirs: number, target: number, stopped = false): Row {
  const over = stopped ? "over " : "";
  return [
    work,
    time(ours),
    over + time(theirs),
    over + figure(theirs / ours),
    verdict(grouped(target), theirs / ours >= target),
  ];
}
