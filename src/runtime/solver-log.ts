export const idleSolverNote = (solver: string): string =>
  `The solver ${solver} was not called for this answer.`;

/** Which LP solver a run asked for, and which ones really ran. Results take their account of solvers from here alone. */
export class SolverLog {
  private readonly names = new Set<string>();
  private readonly takeovers = new Set<string>();
  /** The solver of the latest call. */
  last: string | null = null;

  /** What the log of one step hears, that of the `whole` run hears too. */
  constructor(
    readonly asked?: string,
    private readonly whole?: SolverLog,
  ) {}

  /** In the order of their first calls. A solver that failed is not among them. */
  get ran(): string[] {
    return [...this.names];
  }

  /** A sentence for each solver that failed, and for one that was asked for but never needed. */
  get notes(): string[] {
    if (this.takeovers.size > 0 || !this.asked || this.names.has(this.asked)) return [...this.takeovers];
    return [idleSolverNote(this.asked)];
  }

  forStep(): SolverLog {
    return new SolverLog(this.asked, this);
  }

  recordCall(solver: string): void {
    this.names.add(solver);
    this.last = solver;
    this.whole?.recordCall(solver);
  }

  recordTakeover(sentence: string): void {
    this.takeovers.add(sentence);
    this.whole?.recordTakeover(sentence);
  }
}
