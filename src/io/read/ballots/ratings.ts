import type { ElectionBuilder } from "../../../election/build/builder.js";
import { DIRECT } from "../../../election/data/election.js";
import { counted } from "../../../runtime/text.js";

/** Adds delegations that come with a rank or a score, and counts the scores that are no delegation. */
export class Ratings {
  private unfavourable = 0;
  private ofSelf = 0;

  constructor(
    private readonly builder: ElectionBuilder,
    private readonly meaning: "rank" | "score",
  ) {}

  /** `value` is NaN where there is none. Returns the entry, or −1 when the row is no option. */
  add(voter: number, delegate: number, value: number, line: number): number {
    const { builder } = this;
    if (this.meaning === "rank" || Number.isNaN(value)) return builder.add(voter, delegate, value, line);
    if (delegate === DIRECT) return builder.add(voter, delegate, value > 0 ? -value : NaN, line);
    if (delegate !== voter && value > 0) return builder.add(voter, delegate, -value, line);
    builder.openBallot(voter);
    if (delegate === voter) this.ofSelf++;
    else this.unfavourable++;
    return -1;
  }

  notes(): string[] {
    const skipped = [
      ...(this.unfavourable > 0 ? [`${counted(this.unfavourable, "score")} of 0 or less`] : []),
      ...(this.ofSelf > 0 ? [counted(this.ofSelf, "self-rating")] : []),
    ];
    return skipped.length > 0 ? [`Skipped ${skipped.join(" and ")}.`] : [];
  }
}
