import { DIRECT, optionsOf, type Branching, type Election } from "../election/election.js";
import { prefers } from "../election/preferences.js";
import { less, type Rational } from "../exact/rational.js";
import { reachRoot } from "../graph/reach.js";
import { graphOf, type Face } from "../popular/face.js";
import { minMarginBranching } from "../popular/min-margin.js";

/** What voters do while they are in no game. */
export interface Start {
  readonly choice: Branching;
  /** Voters whose choices are certified together share a block, named after one of them. */
  readonly blockOf: Int32Array;
  /** Sets that need a game from the outset. */
  readonly sets: readonly (readonly number[])[];
  /** Whether an option leads where no cycle can follow. Absent when costs decide. */
  readonly isSafeBet?: (option: number) => boolean;
}

/**
 * Voters who reach the root in D* are settled: they keep a popular branching of their own, whatever the others
 * do. Only the rest, who start from a top option, can end up in games.
 */
export function settledStart(face: Face, obstructions: readonly Int32Array[]): Start {
  const { election, safeSets } = face;
  const reached = reachRoot(graphOf(election, face.options)).arcOf;
  const isSettled = (voter: number): boolean => voter === DIRECT || reached[voter] >= 0;
  // A settled voter must not follow an option of D* towards an obstruction.
  const options = face.options.map((flag, option) =>
    isSettled(election.voter[option]) && !isSettled(election.delegate[option]) ? 0 : flag,
  );
  const choice = minMarginBranching({ ...face, options }, obstructions).map((option, voter) =>
    isSettled(voter) || election.level[option] === 1 ? option : election.first[voter],
  );
  const blockOf = safeSets.groupOf.map((set, voter) =>
    isSettled(voter) ? safeSets.members[safeSets.start[set]] : voter,
  );
  return { choice, blockOf, sets: [], isSafeBet: (option) => isSettled(election.delegate[option]) };
}

/** Each voter's cheapest top option. A voter to whom a cheaper option is merely incomparable needs a game. */
export function cheapestStart(election: Election, units: ArrayLike<Rational>): Start {
  const choice = election.first.slice(0, election.voterCount);
  election.voter.forEach((voter, option) => {
    if (election.level[option] === 1 && less(units[option], units[choice[voter]])) choice[voter] = option;
  });
  const isTempted = (voter: number): boolean =>
    optionsOf(election, voter).some(
      (option) => less(units[option], units[choice[voter]]) && !prefers(election, choice[voter], option),
    );
  const sets = [...election.partialOrders.keys()].filter(isTempted).map((voter) => [voter]);
  return { choice, blockOf: choice.map((_, voter) => voter), sets };
}
