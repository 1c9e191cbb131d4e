import { seededRandom } from "../src/election/build/families.js";
import { csvOf, saved } from "./elections.js";
import {
  figure,
  medians,
  runNode,
  timeAndMemory,
  verdict,
  type Row,
  type Run,
  type Section,
} from "./measure.js";

const DEPARTMENT_SIZE = 40;
const CHOICES = 5;
const BUDGET = "budget: sum(hours where voter.department = d) <= d.budget for each d in departments";
const CAPACITY = "capacity: followers(p) <= p.capacity for each p in people";

/** The paths of the ballots, and of a problem with these rows. */
function office(people: number, subjectTo: readonly string[]): { ballots: string; plan: string } {
  const random = seededRandom(1);
  const option = (at: number): string => {
    const [voter, place] = [Math.floor(at / (CHOICES + 1)), at % (CHOICES + 1)];
    const delegate = (voter + 1 + 7 * place + Math.floor(7 * random())) % people;
    const choice = place === CHOICES ? "," : `p${delegate},${1 + (place >> 1)}`;
    return `p${voter},${choice},${(100 * random()).toFixed(2)},${(0.5 + 5 * random()).toFixed(1)}`;
  };
  const header = "voter,delegate,rank,cost,hours";
  const ballots = csvOf(people * (CHOICES + 1), option, { name: "ballots.csv", header });
  csvOf(people, (at) => `p${at},D${Math.floor(at / DEPARTMENT_SIZE)},${2 + (at % 3)}`, {
    name: "people.csv",
    header: "name,department,capacity",
  });
  csvOf(people / DEPARTMENT_SIZE, (at) => `D${at},${(100 + 20 * random()).toFixed(1)}`, {
    name: "departments.csv",
    header: "department,budget",
  });
  const plan = {
    version: 5,
    kind: "problem",
    election: "ballots.csv",
    columns: { attributes: ["hours"] },
    people: "people.csv",
    tables: { departments: "departments.csv" },
    subjectTo,
  };
  return { ballots, plan: saved("plan.json", JSON.stringify(plan)) };
}

/** The processor time of one call of the library, in a fresh process that has loaded it. */
function processorTime(call: string, file: string, refusal = ""): Run {
  const program = `
    import * as library from "./dist/index.js";
    const [file, refusal] = process.argv.slice(1);
    const before = process.cpuUsage();
    const fault = await library.${call}.then(() => "", String);
    const { user, system } = process.cpuUsage(before);
    if (refusal ? !fault.includes(refusal) : fault) throw new Error(fault || "It was not refused.");
    console.log((user + system) / 1e6);`;
  const run = runNode(["--input-type=module", "--eval", program, file, refusal]);
  if (run.status !== 0) throw new Error(run.output);
  return { ...run, seconds: Number(run.output) };
}

async function againstBallots(
  name: string,
  people: number,
  rows: readonly string[],
  refusal?: string,
): Promise<Row> {
  const { ballots, plan } = office(people, rows);
  const [ours, plain] = await medians(
    5,
    () => processorTime("readProblem(file)", plan, refusal),
    () => processorTime('readElection(file, { columns: { attributes: ["hours"] } })', ballots),
  );
  const ratio = ours.seconds / plain.seconds;
  return [
    name,
    timeAndMemory(ours),
    timeAndMemory(plain),
    figure(ratio),
    refusal ? "" : verdict("2", ratio <= 2),
  ];
}

export const compiling: Section = {
  headings: ["Processor time", "Read and compile", "Read the ballots alone", "Ratio", "At most"],
  async *rows() {
    yield await againstBallots("20,000 capacities and 500 budgets", 20_000, [BUDGET, CAPACITY]);
    yield await againstBallots("80,000 capacities and 2,000 budgets", 80_000, [BUDGET, CAPACITY]);
    const dense = "cost + followers(p) <= 1 for each p in people";
    yield await againstBallots("refusing 20,000 rows on all options", 20_000, [dense], "terms");
  },
};
