import type { TieRecord } from "../election/results/common.js";

/** How to choose among equally good answers. */
export interface TieOptions {
  /** Chooses among equally good answers by this text and the voters' names, so that the order of the rows plays no part. */
  readonly tieSeed?: string;
}

export const tieRecord = ({ tieSeed }: TieOptions, equallyGood: TieRecord["equallyGood"]): TieRecord => ({
  ...(equallyGood && { equallyGood }),
  ...(tieSeed !== undefined && { tieSeed: String(tieSeed) }),
});
