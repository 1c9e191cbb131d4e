import type { Election } from "../../election/data/election.js";
import { pricesOf, type SumObjective } from "../../election/data/objectives.js";
import { divide, type Rational } from "../../math/exact/rational.js";
import { InputError } from "../../runtime/errors.js";
import type { SafeFace } from "../branchings/face.js";
import { safeFaceOf } from "../branchings/safe-face.js";
import { arborescenceModel } from "./arborescence.js";
import { completeIntegerModel } from "./complete.js";
import { extendedModel } from "./extended.js";
import { faceModel } from "./face.js";
import type { OptionModel } from "./option-model.js";
import { lp3FitsExplicitly, lp3Model } from "./rivals.js";
import { enforceModelSize, EXPLICIT_UP_TO } from "./size.js";

export const NO_FACE =
  "The paper's safe sets and their face do not apply where stakes differ or some voters cannot vote directly.";

/** The names of the polytopes that `formulate` hands out. */
export const POLYTOPES = ["arborescence", "face", "extended", "lottery"] as const;
/** All branchings; the popular ones; the popular ones by flows; the popular lotteries. */
export type Polytope = (typeof POLYTOPES)[number];

const noFaceError = (): InputError =>
  new InputError(
    `${NO_FACE} Use the model lottery, whose whole points are the popular branchings. With the options compact and integer it is complete.`,
    {
      code: "not-applicable",
    },
  );

/** Throws if the election has no such polytope. */
export function demandPolytope({ isGeneral }: Election, polytope: Polytope): void {
  if (isGeneral && (polytope === "face" || polytope === "extended")) throw noFaceError();
}

/** A polytope as the paper gives it: with all its rows where it is small, and otherwise with its separation. */
export function polytopeModel(election: Election, polytope: Polytope, objective: SumObjective): OptionModel {
  enforceModelSize(election, "solve and lottery need no such model.");
  const { units, scale } = pricesOf(election, objective);
  const price = (option: number): Rational => divide(units[option], scale);
  const explicit = election.voterCount <= EXPLICIT_UP_TO;
  if (polytope === "arborescence") return arborescenceModel(election, { price }, explicit);
  if (polytope === "lottery") return lp3Model(election, price, lp3FitsExplicitly(election));

  const face = paperFaceOf(election);
  return noteMissing(polytope === "face" ? faceModel(face, price, explicit) : extendedModel(face, price));
}

export function paperFaceOf(election: Election): SafeFace {
  const face = safeFaceOf(election);
  if (!face) throw noFaceError();
  return face;
}

/** The whole points of the face, or of all branchings, in a model that needs no separation. */
export function integerModel(election: Election, face: SafeFace | null): OptionModel {
  enforceModelSize(election, "solve needs no such model.");
  const x = completeIntegerModel(election, face);
  return face ? noteMissing(x) : x;
}

function noteMissing(x: OptionModel): OptionModel {
  if (x.election.preferences === "partial")
    x.model.notes.push(
      "Under partial orders every vertex is popular, but some popular branchings may be missing. The model lottery with the options compact and integer has them all.",
    );
  return x;
}
