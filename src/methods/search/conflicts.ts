import { constraintsAmong, singleConditions } from "../../election/data/compile.js";
import { joinConditions, type Conditions } from "../../election/data/conditions.js";
import type { Election } from "../../election/data/election.js";
import type { Constraints, Program, SumGoal } from "../../election/data/program.js";
import { attainingStages, type Stage } from "../../election/data/stages.js";
import { less, type Rational } from "../../math/exact/rational.js";

/** Up to so many conditions are dropped one at a time from the start. */
const FEW = 8;

/**
 * Drops the conditions without which the rest still cannot be met, which leaves a minimal set that cannot. Halves go
 * first, then quarters, and so on, so that k conditions are found among n in about k log n searches.
 * `refute` gives the proof that nothing meets some constraints, or null if it has none.
 */
export async function minimalConflict<Refutation>(
  election: Election,
  program: Program,
  refutation: Refutation,
  refute: (constraints: Constraints) => Promise<Refutation | null>,
): Promise<{ conflict: Conditions; refutation: Refutation }> {
  let needed = singleConditions(program);
  let size = needed.length;
  do {
    size = needed.length <= FEW ? 1 : Math.ceil(size / 2);
    for (let from = 0; from < needed.length;) {
      const rest = needed.toSpliced(from, size);
      const found =
        rest.length > 0 && (await refute(constraintsAmong(election, program, joinConditions(rest))));
      if (found) [needed, refutation] = [rest, found];
      else from += size;
    }
  } while (size > 1);
  return { conflict: joinConditions(needed), refutation };
}

/** The nearest right-hand side that a row could have, with the optimum that shows it. */
interface Attained<Optimum> {
  /** The row's place among the conditions' rows. */
  readonly row: number;
  readonly rhs: Rational;
  readonly stage: Stage<SumGoal>;
  readonly optimum: Optimum;
}

/** For each row of a conflict that is the only obstacle. `optimise` gives null unless it has a proved optimum. */
export async function attainableSides<Optimum extends { readonly value: Rational }>(
  election: Election,
  constraints: Constraints,
  conflict: Conditions,
  optimise: (stage: Stage<SumGoal>) => Promise<Optimum | null>,
): Promise<Attained<Optimum>[]> {
  const attained: Attained<Optimum>[] = [];
  for (const [row, { text }] of constraints.rows.entries()) {
    if (!conflict.subjectTo?.includes(text)) continue;
    for (const { stage, asked, rhsAt } of attainingStages(election, constraints, row)) {
      const optimum = await optimise(stage);
      if (optimum && less(asked, optimum.value))
        attained.push({ row, rhs: rhsAt(optimum.value), stage, optimum });
    }
  }
  return attained;
}
