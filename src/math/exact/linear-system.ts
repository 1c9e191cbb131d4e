import { roughly } from "./notation.js";
import { add, divide, multiply, subtract, type Rational } from "./rational.js";

/** Σ terms[j] · x_j = value. The terms are non-zero. */
export interface Equation {
  readonly terms: Map<number, Rational>;
  value: Rational;
}

interface Pivot {
  readonly equation: Equation;
  readonly unknown: number;
  readonly coefficient: Rational;
}

/** A system in triangular form. */
interface Elimination {
  readonly pivots: readonly Pivot[];
  readonly consistent: boolean;
}

/**
 * Sparse Gaussian elimination, in place. Short equations and rare unknowns go first, which keeps the
 * fill-in low. `spend` hears of the work done, and may throw to stop it. With the unknowns' rough `sizes`, only a
 * large term of an equation is solved for, so that rounding the free unknowns moves the others little. An equation
 * that holds unknowns which `goFirst` is solved for one of those, so the other unknowns never depend on them.
 */
export function eliminate(
  equations: readonly Equation[],
  spend: (work: number) => void,
  sizes?: ArrayLike<number>,
  goFirst?: (unknown: number) => boolean,
): Elimination {
  const occurrences = new Map<number, Set<Equation>>();
  const byLength: Equation[][] = [];
  const done = new Set<Equation>();
  let shortest = 0;
  const enqueue = (equation: Equation): void => {
    byLength[equation.terms.size] ??= [];
    byLength[equation.terms.size].push(equation);
    shortest = Math.min(shortest, equation.terms.size);
  };
  const holders = (unknown: number): Set<Equation> => {
    let set = occurrences.get(unknown);
    if (!set) {
      set = new Set();
      occurrences.set(unknown, set);
    }
    return set;
  };
  for (const equation of equations) {
    enqueue(equation);
    for (const unknown of equation.terms.keys()) holders(unknown).add(equation);
  }

  const pivots: Pivot[] = [];
  let consistent = true;
  while (shortest < byLength.length) {
    const equation = byLength[shortest]?.pop();
    if (!equation) shortest++;
    if (!equation || done.has(equation) || equation.terms.size !== shortest) continue;
    done.add(equation);
    let unknown = -1;
    let least = 0;
    if (sizes)
      equation.terms.forEach((term, at) => {
        least = Math.max(least, (Math.abs(roughly(term)) * sizes[at]) / 16);
      });
    const isLimited = goFirst && [...equation.terms.keys()].some(goFirst);
    for (const [candidate, term] of equation.terms) {
      holders(candidate).delete(equation);
      if (isLimited && !goFirst(candidate)) continue;
      if (sizes && Math.abs(roughly(term)) * sizes[candidate] < least) continue;
      if (unknown < 0 || holders(candidate).size < holders(unknown).size) unknown = candidate;
    }
    if (unknown < 0) {
      consistent &&= equation.value === 0;
      continue;
    }
    const coefficient = equation.terms.get(unknown) ?? 0;
    pivots.push({ equation, unknown, coefficient });
    for (const other of [...holders(unknown)]) {
      const factor = divide(other.terms.get(unknown) ?? 0, coefficient);
      spend(equation.terms.size * sizeOf(factor));
      for (const [column, term] of equation.terms) {
        const rest = subtract(other.terms.get(column) ?? 0, multiply(factor, term));
        if (rest === 0) {
          other.terms.delete(column);
          holders(column).delete(other);
        } else {
          other.terms.set(column, rest);
          holders(column).add(other);
        }
      }
      other.value = subtract(other.value, multiply(factor, equation.value));
      enqueue(other);
    }
  }
  return { pivots, consistent };
}

/** Roughly what an operation on this number costs, in operations on small ones. */
export function sizeOf(value: Rational): number {
  return typeof value === "number" || typeof value.num === "number" ? 1 : value.num.toString(16).length * 4;
}

/** Overwrites the pivots' unknowns in `values`; unknowns that the system leaves free keep theirs. */
export function substituteBack({ pivots }: Elimination, values: Rational[]): void {
  for (let step = pivots.length - 1; step >= 0; step--) {
    const { equation, unknown, coefficient } = pivots[step];
    let rest = equation.value;
    for (const [column, term] of equation.terms) {
      if (column !== unknown) rest = subtract(rest, multiply(term, values[column]));
    }
    values[unknown] = divide(rest, coefficient);
  }
}

export type SparseVector = Map<number, Rational>;

export function sparseDot(
  terms: Iterable<readonly [number, Rational]>,
  valueAt: (at: number) => Rational,
): Rational {
  let total: Rational = 0;
  for (const [at, term] of terms) total = add(total, multiply(term, valueAt(at)));
  return total;
}

/** Adds `factor` times `terms` to `into`. `onChange` hears of each term that appears or vanishes. */
export function addMultiple(
  into: SparseVector,
  factor: Rational,
  terms: ReadonlyMap<number, Rational>,
  onChange?: (variable: number, appears: boolean) => void,
): void {
  terms.forEach((term, variable) => {
    const before = into.get(variable);
    const after = add(before ?? 0, multiply(factor, term));
    if (after === 0) into.delete(variable);
    else into.set(variable, after);
    if (after === 0 || before === undefined) onChange?.(variable, after !== 0);
  });
}
