import { stakeOfAll } from "../election/data/branching.js";
import { delegationOf, type Delegation } from "../election/data/delegations.js";
import { DIRECT } from "../election/data/election.js";
import { openUnder } from "../election/data/fixings.js";
import type { Terms } from "../election/data/forms.js";
import { followerInequalities, notAllOf, rivalInequality, type Side } from "../election/data/inequalities.js";
import type { Constraints } from "../election/data/program.js";
import { restrictElection } from "../election/data/restrict.js";
import type { ImpliedRow, RowCertificate } from "../election/results/side-rows.js";
import { add, less, subtract, sum, type Rational } from "../math/exact/rational.js";
import { appendTo, lazily } from "../runtime/arrays.js";
import { demand, type Claims } from "./claims.js";
import { shownBy, type Bounded, type Region, type Shown } from "./lagrangian.js";
import { BlockClaims, checkTree } from "./trees.js";

/** More than a search adds, besides one for each voter. */
const MOST_IMPLIED_ROWS = 2_000;

/** The inequalities that a certificate adds to the user's, once each is seen to hold for every answer. */
export function impliedInequalities(
  claims: Claims,
  implied: readonly ImpliedRow[],
  { maxFollowers, maxWeight }: Constraints,
): Side[] {
  const { election } = claims;
  demand(
    implied.length <= MOST_IMPLIED_ROWS + election.voterCount,
    "The certificate has more rows than any that a search gives.",
  );
  const followerRows = lazily(() => {
    demand(maxFollowers !== undefined, "The certificate limits followers, and the problem does not.");
    return followerInequalities(election, maxFollowers);
  });
  return implied.map((row) => {
    if ("crowded" in row) return followerRows()[claims.voter(row.crowded)];
    if ("rival" in row) {
      const options = optionsLeadingTo(claims, DIRECT, row.rival);
      demand(options, "A rival of the certificate does not lead to direct votes by its own choices.");
      return rivalInequality(election, options);
    }
    const gathering = claims.voter(row.overweight);
    const options = optionsLeadingTo(claims, gathering, row.by);
    const voters = [gathering, ...(options ?? []).map((option) => election.voter[option])];
    demand(
      options && maxWeight !== undefined && less(maxWeight, stakeOfAll(election, voters)),
      "Some delegations of the certificate do not give a voter more than the limit on weight.",
    );
    return notAllOf(options);
  });
}

/** Null unless they are of different voters, and lead to `end` among themselves. */
function optionsLeadingTo(claims: Claims, end: number, delegations: readonly Delegation[]): number[] | null {
  const { voter, delegate } = claims.election;
  const options = delegations.map((delegation) => claims.option(delegation));
  const followers = new Map<number, number[]>();
  for (const option of options) appendTo(followers, delegate[option], voter[option]);
  const reached = new Set([end]);
  for (const own of reached) for (const follower of followers.get(own) ?? []) reached.add(follower);
  return reached.size === options.length + 1 ? options : null;
}

/** A goal, and the value in its whole units that no answer is said to be below. */
export interface Least {
  readonly goal: Bounded;
  readonly value: Rational;
}

/** Whether the certificate shows that no answer is below the `least`; without it, that there is no answer. */
export function provesByRows(
  claims: Claims,
  { root, kernel }: RowCertificate,
  region: Region,
  least?: Least,
): boolean {
  const ceiling = least && subtract(least.value, 1);
  let { flags } = region;
  if (root) {
    const shown = shownBy(claims, root, region, least?.goal);
    if (closes(shown, ceiling)) return true;
    if (ceiling !== undefined)
      flags = flags.map((flag, option) => Number(flag === 1 && !shown.exceeds(ceiling, option)));
  }
  return kernel !== undefined && provesByKernel(claims, kernel, { ...region, flags }, least);
}

const closes = (shown: Shown, ceiling: Rational | undefined): boolean =>
  ceiling === undefined ? shown.isEmpty : shown.exceeds(ceiling);

function provesByKernel(
  claims: Claims,
  kernel: NonNullable<RowCertificate["kernel"]>,
  { flags, inequalities = [], primaryCost = () => 0, leastPrimaryCost = 0 }: Region,
  least?: Least,
): boolean {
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
  const placeOf = new Int32Array(flags.length).fill(-1);
  origin.forEach((option, place) => {
    placeOf[option] = place;
  });
  const inKernel = ({ options, units }: Terms): Terms & { constant: Rational } => {
    const places = [...options.keys()];
    const kept = places.filter((at) => placeOf[options[at]] >= 0);
    return {
      options: Int32Array.from(kept, (at) => placeOf[options[at]]),
      units: kept.map((at) => units[at]),
      constant: sum(places.map((at) => (placeOf[options[at]] < 0 && flags[options[at]] ? units[at] : 0))),
    };
  };
  const region = {
    inequalities: inequalities.map((inequality) => {
      const { constant, ...terms } = inKernel(inequality);
      return { ...inequality, ...terms, bound: subtract(inequality.bound, constant) };
    }),
    primaryCost: (option: number) => primaryCost(origin[option]),
    leastPrimaryCost: fixed.reduce((left, option) => left - primaryCost(option), leastPrimaryCost),
  };
  let goal = least?.goal;
  let ceiling = least && subtract(least.value, 1);
  if (goal && "pieces" in goal) {
    const pieces = goal.pieces.map((piece) => {
      const own = inKernel(piece);
      return { ...piece, ...own, constant: add(piece.constant, own.constant) };
    });
    goal = { pieces, scale: goal.scale };
  } else if (goal && ceiling !== undefined) {
    const { units, scale } = goal;
    ceiling = subtract(ceiling, sum(fixed.map((option) => units[option])));
    goal = { units: Array.from(origin, (option) => units[option]), scale };
  }

  const usable = Uint8Array.from(origin, (option) => flags[option]);
  const local = new BlockClaims(claims, block);
  checkTree(claims, kernel.tree, origin.length, (leaf, fixings) => {
    const own = fixings.map(
      ([option, isTaken]) => [local.option(delegationOf(election, option)), isTaken] as const,
    );
    const open = openUnder(block.election, usable, own);
    return closes(shownBy(local, leaf, { ...region, flags: open }, goal), ceiling);
  });
  return true;
}
