import { anchorsOf, openUnder, waysOut } from "../../../election/data/fixings.js";
import { optionsOf, type Branching, type Election } from "../../../election/data/election.js";
import { totalUnits } from "../../../election/data/objectives.js";
import { hasRows } from "../../../election/data/program.js";
import { add, equal, sign, zeros, type Rational } from "../../../math/exact/rational.js";
import { groupBy, groupByLabel, groupsOf, membersOf, type Partition } from "../../../math/graph/partition.js";
import { strongComponents } from "../../../math/graph/strong-components.js";
import { UnionFind } from "../../../math/graph/union-find.js";
import { appendTo, gather, indices } from "../../../runtime/arrays.js";
import type { Control } from "../../../runtime/control.js";
import { InternalError } from "../../../runtime/errors.js";
import { cheapestBranching, rivalCosts, VOTE_COSTS } from "../../branchings/audit.js";
import { anyOnFace, cheapestOnFace } from "../../branchings/cheapest.js";
import { inBoth, type Face, type ResponseFace } from "../../branchings/face.js";
import type { BlockTreeProof } from "../evidence.js";
import { responseFaceOf } from "../region.js";
import { NO_ANSWER, type Search } from "../search.js";
import { solveBlock, type BlockProblem, type SolvedBlock } from "./block.js";

/** The options of all the lotteries that one search by cases may solve: so many, and more for each of the election's. */
const MOST_WORK = { always: 400_000, perOption: 40, perLottery: 100 };
/** Under a limit on followers trees grow large, and an integer program does better. */
const SHARE_UNDER_LIMITS = 1 / 20;

/** Pays no heed to rows or to a limit on weight, which would tie the blocks together. Under those it gives a bound. */
export async function searchByCases(search: Search, given: Face, whole: Control): Promise<void> {
  const { goal, constraints, settings } = search;
  if (goal.kind !== "sum") return;
  const { units } = goal;
  const isLoose = hasRows(constraints) || constraints.maxWeight !== undefined;
  const maxFollowers = isLoose ? undefined : constraints.maxFollowers;
  let left =
    (MOST_WORK.always + MOST_WORK.perOption * units.length) *
    (isLoose || maxFollowers !== undefined ? SHARE_UNDER_LIMITS : 1);
  // The methods after this have the rest of the time to find some answer.
  const control = whole.share(settings.fallsBack ? 3 / 4 : 1);
  const face = await responseFaceOf(given, control);
  const found = await branchAndBoundByBlocks(face, {
    units,
    usable: inBoth(face.options, constraints.open),
    maxFollowers,
    control,
    maySpend: (options) => {
      left -= options + MOST_WORK.perLottery;
      return left > 0;
    },
  });
  if (!found) return;
  settings.methods.add("cases");
  search.offer(found.branching);
  search.raiseBound(found.branching ? totalUnits(units, found.branching) : NO_ANSWER, {
    blockTrees: found.proof,
  });
}

/**
 * The cheapest popular branching of `usable` options. The best vertex of the face settles most voters. Each game in
 * which that vertex is beaten becomes a block that is searched alone, and grows for as long as its answer or its
 * proof depends on voters outside it. Null where `maySpend` ends the search.
 */
async function branchAndBoundByBlocks(
  face: ResponseFace,
  problem: Omit<BlockProblem, "whole" | "onFace">,
): Promise<{ branching: Branching | null; proof: BlockTreeProof } | null> {
  const { election } = face;
  const { units, usable } = problem;
  const blocks = new Blocks(face, { ...problem, whole: election, onFace: face.options });
  for (;;) {
    const solved = [...blocks.solved.values()];
    const outside = blocks.outside(units);
    const bound = cheapestOnFace(face, usable, (option) => outside[option]);
    if (!bound.branching)
      return { branching: null, proof: { face, blocks: [], dual: anyOnFace(face, usable).dual } };
    const chosen = solved.flatMap(({ best, origin }) => Array.from(best ?? [], (option) => origin[option]));
    const fitted =
      chosen.length === 0
        ? bound.branching
        : cheapestOnFace(
            face,
            openUnder(
              election,
              usable,
              chosen.map((option) => [option, true]),
            ),
            (option) => outside[option],
          ).branching;
    if (fitted && equal(totalUnits(outside, fitted), totalUnits(outside, bound.branching))) {
      const conflictSets = conflictSetsOf(face, fitted, problem.maxFollowers);
      if (conflictSets.length === 0)
        return {
          branching: fitted,
          proof: { face, blocks: solved.filter(({ tree }) => tree.length > 0), dual: bound.dual },
        };
      for (const voters of conflictSets) blocks.join(voters);
    } else {
      const mixed = bound.branching.slice();
      for (const option of chosen) mixed[election.voter[option]] = option;
      for (const cycle of cyclesOf(election, mixed)) blocks.join(cycle);
    }
    const refuted = await blocks.solveOpen();
    if (refuted === "unfinished") return null;
    if (refuted) return { branching: null, proof: { face, blocks: [refuted] } };
  }
}

const cyclesOf = ({ voterCount, delegate }: Election, choices: Int32Array): Int32Array[] =>
  groupsOf(
    strongComponents({ size: voterCount, first: indices(voterCount + 1), head: gather(delegate, choices) }),
  ).filter(({ length }) => length > 1);

/** Groups of voters who cannot all keep their choices: the games in which a rival wins, or else the followers of one voter. */
function conflictSetsOf(
  { election, lottery: { blockOf } }: ResponseFace,
  branching: Branching,
  maxFollowers = Infinity,
): Int32Array[] {
  const cost = rivalCosts(election, branching, VOTE_COSTS);
  const { arcOf } = cheapestBranching(election, cost);
  if (totalUnits(cost, arcOf) === 0) {
    if (maxFollowers === Infinity) return [];
    return groupsOf(groupBy(gather(election.delegate, branching), election.voterCount)).filter(
      ({ length }) => length > maxFollowers,
    );
  }
  const leads = zeros(election.voterCount);
  cheapestBranching(election, cost, blockOf).arcOf.forEach((option, voter) => {
    leads[blockOf[voter]] = add(leads[blockOf[voter]], cost[option]);
  });
  return groupsOf(
    groupByLabel(
      blockOf.map((game) => (sign(leads[game]) < 0 ? game : -1)),
      election.voterCount,
    ),
  );
}

/** Unions of the lottery's games that are searched apart. */
class Blocks {
  readonly solved = new Map<number, SolvedBlock>();
  private readonly open = new Set<number>();
  private readonly together: UnionFind;
  private readonly anchors: Int32Array;
  private readonly members = new Map<number, number[]>();
  private readonly games: Partition;

  constructor(
    private readonly face: ResponseFace,
    private readonly problem: BlockProblem,
  ) {
    this.games = groupByLabel(face.lottery.blockOf, face.election.voterCount);
    this.together = new UnionFind(this.games.count);
    this.anchors = anchorsOf(face.election);
  }

  /** The prices of the voters in no block. */
  outside(units: ArrayLike<Rational>): Rational[] {
    const prices = Array.from(units);
    for (const { origin } of this.solved.values()) for (const option of origin) prices[option] = 0;
    return prices;
  }

  /** Makes one block of these voters' games, which is to be solved unless it has been. */
  join(voters: Iterable<number>): void {
    const [block, ...others] = new Set(
      Array.from(voters, (voter) => this.together.find(this.games.groupOf[voter])),
    );
    if (others.length === 0 && this.solved.has(block)) return;
    this.members.set(
      block,
      [block, ...others].flatMap((own) => this.members.get(own) ?? Array.from(membersOf(this.games, own))),
    );
    for (const other of [block, ...others]) {
      this.together.merge(other, block);
      this.solved.delete(other);
      this.open.delete(other);
    }
    this.open.add(block);
  }

  /** The smallest first, since one without an answer settles all. Returns that one. */
  async solveOpen(): Promise<SolvedBlock | "unfinished" | null> {
    const { x } = this.face.lottery;
    const sizeOf = (block: number): number => this.members.get(block)?.length ?? 0;
    if (this.open.size === 0) throw new InternalError("Branch and bound by blocks has nothing to mend.");
    while (this.open.size > 0) {
      const block = [...this.open].reduce((least, other) => (sizeOf(other) < sizeOf(least) ? other : least));
      const voters = Int32Array.from(this.members.get(block) ?? []).sort();
      let hasGrown = false;
      const isLocal = (exits: number[]): boolean => {
        hasGrown = this.growAlong(voters, exits);
        return !hasGrown;
      };
      // Most rivals use what the lottery does.
      if (
        !isLocal(
          [...voters].flatMap((voter) =>
            optionsOf(this.face.election, voter).filter((option) => x[option] !== 0),
          ),
        )
      )
        continue;
      const solved = await solveBlock(this.problem, voters, isLocal);
      if (hasGrown) continue;
      if (!solved?.best) return solved ?? "unfinished";
      this.open.delete(block);
      this.solved.set(block, solved);
    }
    return null;
  }

  /** Joins to a block those through whom a vote that leaves it may come back. Returns whether there are any. */
  private growAlong(voters: Int32Array, exits: readonly number[]): boolean {
    const { election, options: allowed } = this.face;
    const grown = new Set(voters);
    const { options, returns } = waysOut(election, exits, grown, this.anchors, allowed);
    if (!returns) return false;
    const followers = new Map<number, number[]>();
    for (const option of options) appendTo(followers, election.delegate[option], election.voter[option]);
    for (const voter of grown) for (const follower of followers.get(voter) ?? []) grown.add(follower);
    this.join(grown);
    return true;
  }
}
