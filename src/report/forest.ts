import { DIRECT, type Branching, type Election } from "../election/election.js";
import { groupBy, membersOf, type Partition } from "../graph/partition.js";
import { reachRoot } from "../graph/reach.js";
import { indices } from "../runtime/arrays.js";

/** A branching as trees that hang from the direct voters. */
export class Forest {
  readonly parent: Int32Array;
  /** The votes that pass through each voter, their own included. */
  readonly votes: Int32Array;
  /** The direct voters, most votes first. */
  readonly roots: Int32Array;
  private readonly byParent: Partition;

  constructor(
    readonly election: Election,
    readonly branching: Branching,
  ) {
    const size = election.voterCount;
    const parent = (this.parent = branching.map((option) => election.delegate[option]));
    const { order } = reachRoot({
      size,
      first: indices(size + 1),
      head: parent,
    });
    const votes = (this.votes = new Int32Array(size).fill(1));
    for (const voter of order.toReversed())
      if (parent[voter] !== DIRECT) votes[parent[voter]] += votes[voter];
    this.byParent = groupBy(parent, size);
    this.roots = this.byVotes(order.filter((voter) => parent[voter] === DIRECT));
  }

  /** Those who delegate straight to a voter, most votes first. */
  followers(voter: number): Int32Array {
    return this.byVotes(membersOf(this.byParent, voter));
  }

  rank(voter: number): number {
    return this.election.level[this.branching[voter]];
  }

  private byVotes(voters: Int32Array): Int32Array {
    return voters.toSorted((a, b) => this.votes[b] - this.votes[a] || a - b);
  }
}
