import { numberOf } from "../../../report/sentences.js";

const MOST_LETTERS = 7;

/** A fraction or a decimal as it is, or rounded if it is long. */
export function brief(number: string): string {
  if (number.length <= MOST_LETTERS) return number;
  const value = number.includes("/") ? numberOf(number) : Number(number);
  return `≈${Number(value.toPrecision(4))}`;
}
