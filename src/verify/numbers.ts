import type { Election } from "../election/data/election.js";
import { withinDigits } from "../math/exact/rational.js";
import { LimitError } from "../runtime/errors.js";
import { grouped } from "../runtime/text.js";

/** Two and a half times what the even count allows itself. */
const DIGITS_FOR_ANY = 25_000;
const MOST_DIGITS = 200_000;
/** Sums and products of an honest result's numbers stay within so many times their limit. */
const ROOM_TO_WORK = 4;

/** On either side of a fraction's line. A value over many voters has the denominators of them all, so options add to it. */
const digitsAllowed = ({ voter }: Election): number => Math.min(DIGITS_FOR_ANY + voter.length, MOST_DIGITS);

function hasLongNumber(value: unknown, most: number): boolean {
  if (typeof value === "string")
    return (
      value.length > most &&
      /^-?\d+(\/\d+)?$/.test(value) &&
      value.split("/").some(({ length }) => length > most)
    );
  if (typeof value !== "object" || value === null) return false;
  for (const item of Array.isArray(value) ? value : Object.values(value))
    if (hasLongNumber(item, most)) return true;
  return false;
}

/**
 * Runs the check of a result that nobody vouches for. Reducing a fraction takes time by the square of its length, so
 * long ones are refused: those in the result at once, and those that its short ones add up to when they arise.
 */
export function withNumbersLimited<Value>(election: Election, result: unknown, check: () => Value): Value {
  const most = digitsAllowed(election);
  const tooLong = (what: string, digits: number): LimitError =>
    new LimitError(
      `${what} past the limit of ${grouped(digits)} digits, so nothing was checked. Do not accept this result: ask for another.`,
      { code: "size-limit" },
    );
  if (hasLongNumber(result, most)) throw tooLong("A number in the result is", most);
  return withinDigits(
    ROOM_TO_WORK * most,
    () => tooLong("The numbers in the result add up to one that is", ROOM_TO_WORK * most),
    check,
  );
}
