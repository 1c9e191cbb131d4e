/** A game of more voters goes by interior points, whichever solver is asked for. */
export const LARGE_GAME = 30;

/** A set of more voters is left to its game's flow, if it meets the source. */
export const LARGE_SET = 100;

/** So many large sets cost less as rows of their own than a flow does. */
export const FEW_LARGE_SETS = 8;

/** In a lottery's part of fewer voters, the even point soon finds the winning rivals one by one. */
export const LARGE_PART = 6;

/** Decomposing a part takes time that grows with the pairs of its voters. */
export const WORK_FOR_SWAPS = { always: 20_000, perPair: 2 };
