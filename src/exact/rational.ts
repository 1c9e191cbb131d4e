/**
 * Exact rational numbers. A safe integer is a plain `number`, so integer work allocates nothing;
 * everything else is a `Ratio`. Each value has one representation.
 */
export type Rational = number | Ratio;

/** In lowest terms, with a positive denominator. The parts are bigints only when one is too large for a number. */
export interface Ratio {
  readonly num: number | bigint;
  readonly den: number | bigint;
}

const SAFE = Number.MAX_SAFE_INTEGER;
const BIG_SAFE = BigInt(SAFE);

const isSafe = (value: number): boolean => value <= SAFE && value >= -SAFE;
const top = (value: Rational): number | bigint => (typeof value === "number" ? value : value.num);
const bottom = (value: Rational): number | bigint => (typeof value === "number" ? 1 : value.den);

export const numerator = (value: Rational): bigint => BigInt(top(value));
export const denominator = (value: Rational): bigint => BigInt(bottom(value));

export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b];
  return a < 0n ? -a : a;
}

function smallRatio(num: number, den: number): Rational {
  let divisor = Math.abs(num);
  for (let rest = den; rest !== 0;) {
    const next = divisor % rest;
    divisor = rest;
    rest = next;
  }
  return den === divisor ? num / den + 0 : { num: num / divisor, den: den / divisor };
}

export function ratio(num: bigint, den = 1n): Rational {
  if (den === 0n) throw new RangeError("Division by zero");
  if (den !== 1n) {
    const divisor = den < 0n ? -gcd(num, den) : gcd(num, den);
    num /= divisor;
    den /= divisor;
  }
  if (num > BIG_SAFE || num < -BIG_SAFE || den > BIG_SAFE) return { num, den };
  return den === 1n ? Number(num) : { num: Number(num), den: Number(den) };
}

function addRatios(a: Rational, b: Rational, sign: 1 | -1): Rational {
  if (b === 0) return a;
  const aNum = top(a);
  const bNum = top(b);
  if (typeof aNum === "number" && typeof bNum === "number") {
    const aDen = bottom(a) as number;
    const bDen = bottom(b) as number;
    if (isSafe(Math.abs(aNum * bDen) + Math.abs(bNum * aDen)) && isSafe(aDen * bDen)) {
      return smallRatio(aNum * bDen + sign * bNum * aDen, aDen * bDen);
    }
  }
  const left = numerator(a) * denominator(b);
  const right = numerator(b) * denominator(a);
  return ratio(sign > 0 ? left + right : left - right, denominator(a) * denominator(b));
}

export function add(a: Rational, b: Rational): Rational {
  return typeof a === "number" && typeof b === "number" && isSafe(a + b) ? a + b : addRatios(a, b, 1);
}

export function subtract(a: Rational, b: Rational): Rational {
  return typeof a === "number" && typeof b === "number" && isSafe(a - b) ? a - b : addRatios(a, b, -1);
}

export function multiply(a: Rational, b: Rational): Rational {
  const aNum = top(a);
  const bNum = top(b);
  if (typeof aNum === "number" && typeof bNum === "number") {
    const den = (bottom(a) as number) * (bottom(b) as number);
    if (isSafe(aNum * bNum) && isSafe(den)) return den === 1 ? aNum * bNum + 0 : smallRatio(aNum * bNum, den);
  }
  return ratio(numerator(a) * numerator(b), denominator(a) * denominator(b));
}

export function divide(a: Rational, b: Rational): Rational {
  if (b === 1) return a;
  if (typeof a === "number" && typeof b === "number" && b > 0) return smallRatio(a, b);
  return ratio(numerator(a) * denominator(b), denominator(a) * numerator(b));
}

export function sign(value: Rational): number {
  const num = top(value);
  return num > 0 ? 1 : num < 0 ? -1 : 0;
}

export function less(a: Rational, b: Rational): boolean {
  return typeof a === "number" && typeof b === "number" ? a < b : sign(addRatios(a, b, -1)) < 0;
}

export const compare = (a: Rational, b: Rational): number => sign(subtract(a, b));
export const equal = (a: Rational, b: Rational): boolean => top(a) === top(b) && bottom(a) === bottom(b);
export const min = (a: Rational, b: Rational): Rational => (less(b, a) ? b : a);
export const max = (a: Rational, b: Rational): Rational => (less(a, b) ? b : a);
export const negate = (value: Rational): Rational => subtract(0, value);
export const abs = (value: Rational): Rational => (sign(value) < 0 ? negate(value) : value);

export function sum(values: Iterable<Rational>): Rational {
  let total: Rational = 0;
  for (const value of values) total = add(total, value);
  return total;
}

/** Multiplies in a balanced tree: a running product of many factors would take quadratic time. */
export function product(values: readonly Rational[]): Rational {
  if (values.length <= 1) return values[0] ?? 1;
  const half = values.length >> 1;
  return multiply(product(values.slice(0, half)), product(values.slice(half)));
}

export function zeros(length: number): Rational[] {
  return new Array<Rational>(length).fill(0);
}
