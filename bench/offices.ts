import { readFileSync } from "node:fs";
import { seededRandom } from "../src/election/build/families.js";
import type { SolveResult } from "../src/election/results/solve.js";
import { saved, scratch } from "./elections.js";
import { popbranch } from "./measure.js";

const PEOPLE_PER_DEPARTMENT = 40;
const DELEGATES = 6;
/** The shares of people who list nobody, of delegates from the same department, and of those who are seniors. */
const SHARE = { heads: 0.08, colleagues: 0.82, seniors: 0.6, tied: 0.5 };
/** Each budget asks for this share of the way from the department's hours in the cheapest plan to those in the quickest. */
const TIGHTNESS = 0.4;
const CAPACITY = 3;

/** The words that read an office's ballots alone, and those that add its budgets and capacities. */
export interface Office {
  readonly ballots: readonly string[];
  readonly rows: readonly string[];
}

export const OFFICE_ROWS = [
  "budget: sum(hours where voter.department = d) <= d.budget for each d in departments",
  "capacity: followers(p) <= p.capacity for each p in people",
];

/** Saves a CSV file, and gives its path. */
type SaveTable = (name: string, heading: string, lines: readonly string[]) => string;

export const tablesNamed =
  (prefix: string): SaveTable =>
  (name, heading, lines) =>
    saved(`${prefix}-${name}.csv`, `${[heading, ...lines].join("\n")}\n`);

/** `staff` and `limits` are the lines of the tables of people and of departments. */
export function officeIn(
  table: SaveTable,
  ballots: readonly string[],
  staff: readonly string[],
  limits: readonly string[],
): Office {
  return {
    ballots,
    rows: [
      ...["--people", table("people", "name,department,capacity", staff)],
      ...["--table", `departments=${table("departments", "department,budget", limits)}`],
      ...OFFICE_ROWS.flatMap((row) => ["--subject-to", row]),
    ],
  };
}

interface Option {
  readonly voter: number;
  readonly delegate: number | null;
  readonly rank: number;
  readonly cost: number;
  readonly hours: number;
}

/** People sit near their department, and a lower number is more senior. A delegation costs its distance. */
function optionsOf(people: number, departments: number, seed: number): Option[] {
  const random = seededRandom(seed);
  const below = (count: number): number => Math.floor(random() * count);
  const centres = Array.from({ length: departments }, () => [400 * random(), 400 * random()]);
  const seats = Array.from({ length: people }, (_, at) =>
    centres[at % departments].map((own) => own + 120 * random()),
  );
  const hours = (): number => (5 + below(76)) / 10;
  return seats.flatMap(([x, y], voter) => {
    const options: Option[] = [{ voter, delegate: null, rank: 0, cost: 150 + 50 * random(), hours: hours() }];
    const department = voter % departments;
    const colleague = (): number =>
      department +
      departments *
        below(Math.ceil(((random() < SHARE.seniors ? voter : people) - department) / departments));
    const delegates = new Set([voter]);
    for (const wanted = random() < SHARE.heads ? 0 : DELEGATES; delegates.size <= wanted;)
      delegates.add(random() < SHARE.colleagues ? colleague() : below(people));
    let rank = 0;
    for (const delegate of [...delegates].slice(1)) {
      if (rank === 0 || random() >= SHARE.tied) rank++;
      const cost = Math.hypot(x - seats[delegate][0], y - seats[delegate][1]);
      options.push({ voter, delegate, rank, cost, hours: hours() });
    }
    return options;
  });
}

/** Some popular branching meets its rows: capacities are raised to what the plan of fewest hours needs. */
export function office(people: number, seed: number): Office {
  const departments = Math.ceil(people / PEOPLE_PER_DEPARTMENT);
  const options = optionsOf(people, departments, seed);
  const table = tablesNamed(`office-${people}-${seed}`);
  const lines = options.map(({ voter, delegate, rank, cost, hours }) =>
    [`p${voter}`, delegate === null ? "" : `p${delegate}`, rank || "", cost.toFixed(2), hours].join(),
  );
  const ballots = [table("ballots", "voter,delegate,rank,cost,hours", lines), "--columns", "attribute=hours"];

  const byName = new Map(
    options.map((option) => [
      `p${option.voter} ${option.delegate === null ? null : `p${option.delegate}`}`,
      option,
    ]),
  );
  const planFor = (objective: string): Option[] => {
    popbranch("solve", ...ballots, "--minimize", objective, "-o", scratch("plan.json"));
    const { branching } = JSON.parse(readFileSync(scratch("plan.json"), "utf8")) as SolveResult;
    return (branching ?? []).flatMap(({ voter, delegate }) => byName.get(`${voter} ${delegate}`) ?? []);
  };
  const [cheapest, quickest] = [planFor("cost"), planFor("hours")];
  const budgets = new Float64Array(departments);
  for (const { voter, hours } of cheapest) budgets[voter % departments] += (1 - TIGHTNESS) * hours;
  for (const { voter, hours } of quickest) budgets[voter % departments] += TIGHTNESS * hours;
  const [needed, followers] = [new Float64Array(departments), new Int32Array(people)];
  for (const { voter, delegate, hours } of quickest) {
    needed[voter % departments] += hours;
    if (delegate !== null) followers[delegate]++;
  }
  const staff = Array.from(
    followers,
    (count, at) => `p${at},D${at % departments},${Math.max(CAPACITY, count)}`,
  );
  const limits = Array.from(budgets, (budget, at) => `D${at},${Math.max(budget, needed[at]).toFixed(1)}`);
  return officeIn(table, ballots, staff, limits);
}
