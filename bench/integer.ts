import type { ElectionData } from "../src/election/build/data.js";
import type { SolverName } from "../src/math/lp/solver.js";
import { LimitError } from "../src/runtime/errors.js";
import { grouped } from "../src/runtime/text.js";
import { approximate } from "../src/tasks/approximate.js";
import { generate } from "../src/tasks/generate.js";
import { solve, type SolveOptions } from "../src/tasks/solve.js";
import { partialOrders } from "./elections.js";
import { demandSame, time, timed, type Section } from "./measure.js";

const TIME_LIMIT = 10;
const SIZES = [30, 100, 300, 1_000, 3_000, 10_000, 30_000];
/** Seeds tried at each size for an election that needs the integer program at all. */
const MOST_SEEDS = 30;

interface Answer {
  readonly isProved: boolean;
  readonly value: unknown;
  readonly methods: readonly string[];
}

interface Program {
  readonly name: string;
  readonly election: (voters: number, seed: number) => ElectionData;
  readonly run: (election: ElectionData, solver: SolverName) => Promise<Answer>;
}

const tied: Program["election"] = (voters, seed) => generate("uniform", { voters, seed, ties: 0.5 });

const solving =
  (options: SolveOptions): Program["run"] =>
  async (election, solver) => {
    const { status, value, methods } = await solve(election, {
      ...options,
      method: "face",
      solver,
      timeLimit: TIME_LIMIT,
    });
    return { isProved: status !== "limit", value, methods };
  };

const PROGRAMS: readonly Program[] = [
  { name: "`--max-followers 4`, uniform with ties", election: tied, run: solving({ maxFollowers: 4 }) },
  {
    name: "`--max-weight` 40 or n/4, uniform with ties",
    election: tied,
    run: (election, solver) =>
      solving({ maxWeight: Math.min(40, (election.voters?.length ?? 0) >> 2) })(election, solver),
  },
  {
    name: "`--minimize max-weight`, uniform with ties",
    election: tied,
    run: solving({ minimize: "max-weight" }),
  },
  {
    name: "Cheapest, uniform with partial orders",
    election: (voters, seed) => partialOrders("uniform", { voters, seed }, 0.6),
    run: solving({}),
  },
  {
    name: "Least margin, spatial with partial orders",
    election: (voters, seed) => partialOrders("spatial", { voters, seed, direct: 0 }, 0.9),
    async run(election, solver) {
      const { status, margin, methods } = await approximate(election, { solver, timeLimit: TIME_LIMIT });
      return { isProved: status === "optimal", value: margin, methods };
    },
  },
];

function attempt({ run }: Program, election: ElectionData, solver: SolverName) {
  return timed(() =>
    run(election, solver).catch((error: unknown): Answer => {
      if (error instanceof LimitError) return { isProved: false, value: null, methods: [] };
      throw error;
    }),
  );
}

/** For each solver, the largest size up to which it proved every election that it was given. */
async function reachOf(program: Program): Promise<string[]> {
  const reach = new Map<SolverName, string>([
    ["glpk", "none"],
    ["highs", "none"],
  ]);
  let going = [...reach.keys()];
  for (const voters of SIZES) {
    for (let seed = 1; seed <= MOST_SEEDS && going.length > 0; seed++) {
      const election = program.election(voters, seed);
      const runs = [await attempt(program, election, going[0])];
      if (runs[0].answer.isProved && !runs[0].answer.methods.includes("integer-program")) continue;
      if (going.length > 1) runs.push(await attempt(program, election, going[1]));
      const proved = runs.filter(({ answer }) => answer.isProved);
      if (proved.length > 1) demandSame(program.name, proved[0].answer.value, proved[1].answer.value);
      going = going.filter(
        (solver, at) =>
          runs[at].answer.isProved && reach.set(solver, `${grouped(voters)} in ${time(runs[at].seconds)}`),
      );
      break;
    }
  }
  return [...reach.values()];
}

export const integer: Section = {
  headings: [`Voters proved optimal within ${TIME_LIMIT} s`, "GLPK", "HiGHS"],
  async *rows() {
    for (const program of PROGRAMS) yield [program.name, ...(await reachOf(program))];
  },
};
