import {
  joinConditions,
  sideRowsOf,
  splitConditions,
  type Conditions,
} from "../../election/data/conditions.js";
import type { Election } from "../../election/data/election.js";
import { attainingStages, type SumStage } from "../../election/data/problem.js";
import { less, type Rational } from "../../math/exact/rational.js";

/**
 * Drops each condition without which the rest still cannot be met, which leaves a minimal set that cannot.
 * `refute` gives the proof that nothing meets some conditions, or null if it has none.
 */
export async function minimalConflict<Refutation>(
  conditions: Conditions,
  refutation: Refutation,
  refute: (conditions: Conditions) => Promise<Refutation | null>,
): Promise<{ conflict: Conditions; refutation: Refutation }> {
  let needed = splitConditions(conditions);
  for (const condition of needed) {
    const rest = needed.filter((other) => other !== condition);
    const found = rest.length > 0 ? await refute(joinConditions(rest)) : null;
    if (!found) continue;
    needed = rest;
    refutation = found;
  }
  return { conflict: joinConditions(needed), refutation };
}

/** The nearest right-hand side that a row could have, with the optimum that shows it. */
interface Attained<Optimum> {
  /** The row's place among the conditions' rows. */
  readonly row: number;
  readonly rhs: Rational;
  readonly stage: SumStage;
  readonly optimum: Optimum;
}

/** For each row of a conflict that is the only obstacle. `optimise` gives null unless it has a proved optimum. */
export async function attainableSides<Optimum extends { readonly value: Rational }>(
  election: Election,
  conditions: Conditions,
  conflict: Conditions,
  optimise: (stage: SumStage) => Promise<Optimum | null>,
): Promise<Attained<Optimum>[]> {
  const attained: Attained<Optimum>[] = [];
  for (const [row, { text }] of sideRowsOf(election, conditions).entries()) {
    if (!conflict.subjectTo?.includes(text)) continue;
    for (const { stage, asked, rhsAt } of attainingStages(election, conditions, row)) {
      const optimum = await optimise(stage);
      if (optimum && less(asked, optimum.value))
        attained.push({ row, rhs: rhsAt(optimum.value), stage, optimum });
    }
  }
  return attained;
}
