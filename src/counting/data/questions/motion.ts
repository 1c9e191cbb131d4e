import { add, sign, type Rational } from "../../../math/exact/rational.js";
import { choice } from "./choice.js";
import {
  NO_STAKE,
  reaches,
  type Kind,
  type Measure,
  type Procedure,
  type Range,
  type Turnout,
} from "./procedure.js";

export const SIMPLE_MAJORITY = ">1/2";

function sidesOf(procedure: Procedure, measure: Measure): [inFavour: Range, against: Range] {
  const sides = measure(([[answer]]) => {
    if (procedure.for?.includes(answer)) return "for";
    return procedure.against?.includes(answer) ? "against" : "";
  });
  return [sides.get("for") ?? NO_STAKE, sides.get("against") ?? NO_STAKE];
}

/** What the majority is a share of. */
export const baseOf = (
  { of }: Procedure,
  inFavour: Rational,
  against: Rational,
  turnout: Turnout,
): Rational => {
  if (of === "all") return turnout.all;
  return of === "voting" ? turnout.represented : add(inFavour, against);
};

const passes = (procedure: Procedure, inFavour: Rational, against: Rational, turnout: Turnout): boolean =>
  sign(inFavour) > 0 &&
  reaches(inFavour, baseOf(procedure, inFavour, against, turnout), procedure.majority ?? SIMPLE_MAJORITY);

/** For or against. The winner is the first answer of the side that prevails, whether or not it has the larger total. */
export const motion: Kind = {
  totals: choice.totals,

  decide(procedure, _, measure, turnout) {
    const [inFavour, against] = sidesOf(procedure, measure);
    const passed = passes(procedure, inFavour.least, against.least, turnout);
    return { passed, winners: (passed ? procedure.for : procedure.against)?.slice(0, 1) ?? [] };
  },

  isCertain(procedure, { passed }, _, measure, turnout) {
    const [inFavour, against] = sidesOf(procedure, measure);
    return passed
      ? passes(procedure, inFavour.least, against.most, turnout)
      : !passes(procedure, inFavour.most, against.least, turnout);
  },
};
