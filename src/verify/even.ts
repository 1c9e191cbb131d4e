import { DIRECT, stakeOf, type Prices } from "../election/data/election.js";
import { lotterySidesOf, sidesKeeping } from "../election/data/lottery-sides.js";
import { mapOptions } from "../election/data/objectives.js";
import { expectedUnits } from "../election/data/parts.js";
import { comparisonCosts } from "../election/data/preferences.js";
import { goalValueAt, unconstrained, type Constraints, type MaximumGoal } from "../election/data/program.js";
import type { EvenCertificate, MarginalProof } from "../election/results/lottery.js";
import {
  add,
  divide,
  equal,
  less,
  max,
  multiply,
  sign,
  sum,
  zeros,
  type Rational,
} from "../math/exact/rational.js";
import { indices } from "../runtime/arrays.js";
import { tightUnder } from "./allowed.js";
import { demand, fractionOf, type Claims } from "./claims.js";
import { lagrangianOf, shownBy } from "./lagrangian.js";
import { readMarginals } from "./marginals.js";

/** For a popular x within the constraints: that it is best, and that no other such lottery has so low a sum of squares. */
export function checkEven(
  claims: Claims,
  x: readonly Rational[],
  goal: Prices | MaximumGoal,
  { cheapest, mostEven }: EvenCertificate,
  constraints: Constraints = unconstrained(claims.election),
): void {
  const { election } = claims;
  const { open } = constraints;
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

  const isSum = "units" in goal;
  const value = isSum ? expectedUnits(goal.units, x) : multiply(goalValueAt(goal, x), goal.scale);
  const sides = lotterySidesOf(election, constraints);
  const { price, costFactor, allowance, scale } = lagrangianOf(claims, goal, sides, cheapest);
  const dearer = rivalCosts(cheapest, scale);
  const costs = mapOptions(election, (option) => add(price(option), dearer(option)));
  if (open.includes(0))
    priceOut(costs, open, multiply(sum(cheapest.sets.map(({ weight }) => fractionOf(weight))), scale));
  const face = tightUnder(claims, (option) => costs[option], cheapest.sets, scale);
  demand(
    !less(face.bound, add(multiply(costFactor, value), allowance)),
    "The certificate does not prove that no popular lottery is cheaper.",
  );

  // The sum of squares is convex, so x has the least if x · x' ≥ x · x for every x' that is as cheap.
  const weight = isSum ? divide(fractionOf(mostEven.weight), goal.scale) : 0;
  const against = rivalCosts(mostEven, 1);
  const gradient = mapOptions(election, (option) =>
    face.flags[option]
      ? add(add(x[option], isSum ? multiply(weight, goal.units[option]) : 0), against(option))
      : 0,
  );
  const inequalities = isSum ? sides : sides.concat(sidesKeeping(goal, divide(value, goal.scale)));
  demand(
    shownBy(claims, mostEven, { ...face, inequalities }, { units: gradient, scale: 1 }).reaches(
      add(expectedUnits(x, x), multiply(weight, value)),
    ),
    "The certificate does not prove that no popular lottery is more even.",
  );
}

/** No lottery uses an option that is not open, so it may cost anything: here so much that no weights of sets make it tight. */
function priceOut(costs: Rational[], open: Uint8Array, weights: Rational): void {
  const prohibitive = add(add(costs.reduce(max), weights), 1);
  open.forEach((isOpen, option) => {
    if (!isOpen) costs[option] = prohibitive;
  });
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
