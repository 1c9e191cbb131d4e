import type { Branching, Election } from "../../../election/data/election.js";
import type { Inequality } from "../../../election/data/inequalities.js";
import {
  add,
  ceiling,
  divide,
  floor,
  max,
  min,
  multiply,
  subtract,
  sum,
  type Rational,
} from "../../../math/exact/rational.js";
import { solverFor } from "../../../math/lp/solver-choice.js";
import type { SolverName } from "../../../math/lp/solver.js";
import { mapped } from "../../../runtime/arrays.js";
import { LARGEST_PRECISE_PRICE, solverPrices } from "../face-lp.js";
import { searchByIntegerProgram, type ProgramRun } from "../integer-program.js";
import { Search } from "../search.js";
import type { Settings } from "../settings.js";

/** Two are usual: one finds the optimum, and one confirms it. Many mean near ties, which only the exact search tells apart. */
const MOST_ROUNDS = 6;

/** A branching's total is at least `base` + `step` times its total of `units`. For the centre that is exact. */
interface RoundedDown {
  readonly units: readonly Rational[];
  readonly step: Rational;
  readonly base: Rational;
}

/** A solver's tolerance on whole numbers, times a row's coefficient, must stay well below one unit of the row. */
const largestCoefficient = (solver: SolverName): number => (solver === "highs" ? 1e5 : 1e4);

/** Searches by the integer program as it stands or, where it has more digits than a solver tells apart, by rounded ones. */
export async function searchBySolver(
  search: Search,
  units: ArrayLike<Rational>,
  settings: Settings,
  run: ProgramRun,
): Promise<void> {
  if (!(await searchByIntegerProgram(search, settings, run)))
    await searchByRoundedPrograms(search, units, settings, run);
}

/** Each program is a relaxation in short numbers. docs/background/side-rows.md derives the method. */
async function searchByRoundedPrograms(
  search: Search,
  units: ArrayLike<Rational>,
  settings: Settings,
  run: ProgramRun,
): Promise<void> {
  const longest = largestCoefficient(solverFor(run.work, run.control));
  const { face, usable, limits } = search;
  const { election } = face;
  const exclusions: Inequality[] = [];
  for (let round = 0; round < MOST_ROUNDS && !search.finished; round++) {
    const centre = search.best?.branching;
    const cost = roundedDown(election, usable, units, centre, LARGEST_PRECISE_PRICE);
    const rows = search.inequalities.map(({ coefficient, bound }): Inequality => {
      const exact = mapped(usable, (_, option) => coefficient(option));
      const row = roundedDown(election, usable, exact, centre, longest);
      return {
        coefficient: (option) => row.units[option],
        bound: floor(divide(subtract(bound, row.base), row.step)),
        scale: 1,
      };
    });
    const least = floor(divide(subtract(search.bound, cost.base), cost.step));
    const goal = { kind: "sum", units: cost.units } as const;
    // Rounding down takes less than one step from each voter.
    const bound = subtract(least, election.voterCount);
    const relaxation = new Search(face, usable, goal, limits, bound, [...rows, ...exclusions]);
    relaxation.offer(centre ?? null);
    await searchByIntegerProgram(relaxation, settings, run);
    const { best, finished } = relaxation;
    if (finished && !best) {
      search.exhausted = true;
      return;
    }
    search.offer(best?.branching ?? null);
    const proved = add(cost.base, multiply(cost.step, finished && best ? best.value : relaxation.bound));
    search.raiseBound(min(proved, search.best?.value ?? proved));
    if (!finished || !best) return;
    if (search.best?.branching !== best.branching) exclusions.push(excluding(election, best.branching));
  }
}

/** Counts from the centre's options, or else each voter's least, in steps of which no ballot spans more than `most`. */
function roundedDown(
  election: Election,
  usable: Uint8Array,
  exact: ArrayLike<Rational>,
  centre: Branching | undefined,
  most: number,
): RoundedDown {
  const { price, base } = solverPrices(election, usable, exact);
  const span = usable.reduce<Rational>(
    (widest, flag, option) => (flag ? max(widest, price(option)) : widest),
    1,
  );
  const step = ceiling(divide(span, most));
  // A voter who has no usable option has no least one.
  const origins = centre
    ? mapped(centre, (option) => exact[option])
    : Array.from(base, (least) => least ?? 0);
  const units = mapped(usable, (flag, option) =>
    flag ? floor(divide(subtract(exact[option], origins[election.voter[option]]), step)) : 0,
  );
  return { units, step, base: sum(origins) };
}

/** Some voter does otherwise than in this branching. */
const excluding = ({ voter }: Election, branching: Branching): Inequality => ({
  coefficient: (option) => Number(branching[voter[option]] === option),
  bound: branching.length - 1,
  scale: 1,
});
