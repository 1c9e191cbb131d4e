import { optionsOf, type Election } from "../election/data/election.js";
import { Links, reachedFrom } from "../election/data/links.js";
import { prefers, unbeaten } from "../election/data/preferences.js";
import type { ObstructionCertificate } from "../election/results/common.js";
import { LimitError } from "../runtime/errors.js";
import { demand, type Claims } from "./claims.js";

/** No linear check is known, so the work is capped at this many passes over the ballots. */
const MOST_PASSES = 400;

/** The paper's S(X): an unbeaten option that beats every option of its voter that leaves X. */
function isSafeIn(election: Election, set: ReadonlySet<number>, option: number): boolean {
  if (election.level[option] > 1) return false;
  const ballot = optionsOf(election, election.voter[option]);
  return ballot.every((other) => set.has(election.delegate[other]) || prefers(election, option, other));
}

/**
 * Under partial orders the safe sets that an obstruction meets are worked out afresh, by the paper's steps. A
 * popular branching leaves each of them by an entry voter's unbeaten way out, so if all those ways end in these
 * same sets, it has a cycle.
 */
export function checkPartialObstructions(
  claims: Claims,
  obstructions: readonly (readonly string[])[],
  { entries }: ObstructionCertificate,
): void {
  const { election } = claims;
  demand(entries?.length === obstructions.length, "The certificate does not fit the obstructions.");
  const unbeatenOptions = new Links(election, (option) => election.level[option] === 1);
  let workLeft = MOST_PASSES * Math.max(election.voterCount, 10_000);

  const safeSetAround = (entry: number): Set<number> => {
    let set = unbeatenOptions.leadingTo([entry], () => true);
    for (let size = Infinity; set.size < size && workLeft > 0; workLeft -= size) {
      const larger = set;
      size = larger.size;
      set = unbeatenOptions.leadingTo(
        [entry],
        (option) => larger.has(election.voter[option]) && isSafeIn(election, larger, option),
      );
    }
    return set;
  };

  const seen = new Set<number>();
  for (const [index, names] of obstructions.entries()) {
    const starts = claims.voters(entries[index]);
    const sets = starts.map((entry) => (workLeft > 0 ? safeSetAround(entry) : new Set<number>()));
    if (workLeft <= 0) {
      if (index === 0)
        throw new LimitError(
          `Checking this obstruction takes more than the limit of ${MOST_PASSES} passes. Use rankings with ties.`,
          { code: "size-limit" },
        );
      claims.unchecked.push(
        `the obstructions after the first ${index}, which would take too long; one is enough`,
      );
      return;
    }
    const failure = `Obstruction ${index + 1} is none.`;
    const inside = new Set<number>();
    const usable = new Set<number>();
    sets.forEach((set, at) => {
      for (const voter of set) {
        demand(!seen.has(voter), failure);
        seen.add(voter);
        inside.add(voter);
        for (const option of optionsOf(election, voter))
          if (isSafeIn(election, set, option)) usable.add(option);
      }
      for (const entry of reachedFrom(election, starts[at], (option) => usable.has(option), set)) {
        const leaving = optionsOf(election, entry).filter((option) => !set.has(election.delegate[option]));
        for (const option of unbeaten(election, leaving)) usable.add(option);
      }
    });
    demand(starts.length > 0, failure);
    const reached = reachedFrom(election, starts[0], (option) => usable.has(option), inside);
    const voters = new Set(claims.voters(names));
    demand(voters.size === names.length && voters.size === reached.size, failure);
    demand(
      [...voters, ...starts].every((voter) => reached.has(voter) && inside.has(voter)),
      failure,
    );
  }
}
