import { optionsOf, sayOf, type Election } from "../../../election/data/election.js";
import { prefers, vote } from "../../../election/data/preferences.js";
import { roughly } from "../../../math/exact/notation.js";
import { multiply, negate, type Rational } from "../../../math/exact/rational.js";
import { sumOf } from "../../../math/lp/model.js";
import { WarmExactModel } from "../../../math/lp/exact/warm-exact-model.js";
import type { SolverName } from "../../../math/lp/solver-names.js";
import type { VoterSet } from "../games/family.js";
import type { Ties } from "../ties.js";

/** A set of the family, with the column of its weight y. */
interface WeightedSet {
  readonly members: ReadonlySet<number>;
  readonly weight: number;
}

/**
 * The set game of a whole election as one LP, which grows by a row and a column for each set:
 *
 *     Σ x_e = 1 over a voter's options,   x(leaving X) ≥ 1 for each set X,
 *     α_v + Σ y_X ≤ c_x(e), over the sets that e leaves, for each option e of a rival.
 *
 * The largest Σ α + Σ y is minus the margin by which x loses to the strongest rival that respects the sets.
 */
export class GameModel {
  readonly lp: WarmExactModel;
  /** The column of each usable option that comes first in its tie, and otherwise −1. */
  readonly columnOf: Int32Array;
  /** The row of each option that a rival may want, and otherwise −1. */
  readonly rowOf: Int32Array;
  /** The columns of all α and y. */
  readonly payoffs: number[] = [];
  /** What a new one of them costs. */
  private payoffCost: Rational = 0;
  private readonly alphaOf: number[] = [];
  private readonly setsOf: WeightedSet[][];
  /** For an option without a row: one with a row, which its voter prefers and which leaves every set that it leaves. */
  private readonly outdoneBy: Int32Array;

  /** `own` are the options that are one to x, and `rival` those that are one to a rival, who minds no prices or rows. Without a rival there are only the rows on x. */
  constructor(
    private readonly election: Election,
    private readonly own: Ties,
    private readonly rival: Ties | null,
    private readonly usable: Uint8Array,
    solver: SolverName,
  ) {
    const optionCount = election.voter.length;
    this.lp = new WarmExactModel(solver);
    this.columnOf = new Int32Array(optionCount).fill(-1);
    this.rowOf = new Int32Array(optionCount).fill(-1);
    this.outdoneBy = new Int32Array(optionCount).fill(-1);
    this.setsOf = election.names.map(() => []);
    for (let voter = 0; voter < election.voterCount; voter++) {
      const ballot = this.ballotOf(voter);
      for (const option of ballot)
        this.columnOf[option] = this.lp.addColumn({ lower: 0, upper: Infinity, cost: 0 });
      this.lp.addRow(
        sumOf(
          ballot.map((option) => this.columnOf[option]),
          "=",
          1,
        ),
      );
      if (!rival) continue;
      this.alphaOf.push(this.addPayoff(-Infinity, roughly(sayOf(election, voter)), []));
      for (const option of this.leadersOf(voter, rival)) this.outdoOrAddRow(option, rival);
    }
  }

  addSet(voters: VoterSet): void {
    const members = new Set(voters);
    const [leaving, inside]: number[][] = [[], []];
    for (const voter of voters)
      for (const option of this.ballotOf(voter))
        (this.leaves(this.own, option, members) ? leaving : inside).push(this.columnOf[option]);
    this.lp.addRow(
      inside.length < leaving.length ? sumOf(inside, "<=", voters.length - 1) : sumOf(leaving, ">=", 1),
    );
    if (this.rival) this.addWeight(members, this.rival);
  }

  /** Minimises these costs plus `multiplier` times the margin. The solver sees two to the `exponent` as 1. */
  setObjective(costs: ReadonlyMap<number, Rational>, multiplier: Rational, exponent: number): void {
    this.payoffCost = negate(multiplier);
    const all = new Map(costs);
    for (const column of this.payoffs) all.set(column, this.payoffCost);
    this.lp.setCosts(all, exponent);
  }

  private addWeight(members: ReadonlySet<number>, rival: Ties): void {
    const entries: [number, Rational][] = [];
    const uncovered: number[] = [];
    let leastSay = Infinity;
    for (const voter of members) {
      for (const option of this.leadersOf(voter, rival)) {
        if (!this.leaves(rival, option, members)) continue;
        leastSay = Math.min(leastSay, roughly(sayOf(this.election, voter)));
        if (this.rowOf[option] >= 0) entries.push([this.rowOf[option], 1]);
        else if (!this.leaves(rival, this.outdoneBy[option], members)) uncovered.push(option);
      }
    }
    const set = { members, weight: this.addPayoff(0, leastSay, entries) };
    for (const voter of members) this.setsOf[voter].push(set);
    for (const option of uncovered) this.outdoOrAddRow(option, rival);
  }

  private addPayoff(lower: number, scale: number, entries: readonly [number, Rational][]): number {
    const column = this.lp.addColumn({ lower, upper: Infinity, cost: this.payoffCost, scale }, entries);
    this.payoffs.push(column);
    return column;
  }

  private leadersOf(voter: number, ties: Ties): number[] {
    return optionsOf(this.election, voter).filter((option) => ties.leader(option) === option);
  }

  private ballotOf(voter: number): number[] {
    return this.leadersOf(voter, this.own).filter((option) => this.usable[option]);
  }

  private leaves(ties: Ties, option: number, members: ReadonlySet<number>): boolean {
    return ties.standsFor(option).some((tied) => !members.has(this.election.delegate[tied]));
  }

  /** The row of an option that is outdone follows from that of the other. */
  private outdoOrAddRow(option: number, rival: Ties): void {
    const { election, rowOf } = this;
    const voter = election.voter[option];
    const left = this.setsOf[voter].filter(({ members }) => this.leaves(rival, option, members));
    for (let other = election.first[voter]; other < option; other++) {
      if (rowOf[other] < 0 || !prefers(election, other, option)) continue;
      if (!left.every(({ members }) => this.leaves(rival, other, members))) continue;
      this.outdoneBy[option] = other;
      return;
    }

    // The voter's masses add up to 1, so the most common vote can move to the right-hand side.
    const ballot = this.ballotOf(voter);
    const votes = ballot.map((own) => vote(election, own, option));
    const common = 2 * votes.filter((side) => side > 0).length > votes.length ? 1 : -1;
    const say = sayOf(election, voter);
    const columns = [this.alphaOf[voter], ...left.map(({ weight }) => weight)];
    const coefficients: Rational[] = columns.map(() => 1);
    ballot.forEach((own, at) => {
      if (votes[at] === common) return;
      columns.push(this.columnOf[own]);
      coefficients.push(multiply(say, common - votes[at]));
    });
    rowOf[option] = this.lp.addRow(
      { columns, coefficients, relation: "<=", rhs: common > 0 ? say : negate(say) },
      say,
    );
  }
}
