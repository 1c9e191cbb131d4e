// Where the terms of a row are added up, or only counted.
import {
  add,
  commonUnit,
  denominator,
  divide,
  isInteger,
  multiply,
  ratio,
  zeros,
  type Rational,
} from "../../../math/exact/rational.js";
import { mapped } from "../../../runtime/arrays.js";
import { int32s } from "../../../runtime/pool.js";
import type { Election } from "../election.js";
import type { Form } from "../forms.js";
import { Budget } from "./budget.js";
import { isWithinDigits, LARGEST_NUMBER, MOST_DIGITS } from "./limits.js";
import { faultAt } from "./scanner.js";
import type { Selection } from "./selection.js";

/** Each selected option adds its units, divided by the scale. */
export interface Summand extends Selection {
  readonly unitsAt: (option: number) => Rational;
  readonly scale: Rational;
  /** Set for an attribute, whose multiples in one row are merged before its options are gone through. */
  readonly isShared?: true;
  /** Set once it has selected an option. */
  isMet?: true;
}

export abstract class Sum {
  readonly budget: Budget;
  protected constant: Rational = 0;
  /** The shared summands of the current row, with their factors. */
  protected readonly waiting = new Map<Summand, Rational>();

  constructor(election: Election) {
    this.budget = new Budget(election);
  }

  addConstant(value: Rational): Rational {
    this.constant = add(this.constant, value);
    return this.constant;
  }

  add(summand: Summand, factor: Rational): void {
    if (summand.isShared) this.waiting.set(summand, add(this.waiting.get(summand) ?? 0, factor));
    else this.addOptions(summand, factor);
  }

  protected endRow(): void {
    this.constant = 0;
    if (this.waiting.size === 0) return;
    for (const [summand, factor] of this.waiting) this.addOptions(summand, factor);
    this.waiting.clear();
  }

  protected abstract addOptions(summand: Summand, factor: Rational): void;
}

/** A dry run, which looks at no single option. So a problem that is too large is refused before it is built. */
export class CountingSum extends Sum {
  finish(): void {
    this.endRow();
  }

  protected addOptions({ candidates, test }: Summand): void {
    if (test) this.budget.spendSteps(candidates().length);
    else this.budget.spendTerms(candidates().length);
  }
}

/** Builds one sparse form after another, each in time in step with its own terms. */
export class FormSum extends Sum {
  /** For the message about a denominator. */
  text = "";
  private readonly totals: Rational[];
  private readonly isTouched: Uint8Array;
  private readonly touched: Int32Array;
  private touchedCount = 0;
  private hasFractions = false;
  private scale: Rational = 1;

  constructor(election: Election) {
    super(election);
    this.totals = zeros(election.voter.length);
    this.touched = new Int32Array(election.voter.length);
    this.isTouched = new Uint8Array(election.voter.length);
  }

  override add(summand: Summand, factor: Rational): void {
    // Certificates of a second objective depend on the scale, so it may not change with what cancels out.
    this.makeWhole(factor);
    super.add(summand, factor);
  }

  /** What was added since the last call. */
  finish(): { form: Form; constant: Rational } {
    const { constant, totals, isTouched, touched } = this;
    this.endRow();
    let [count, isSorted] = [0, true];
    for (let at = 0; at < this.touchedCount; at++) {
      const option = touched[at];
      isTouched[option] = 0;
      if (totals[option] === 0) continue;
      if (count > 0 && option < touched[count - 1]) isSorted = false;
      touched[count++] = option;
    }
    this.touchedCount = count;
    if (this.hasFractions) this.makeTotalsWhole();
    const options = int32s(count);
    for (let at = 0; at < count; at++) options[at] = touched[at];
    if (!isSorted) options.sort();
    const units = new Array<Rational>(count);
    for (let at = 0; at < count; at++) {
      units[at] = totals[options[at]];
      totals[options[at]] = 0;
    }
    const form = { options, units, scale: this.scale };
    this.touchedCount = 0;
    this.hasFractions = false;
    this.scale = 1;
    return { form, constant };
  }

  protected addOptions(summand: Summand, factor: Rational): void {
    const { totals, isTouched, touched } = this;
    const { test, unitsAt } = summand;
    const perUnit = divide(factor, summand.scale);
    this.makeWhole(perUnit);
    const multiplier = multiply(perUnit, this.scale);
    let count = 0;
    const candidates = summand.candidates();
    for (let at = 0; at < candidates.length; at++) {
      const option = candidates[at];
      if (test && !test(option)) continue;
      count++;
      totals[option] = add(totals[option], multiply(multiplier, unitsAt(option)));
      if (typeof totals[option] !== "number") this.hasFractions = true;
      if (!isTouched[option]) touched[this.touchedCount++] = option;
      isTouched[option] = 1;
    }
    if (count > 0) summand.isMet = true;
    this.budget.spendTerms(count);
  }

  /** Takes a finer unit, if this value is no whole number of the present one. */
  private makeWhole(value: Rational): void {
    const units = multiply(value, this.scale);
    if (!isInteger(units)) this.refine(ratio(denominator(units)));
  }

  /** A table's columns, and quotients, come as fractions. */
  private makeTotalsWhole(): void {
    const values = mapped(this.touched.subarray(0, this.touchedCount), (option) => this.totals[option]);
    if (values.every(isInteger)) return;
    const unit = commonUnit([1, ...values], LARGEST_NUMBER);
    this.refine(unit === 1 ? ratio(LARGEST_NUMBER) : divide(1, unit));
  }

  private refine(times: Rational): void {
    if (times === 1) return;
    this.scale = multiply(this.scale, times);
    if (!isWithinDigits(this.scale))
      throw faultAt(this.text, 0, `The fractions have no common denominator of up to ${MOST_DIGITS} digits.`);
    for (const option of this.touched.subarray(0, this.touchedCount))
      this.totals[option] = multiply(this.totals[option], times);
  }
}
