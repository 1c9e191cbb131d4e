import { DIRECT, optionsOf, type Branching } from "../../election/data/election.js";
import type { Rational } from "../../math/exact/rational.js";
import { InternalError } from "../../runtime/errors.js";
import { cheapestOnFace } from "./cheapest.js";
import { isExit, type SafeFace } from "./face.js";

const BANNED = 3;

/**
 * A cheap branching of the least margin, for rankings with equal stakes. Options get penalties such that a branching's
 * margin is at most their sum less the number of cores, and Edmonds' algorithm minimises first that sum and then the
 * price. Not every branching of the least margin has the least sum, so there may be a cheaper one.
 * docs/background/cheap-least-margin.md derives the penalties.
 */
export function cheapWithLeastMargin(face: SafeFace, units: ArrayLike<Rational>): Branching {
  const { voter, level, voterCount } = face.election;
  const exitLevels = new Int32Array(voterCount);
  face.options.forEach((flag, option) => {
    if (flag && face.primaryCost(option) > 0) exitLevels[voter[option]] = level[option];
  });
  const penalty = penaltiesOf(face, heldVoters(face, exitLevels));
  const first = cheapestUnder(face, penalty, units);
  // The sets shrink to what this answer needs, which still allows it and sets other voters free.
  const takenLevels = first.map((option) => (penalty[option] === 1 ? level[option] : 0));
  return cheapestUnder(face, penaltiesOf(face, heldVoters(face, takenLevels)), units);
}

function cheapestUnder(face: SafeFace, penalty: Uint8Array, units: ArrayLike<Rational>): Branching {
  const { election, cores } = face;
  const leastPrimaryCost = cores.count + face.obstructions().length;
  const usable = penalty.map((value) => Number(value !== BANNED));
  const primaryCost = (option: number): number => penalty[option];
  const { branching } = cheapestOnFace(
    { election, primaryCost, leastPrimaryCost },
    usable,
    (option) => units[option],
  );
  if (!branching) throw new InternalError("The penalties allow no branching of the least margin.");
  return branching;
}

/**
 * Flags the cores, and the delegates whom a flagged voter ranks first or above that voter's level in `passedTo`.
 * They all lie in the safe sets of the cores.
 */
function heldVoters({ election, cores }: SafeFace, passedTo: Int32Array): Uint8Array {
  const { first, level, delegate } = election;
  const isHeld = new Uint8Array(election.voterCount);
  const held = Array.from(cores.members);
  for (const member of held) isHeld[member] = 1;
  for (const voter of held) {
    const lastLevel = Math.max(1, passedTo[voter] - 1);
    for (let option = first[voter]; option < first[voter + 1] && level[option] <= lastLevel; option++) {
      if (isHeld[delegate[option]]) continue;
      isHeld[delegate[option]] = 1;
      held.push(delegate[option]);
    }
  }
  return isHeld;
}

function penaltiesOf(face: SafeFace, isHeld: Uint8Array): Uint8Array {
  const { election, cores } = face;
  const { level, delegate } = election;
  const penalty = new Uint8Array(level.length);
  const staysInSet = (option: number): boolean =>
    delegate[option] !== DIRECT && isHeld[delegate[option]] === 1 && !isExit(face, option);
  for (let voter = 0; voter < election.voterCount; voter++) {
    const ballot = optionsOf(election, voter);
    const wayOut = isHeld[voter] ? ballot.find((option) => !staysInSet(option)) : undefined;
    const lastCheapLevel = wayOut === undefined ? Infinity : level[wayOut];
    const beyond = cores.groupOf[voter] >= 0 ? 2 : BANNED;
    for (const option of ballot) {
      if (level[option] > 1) penalty[option] = level[option] <= lastCheapLevel ? 1 : beyond;
    }
  }
  return penalty;
}
