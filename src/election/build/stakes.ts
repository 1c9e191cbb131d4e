import { equal, sign, sum, type Rational } from "../../math/exact/rational.js";
import { InputError, type Place } from "../../runtime/errors.js";
import { quote } from "../../runtime/text.js";
import type { Election } from "../data/election.js";
import { inCommonUnit } from "../data/electorate.js";

/** Collects each voter's stake, and refuses a second one. */
export class StakeRegister {
  private readonly amounts: (Rational | undefined)[] = [];
  private readonly lines: (number | undefined)[] = [];

  /** With `mayRepeat`, the same stake may be given again, as it is on each of a voter's rows. */
  constructor(
    private readonly mayRepeat = false,
    private readonly lineOf?: () => number,
  ) {}

  has(voter: number): boolean {
    return this.amounts[voter] !== undefined;
  }

  set(voter: number, name: string, amount: Rational, placeOf: () => Place): void {
    if (sign(amount) < 0)
      throw new InputError(`The stake of ${quote(name)} is negative. Give 0 or more.`, {
        ...placeOf(),
        code: "bad-number",
      });
    while (this.amounts.length <= voter) {
      this.lines[this.amounts.length] = undefined;
      this.amounts.push(undefined);
    }
    const earlier = this.amounts[voter];
    if (earlier !== undefined && !(this.mayRepeat && equal(earlier, amount))) {
      const line = this.lines[voter];
      throw new InputError(
        `${quote(name)} already has a stake${line ? `, on line ${line}` : ""}. Keep one, or give their sum once.`,
        { ...placeOf(), code: "duplicate" },
      );
    }
    this.amounts[voter] = amount;
    this.lines[voter] = this.lineOf?.();
  }

  get total(): Rational {
    return sum(this.amounts.map((amount) => amount ?? 0));
  }

  /** Whether a voter's stake is that of two or more others together, as a row of totals has. */
  isSumOfOthers(voter: number): boolean {
    const others = this.amounts.flatMap((amount, other) => (amount && other !== voter ? [amount] : []));
    return others.length > 1 && equal(sum(others), this.amounts[voter] ?? 0);
  }

  /** Those who were given none get `otherwise`. */
  applyTo(election: Election, otherwise: number): Election {
    return {
      ...election,
      version: 2,
      hasStakes: true,
      ...inCommonUnit(election.names.map((_, voter) => this.amounts[voter] ?? otherwise)),
    };
  }
}
