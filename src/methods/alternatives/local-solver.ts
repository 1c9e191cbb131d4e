import { DIRECT, type Branching, type Election } from "../../election/data/election.js";
import { bigM } from "../../election/data/objectives.js";
import { add, multiply, subtract, type Rational } from "../../math/exact/rational.js";
import { minCostArborescence, type LaminarSets } from "../../math/graph/arborescence.js";
import { DROP, restrictTo, ROOT, type Subgraph } from "../../math/graph/digraph.js";
import { groupBy, membersOf, type Partition } from "../../math/graph/partition.js";
import { mapped } from "../../runtime/arrays.js";
import type { Control } from "../../runtime/control.js";
import { cheapestOnFace } from "../branchings/cheapest.js";
import { graphOf, inBoth, type SafeFace } from "../branchings/face.js";
import { splitIntoFactors, type Factorisation } from "../branchings/factors.js";
import type { Neighbour, Neighbourhood, Restriction } from "./neighbourhood.js";

/** The neighbourhood of a cheapest vertex of the face, among those of `open` options. For rankings with equal stakes. */
export function neighbourhoodOnFace(
  face: SafeFace,
  open: Uint8Array,
  units: ArrayLike<Rational>,
  best: Branching,
  control: Control,
): Neighbourhood {
  const factorisation = splitIntoFactors(face);
  const candidates = inBoth(factorisation.possible, open);
  const solver = new LocalSolver(face, factorisation, candidates, units, best);
  return {
    election: face.election,
    best,
    candidates,
    factors: factorisation.factors.map(({ voters }) => voters),
    bestUnder: (restriction) => {
      control.check();
      return solver.bestUnder(restriction);
    },
  };
}

/** The outermost sets of a dual solution, and each voter outside them alone. */
function outermostSets({ home, parent }: LaminarSets): Partition {
  const outermost: number[] = [];
  parent.forEach((above, set) => outermost.push(above < 0 ? set : outermost[above]));
  const label = home.map((set, voter) => (set < 0 ? parent.length + voter : outermost[set]));
  return groupBy(label, parent.length + home.length);
}

/**
 * Solves again only near the voters whom a restriction moves, since one factor can hold most of an election.
 * The best branching is also the best within each outermost set of Edmonds' dual, when all other voters count as the
 * root. So a region made of such blocks is solved alone, and grows only if its new choices close a cycle through other
 * blocks. docs/background/next-best.md has the proof.
 */
class LocalSolver {
  private readonly election: Election;
  private readonly graph: Subgraph;
  private readonly blocks: Partition;
  private readonly exitPenalty: Rational;
  /** Each voter's place in the region, or −1. */
  private readonly place: Int32Array;
  /** The last walk that passed each voter. Walks are numbered across all calls, so that nothing needs clearing. */
  private readonly walkOf: Float64Array;
  private walks = 0;

  constructor(
    private readonly face: SafeFace,
    private readonly factorisation: Factorisation,
    candidates: Uint8Array,
    private readonly units: ArrayLike<Rational>,
    private readonly best: Branching,
  ) {
    this.election = face.election;
    this.graph = graphOf(face.election, candidates);
    this.blocks = outermostSets(cheapestOnFace(face, candidates, (option) => units[option]).dual.sets);
    this.exitPenalty = bigM(face.election, units);
    this.place = new Int32Array(best.length).fill(-1);
    this.walkOf = new Float64Array(best.length);
  }

  bestUnder({ forced, forbidden }: Restriction): Neighbour | null {
    const { voter } = this.election;
    const forcedOn = new Map(forced.map((option) => [voter[option], option]));
    const isUsable = (option: number): boolean =>
      (forcedOn.get(voter[option]) ?? option) === option && !forbidden.includes(option);
    const region: number[] = [];
    for (const option of [...forced, ...forbidden]) {
      if (!isUsable(this.best[voter[option]])) this.addBlockOf(voter[option], region);
    }
    const choices = this.solveGrowing(region, isUsable);
    for (const member of region) this.place[member] = -1;
    if (!choices) return null;

    const changes = choices.filter((option) => option !== this.best[voter[option]]);
    let extra: Rational = 0;
    for (const option of changes)
      extra = add(extra, subtract(this.units[option], this.units[this.best[voter[option]]]));
    return { changes, extra };
  }

  private solveGrowing(region: number[], isUsable: (option: number) => boolean): number[] | null {
    const { factors, factorOf } = this.factorisation;
    for (let work = region.length; ; work += region.length) {
      const choices = this.solveAlone(region, isUsable);
      if (!choices) return null;
      const onCycles = this.votersOnCycles(region, choices);
      if (onCycles.length === 0) return choices;
      // Many small steps must not cost more than solving the factor at once.
      const { voters } = factors[factorOf[onCycles[0]]];
      for (const voter of work > voters.length ? voters : onCycles) this.addBlockOf(voter, region);
    }
  }

  private addBlockOf(voter: number, region: number[]): void {
    if (this.place[voter] >= 0) return;
    for (const member of membersOf(this.blocks, this.blocks.groupOf[voter])) {
      this.place[member] = region.length;
      region.push(member);
    }
  }

  /** The region's cheapest choices when everyone else counts as the root. Null if none has as low a primary cost as the best branching. */
  private solveAlone(region: readonly number[], isUsable: (option: number) => boolean): number[] | null {
    const { graph, place, units, best } = this;
    const { primaryCost } = this.face;
    const local = restrictTo(graph, region, (arc) => {
      if (!isUsable(graph.origin[arc])) return DROP;
      const head = graph.head[arc];
      return head === ROOT || place[head] < 0 ? ROOT : place[head];
    });
    const cost = mapped(local.origin, (arc) => {
      const option = graph.origin[arc];
      return primaryCost(option) === 0
        ? units[option]
        : add(units[option], multiply(this.exitPenalty, primaryCost(option)));
    });
    const found = minCostArborescence(local, cost);
    if (!found) return null;
    const choices = mapped(found.arcOf, (arc) => graph.origin[local.origin[arc]]);
    const extraPrimaryCost = choices.reduce(
      (total, option, at) => total + primaryCost(option) - primaryCost(best[region[at]]),
      0,
    );
    return extraPrimaryCost === 0 ? choices : null;
  }

  /** With the region's new choices and everyone else's old ones. A cycle passes a changed voter, and stays in one factor. */
  private votersOnCycles(region: readonly number[], choices: readonly number[]): number[] {
    const { place, best, walkOf } = this;
    const { factorOf } = this.factorisation;
    const delegateOf = (voter: number): number =>
      this.election.delegate[place[voter] < 0 ? best[voter] : choices[place[voter]]];
    const earlierWalks = this.walks;
    const onCycles: number[] = [];
    for (const start of region) {
      if (choices[place[start]] === best[start]) continue;
      this.walks++;
      const walk = this.walks;
      let voter = start;
      while (voter !== DIRECT && factorOf[voter] === factorOf[start] && walkOf[voter] <= earlierWalks) {
        walkOf[voter] = walk;
        voter = delegateOf(voter);
      }
      while (voter !== DIRECT && walkOf[voter] === walk) {
        onCycles.push(voter);
        this.walks++;
        walkOf[voter] = this.walks;
        voter = delegateOf(voter);
      }
    }
    return onCycles;
  }
}
