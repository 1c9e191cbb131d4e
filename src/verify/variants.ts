import type { Delegation } from "../election/data/delegations.js";
import { DIRECT, type Branching } from "../election/data/election.js";
import { hasCaps, hasRows, meetsConstraints, type Constraints } from "../election/data/program.js";
import type { PopularityProof } from "../election/results/alternatives.js";
import { allowedBy, type Allowed } from "./allowed.js";
import { demand, type Claims } from "./claims.js";
import { checkMarginAtMost } from "./standards.js";

/** One branching of a list, told by how it differs from another. */
interface Variant {
  readonly changes: readonly Delegation[];
  readonly branching?: readonly Delegation[];
  readonly certificate?: PopularityProof;
}

/** The options that a variant takes, and those that it gives up for them. */
interface Exchange {
  readonly taken: readonly number[];
  readonly givenUp: readonly number[];
}

/**
 * Follows a list of branchings from one that is known to be popular and to meet the conditions, and sees that each is
 * so too. Under rankings the cores describe all popular branchings, so only the changes need to be looked at.
 */
export class VariantChecker {
  /** The branching of the last variant. */
  readonly current: Branching;
  readonly allowed: Allowed | null;
  readonly open: Uint8Array;
  private readonly isOnOptionsOnly: boolean;

  constructor(
    private readonly claims: Claims,
    start: Branching,
    private readonly constraints: Constraints,
    cores: readonly (readonly string[])[] | undefined,
  ) {
    this.current = start.slice();
    this.allowed = allowedBy(claims, { cores });
    this.open = constraints.open;
    this.isOnOptionsOnly = !hasRows(constraints) && !hasCaps(constraints);
  }

  /** Makes the variant's changes to `current`. `name` is what a rejection calls it. */
  moveTo({ changes, branching, certificate }: Variant, name: string): Exchange {
    const { claims, current } = this;
    const { election } = claims;
    const taken = changes.map((change) => claims.option(change));
    const voters = taken.map((option) => election.voter[option]);
    const givenUp = voters.map((voter) => current[voter]);
    demand(
      new Set(voters).size === voters.length && taken.every((option, at) => option !== givenUp[at]),
      `${name} lists a change twice, or one that is none.`,
    );
    this.take(taken);
    demand(!this.hasCycleFrom(voters), `${name} has a cycle.`);
    demand(
      !branching || claims.branching(branching).every((option, voter) => option === current[voter]),
      `${name} differs from what its changes give.`,
    );
    if (certificate) checkMarginAtMost(claims, current, certificate, 0);
    else demand(this.staysPopular({ taken, givenUp }), `${name} is not proved popular.`);
    demand(
      this.isOnOptionsOnly
        ? taken.every((option) => this.open[option])
        : meetsConstraints(election, current, this.constraints),
      `${name} does not meet the conditions.`,
    );
    return { taken, givenUp };
  }

  take(options: readonly number[]): void {
    for (const option of options) this.current[this.claims.election.voter[option]] = option;
  }

  private staysPopular({ taken, givenUp }: Exchange): boolean {
    const { allowed } = this;
    if (!allowed) return taken.length === 0;
    const primaryCostOf = (options: readonly number[]): number =>
      options.reduce((total, option) => total + allowed.primaryCost(option), 0);
    return taken.every((option) => allowed.flags[option]) && primaryCostOf(taken) === primaryCostOf(givenUp);
  }

  /** A new cycle passes a voter who changed. */
  private hasCycleFrom(starts: readonly number[]): boolean {
    const { delegate } = this.claims.election;
    const reachedFrom = new Map<number, number>();
    return starts.some((start) => {
      let voter = start;
      if (reachedFrom.has(start)) return false;
      for (; voter !== DIRECT && !reachedFrom.has(voter); voter = delegate[this.current[voter]])
        reachedFrom.set(voter, start);
      return reachedFrom.get(voter) === start;
    });
  }
}
