/**
 * Exact rational numbers. A safe integer is a plain `number`, so integer work allocates nothing;
 * everything else is a `Ratio`. Each value has one representation.
 */
export type Rational = number | Ratio;

/** In lowest terms, with a positive denominator. The parts are bigints only when one is too large for a number. */
interface Ratio {
  /** The numerator. */
  readonly num: number | bigint;
  /** The denominator. */
  readonly den: number | bigint;
}

const SAFE = Number.MAX_SAFE_INTEGER;
const INT32 = 2 ** 31 - 1;
const BIG_SAFE = BigInt(SAFE);

const isSafe = (value: number): boolean => value <= SAFE && value >= -SAFE;
const top = (value: Rational): number | bigint => (typeof value === "number" ? value : value.num);
const bottom = (value: Rational): number | bigint => (typeof value === "number" ? 1 : value.den);

/** Floats have a −0, which would give zero a second representation. Adding 0 turns it into 0 and changes nothing else. */
export const withoutNegativeZero = (value: number): number => value + 0;

export const isInteger = (value: Rational): boolean => typeof value === "number" || value.den === 1n;

export function numerator(value: Rational): bigint {
  const num = top(value);
  return typeof num === "bigint" ? num : BigInt(num);
}

export const denominator = (value: Rational): bigint => BigInt(bottom(value));

/** Lehmer's method: most of Euclid's steps are worked out on the leading digits, as floats. */
export function gcd(a: bigint, b: bigint): bigint {
  if (a < 0n) a = -a;
  if (b < 0n) b = -b;
  if (a < b) [a, b] = [b, a];
  while (b > BIG_SAFE) {
    const size = Number(a);
    const shift = BigInt((size < Infinity ? Math.ceil(Math.log2(size)) : 4 * a.toString(16).length) - 50);
    let [x, y, p, q, r, s] = [Number(a >> shift), Number(b >> shift), 1, 0, 0, 1];
    while (y + r !== 0 && y + s !== 0) {
      const quotient = Math.floor((x + p) / (y + r));
      if (quotient !== Math.floor((x + q) / (y + s))) break;
      const nextY = x - quotient * y;
      const nextR = p - quotient * r;
      const nextS = q - quotient * s;
      x = y;
      p = r;
      q = s;
      y = nextY;
      r = nextR;
      s = nextS;
    }
    const rest = q === 0 ? a % b : BigInt(r) * a + BigInt(s) * b;
    a = q === 0 ? b : BigInt(p) * a + BigInt(q) * b;
    b = rest;
  }
  return b === 0n ? a : BigInt(smallGcd(Number(b), Number(a % b)));
}

function smallGcd(a: number, b: number): number {
  while (b !== 0) {
    // The remainder of 32-bit integers is far quicker than that of floats.
    const rest = a <= INT32 && b <= INT32 ? (a | 0) % (b | 0) : a % b;
    a = b;
    b = rest;
  }
  return a;
}

function smallRatio(num: number, den: number): Rational {
  const divisor = smallGcd(Math.abs(num), den);
  if (den === divisor) return withoutNegativeZero(num / den);
  return { num: num / divisor, den: den / divisor };
}

export function ratio(num: bigint, den = 1n): Rational {
  if (den === 0n) throw new RangeError("Division by zero");
  if (den !== 1n) {
    const divisor = den < 0n ? -gcd(num, den) : gcd(num, den);
    num /= divisor;
    den /= divisor;
  }
  return inLowestTerms(num, den);
}

/** Set only while `withinDigits` runs. */
let sizeLimit: { readonly largest: bigint; readonly error: () => Error } | null = null;

/** Runs `action`, which must be synchronous, and throws `error` as soon as a denominator has more than `most` digits. */
export function withinDigits<Value>(most: number, error: () => Error, action: () => Value): Value {
  const outer = sizeLimit;
  sizeLimit = { largest: 1n << BigInt(Math.ceil(most * Math.log2(10))), error };
  try {
    return action();
  } finally {
    sizeLimit = outer;
  }
}

/** For parts that have no common divisor. */
function inLowestTerms(num: bigint, den: bigint): Rational {
  if (sizeLimit && den > sizeLimit.largest) throw sizeLimit.error();
  if (num > BIG_SAFE || num < -BIG_SAFE || den > BIG_SAFE) return { num, den };
  return den === 1n ? Number(num) : { num: Number(num), den: Number(den) };
}

function addRatios(a: Rational, b: Rational, sign: 1 | -1): Rational {
  if (b === 0) return a;
  if (a === 0 && sign > 0) return b;
  const aNum = top(a);
  const bNum = top(b);
  if (typeof aNum === "number" && typeof bNum === "number") {
    const aDen = bottom(a) as number;
    const bDen = bottom(b) as number;
    if (isSafe(Math.abs(aNum * bDen) + Math.abs(bNum * aDen)) && isSafe(aDen * bDen)) {
      return smallRatio(aNum * bDen + sign * bNum * aDen, aDen * bDen);
    }
  }
  if (isInteger(a) && isInteger(b))
    return ratio(sign > 0 ? numerator(a) + numerator(b) : numerator(a) - numerator(b));
  // As in Knuth's Seminumerical Algorithms, 4.5.1: only what the denominators share can cancel.
  const [aDen, bDen] = [denominator(a), denominator(b)];
  const shared = aDen === bDen ? aDen : gcd(aDen, bDen);
  const [left, right] = [numerator(a) * (bDen / shared), numerator(b) * (aDen / shared)];
  const total = sign > 0 ? left + right : left - right;
  const divisor = shared === 1n ? 1n : gcd(total, shared);
  return total === 0n ? 0 : inLowestTerms(total / divisor, (aDen / shared) * (bDen / divisor));
}

export function add(a: Rational, b: Rational): Rational {
  return typeof a === "number" && typeof b === "number" && isSafe(a + b) ? a + b : addRatios(a, b, 1);
}

export function subtract(a: Rational, b: Rational): Rational {
  return typeof a === "number" && typeof b === "number" && isSafe(a - b) ? a - b : addRatios(a, b, -1);
}

export function multiply(a: Rational, b: Rational): Rational {
  if (a === 1 || b === 0) return b;
  if (b === 1 || a === 0) return a;
  const aNum = top(a);
  const bNum = top(b);
  if (typeof aNum === "number" && typeof bNum === "number") {
    const den = (bottom(a) as number) * (bottom(b) as number);
    if (isSafe(aNum * bNum) && isSafe(den))
      return den === 1 ? withoutNegativeZero(aNum * bNum) : smallRatio(aNum * bNum, den);
  }
  if (isInteger(a) && isInteger(b)) return ratio(numerator(a) * numerator(b));
  return crossCancelled(numerator(a), denominator(a), numerator(b), denominator(b));
}

/** a/b times c/d. Cancelling first is far quicker where one of the two is short. */
function crossCancelled(a: bigint, b: bigint, c: bigint, d: bigint): Rational {
  const [first, second] = [d === 1n ? 1n : gcd(a, d), b === 1n ? 1n : gcd(c, b)];
  return inLowestTerms((a / first) * (c / second), (b / second) * (d / first));
}

export function divide(a: Rational, b: Rational): Rational {
  if (b === 1) return a;
  if (typeof a === "number" && typeof b === "number" && b > 0) return smallRatio(a, b);
  const [num, den] = [top(b), bottom(b)];
  if (typeof num === "number" && typeof den === "number" && num > 0)
    return multiply(a, num === 1 ? den : { num: den, den: num });
  if (b === 0) throw new RangeError("Division by zero");
  const side = BigInt(sign(b));
  return a === 0
    ? 0
    : crossCancelled(numerator(a), denominator(a), side * denominator(b), side * numerator(b));
}

export function sign(value: Rational): number {
  const num = top(value);
  if (num > 0) return 1;
  return num < 0 ? -1 : 0;
}

export function less(a: Rational, b: Rational): boolean {
  if (typeof a === "number" && typeof b === "number") return a < b;
  if (isInteger(a) && isInteger(b)) return top(a) < top(b);
  const left = Number(top(a)) / Number(bottom(a));
  const right = Number(top(b)) / Number(bottom(b));
  // Floats decide unless they are close, or a part was too large for one.
  if (left !== 0 && right !== 0 && Math.abs(left - right) > 1e-12 * Math.abs(left + right))
    return left < right;
  return numerator(a) * denominator(b) < numerator(b) * denominator(a);
}

export const compare = (a: Rational, b: Rational): number => {
  if (equal(a, b)) return 0;
  return less(a, b) ? -1 : 1;
};
export const equal = (a: Rational, b: Rational): boolean => top(a) === top(b) && bottom(a) === bottom(b);
export const min = (a: Rational, b: Rational): Rational => (less(b, a) ? b : a);
export const max = (a: Rational, b: Rational): Rational => (less(a, b) ? b : a);
export const negate = (value: Rational): Rational =>
  typeof value === "number" ? 0 - value : { num: -value.num, den: value.den };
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

export function floor(value: Rational): Rational {
  if (isInteger(value)) return value;
  return ratio(numerator(value) / denominator(value) - (sign(value) < 0 ? 1n : 0n));
}

export const ceiling = (value: Rational): Rational => negate(floor(negate(value)));

export const powerOfTwo = (exponent: number): Rational =>
  exponent < 0 ? ratio(1n, 1n << BigInt(-exponent)) : ratio(1n << BigInt(exponent));

/** The largest number of which all the values are whole multiples; 0 if they are all 0. It gives up, with 1, past a denominator of `most`. */
export function commonUnit(values: Iterable<Rational>, most?: bigint): Rational {
  let [num, den] = [0n, 1n];
  for (const value of values) {
    if (num !== 1n) num = gcd(num, numerator(value));
    const own = isInteger(value) ? 1n : denominator(value);
    if (den % own !== 0n) den *= own / gcd(den, own);
    if (most && den > most) return 1;
  }
  return ratio(num, den);
}
