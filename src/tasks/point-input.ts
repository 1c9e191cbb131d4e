import { describeDelegation, type Delegation } from "../election/data/delegations.js";
import { directOption, type Election } from "../election/data/election.js";
import { parseRational } from "../math/exact/notation.js";
import { zeros, type Rational } from "../math/exact/rational.js";
import { InputError, located, type Place } from "../runtime/errors.js";
import { quote } from "../runtime/text.js";
import { DelegationFinder } from "./input.js";

/** A coordinate of a fractional point, such as one of a lottery's `marginals`: a number, "0.25" or "1/3". */
export interface Share extends Delegation {
  /** The point's coordinate for this option. */
  readonly probability: string | number;
  /** Where it was read, for error messages. */
  readonly placeOf?: () => Place;
}

export function pointOf(election: Election, shares: readonly Share[]): Rational[] {
  const finder = new DelegationFinder(election);
  const point = zeros(election.voter.length);
  const given = new Set<number>();
  for (const share of shares) {
    const { placeOf = () => ({}) } = share;
    const option = located(() => finder.findOne(share), placeOf);
    const mass = parseRational(String(share.probability));
    if (mass === null)
      throw new InputError(
        `The probability ${quote(String(share.probability))} is no number. Write it as 0.25 or 1/4.`,
        { ...placeOf(), code: "bad-number" },
      );
    if (given.has(option))
      throw new InputError(`${describeDelegation(share)} is given twice. Keep one.`, {
        ...placeOf(),
        code: "duplicate",
      });
    given.add(option);
    point[option] = mass;
  }
  const listed = new Set(Array.from(given, (option) => election.voter[option]));
  for (let voter = 0; voter < election.voterCount; voter++)
    if (!listed.has(voter) && directOption(election, voter) >= 0) point[directOption(election, voter)] = 1;
  return point;
}
