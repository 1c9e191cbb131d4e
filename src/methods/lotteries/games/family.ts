export type VoterSet = readonly number[];

/** A set of more than so many voters is dropped when it has had no weight in so many rounds running. */
const [SMALL_SET, IDLE_ROUNDS] = [10, 2];

/** Which sets are in the family F. Sets that cross make every step slow, and most never get a weight again. */
export class Family {
  private readonly members = new Set<string>();
  private readonly dropped = new Set<string>();
  private readonly idleRounds = new WeakMap<VoterSet, number>();

  has(set: VoterSet): boolean {
    return this.members.has(set.join());
  }

  /** Returns whether the set is new. */
  add(set: VoterSet): boolean {
    return this.members.size < this.members.add(set.join()).size;
  }

  /** Takes note of a round's weights, and returns the sets that it drops. None is dropped twice, so the rounds end. */
  dropIdle(sets: readonly VoterSet[], isWeighted: readonly number[]): Set<VoterSet> {
    const idle = new Set<VoterSet>();
    sets.forEach((set, at) => {
      if (set.length <= SMALL_SET) return;
      const rounds = isWeighted[at] ? 0 : (this.idleRounds.get(set) ?? 0) + 1;
      this.idleRounds.set(set, rounds);
      if (rounds !== IDLE_ROUNDS) return;
      const key = set.join();
      if (this.dropped.has(key)) return;
      this.dropped.add(key);
      this.members.delete(key);
      idle.add(set);
    });
    return idle;
  }
}
