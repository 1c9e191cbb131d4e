import type { ExactProblem } from "../src/math/lp/exact/problem.js";
import { valueAt } from "../src/math/lp/exact/problem.js";
import { rationalSimplex } from "../src/math/lp/exact/simplex.js";
import { smallSimplex } from "../src/math/lp/exact/small-simplex.js";
import { ExactSolver } from "../src/math/lp/exact/exact-solver.js";
import { formatFraction } from "../src/math/exact/notation.js";
import { generateElection } from "../src/tasks/generate.js";
import { lottery } from "../src/tasks/lottery.js";
import { demandSame, medians, speedup, SPEEDUP_HEADINGS, timed, type Section } from "./measure.js";

/** The LPs that a cheapest lottery hands to the exact solver. */
async function problemsOfLottery(voters: number): Promise<ExactProblem[]> {
  const problems: ExactProblem[] = [];
  const { solve } = ExactSolver.prototype;
  ExactSolver.prototype.solve = function (problem, known) {
    problems.push(problem);
    return solve.call(this, problem, known);
  };
  await lottery(generateElection("spatial", { voters }), { minimize: "cost" });
  ExactSolver.prototype.solve = solve;
  return problems;
}

/** Why there are two exact simplex methods. */
export const simplexes: Section = {
  headings: SPEEDUP_HEADINGS,
  async *rows() {
    const problems = (await problemsOfLottery(30_000)).filter((problem) => smallSimplex(problem));
    const [small, general] = await medians(
      3,
      ...[smallSimplex, (problem: ExactProblem) => rationalSimplex(problem, () => undefined)].map(
        (simplex) => () => timed(() => problems.map(simplex)),
      ),
    );
    const optima = ({ answer }: typeof small): string[] =>
      answer.map((found, at) =>
        found?.status === "optimal" ? formatFraction(valueAt(problems[at], found.values)) : "none",
      );
    demandSame("the two simplex methods", optima(small), optima(general));
    yield speedup(
      `${problems.length} LPs of 30,000 spatial voters, whole-number tableau against fractions`,
      small.seconds,
      general.seconds,
      2,
    );
  },
};
