import type { Election } from "../../../election/data/election.js";
import { LaminarFamily } from "../../../election/data/laminar-family.js";
import { comparisonCosts } from "../../../election/data/preferences.js";
import { exponentOf } from "../../../math/exact/notation.js";
import { subtract, type Rational } from "../../../math/exact/rational.js";
import { arcsLeavingOnce } from "../../../math/graph/pieces.js";
import { graphOf } from "../../branchings/face.js";
import { responseFace } from "../../branchings/response-face.js";
import type { VoterSet } from "../games/family.js";
import { pointByGames } from "../games/rounds.js";
import type { PointRequest } from "../point.js";
import { topStart } from "../start.js";

/** A popular lottery that uses as many options as it can. Every popular lottery is a best response to it. */
export interface Centre {
  readonly x: readonly Rational[];
  /** Those of the games that found it. */
  readonly sets: readonly VoterSet[];
  /** Flags the options that a best response can use. */
  readonly usable: Uint8Array;
  /** Any other branching loses to it by at least about two to this many votes. */
  readonly leadExponent: number;
}

export async function centreOf(election: Election, request: Omit<PointRequest, "units">): Promise<Centre> {
  const start = topStart(election, undefined, true);
  const { x, blockOf, sets = [] } = await pointByGames(election, start, { ...request, strict: true });
  const face = responseFace(election, x, blockOf);
  const dual = face.lottery.sets;
  const tight = graphOf(election, face.options);
  const usable = new Uint8Array(x.length);
  arcsLeavingOnce(tight, dual).forEach((flag, arc) => {
    usable[tight.origin[arc]] = flag;
  });

  // Another branching takes an option that is not tight, or leaves a set twice.
  const [against, family] = [comparisonCosts(election, x), new LaminarFamily(dual)];
  const reduced = (option: number): Rational =>
    subtract(against[option], family.weightLeft(election.voter[option], election.delegate[option]));
  let leadExponent = dual.weight.reduce<number>(
    (least, weight) => Math.min(least, exponentOf(weight)),
    Infinity,
  );
  face.options.forEach((isTight, option) => {
    if (isTight) return;
    const best = tight.origin[tight.first[election.voter[option]]];
    leadExponent = Math.min(leadExponent, exponentOf(subtract(reduced(option), reduced(best))));
  });
  return { x, sets, usable, leadExponent };
}
