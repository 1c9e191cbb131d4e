import { DIRECT, stakeOf, type Prices } from "../election/data/election.js";
import { mapOptions } from "../election/data/objectives.js";
import { expectedUnits } from "../election/data/parts.js";
import { comparisonCosts } from "../election/data/preferences.js";
import type { EvenCertificate, MarginalProof } from "../election/results/lottery.js";
import { add, divide, equal, less, multiply, sign, zeros, type Rational } from "../math/exact/rational.js";
import { indices } from "../runtime/arrays.js";
import { dualProves, tightUnder } from "./allowed.js";
import { demand, fractionOf, type Claims } from "./claims.js";
import { readMarginals } from "./marginals.js";

/** For a popular x: that it is cheapest, and that no other cheapest popular lottery has so low a sum of squares. */
export function checkEven(
  claims: Claims,
  x: readonly Rational[],
  { units, scale }: Prices,
  { cheapest, mostEven }: EvenCertificate,
): void {
  const { election } = claims;
  /** A popular lottery costs at most 0 under these. */
  const rivalCosts = (
    { multiplier, rival }: MarginalProof,
    unit: Rational,
  ): ((option: number) => Rational) => {
    const factor = claims.inStake(multiply(fractionOf(multiplier), unit));
    demand(sign(factor) >= 0, "A multiplier of the certificate is negative.");
    const z = readMarginals(claims, rival, x);
    const against = factor === 0 ? null : comparisonCosts(election, z);
    return (option) => multiply(factor, against?.[option] ?? 0);
  };

  const value = expectedUnits(units, x);
  const dearer = rivalCosts(cheapest, scale);
  const face = tightUnder(claims, (option) => add(units[option], dearer(option)), cheapest.sets, scale);
  demand(!less(face.bound, value), "The certificate does not prove that no popular lottery is cheaper.");

  // The sum of squares is convex, so x has the least if x · x' ≥ x · x for every x' that is as cheap.
  const [weight, against] = [divide(fractionOf(mostEven.weight), scale), rivalCosts(mostEven, 1)];
  const gradient = mapOptions(election, (option) =>
    face.flags[option] ? add(add(x[option], multiply(weight, units[option])), against(option)) : 0,
  );
  const least = add(expectedUnits(x, x), multiply(weight, value));
  demand(
    dualProves(claims, mostEven, face, face.flags, { units: gradient, scale: 1, value: least }),
    "The certificate does not prove that no popular lottery is more even.",
  );
}

/** The stake units that each voter casts, when all split what they hold by x. Circles are checked by substitution. */
export function splitWeights(
  claims: Claims,
  x: readonly Rational[],
  circling: readonly { voter: string; stake: string }[],
): Rational[] {
  const { first, voter: voterOf, delegate, names, stakeUnit } = claims.election;
  const stated = new Map(
    circling.map(({ voter, stake }) => [claims.voter(voter), divide(fractionOf(stake), stakeUnit)]),
  );
  const held = names.map((_, voter) => stakeOf(claims.election, voter));
  const awaited = new Int32Array(names.length);
  x.forEach((mass, option) => {
    if (mass !== 0 && delegate[option] !== DIRECT) awaited[delegate[option]]++;
  });
  const ready = [
    ...stated.keys(),
    ...indices(names.length).filter((voter) => awaited[voter] === 0 && !stated.has(voter)),
  ];
  const weights = zeros(names.length);
  for (const voter of ready) {
    for (let option = first[voter]; option < first[voter + 1]; option++) {
      if (x[option] === 0) continue;
      const [to, share] = [delegate[option], multiply(stated.get(voter) ?? held[voter], x[option])];
      if (to === DIRECT) {
        weights[voterOf[option]] = share;
        continue;
      }
      held[to] = add(held[to], share);
      awaited[to]--;
      if (awaited[to] === 0 && !stated.has(to)) ready.push(to);
    }
  }
  demand(
    ready.length === names.length && [...stated].every(([voter, stake]) => equal(stake, held[voter])),
    "The stakes that pass through a circle do not add up.",
  );
  return weights;
}
