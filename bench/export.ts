import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { scratch } from "./elections.js";
import {
  demandSame,
  figure,
  medians,
  popbranch,
  time,
  timeAndMemory,
  verdict,
  type Row,
  type Section,
} from "./measure.js";
import { office } from "./offices.js";

const TARGET = 5;
const MOST_SECONDS = 120;
/** Larger offices are too hard for CBC to be worth the wait. */
const MOST_PEOPLE_SOLVED = 1000;

/** CBC's time on the file. Its plan must be popular and meet the rows, and cost what CBC says. */
function solvedByCbc(file: string, problem: readonly string[]): string {
  const [solution, started] = [scratch("office.sol"), performance.now()];
  const { status, stdout, error } = spawnSync("cbc", [file, "solve", "solution", solution], {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    timeout: 1000 * MOST_SECONDS,
    killSignal: "SIGKILL",
  });
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0)
    return error?.message.includes("ENOENT") ? "cbc is not installed" : `over ${time(MOST_SECONDS)}`;
  const { popular, meetsConditions, value } = JSON.parse(
    popbranch("audit", problem[0], solution, ...problem.slice(1), "--json").output,
  );
  demandSame(
    "CBC's plan",
    [popular, meetsConditions, value.toFixed(2)],
    [true, true, Number(/^Objective value: +(\S+)/m.exec(stdout)?.[1]).toFixed(2)],
  );
  return time(seconds);
}

async function exportOf(people: number): Promise<Row> {
  const { ballots, rows } = office(people, 1);
  const file = scratch("office.lp");
  const [ours, plain] = await medians(
    3,
    () => popbranch("model", "face", ...ballots, ...rows, "-o", file),
    () => popbranch("solve", ...ballots, "-o", scratch("plan.json")),
  );
  const ratio = ours.seconds / plain.seconds;
  return [
    figure(people),
    timeAndMemory(ours),
    timeAndMemory(plain),
    figure(ratio),
    verdict(String(TARGET), ratio <= TARGET),
    `${figure(statSync(file).size / 2 ** 20)} MiB`,
    people <= MOST_PEOPLE_SOLVED ? solvedByCbc(file, [...ballots, ...rows]) : "",
  ];
}

export const exporting: Section = {
  headings: [
    "People",
    "`model face`, with budgets and capacities",
    "`solve`, without",
    "Ratio",
    "At most",
    "File",
    "CBC on the file",
  ],
  async *rows() {
    for (const people of [300, 1000, 2000, 20_000]) yield await exportOf(people);
  },
};
