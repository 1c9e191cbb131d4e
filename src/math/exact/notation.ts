import {
  denominator,
  divide,
  multiply,
  numerator,
  powerOfTwo,
  ratio,
  withoutNegativeZero,
  type Rational,
} from "./rational.js";

/** "3" or "-1/4". */
export function formatFraction(value: Rational): string {
  if (typeof value === "number") return String(value);
  return value.den === 1n ? String(value.num) : `${value.num}/${value.den}`;
}

/** Reads "3" or "-1/4"; null for anything else. */
export function parseFraction(text: string): Rational | null {
  if (/^\d{1,15}$/.test(text)) return Number(text);
  const match = /^(-?\d+)(?:\/(0*[1-9]\d*))?$/.exec(text);
  return match && ratio(BigInt(match[1]), BigInt(match[2] ?? 1));
}

/** `parseFraction` for text that is known to be one, such as a field of a result. Anything else counts as 0. */
export const fractionValue = (text: string): Rational => parseFraction(text) ?? 0;

/** The number `digits` × 10^−`places`. */
export interface Decimal {
  readonly digits: Rational;
  readonly places: number;
}

/** Keeps an exponent such as 1e999999 from filling the memory. */
export const MOST_DIGITS = 80;

/** Reads "-1.50", ".8" or "2e-3" without rounding; null for anything else. */
export function parseDecimal(text: string): Decimal | null {
  const match = /^([+-]?)(\d*)(?:\.(\d*))?(?:e([+-]?\d{1,3}))?$/i.exec(text);
  if (!match || text.length > 4 * MOST_DIGITS) return null;
  const [, sign, whole, fraction = "", exponent = "0"] = match;
  if (whole === "" && fraction === "") return null;
  const kept = fraction.replace(/0+$/, "");
  const places = kept.length - Number(exponent);
  if (places > MOST_DIGITS || whole.length + Number(exponent) > MOST_DIGITS) return null;
  const digits = `${sign}0${whole}${kept}${"0".repeat(Math.max(0, -places))}`;
  return {
    digits: digits.length <= 16 ? withoutNegativeZero(Number(digits)) : ratio(BigInt(digits)),
    places: Math.max(0, places),
  };
}

export const powerOfTen = (places: number): Rational => ratio(10n ** BigInt(places));

/** Reads a fraction or a decimal; null for anything else. */
export function parseRational(text: string): Rational | null {
  const decimal = parseDecimal(text);
  return decimal ? ratio(numerator(decimal.digits), 10n ** BigInt(decimal.places)) : parseFraction(text);
}

/** Cut after `places` digits, and so exact for sums of costs. */
export function formatDecimal(value: Rational, places = MOST_DIGITS): string {
  if (typeof value === "number") return String(value);
  const scaled = (numerator(value) * 10n ** BigInt(places)) / denominator(value);
  const digits = String(scaled < 0n ? -scaled : scaled).padStart(places + 1, "0");
  const fraction = digits.slice(-places).replace(/0+$/, "");
  return `${scaled < 0n ? "-" : ""}${digits.slice(0, -places)}${fraction && "."}${fraction}`;
}

export function toNumber(value: Rational): number {
  if (typeof value === "number") return value;
  if (value.den === 1n) return Number(value.num);
  return typeof value.num === "number" ? value.num / Number(value.den) : Number(formatDecimal(value, 400));
}

/** Quicker than `toNumber`, and maybe a last digit off. */
export function roughly(value: Rational): number {
  if (typeof value === "number") return value;
  const quotient = Number(value.num) / Number(value.den);
  return quotient !== 0 && Number.isFinite(quotient) ? quotient : toNumber(value);
}

/** The power of two that is about as large as the value, also where no float is. −Infinity for 0. */
export function exponentOf(value: Rational): number {
  const size = Math.abs(roughly(value));
  if (value === 0 || (size > 0 && size < Infinity)) return Math.round(Math.log2(size));
  return numerator(value).toString(2).length - denominator(value).toString(2).length;
}

/** The value times two to the `exponent`, as a float, though neither factor need fit in one. */
export function timesPowerOfTwo(value: Rational, exponent: number): number {
  if (value === 0) return 0;
  const product = roughly(value) * 2 ** exponent;
  return product !== 0 && Number.isFinite(product) ? product : roughly(multiply(value, powerOfTwo(exponent)));
}

/** A float as the decimal that it prints as, so that 0.1 is 1/10. */
export function fromNumber(value: number): Rational {
  if (Number.isSafeInteger(value)) return withoutNegativeZero(value);
  const [mantissa, exponent] = value.toExponential().split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  const places = fraction.length - Number(exponent);
  const digits = BigInt(whole + fraction);
  return places > 0 ? ratio(digits, 10n ** BigInt(places)) : ratio(digits * 10n ** BigInt(-places));
}

/** The simplest fraction within `tolerance` of a float, by continued fractions. */
export function nearbyFraction(value: number, tolerance: number): Rational {
  const nearest = Math.round(value);
  if (Math.abs(value - nearest) <= tolerance) return fromNumber(nearest);
  let [num, den, lastNum, lastDen] = [Math.floor(value), 1, 1, 0];
  let rest = value - num;
  while (rest > 0 && Math.abs(value - num / den) > tolerance && den < 1e15) {
    const term = Math.floor(1 / rest);
    rest = 1 / rest - term;
    [num, den, lastNum, lastDen] = [term * num + lastNum, term * den + lastDen, num, den];
  }
  return Number.isSafeInteger(num) && Number.isSafeInteger(den)
    ? divide(num, den)
    : ratio(BigInt(num), BigInt(den));
}
