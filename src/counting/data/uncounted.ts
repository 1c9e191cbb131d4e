export const UNCOUNTED_REASONS = ["late", "struck", "skipped", "untimed", "filtered"] as const;

/** A row of the votes that the meeting file leaves out. */
export interface UncountedVote {
  /** As the row spells it. */
  readonly voter: string;
  /** The row's line in the file of votes. */
  readonly line: number;
  /**
   * - `late`: it came after `closes`.
   * - `struck`: the voter is in `strike`, or the members' `only` leaves them out.
   * - `skipped`: the row is in `skip`.
   * - `untimed`: it has no time, and `untimed` is `skip`.
   * - `filtered`: the votes' `only` does not keep it.
   */
  readonly reason: (typeof UNCOUNTED_REASONS)[number];
}
