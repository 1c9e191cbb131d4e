import { DIRECT, optionsOf, sayOf, type Election } from "../election/data/election.js";
import { reachedFrom } from "../election/data/links.js";
import { prefers, vote } from "../election/data/preferences.js";
import { multiply, sign, sum } from "../math/exact/rational.js";
import { Claims, demand } from "./claims.js";

/** Choices times rivals times voters. */
const MOST_STEPS = 3_000_000;
const MOST_VOTERS = 12;

/**
 * Whether a small group rules out a popular branching, whatever the stakes: every choice for its voters that has no
 * cycle loses to another. That rival leaves the group only for direct votes, or for voters whom first choices alone
 * lead to one outside the group. Nobody objects to being given a first choice, so it wins in the whole election too.
 * False also where there are too many choices to try.
 */
export function isLocalObstruction(election: Election, voters: readonly number[]): boolean {
  const { delegate, level } = election;
  const placeOf = new Map(voters.map((voter, place) => [voter, place]));
  if (voters.length === 0 || voters.length > MOST_VOTERS || placeOf.size < voters.length) return false;
  const outside = { has: (voter: number): boolean => voter !== DIRECT && !placeOf.has(voter) };
  const isAnchored = (voter: number): boolean =>
    reachedFrom(election, voter, (option) => level[option] === 1, outside).has(DIRECT);

  // An option that a way out beats serves neither side better than that does.
  const ballotsWith = (mayLeaveFor: (delegate: number) => boolean): number[][] =>
    voters.map((voter) => {
      const exits: number[] = [];
      return optionsOf(election, voter).filter((option) => {
        if (exits.some((exit) => prefers(election, exit, option))) return false;
        if (placeOf.has(delegate[option])) return true;
        const isTwin = exits.length > 0 && !election.partialOrders.has(voter);
        return !isTwin && mayLeaveFor(delegate[option]) && exits.push(option);
      });
    });
  const hasNoCycle = (choice: readonly number[]): boolean =>
    choice.every((_, start) => {
      let place: number | undefined = start;
      for (let steps = 0; place !== undefined && steps < choice.length; steps++)
        place = placeOf.get(delegate[choice[place]]);
      return place === undefined;
    });
  const sides = [ballotsWith(() => true), ballotsWith(isAnchored)];
  if (
    sides.some(
      (ballots) => ballots.reduce((count, { length }) => count * length, voters.length) > MOST_STEPS / 30,
    )
  )
    return false;
  const [choices, rivals] = sides.map((ballots) =>
    ballots
      .reduce<number[][]>(
        (starts, ballot) => starts.flatMap((start) => ballot.map((option) => [...start, option])),
        [[]],
      )
      .filter(hasNoCycle),
  );
  const wins = (rival: readonly number[], choice: readonly number[]): boolean =>
    sign(
      sum(
        voters.map((voter, place) =>
          multiply(sayOf(election, voter), vote(election, rival[place], choice[place])),
        ),
      ),
    ) > 0;
  return (
    choices.length * rivals.length * voters.length <= MOST_STEPS &&
    choices.every((choice) => rivals.some((rival) => wins(rival, choice)))
  );
}

export function checkLocalObstructions(claims: Claims, obstructions: readonly (readonly string[])[]): void {
  obstructions.forEach((names, index) =>
    demand(isLocalObstruction(claims.election, claims.voters(names)), `Obstruction ${index + 1} is none.`),
  );
}
