import type { Election } from "../../../election/data/election.js";
import type { Terms } from "../../../election/data/forms.js";
import { formatFraction } from "../../../math/exact/notation.js";
import type { LotteryTask } from "../task.js";
import { Ties } from "../ties.js";

/** Which of a voter's options that no vote tells apart have been alike in every task so far, too. */
export class TieClasses {
  readonly rival: Ties;
  own: Ties;
  private readonly classOf: Int32Array;
  private readonly tied: Int32Array;
  private readonly seen = new WeakMap<object, Int32Array>();
  private classCount = 2;

  constructor(
    private readonly election: Election,
    usable: Uint8Array,
  ) {
    this.rival = new Ties(election, undefined);
    this.own = this.rival;
    this.classOf = Int32Array.from(usable);
    this.tied = Int32Array.from(election.voter.keys()).filter((option) => this.isTied(option));
  }

  /** Splits the ties whose options differ in this task. Returns whether there were any. */
  splitBy({ goal, sides, open }: LotteryTask): boolean {
    const { tied, classOf } = this;
    if (tied.length === 0) return false;
    for (const values of goal?.kind === "sum" ? [open, goal.units] : [open])
      if (this.isNew(values, tied))
        this.splitByTerms({ options: tied, units: Array.from(tied, (option) => values[option]) });
    for (const terms of goal?.kind === "maximum" ? [...sides, ...goal.pieces] : sides)
      if (this.isNew(terms.units, terms.options)) this.splitByTerms(terms);
    if (tied.every((option) => classOf[option] === classOf[this.own.leader(option)])) return false;
    this.own = new Ties(this.election, classOf);
    return true;
  }

  /** Most of a task is that of the one before. */
  private isNew(units: object, options: Int32Array): boolean {
    if (this.seen.get(units) === options) return false;
    this.seen.set(units, options);
    return true;
  }

  private isTied(option: number): boolean {
    return this.rival.standsFor(option).length !== 1;
  }

  private splitByTerms({ options, units }: Terms): void {
    const classes = new Map<string, number>();
    options.forEach((option, at) => {
      if (!this.isTied(option)) return;
      const key = `${this.classOf[option]} ${formatFraction(units[at])}`;
      if (!classes.has(key)) classes.set(key, this.classCount++);
      this.classOf[option] = classes.get(key) ?? 0;
    });
  }
}
