import { anchorsOf, openUnder, waysOut, type Fixing } from "../election/data/fixings.js";
import { delegationOf, type Delegation } from "../election/data/delegations.js";
import type { Branching, Prices } from "../election/data/election.js";
import { totalUnits } from "../election/data/objectives.js";
import { comparisonCosts } from "../election/data/preferences.js";
import { restrictElection, type Restricted } from "../election/data/restrict.js";
import type { OptimalityCertificate } from "../election/results/solve-certificate.js";
import { divide, subtract, sum } from "../math/exact/rational.js";
import { lazily, mapped } from "../runtime/arrays.js";
import { allowedBy, dualProves } from "./allowed.js";
import { Claims, demand } from "./claims.js";
import { shownBy } from "./lagrangian.js";
import { readMarginals } from "./marginals.js";

/** All the leaves of one result may cost so many steps, and more for each option. */
const MOST_STEPS = { always: 20_000_000, perOption: 1_000 };

interface Split {
  readonly split: Delegation;
}

/** Sees that a branch-and-bound tree is complete, and that `isClosed` holds for each leaf under the fixings above it. */
export function checkTree<Node extends object>(
  claims: Claims,
  tree: readonly (Node | Split)[],
  stepsPerLeaf: number,
  isClosed: (leaf: Exclude<Node, Split>, fixings: readonly Fixing[]) => boolean,
): void {
  // The shape comes first, so that a hostile tree is refused at once.
  const notExhaustive = "The cases of the certificate are not exhaustive.";
  let awaited = 1;
  for (const node of tree) {
    demand(awaited > 0, notExhaustive);
    awaited += "split" in node ? 1 : -1;
  }
  demand(awaited === 0, notExhaustive);
  claims.steps += tree.length * (stepsPerLeaf + tree.length / 100);
  demand(
    claims.steps <= MOST_STEPS.always + MOST_STEPS.perOption * claims.election.voter.length,
    "The tree of cases is larger than any that a search gives.",
  );
  const fixings: Fixing[] = [];
  for (const node of tree) {
    if ("split" in node) {
      fixings.push([claims.option(node.split), true]);
      continue;
    }
    demand(isClosed(node as Exclude<Node, Split>, fixings), "A case of the certificate is not ruled out.");
    while (fixings.at(-1)?.[1] === false) fixings.pop();
    if (fixings.length > 0) fixings[fixings.length - 1] = [fixings[fixings.length - 1][0], false];
  }
}

/** Names as in the whole election, and indices as in one block of it. */
export class BlockClaims extends Claims {
  constructor(
    private readonly outer: Claims,
    block: Restricted,
  ) {
    super(block.election);
  }

  override option(delegation: Delegation): number {
    const { first, voter } = this.outer.election;
    const option = this.outer.option(delegation);
    return this.election.first[this.voter(delegation.voter)] + option - first[voter[option]];
  }
}

/** What is to be proved: that no popular branching of the `open` options is cheaper than this one, or that there is none. */
interface Goal {
  readonly open: Uint8Array;
  readonly maxFollowers?: number;
  readonly best?: Prices & { readonly branching: Branching };
}

/** Each block's tree bounds the price of its own voters, and the dual that of all others. */
export function provesGoal(
  claims: Claims,
  certificate: OptimalityCertificate,
  { open, maxFollowers = Infinity, best }: Goal,
  base?: Branching,
): boolean {
  const { election } = claims;
  const { cases: blocks = [], dual } = certificate;
  const allowed = allowedBy(claims, certificate, base);
  const outside = best && Array.from(best.units);
  const anchors = lazily(() => anchorsOf(election));
  const isInBlock = new Uint8Array(election.voterCount);
  for (const { voters: names, tree } of blocks) {
    demand(allowed?.lottery, "The cases need a popular lottery.");
    const x = allowed.lottery;
    const voters = Int32Array.from(claims.voters(names));
    const emptyOrOverlapping = "Blocks of the certificate are empty or overlap.";
    demand(voters.length > 0, emptyOrOverlapping);
    for (const voter of voters) {
      demand(!isInBlock[voter], emptyOrOverlapping);
      isInBlock[voter] = 1;
    }
    const block = restrictElection(election, voters);
    const { origin } = block;
    const local = new BlockClaims(claims, block);
    const usable = Uint8Array.from(origin, (option) => allowed.flags[option] & open[option]);
    const exits = new Set<number>();
    const value = best ? sum(Array.from(voters, (voter) => best.units[best.branching[voter]])) : 0;
    const prices = best && { units: mapped(origin, (option) => best.units[option]), scale: best.scale };
    checkTree(claims, tree, origin.length, (leaf, fixings) => {
      if ("crowded" in leaf) {
        const crowded = claims.voter(leaf.crowded);
        const followers = fixings
          .filter(([option, isTaken]) => isTaken && election.delegate[option] === crowded)
          .map(([option]) => option);
        return new Set(followers).size > maxFollowers;
      }
      if ("gates" in leaf) return false;
      const left = openUnder(
        block.election,
        usable,
        fixings.map(([option, isTaken]) => [local.option(delegationOf(election, option)), isTaken]),
      );
      // No popular branching loses to the rival within the block, so adding a multiple of c_z cannot raise its price.
      const z = readMarginals(
        local,
        leaf.rival,
        mapped(origin, (option) => x[option]),
      );
      z.forEach((mass, option) => {
        if (mass !== 0) exits.add(origin[option]);
      });
      const against = comparisonCosts(block.election, z);
      const shown = shownBy(local, leaf, { flags: left, against }, prices);
      // Prices are whole numbers of units.
      return prices ? shown.exceeds(subtract(value, 1)) : shown.isEmpty;
    });
    const { options, returns } = waysOut(election, exits, block.placeOf, anchors(), allowed.flags);
    claims.steps += options.length / 10;
    demand(!returns, "A rival of the certificate can close a cycle through voters outside its block.");
    if (!outside) return true;
    for (const option of origin) outside[option] = 0;
  }
  return dualProves(
    claims,
    dual,
    allowed,
    open,
    best &&
      outside && {
        units: outside,
        scale: best.scale,
        value: divide(totalUnits(outside, best.branching), best.scale),
      },
  );
}
