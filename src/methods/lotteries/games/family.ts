import type { VoterSet } from "./options-in-play.js";

/** A large set is dropped when the others' weights have moved on this often without it. */
const IDLE_ROUNDS = 4;

/** Which sets are in the family F. Large sets that cross make every step slow, and most never get a weight again. */
export class Family {
  private readonly members = new Set<string>();
  private readonly dropped = new Set<string>();
  private readonly idleRounds = new WeakMap<VoterSet, number>();

  constructor(private readonly largeSet: number) {}

  /** Returns whether the set is new. */
  add(set: VoterSet): boolean {
    return this.members.size < this.members.add(set.join()).size;
  }

  /**
   * A round in which no large set gets its first weight does not count. Its new sets only pushed the centre about
   * among the same solutions, and it takes them all together to corner it.
   */
  noteWeights(sets: readonly VoterSet[], isWeighted: (at: number) => boolean): void {
    const { idleRounds, largeSet } = this;
    const hasMovedOn = sets.some(
      (set, at) => set.length > largeSet && isWeighted(at) && idleRounds.get(set) !== 0,
    );
    sets.forEach((set, at) => {
      if (set.length > largeSet)
        idleRounds.set(set, isWeighted(at) ? 0 : (idleRounds.get(set) ?? 1) + Number(hasMovedOn));
    });
  }

  /** The sets that stay. None is dropped twice, so the rounds end. */
  withoutIdle(sets: readonly VoterSet[]): VoterSet[] {
    return sets.filter((set) => {
      if ((this.idleRounds.get(set) ?? 0) <= IDLE_ROUNDS) return true;
      const key = set.join();
      if (this.dropped.has(key)) return true;
      this.dropped.add(key);
      this.members.delete(key);
      return false;
    });
  }
}
