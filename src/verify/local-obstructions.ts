import { DIRECT, optionsOf, sayOf, type Election } from "../election/data/election.js";
import { reachedFrom } from "../election/data/links.js";
import { prefers, vote } from "../election/data/preferences.js";
import { multiply, sign, sum, type Rational } from "../math/exact/rational.js";
import { Claims, demand } from "./claims.js";

/** Choices times rivals times voters. */
const MOST_STEPS = 3_000_000;
const MOST_VOTERS = 12;

/**
 * A small group's choices that have no cycle, and those of them that a rival can always make: they leave the group
 * only for direct votes, or for voters whom first choices alone lead to one outside it. Nobody objects to being given
 * a first choice, so such a rival wins in the whole election too. Null where there are too many to try.
 */
function choicesAndRivals(election: Election, voters: readonly number[]): number[][][] | null {
  const { delegate, level } = election;
  const placeOf = new Map(voters.map((voter, place) => [voter, place]));
  if (voters.length === 0 || voters.length > MOST_VOTERS || placeOf.size < voters.length) return null;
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
        const repeatsExit = exits.length > 0 && !election.partialOrders.has(voter);
        if (repeatsExit || !mayLeaveFor(delegate[option])) return false;
        exits.push(option);
        return true;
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
    return null;
  const [choices, rivals] = sides.map((ballots) =>
    ballots
      .reduce<number[][]>(
        (starts, ballot) => starts.flatMap((start) => ballot.map((option) => [...start, option])),
        [[]],
      )
      .filter(hasNoCycle),
  );
  return choices.length * rivals.length * voters.length <= MOST_STEPS ? [choices, rivals] : null;
}

export const canCheckObstruction = (election: Election, voters: readonly number[]): boolean =>
  choicesAndRivals(election, voters) !== null;

/** A group rules out a popular branching, whatever the stakes, if each of its choices loses to a rival. */
export function checkLocalObstructions(claims: Claims, obstructions: readonly (readonly string[])[]): void {
  const { election } = claims;
  obstructions.forEach((names, index) => {
    const voters = claims.voters(names);
    const [choices, rivals] = choicesAndRivals(election, voters) ?? [];
    const lead = (rival: number[], choice: number[]): Rational =>
      sum(voters.map((voter, at) => multiply(sayOf(election, voter), vote(election, rival[at], choice[at]))));
    demand(
      choices?.every((choice) => rivals.some((rival) => sign(lead(rival, choice)) > 0)),
      `Obstruction ${index + 1} is none.`,
    );
  });
}
