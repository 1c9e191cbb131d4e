import { DIRECT, optionGraph, optionsOf, sayOf, type Election } from "../../election/data/election.js";
import { reachedFrom } from "../../election/data/links.js";
import { totalUnits } from "../../election/data/objectives.js";
import { prefers, unbeaten, vote } from "../../election/data/preferences.js";
import { isInteger, multiply, sign } from "../../math/exact/rational.js";
import { membersOfSets, minCostArborescence } from "../../math/graph/arborescence.js";
import { DROP, restrictTo, ROOT, tailsOf } from "../../math/graph/digraph.js";
import { groupByLabel, groupsOf } from "../../math/graph/partition.js";
import { mapped } from "../../runtime/arrays.js";
import { canCheckObstruction } from "../../verify/local-obstructions.js";
import type { ResponseFace } from "./face.js";

const MOST_TRIES = 300;
const MOST_OBSTRUCTIONS = 5;

/** Tries the lottery's small games in which chance decides, smallest first. Finding none proves nothing. */
export function findLocalObstructions(
  election: Election,
  { x, blockOf, sets }: ResponseFace["lottery"],
): Int32Array[] {
  if (x.every(isInteger)) return [];
  const isUncertain = new Uint8Array(election.voterCount);
  x.forEach((mass, option) => {
    if (!isInteger(mass)) isUncertain[blockOf[election.voter[option]]] = 1;
  });
  const labels = blockOf.map((block) => (isUncertain[block] ? block : -1));
  // A pair always has a popular choice of its own.
  const candidates = [
    ...groupsOf(groupByLabel(labels, election.voterCount)),
    ...membersOfSets(sets).flatMap((voters) =>
      isUncertain[blockOf[voters[0]]] ? [Int32Array.from(voters)] : [],
    ),
  ].filter(({ length }) => length > 2);
  const found: Int32Array[] = [];
  const isUsed = new Uint8Array(election.voterCount);
  for (const voters of candidates.sort((a, b) => a.length - b.length).slice(0, MOST_TRIES)) {
    if (voters.some((voter) => isUsed[voter])) continue;
    if (!canCheckObstruction(election, [...voters]) || !alwaysLoses(election, voters)) continue;
    for (const voter of voters) isUsed[voter] = 1;
    found.push(voters);
    if (found.length === MOST_OBSTRUCTIONS) break;
  }
  return found;
}

/**
 * Whether each acyclic choice for the group loses to a rival that leaves it only for anchored voters, whom first
 * choices lead to a direct vote outside it. Edmonds' algorithm finds that rival, where the checker tries them all.
 */
function alwaysLoses(election: Election, voters: Int32Array): boolean {
  const { delegate, level } = election;
  const outside = { has: (voter: number): boolean => voter !== DIRECT && !voters.includes(voter) };
  const rivals = restrictTo(optionGraph(election), voters, (option) => {
    if (voters.includes(delegate[option])) return voters.indexOf(delegate[option]);
    return reachedFrom(election, delegate[option], (next) => level[next] === 1, outside).has(DIRECT)
      ? ROOT
      : DROP;
  });
  const tail = tailsOf(rivals);
  const ballots = Array.from(voters, (voter) => {
    const own = optionsOf(election, voter);
    const exits = unbeaten(
      election,
      own.filter((option) => !voters.includes(delegate[option])),
    );
    return own.filter((option) => !exits.some((exit) => prefers(election, exit, option)));
  });
  const losesAfter = (choice: readonly number[]): boolean => {
    let last = choice.length - 1;
    do last = voters.indexOf(delegate[choice[last]]);
    while (last >= 0 && last < choice.length - 1);
    if (last >= 0 && last === choice.length - 1) return true; // The latest option closes a cycle.
    if (choice.length < voters.length)
      return ballots[choice.length].every((option) => losesAfter([...choice, option]));
    const cost = mapped(tail, (at, arc) =>
      multiply(sayOf(election, voters[at]), vote(election, choice[at], rivals.origin[arc])),
    );
    const rival = minCostArborescence(rivals, cost);
    return rival !== null && sign(totalUnits(cost, rival.arcOf)) < 0;
  };
  return losesAfter([]);
}
