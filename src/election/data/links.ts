import { DIRECT, type Election } from "./election.js";

/** Some of an election's options, to be walked in either direction. */
export class Links {
  /** Linked lists of the options that point to each voter. An entry is an option plus 1, and 0 ends a list. */
  private readonly firstTo: Int32Array;
  private readonly nextTo: Int32Array;

  constructor(
    private readonly election: Election,
    readonly includes: (option: number) => boolean,
  ) {
    const { delegate } = election;
    this.firstTo = new Int32Array(election.voterCount);
    this.nextTo = new Int32Array(delegate.length + 1);
    for (let option = 0; option < delegate.length; option++) {
      if (delegate[option] === DIRECT || !includes(option)) continue;
      this.nextTo[option + 1] = this.firstTo[delegate[option]];
      this.firstTo[delegate[option]] = option + 1;
    }
  }

  eachOptionTo(voter: number, visit: (option: number) => void): void {
    for (let entry = this.firstTo[voter]; entry !== 0; entry = this.nextTo[entry]) visit(entry - 1);
  }

  /** `start`, and the voters who lead to it by options that pass `test`. */
  leadingTo(start: Iterable<number>, test: (option: number) => boolean): Set<number> {
    const reached = new Set(start);
    const visit = (option: number): unknown => test(option) && reached.add(this.election.voter[option]);
    for (const voter of reached) this.eachOptionTo(voter, visit);
    return reached;
  }

  /** Whether the voters, each listed once, all lead to each other and none leads out. */
  formClosedCircle(voters: readonly number[]): boolean {
    const members = new Set(voters);
    if (members.size === 0 || members.size < voters.length) return false;
    const ahead = reachedFrom(this.election, voters[0], this.includes, members);
    if (ahead.size !== members.size || !voters.every((voter) => ahead.has(voter))) return false;
    return (
      this.leadingTo([voters[0]], (option) => members.has(this.election.voter[option])).size === members.size
    );
  }
}

/** Where options that pass `test` lead from `start`, DIRECT included. It goes on only from voters `within`. */
export function reachedFrom(
  { first, delegate }: Election,
  start: number,
  test: (option: number) => boolean,
  within: { has(voter: number): boolean },
): Set<number> {
  const reached = new Set([start]);
  for (const voter of reached) {
    if (!within.has(voter)) continue;
    for (let option = first[voter]; option < first[voter + 1]; option++)
      if (test(option)) reached.add(delegate[option]);
  }
  return reached;
}
