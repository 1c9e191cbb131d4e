import { InputError } from "../../../runtime/errors.js";
import { grouped } from "../../../runtime/text.js";
import type { Election } from "../election.js";
import { MOST_ROWS, MOST_STEPS, mostTerms } from "./limits.js";

const tooLarge = (problem: string): InputError => new InputError(problem, { code: "bad-expression" });

/** Counts what a problem's rows, or an objective, need, and stops at the limits. */
export class Budget {
  private readonly mostTerms: number;
  private rows = 0;
  private terms = 0;
  private steps = 0;

  constructor({ voter }: Election) {
    this.mostTerms = mostTerms(voter.length);
  }

  spendRows(count: number): void {
    this.rows += count;
    if (this.rows > MOST_ROWS)
      throw tooLarge(`A problem may have up to ${grouped(MOST_ROWS)} rows, and this has more.`);
  }

  spendTerms(count: number): void {
    this.terms += count;
    if (this.terms > this.mostTerms)
      throw tooLarge(
        `This problem is past the limit of ${grouped(this.mostTerms)} terms, where a term is one option in one row. Let each row of a family sum over its own options, as in sum(hours where voter.department = d).`,
      );
  }

  spendSteps(count: number): void {
    this.steps += count;
    if (this.steps > MOST_STEPS)
      throw tooLarge(
        `This problem's loops and conditions are past the limit of ${grouped(MOST_STEPS)} steps. An equation with a loop's variable, such as voter.department = d, saves testing every option for every row.`,
      );
  }
}
