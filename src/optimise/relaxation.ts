import { totalUnits } from "../election/objectives.js";
import { equal, less, type Rational } from "../exact/rational.js";
import type { Problem } from "../lp/model.js";
import { anyOnFace, cheapestOnFace, type Cheapest } from "../popular/cheapest.js";
import { inBoth, type Face } from "../popular/face.js";
import { InternalError, LimitError } from "../runtime/errors.js";
import { cheapestByLp, solverPrices } from "./face-lp.js";
import type { Settings } from "./settings.js";

/** What `auto` counts as interactive. Work is rows times columns, not time, so that results repeat exactly. */
const AUTO_VOTERS = 20_000;
const AUTO_OPTIONS = 100_000;
const AUTO_WORK = 400_000_000;

/**
 * The cheapest branching of the usable options that leaves each safe set once. The combinatorial algorithm always
 * runs, since it gives the exact dual; where an LP runs too, the two must agree, and the LP's branching is returned.
 */
export async function cheapestRelaxed(
  face: Face,
  usable: Uint8Array,
  units: ArrayLike<Rational>,
  settings: Settings,
): Promise<Cheapest> {
  const { election } = face;
  const { method, control } = settings;
  control.check();
  const priced = cheapestOnFace(face, usable, (option) => units[option]);
  const exact = priced.branching ? priced : anyOnFace(face, usable);
  settings.methods.add("combinatorial");
  const tooLarge = (): boolean =>
    election.voterCount > AUTO_VOTERS || usable.reduce((count, flag) => count + flag, 0) > AUTO_OPTIONS;
  if (method === "combinatorial" || (method === "auto" && tooLarge())) return exact;

  const formulation = method === "extended" ? method : "face";
  const solver = settings.solver ?? "glpk";
  const columns = election.preferences === "partial" ? usable : inBoth(usable, face.options);
  const { price, precise } = solverPrices(election, columns, units);
  let work = 0;
  const beforeSolving = (problem: Problem): void => {
    work += problem.rows.length * problem.columns.length;
    if (method === "auto" && work > AUTO_WORK) throw new LimitError("The LP is too slow.");
  };
  let branching;
  try {
    branching = await cheapestByLp(
      formulation,
      face,
      { usable: columns, price },
      { solver, control, beforeSolving },
    );
  } catch (error) {
    if (method !== "auto" || !(error instanceof LimitError)) throw error;
    settings.notes.add(
      "The LP would have taken too long, so the combinatorial algorithm answered alone. --method face runs it.",
    );
    return exact;
  }
  settings.methods.add(formulation);
  settings.lastSolver = solver;

  if (!branching && !exact.branching) return exact;
  if (branching && exact.branching) {
    const [found, least] = [totalUnits(units, branching), totalUnits(units, exact.branching)];
    if (equal(found, least)) return { branching, dual: exact.dual };
    if (!precise && less(least, found)) {
      settings.notes.add(
        `The costs have more digits than ${solver} tells apart, so the exact combinatorial answer is given.`,
      );
      return exact;
    }
  }
  throw new InternalError(`The ${formulation} LP on ${solver} and the combinatorial algorithm disagree.`);
}
