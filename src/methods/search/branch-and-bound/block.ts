import { openUnder } from "../../../election/data/fixings.js";
import { DIRECT, optionsOf, type Election } from "../../../election/data/election.js";
import { mapOptions } from "../../../election/data/objectives.js";
import { expectedUnits } from "../../../election/data/parts.js";
import { restrictElection, type Restricted } from "../../../election/data/restrict.js";
import { gatherNumbers } from "../../../election/data/select.js";
import { roughly } from "../../../math/exact/notation.js";
import {
  add,
  ceiling,
  isInteger,
  less,
  max,
  min,
  multiply,
  subtract,
  type Rational,
} from "../../../math/exact/rational.js";
import { branchAndBound, type TreeNode } from "../../../math/lp/branch-and-bound.js";
import { appendTo, indices, lazily } from "../../../runtime/arrays.js";
import type { Control } from "../../../runtime/control.js";
import { counted } from "../../../runtime/text.js";
import { pointByGames } from "../../lotteries/games/rounds.js";
import type { PopularPoint, RivalProof } from "../../lotteries/point.js";
import { topStart } from "../../lotteries/start.js";

/** Why a leaf of a block's tree holds nothing better. Options are the block's own. */
type Leaf =
  | { readonly kind: "bound" | "impossible"; readonly rival: RivalProof }
  /** The fixings above it give this voter of the whole election too many followers. */
  | { readonly kind: "crowded"; readonly delegate: number };

/** A group of voters, and the tree that proves their best choices, or that they have none. */
export interface SolvedBlock extends Restricted {
  readonly voters: Int32Array;
  readonly best: Int32Array | null;
  readonly tree: readonly TreeNode<number, Leaf>[];
}

export interface BlockProblem {
  readonly control: Control;
  readonly whole: Election;
  readonly units: ArrayLike<Rational>;
  readonly usable: Uint8Array;
  /** Flags the options that a popular lottery may use, whatever the conditions. */
  readonly onFace: Uint8Array;
  readonly maxFollowers?: number;
  /** Hears of each lottery before it is solved, and may refuse it. */
  readonly maySpend: (options: number) => boolean;
}

/**
 * The cheapest popular branching of a block, by branching over its popular lotteries. Gives up with null, which it
 * also does as soon as `isLocal` refuses the options by which a leaf's rival leaves the block.
 */
export async function solveBlock(
  problem: BlockProblem,
  voters: Int32Array,
  isLocal: (options: number[]) => boolean,
): Promise<SolvedBlock | null> {
  const { whole, control, maxFollowers = Infinity } = problem;
  const block = restrictElection(whole, voters);
  const { election, origin } = block;
  const prices = gatherNumbers(problem.units, origin);
  const usable = Uint8Array.from(origin, (option) => problem.usable[option]);
  const spread = election.names.reduce<Rational>((most, _, voter) => {
    const own = optionsOf(election, voter).map((option) => prices[option]);
    return max(most, subtract(own.reduce(max), own.reduce(min)));
  }, 0);
  let best: { choices: Int32Array; value: Rational } | undefined;
  let sets: PopularPoint["sets"] = [];
  let nodes = 0;

  const cheapest = async (
    units: Rational[],
  ): Promise<{ x: readonly Rational[]; rival: RivalProof; value: Rational } | null> => {
    if (!problem.maySpend(origin.length)) return null;
    const start = topStart(election, units);
    const point = await pointByGames(
      election,
      { ...start, sets: [...start.sets, ...(sets ?? [])] },
      { units, control },
    );
    sets = point.sets;
    return point.rival ? { x: point.x, rival: point.rival, value: expectedUnits(units, point.x) } : null;
  };
  const close = (kind: "bound" | "impossible", rival: RivalProof): { leaf: Leaf } | null =>
    isLocal(Array.from(origin.filter((_, option) => rival.z[option] !== 0)))
      ? { leaf: { kind, rival } }
      : null;
  /** Options that lead to one voter, if there are too many. */
  const crowd = (options: Iterable<number>): number[] | undefined => {
    const byDelegate = new Map<number, number[]>();
    for (const option of maxFollowers < Infinity ? options : []) {
      const to = whole.delegate[origin[option]];
      if (to !== DIRECT) appendTo(byDelegate, to, option);
    }
    return [...byDelegate.values()].find(({ length }) => length > maxFollowers);
  };

  const tree = await branchAndBound<number, Leaf>(async (path) => {
    nodes++;
    await control.pause({ stage: "Cases", done: nodes, detail: counted(voters.length, "voter") });
    const taken = path.flatMap(([option, isTaken]) => (isTaken ? [option] : []));
    const [crowded] = crowd(taken) ?? [];
    if (crowded !== undefined)
      return { leaf: { kind: "crowded", delegate: whole.delegate[origin[crowded]] } };
    const open = openUnder(election, usable, path);
    // Options off the face are in no popular lottery, and need no penalty.
    const isBanned = (option: number): number =>
      Number(!open[option] && problem.onFace[origin[option]] === 1);
    const avoiding = lazily(() => cheapest(mapOptions(election, isBanned)));
    for (let penalty = multiply(8, spread); ; penalty = multiply(penalty, 64)) {
      const found = await (spread === 0
        ? avoiding()
        : cheapest(
            mapOptions(election, (option) => add(prices[option], multiply(penalty, isBanned(option)))),
          ));
      if (!found) return null;
      const { x, rival } = found;
      const value = spread === 0 ? expectedUnits(prices, x) : found.value;
      if (spread !== 0 && best && !less(ceiling(value), best.value)) return close("bound", rival);
      if (x.some((mass, option) => mass !== 0 && !open[option])) {
        const least = await avoiding();
        if (!least || least.value !== 0) return least && close("impossible", least.rival);
        continue;
      }
      const distance = (option: number): number => Math.abs(roughly(x[option]) - 0.5);
      const fractional = indices(x.length).filter((option) => !isInteger(x[option]));
      if (fractional.length > 0)
        return {
          split: fractional.reduce((most, option) => (distance(option) < distance(most) ? option : most)),
        };
      const choices = indices(x.length).filter((option) => x[option] === 1);
      const follower = crowd(choices)?.find((option) => !taken.includes(option));
      if (follower !== undefined) return { split: follower };
      best = { choices, value };
      // Where all choices cost the same, the first answer needs no proof.
      return spread === 0 ? null : close("bound", rival);
    }
  });
  return tree || (spread === 0 && best)
    ? { ...block, voters, best: best?.choices ?? null, tree: tree ?? [] }
    : null;
}
