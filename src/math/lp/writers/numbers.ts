import { formatDecimal, formatFraction, fromNumber, toNumber } from "../../exact/notation.js";
import { commonUnit, denominator, divide, multiply, type Rational } from "../../exact/rational.js";
import type { Constraint, Model, Row, Variable } from "../model.js";

/** The longest decimal that all readers of a format take, as digits before and after the point. */
interface Digits {
  readonly before: number;
  readonly after: number;
}

/** GLPK reads tokens of up to 255 characters. */
export const LP_DIGITS: Digits = { before: 120, after: 120 };
/** CBC refuses a number from 1e30 that is written out, and more than 22 places. */
export const MPS_DIGITS: Digits = { before: 29, after: 22 };

const SHORT = 8;

/** Null where the decimal does not end, or is too long. */
function exactDecimal(value: Rational, { before, after }: Digits): string | null {
  if (typeof value === "number") return String(value);
  // Most numbers have few places, and those are much quicker to print.
  const places = [SHORT, after].find((count) => 10n ** BigInt(count) % denominator(value) === 0n);
  if (places === undefined) return null;
  const text = formatDecimal(value, places);
  return text.replace("-", "").split(".")[0].length <= before ? text : null;
}

/** With all its digits if the format's readers take them, and otherwise the nearest float, which is what they would keep. */
export const decimalText = (value: Rational, digits: Digits): string =>
  exactDecimal(value, digits) ?? toNumber(value).toExponential();

/** For people: a decimal where one ends, and otherwise a fraction. */
export const exactText = (value: Rational): string => exactDecimal(value, LP_DIGITS) ?? formatFraction(value);

export const exactCostOf = ({ cost, exactCost }: Variable): Rational => exactCost ?? fromNumber(cost);

export const exactRhsOf = ({ rhs, exact }: Constraint): Rational => exact?.rhs ?? fromNumber(rhs);

export const exactCoefficientsOf = ({ coefficients, exact }: Constraint): readonly Rational[] =>
  exact?.coefficients ?? coefficients.map(fromNumber);

/** A float stands for the decimal that it prints as, which every format takes unless it has an exponent. */
function floatText(value: number, digits: Digits): string {
  const text = String(value);
  return text.includes("e") ? decimalText(fromNumber(value), digits) : text;
}

export const costText = ({ cost, exactCost }: Variable, digits: Digits, sign = 1): string =>
  exactCost === undefined ? floatText(sign * cost, digits) : decimalText(multiply(sign, exactCost), digits);

export const coefficientTexts = ({ coefficients, exact }: Constraint, digits: Digits): string[] =>
  exact?.coefficients.map((value) => decimalText(value, digits)) ??
  coefficients.map((value) => floatText(value, digits));

const numbersOf = (row: Constraint): Rational[] => [...exactCoefficientsOf(row), exactRhsOf(row)];

const allFit = (values: readonly Rational[], digits: Digits): boolean =>
  values.every((value) => exactDecimal(value, digits) !== null);

/** Solvers refuse or drop coefficients that are far from 1, so a row is not scaled by more than this. */
const LARGEST_FACTOR = 1e9;

/** A row with thirds, say, is the same row in whole numbers, which a file can hold exactly. */
function withIntegerCoefficients(row: Row, digits: Digits): Row {
  if (!row.exact || allFit(numbersOf(row), digits)) return row;
  const factor = divide(1, commonUnit([1, ...numbersOf(row)]));
  if (toNumber(factor) > LARGEST_FACTOR) return row;
  const coefficients = row.exact.coefficients.map((coefficient) => multiply(coefficient, factor));
  const rhs = multiply(row.exact.rhs, factor);
  return {
    ...row,
    meaning: `${row.meaning} (multiplied by ${formatFraction(factor)})`,
    coefficients: coefficients.map(toNumber),
    rhs: toNumber(rhs),
    exact: { coefficients, rhs },
  };
}

/** The model as a file of decimals can hold it, with a note if any number is still rounded. */
export function inDecimals(model: Model, digits: Digits): Model {
  const rows = model.rows.map((row) => withIntegerCoefficients(row, digits));
  const isExact =
    allFit(
      model.columns.flatMap(({ exactCost }) => exactCost ?? []),
      digits,
    ) && rows.every((row) => !row.exact || allFit(numbersOf(row), digits));
  const note =
    "Numbers that this format's readers cannot take in full are written as the nearest float. The JSON format has them exactly.";
  return { ...model, rows, notes: isExact ? model.notes : [...model.notes, note] };
}
