import type { Branching, Election, Prices } from "../election/data/election.js";
import { aimOf } from "../election/data/problem.js";
import { objectiveValue, type Program, type SumGoal } from "../election/data/program.js";
import type { ApproximateResult, ValueCertificate } from "../election/results/audit.js";
import { formatFraction, toNumber } from "../math/exact/notation.js";
import type { Face } from "../methods/branchings/face.js";
import { proofOf } from "../methods/proofs/answer.js";
import { weightedSets } from "../methods/proofs/sets.js";
import { cheapen, type Cheapened } from "../methods/search/cheap-unpopular.js";
import type { Settings } from "../methods/search/settings.js";

/** What chooses among the least unpopular branchings. */
export interface ValueOptions {
  /** `cost`, `rank`, `direct`, an attribute or an expression, to be kept low. The result's `provedLeast` says whether it is the least. */
  readonly minimize?: string;
  /** The same, to be kept high. */
  readonly maximize?: string;
}

export interface Valued {
  readonly branching: Branching;
  readonly fields: Pick<ApproximateResult, "objective" | "maximize" | "value" | "exactValue" | "provedLeast">;
  readonly certificate: ValueCertificate | undefined;
}

/** A branching that is no more unpopular than `start` and good by the goal, with what a result says of its value. */
export async function withGoodValue(
  face: Face,
  start: Branching,
  measure: ApproximateResult["measure"],
  program: Program,
  goal: SumGoal,
  settings: Settings,
): Promise<Valued> {
  const cheapened = await cheapen(face, start, measure, goal.units, settings);
  const { branching, dual, popular, isSearched } = cheapened;
  return {
    branching,
    fields: valueFields(face.election, branching, program, Boolean(dual || popular || isSearched)),
    certificate: certificateOf(face, cheapened, goal),
  };
}

export function valueFields(
  election: Election,
  branching: Branching,
  { problem, goals: [goal] }: Program,
  provedLeast: boolean,
): Valued["fields"] {
  const value = objectiveValue(election, branching, goal);
  return { ...aimOf(problem), value: toNumber(value), exactValue: formatFraction(value), provedLeast };
}

function certificateOf(
  face: Face,
  { branching, dual, popular }: Cheapened,
  { scale }: Prices,
): ValueCertificate | undefined {
  if (dual) return { sets: weightedSets(face.election, dual, scale) };
  const proved = popular && proofOf(face, popular, branching, scale);
  return proved?.proof === "certificate" ? { popular: proved.certificate } : undefined;
}
