import { DIRECT, isPlainRanking } from "../../election/data/election.js";
import { LaminarFamily } from "../../election/data/laminar-family.js";
import { totalUnits } from "../../election/data/objectives.js";
import { hasCaps, hasRows } from "../../election/data/program.js";
import { equal, less, type Rational } from "../../math/exact/rational.js";
import type { Problem } from "../../math/lp/model.js";
import { solverFor } from "../../math/lp/solver-choice.js";
import { SolverFailure } from "../../math/lp/solvers/backend.js";
import type { Control } from "../../runtime/control.js";
import { InternalError, LimitError } from "../../runtime/errors.js";
import { anyOnFace, cheapestOnFace, type Cheapest } from "../branchings/cheapest.js";
import { inBoth, type Face } from "../branchings/face.js";
import { cheapestByLp, solverPrices } from "./face-lp.js";
import { NO_ANSWER, type Search } from "./search.js";
import type { Settings } from "./settings.js";

/**
 * What `auto` spends on the LP. It counts work, not time, so that results repeat exactly. A unit is a cell of a
 * block's matrix; an option costs more, once to write and again each round, and so does a term of a row.
 */
const AUTO_WORK = 25_000_000;
const WORK = { option: 400, optionInRound: 40, term: 60 };

/** Bounds a search by the face's cheapest vertex, which is the answer unless it breaks a constraint or loses to a rival. */
export async function boundOnFace(search: Search, face: Face, control: Control): Promise<void> {
  const { goal, constraints, usable, settings } = search;
  const units = goal.kind === "sum" ? goal.units : face.election.level;
  const isWhole = goal.kind === "sum" && !hasRows(constraints) && !hasCaps(constraints);
  // By default no LP confirms a vertex that answers only part of the problem.
  const isConfirmed = isWhole || settings.method !== "auto";
  if (!hasRows(constraints) && !search.best) control.check();
  const exact = cheapestExactly(face, usable, units);
  settings.methods.add("combinatorial");
  const { branching, dual } = isConfirmed
    ? await confirmed(exact, face, usable, units, settings, control)
    : exact;
  const evidence = face.isCheckable ? { dual } : undefined;
  if (!branching) return search.raiseBound(NO_ANSWER, evidence);
  if (goal.kind === "sum") search.raiseBound(totalUnits(units, branching), evidence);
  if (isWhole && isPlainRanking(face.election)) search.accept(branching);
  else search.offer(branching);
}

function cheapestExactly(face: Face, usable: Uint8Array, units: ArrayLike<Rational>): Cheapest {
  const priced = cheapestOnFace(face, usable, (option) => units[option]);
  return priced.branching ? priced : anyOnFace(face, usable);
}

/** Solves the same by an LP, where that is asked for or quick. The two must agree, and the LP's branching is returned. */
async function confirmed(
  exact: Cheapest,
  face: Face,
  usable: Uint8Array,
  units: ArrayLike<Rational>,
  settings: Settings,
  control: Control,
): Promise<Cheapest> {
  const { election } = face;
  const { method } = settings;
  // Each set of a general election's face is a row over its voters.
  const family = face.lottery && new LaminarFamily(face.lottery.sets);
  const size = usable.reduce(
    (count, flag, option) =>
      count + flag * (1 + (family?.countLeft(election.voter[option], DIRECT) ?? 0) / 20),
    0,
  );
  if (
    method === "combinatorial" ||
    (method === "auto" && settings.crossCheckWork + WORK.option * size > AUTO_WORK / 2)
  )
    return exact;

  const formulation = method === "extended" ? method : "face";
  const solver = solverFor("lp", control);
  const columns = election.preferences === "partial" ? usable : inBoth(usable, face.options);
  const { price, precise } = solverPrices(election, columns, units);
  const spend = (work: number): void => {
    settings.crossCheckWork += work;
    if (method === "auto" && settings.crossCheckWork > AUTO_WORK)
      throw new LimitError("The LP is too slow.", { code: "time-limit" });
  };
  spend(WORK.option * size);
  const beforeSolving = ({ rows, columns }: Problem): void =>
    spend(rows.reduce((work, row) => work + columns.length + WORK.term * row.columns.length, 0));
  const beforeRound = (): void => spend(WORK.optionInRound * size);
  let branching;
  try {
    branching = await cheapestByLp(
      formulation,
      face,
      { usable: columns, price },
      { solver, control, beforeSolving, beforeRound },
    );
  } catch (error) {
    if (method !== "auto" || !(error instanceof LimitError)) throw error;
    settings.notes.add(
      error instanceof SolverFailure
        ? `${error.problem} The combinatorial algorithm answered alone.`
        : "The LP would have taken too long, so the combinatorial algorithm answered alone.",
    );
    return exact;
  }
  settings.methods.add(formulation);
  settings.lpSolver = control.solvers.last ?? settings.lpSolver;

  if (!branching && !exact.branching) return exact;
  if (branching && exact.branching) {
    const [found, least] = [totalUnits(units, branching), totalUnits(units, exact.branching)];
    if (equal(found, least)) return { branching, dual: exact.dual };
    if (!precise && less(least, found)) {
      settings.notes.add(
        `The costs have more digits than a solver tells apart, so the exact combinatorial answer is given.`,
      );
      return exact;
    }
  }
  throw new InternalError(`The ${formulation} LP on ${solver} and the combinatorial algorithm disagree.`);
}
