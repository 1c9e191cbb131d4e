import { ballotLevels, DIRECT, stakeOf, type Branching, type Election } from "../election/data/election.js";
import { totalStake } from "../election/data/electorate.js";
import { toNumber } from "../math/exact/notation.js";
import { add, multiply } from "../math/exact/rational.js";
import { groupBy, membersOf, type Partition } from "../math/graph/partition.js";
import { reachRoot } from "../math/graph/reach.js";
import { indices } from "../runtime/arrays.js";

/** A branching as trees that hang from the direct voters. */
export class Forest {
  readonly parent: Int32Array;
  /** The stake that passes through each voter, their own included, roughly; and how many voters it is from. */
  readonly votes: Float64Array;
  readonly voters: Int32Array;
  readonly total: number;
  /** The direct voters, most votes first. */
  readonly roots: Int32Array;
  private readonly byParent: Partition;

  constructor(
    readonly election: Election,
    readonly branching: Branching,
  ) {
    const size = election.voterCount;
    this.parent = branching.map((option) => election.delegate[option]);
    const parent = this.parent;
    const { order } = reachRoot({
      size,
      first: indices(size + 1),
      head: parent,
    });
    const units = election.names.map((_, voter) => stakeOf(election, voter));
    this.voters = new Int32Array(size).fill(1);
    const voters = this.voters;
    for (const voter of order.toReversed()) {
      if (parent[voter] === DIRECT) continue;
      units[parent[voter]] = add(units[parent[voter]], units[voter]);
      voters[parent[voter]] += voters[voter];
    }
    this.votes = Float64Array.from(units, (own) => toNumber(multiply(own, election.stakeUnit)));
    this.total = toNumber(multiply(totalStake(election), election.stakeUnit));
    this.byParent = groupBy(parent, size);
    this.roots = this.byVotes(order.filter((voter) => parent[voter] === DIRECT));
  }

  /** Those who delegate straight to a voter, most votes first. */
  followers(voter: number): Int32Array {
    return this.byVotes(membersOf(this.byParent, voter));
  }

  rank(voter: number): number {
    return ballotLevels(this.election)[this.branching[voter]];
  }

  private byVotes(voters: Int32Array): Int32Array {
    return voters.toSorted((a, b) => this.votes[b] - this.votes[a] || a - b);
  }
}
