// The numbers and names of an expression.
import { ratio, type Rational } from "../../../math/exact/rational.js";
import { isWithinDigits, MOST_DIGITS } from "./limits.js";
import type { Scanner } from "./scanner.js";
import type { Word } from "./syntax.js";

const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy;
/** A name may have several words, as the heading of a column does. */
const NAME = /[\p{L}_][\p{L}\p{M}\p{N}_]*(?: +[\p{L}_][\p{L}\p{M}\p{N}_]*){0,9}/uy;
/** A voter's name without quotes runs up to an arrow, an id or the closing bracket. */
const BARE_VOTER = /(?:(?!->)[^→#)]){1,1100}/y;

/** Matches any of these words, in any letter case, but not the start of a longer one. */
export const keyword = (words: string): RegExp => new RegExp(`(?:${words})(?![\\p{L}\\p{M}\\p{N}_])`, "iuy");

export function takeNumber(scanner: Scanner): Rational | undefined {
  const { at } = scanner;
  const written = scanner.take(NUMBER);
  if (written === undefined) return undefined;
  if (/^\d{1,15}$/.test(written)) return Number(written);
  const [mantissa, exponent = "0"] = written.split(/e/i);
  const [whole, fraction = ""] = mantissa.split(".");
  const shift = Number(exponent) - fraction.length;
  if (Math.max(mantissa.length, Math.abs(shift)) <= 2 * MOST_DIGITS) {
    const [digits, power] = [BigInt(whole + fraction), 10n ** BigInt(Math.abs(shift))];
    const value = shift < 0 ? ratio(digits, power) : ratio(digits * power);
    if (isWithinDigits(value)) return value;
  }
  throw scanner.fault(`Written out, this number has more than ${MOST_DIGITS} digits.`, at);
}

/**
 * The name that stands here, without quotes. It ends before the first of the `keywords`, unless a longer one `isKnown`:
 * an attribute may well be called "place where met".
 */
export function peekName(
  scanner: Scanner,
  keywords: RegExp,
  isKnown: (name: string) => boolean,
): string | undefined {
  const words = scanner.peek(NAME);
  if (words === undefined) return undefined;
  const candidates = Array.from(words.matchAll(/[^ ]+/g), ({ index }) => index)
    .filter((start) => {
      keywords.lastIndex = scanner.at + start;
      return keywords.test(scanner.text);
    })
    .map((start) => words.slice(0, start).trimEnd());
  if (candidates.length === 0) return words;
  if (scanner.text[scanner.at + words.length] !== ".") candidates.push(words);
  return (candidates.findLast((name) => name !== "" && isKnown(name)) ?? candidates[0]) || undefined;
}

/** A text in quotes, or else what `bare` finds here. */
export function takeWord(scanner: Scanner, bare: () => string | undefined): Word | undefined {
  const { at } = scanner;
  const quoted = scanner.takeQuoted();
  if (quoted !== undefined) return { kind: "word", text: quoted, isQuoted: true, at, end: scanner.end };
  const text = bare();
  if (text === undefined) return undefined;
  scanner.moveTo(at + text.length);
  return { kind: "word", text, isQuoted: false, at, end: scanner.end };
}

export function readVoter(scanner: Scanner): Word {
  const word = takeWord(scanner, () => scanner.peek(BARE_VOTER)?.trim());
  if (!word) throw scanner.fault("A name is missing here.");
  return word;
}
