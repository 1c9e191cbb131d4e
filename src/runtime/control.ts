import { InputError, LimitError, wholeNumber } from "./errors.js";
import { SolverLog } from "./solver-log.js";

/** How far an optimisation has got, by the objective that it is working on. */
export interface Standing {
  /** The value of the best answer so far. */
  readonly best?: number;
  /** No answer is better than this. It may be a solver's word. */
  readonly bound?: number;
  /** The same by exact arithmetic alone. */
  readonly provedBound?: number;
  /** Gives the best branching so far, which can be the `start` of another run. */
  readonly branching?: () => {
    /** Who chooses. */
    readonly voter: string;
    /** Null for the direct vote. */
    readonly delegate: string | null;
    /** Tells parallel delegations apart. */
    readonly id?: string;
  }[];
}

/** A report from a long search. `total` is absent when the amount of work is not known beforehand. */
export interface Progress extends Standing {
  /** What the search is doing, in a few words. */
  readonly stage: string;
  /** How many steps of this stage are done. */
  readonly done: number;
  /** How many it has in all, where that is known. */
  readonly total?: number;
  /** What is left to do, in words, such as the margin by which a lottery still loses. */
  readonly detail?: string;
}

/** What every search accepts. */
export interface RunOptions {
  /** Seconds until the search gives up. */
  readonly timeLimit?: number;
  /** Aborting rejects the call with the signal's reason, at the next pause between two solver calls. */
  readonly signal?: AbortSignal;
  /** Called now and then during a long search. */
  readonly onProgress?: (progress: Progress) => void;
  /** How many threads may share the questions of a count in Node; 1 by default. The result is the same. */
  readonly threads?: number;
}

const PAUSE_EVERY_MS = 50;

/** The clock, the abort signal, the progress callback and the log of solvers of one run. */
export class Control {
  readonly threads: number;
  private deadline: number;
  private lastPause = performance.now();

  constructor(
    private readonly options: RunOptions & { readonly solver?: string } = {},
    readonly solvers = new SolverLog(options.solver),
  ) {
    const { timeLimit = Infinity } = options;
    if (!(timeLimit >= 0))
      throw new InputError(`The time limit must be a number of seconds, not ${timeLimit}.`, {
        code: "bad-option",
        option: "timeLimit",
      });
    this.threads = wholeNumber("threads", options.threads ?? 1, 1);
    this.deadline = performance.now() + timeLimit * 1000;
    options.signal?.throwIfAborted();
  }

  /** Whether anyone hears of progress. */
  get isWatched(): boolean {
    return this.options.onProgress !== undefined;
  }

  get secondsLeft(): number {
    return Math.max(0, (this.deadline - performance.now()) / 1000);
  }

  /** A control for a step that may take this share of the time that is left. */
  share(part: number): Control {
    return this.within(part * this.secondsLeft);
  }

  /** A control for a step that may take so many seconds, of those that are left. */
  within(seconds: number): Control {
    const timeLimit = Math.min(seconds, this.secondsLeft);
    return new Control({ ...this.options, timeLimit }, this.solvers.forStep());
  }

  /** A control with the same deadline, whose log tells which solvers this one step called. */
  step(): Control {
    const step = new Control(this.options, this.solvers.forStep());
    step.deadline = this.deadline;
    return step;
  }

  /** The same, whose reports of progress also say how the search stands. */
  reporting(standing: () => Standing): Control {
    const { onProgress } = this.options;
    if (!onProgress) return this;
    const told = new Control(
      { ...this.options, onProgress: (progress) => onProgress({ ...progress, ...standing() }) },
      this.solvers,
    );
    told.deadline = this.deadline;
    return told;
  }

  /** The error for a search that has nothing to show when time runs out. */
  limitError(): LimitError {
    return new LimitError(
      `The time limit of ${this.options.timeLimit} s ran out before there was a checked answer.`,
      { code: "time-limit", mends: [{ option: "timeLimit", when: "with more time" }] },
    );
  }

  /** Throws when the run was aborted or its time is up. */
  check(): void {
    this.options.signal?.throwIfAborted();
    if (this.deadline < Infinity && this.secondsLeft === 0) throw this.limitError();
  }

  /** Reports progress from within a solver, which cannot yield. */
  report(progress: Progress): void {
    this.options.onProgress?.(progress);
    this.options.signal?.throwIfAborted();
  }

  /** Reports progress and now and then yields to the event loop, where an abort may be waiting. */
  async pause(progress?: Progress): Promise<void> {
    if (progress) this.options.onProgress?.(progress);
    if (this.options.signal && performance.now() - this.lastPause > PAUSE_EVERY_MS) {
      await new Promise((resume) => setTimeout(resume, 0));
      this.lastPause = performance.now();
    }
    this.options.signal?.throwIfAborted();
  }
}
