import { compileRows } from "../election/data/compile.js";
import {
  describeConditions,
  splitConditions,
  weightLimit,
  type Conditions,
} from "../election/data/conditions.js";
import type { Election } from "../election/data/election.js";
import type { Aim, Problem } from "../election/data/problem.js";
import type { Row } from "../election/data/program.js";
import type { CertifiedResult } from "../election/results/checks.js";
import { formatFraction } from "../math/exact/notation.js";
import { divide } from "../math/exact/rational.js";
import { unlessBadInput } from "../runtime/errors.js";
import { quote } from "../runtime/text.js";

const aimInWords = (aim: Aim | undefined): string =>
  aim ? `to ${aim.maximize ? "maximise" : "minimise"} ${quote(aim.objective)}` : "none";

const isSameAim = (a: Aim | undefined, b: Aim | undefined): boolean =>
  a?.objective === b?.objective && Boolean(a?.maximize) === Boolean(b?.maximize);

/** Each condition, by a key that does not depend on the order of fields or on how a number is written. */
function conditionsByKey(election: Election, conditions: Conditions): Map<string, Conditions> {
  const keyOf = (single: Conditions): string =>
    JSON.stringify([
      [single.force, single.forbid].map((list) =>
        list?.map(({ voter, delegate, id }) => [voter, delegate, id]),
      ),
      single.subjectTo,
      single.maxFollowers,
      formatFraction(weightLimit(election, single) ?? -1),
    ]);
  return new Map(splitConditions(conditions).map((single) => [keyOf(single), single]));
}

/** Up to so many rows that are spelt differently are compiled, to see whether they mean the same. */
const MOST_RESPELT = 20;

/** Null for a text that does not fit the election. */
function meaningOf(election: Election, text: string): string | null {
  const rowMeaning = ({ options, units, scale, relation, rhs }: Row): string =>
    [
      options,
      Array.from(units, (unit) => formatFraction(divide(unit, scale))),
      relation,
      formatFraction(rhs),
    ].join(";");
  try {
    return compileRows(election, [text]).map(rowMeaning).join("\n");
  } catch (error) {
    return unlessBadInput(error);
  }
}

/** The result's rows. One that differs from an agreed one only in its spelling, such as its spaces, takes that one's text. */
function inAgreedSpelling(
  election: Election,
  { subjectTo: used = [] }: Conditions,
  { subjectTo: agreed = [] }: Conditions,
): readonly string[] {
  const without = (texts: readonly string[], others: readonly string[]): string[] => {
    const known = new Set(others);
    return texts.filter((text) => !known.has(text));
  };
  const [strays, lacking] = [without(used, agreed), without(agreed, used)];
  if (strays.length !== lacking.length || strays.length > MOST_RESPELT) return used;
  const byMeaning = new Map(lacking.map((text) => [meaningOf(election, text), text]));
  byMeaning.delete(null);
  return [
    ...without(used, strays),
    ...strays.map((text) => byMeaning.get(meaningOf(election, text)) ?? text),
  ];
}

/**
 * How the problem that a result answers differs from the agreed one, if it does. A trade-off has objectives of its own,
 * and `approximate` has no second one. `isOptimised` says whether an objective was asked for, and not only implied.
 */
export function differenceFrom(
  election: Election,
  agreed: Problem,
  isOptimised: boolean,
  result: CertifiedResult,
): string | undefined {
  const { objective, maximize, second, conditions = {} } = result as Partial<Problem>;
  const first = objective === undefined ? undefined : { objective, maximize };
  if (result.kind !== "tradeoff" && (first || isOptimised) && !isSameAim(first, agreed))
    return `Its objective is ${aimInWords(first)}, where the problem's is ${aimInWords(agreed)}.`;
  if (["solve", "lottery", "formulation"].includes(result.kind) && !isSameAim(second, agreed.second))
    return `Its second objective is ${aimInWords(second)}, where the problem's is ${aimInWords(agreed.second)}.`;
  // Without a proof of any bound, a lottery only reports the value of its objective.
  if (result.kind === "lottery" && isOptimised && result.expectedValue !== null)
    if (!result.minimized && !result.maximize && result.bound === undefined)
      return `It is any popular lottery, where the problem is ${aimInWords(agreed)}.`;

  const respelt = { ...conditions, subjectTo: inAgreedSpelling(election, conditions, agreed.conditions) };
  const [theirs, ours] = [respelt, agreed.conditions].map((own) => conditionsByKey(election, own));
  for (const [key, single] of ours)
    if (!theirs.has(key)) return `It lacks a condition of the problem: ${describeConditions(single).join()}.`;
  for (const [key, single] of theirs)
    if (!ours.has(key))
      return `It has a condition that the problem lacks: ${describeConditions(single).join()}.`;
  return undefined;
}
