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
    for (const [summand, factor] of this.waiting) this.addOptions(summand, factor);
    this.waiting.clear();
    this.constant = 0;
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
  private touched: number[] = [];
  private scale: Rational = 1;

  constructor(election: Election) {
    super(election);
    this.totals = zeros(election.voter.length);
    this.isTouched = new Uint8Array(election.voter.length);
  }

  override add(summand: Summand, factor: Rational): void {
    // Certificates of a second objective depend on the scale, so it may not change with what cancels out.
    this.makeWhole(factor);
    super.add(summand, factor);
  }

  /** What was added since the last call. */
  finish(): { form: Form; constant: Rational } {
    const { constant, totals, isTouched } = this;
    this.endRow();
    if (this.touched.some((option) => !isInteger(totals[option]))) this.makeTotalsWhole();
    const options = Int32Array.from(this.touched.filter((option) => totals[option] !== 0)).sort();
    const units = new Array<Rational>(options.length);
    for (let at = 0; at < options.length; at++) units[at] = totals[options[at]];
    const form = { options, units, scale: this.scale };
    for (const option of this.touched) {
      totals[option] = 0;
      isTouched[option] = 0;
    }
    this.touched = [];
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
    for (const option of summand.candidates()) {
      if (test && !test(option)) continue;
      count++;
      totals[option] = add(totals[option], multiply(multiplier, unitsAt(option)));
      if (!isTouched[option]) touched.push(option);
      isTouched[option] = 1;
    }
    if (count > 0) summand.isMet = true;
    this.budget.spendTerms(count);
  }

  /** Takes a finer unit, if this value is no whole number of the present one. */
  private makeWhole(value: Rational): void {
    if (!isInteger(value)) this.refine(ratio(denominator(multiply(value, this.scale))));
  }

  /** A table's columns, and quotients, come as fractions. */
  private makeTotalsWhole(): void {
    const unit = commonUnit([1, ...this.touched.map((option) => this.totals[option])], LARGEST_NUMBER);
    this.refine(unit === 1 ? ratio(LARGEST_NUMBER) : divide(1, unit));
  }

  private refine(times: Rational): void {
    if (times === 1) return;
    this.scale = multiply(this.scale, times);
    if (!isWithinDigits(this.scale))
      throw faultAt(this.text, 0, `The fractions have no common denominator of up to ${MOST_DIGITS} digits.`);
    for (const option of this.touched) this.totals[option] = multiply(this.totals[option], times);
  }
}
