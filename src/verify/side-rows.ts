import { openUnder } from "../election/data/fixings.js";
import { delegationOf, type Delegation } from "../election/data/delegations.js";
import { DIRECT, type Prices } from "../election/data/election.js";
import { followerInequality, rivalInequality, type Inequality } from "../election/data/inequalities.js";
import { restrictElection } from "../election/data/restrict.js";
import type { ImpliedRow, RowBound, RowCertificate } from "../election/results/side-rows.js";
import { add, divide, less, multiply, sign, subtract, sum, type Rational } from "../math/exact/rational.js";
import type { Allowed } from "./allowed.js";
import { BlockClaims, checkTree } from "./trees.js";
import { demand, fractionOf, type Claims } from "./claims.js";
import { dualBound, type DualBound } from "./dual.js";
import { lagrangianOf } from "./lagrangian.js";

/** The branchings of the `allowed` options with the least primary cost that meet the inequalities. */
export interface RowRegion {
  readonly allowed: Allowed;
  readonly inequalities: readonly Inequality[];
}

/** More than a search adds. */
const MOST_IMPLIED_ROWS = 2_000;

/** The inequalities that a certificate adds to the user's, once each is seen to hold for every answer. */
export function impliedInequalities(
  claims: Claims,
  implied: readonly ImpliedRow[],
  maxFollowers: number | undefined,
): Inequality[] {
  const { election } = claims;
  demand(implied.length <= MOST_IMPLIED_ROWS, "The certificate has more rows than any that a search gives.");
  return implied.map((row) => {
    if ("rival" in row) return rivalInequality(election, selfContained(claims, row.rival));
    demand(maxFollowers !== undefined, "The certificate limits followers, and the problem does not.");
    return followerInequality(election, claims.voter(row.crowded), maxFollowers);
  });
}

/** Options that lead to direct votes among themselves. They can be had whatever the other voters choose. */
function selfContained(claims: Claims, rival: readonly Delegation[]): number[] {
  const { voter, delegate } = claims.election;
  const options = rival.map((delegation) => claims.option(delegation));
  const followers = new Map<number, number[]>();
  for (const option of options) {
    const known = followers.get(delegate[option]) ?? [];
    followers.set(delegate[option], known);
    known.push(voter[option]);
  }
  const reached = new Set([DIRECT]);
  for (const own of reached) for (const follower of followers.get(own) ?? []) reached.add(follower);
  demand(
    reached.size === options.length + 1,
    "A rival of the certificate does not lead to direct votes by its own choices.",
  );
  return options;
}

/** What a bound shows: the least price of an answer, in units, and the least of one that takes a given option. */
interface RowBoundValue {
  readonly least: Rational;
  readonly leastWith: (option: number) => Rational;
}

/** Null where it shows that there is no answer. */
export function evaluateBound(
  claims: Claims,
  bound: RowBound,
  { allowed, inequalities }: RowRegion,
  prices: Prices | undefined,
): RowBoundValue | null {
  const { surplus, costFactor } = surplusOf(claims, bound, { allowed, inequalities }, prices);
  if (!surplus || (costFactor === 0 && sign(surplus.value) > 0)) return null;
  demand(costFactor !== 0, "The certificate does not prove that nothing meets the rows.");
  return {
    least: divide(surplus.value, costFactor),
    leastWith: (option) => divide(add(surplus.value, surplus.reducedCost(option)), costFactor),
  };
}

/** A lower bound on `costFactor` times the price of any answer. Null where some voter has no option. */
function surplusOf(
  claims: Claims,
  bound: RowBound,
  { allowed, inequalities }: RowRegion,
  prices: Prices | undefined,
): { surplus: DualBound | null; costFactor: Rational } {
  const { price, costFactor, allowance, scale } = lagrangianOf(
    bound.impossible ? undefined : prices,
    inequalities,
    bound.rowMultipliers,
  );
  const penalty = multiply(fractionOf(bound.exitPenalty), scale);
  const costOf = (option: number): Rational | null =>
    allowed.flags[option] ? add(price(option), multiply(penalty, allowed.primaryCost(option))) : null;
  const found = dualBound(claims, bound.sets, costOf, scale);
  const offset = add(allowance, multiply(penalty, allowed.leastPrimaryCost));
  return { surplus: found && { ...found, value: subtract(found.value, offset) }, costFactor };
}

/** Whether the certificate shows that no answer's price is below `best.value`, in units; without `best`, that there is no answer. */
export function provesByRows(
  claims: Claims,
  { root, kernel }: RowCertificate,
  region: RowRegion,
  best?: Prices & { readonly value: Rational },
): boolean {
  // Prices are whole numbers of units.
  const isTooDear = (least: Rational): boolean => best !== undefined && less(subtract(best.value, 1), least);
  let { flags } = region.allowed;
  if (root) {
    const bound = evaluateBound(claims, root, region, best);
    if (!bound || isTooDear(bound.least)) return true;
    flags = flags.map((flag, option) => Number(flag === 1 && !isTooDear(bound.leastWith(option))));
  }
  if (!kernel) return false;

  const { election } = claims;
  const voters = Int32Array.from(claims.voters(kernel.voters));
  const block = restrictElection(election, voters);
  demand(block.placeOf.size === voters.length, "A voter is listed twice in the certificate's kernel.");
  const fixed: number[] = [];
  flags.forEach((flag, option) => {
    if (flag && !block.placeOf.has(election.voter[option])) fixed.push(option);
  });
  const fixedVoters = new Set(fixed.map((option) => election.voter[option]));
  demand(
    fixedVoters.size === fixed.length,
    "A voter who still has a choice is missing from the certificate's kernel.",
  );
  if (fixed.length + voters.length < election.voterCount) return true;

  // The voters outside the kernel add a constant to every sum.
  const { origin } = block;
  const fixedPart = (valueOf: (option: number) => Rational): Rational => sum(fixed.map(valueOf));
  const inequalities = region.inequalities.map(({ coefficient, bound, scale }) => ({
    coefficient: (option: number) => coefficient(origin[option]),
    bound: subtract(bound, fixedPart(coefficient)),
    scale,
  }));
  const prices = best && { units: Array.from(origin, (option) => best.units[option]), scale: best.scale };
  const fixedPrice = best ? fixedPart((option) => best.units[option]) : 0;
  const { primaryCost, leastPrimaryCost } = region.allowed;
  const primaryCosts = {
    primaryCost: (option: number) => primaryCost(origin[option]),
    leastPrimaryCost: fixed.reduce((left, option) => left - primaryCost(option), leastPrimaryCost),
  };
  const usable = Uint8Array.from(origin, (option) => flags[option]);
  const local = new BlockClaims(claims, block);
  checkTree(claims, kernel.tree, origin.length, (leaf, fixings) => {
    const own = fixings.map(
      ([option, isTaken]) => [local.option(delegationOf(election, option)), isTaken] as const,
    );
    const allowed = { ...primaryCosts, flags: openUnder(block.election, usable, own) };
    const bound = evaluateBound(local, leaf, { allowed, inequalities }, prices);
    return !bound || isTooDear(add(bound.least, fixedPrice));
  });
  return true;
}
