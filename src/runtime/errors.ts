/** Where in an input a fault lies. */
export interface Place {
  readonly file?: string;
  readonly line?: number;
}

function withPlace(problem: string, { file, line }: Place): string {
  const parts = [file, line === undefined ? undefined : `line ${line}`].filter(Boolean);
  return parts.length > 0 ? `${parts.join(", ")}: ${problem}` : problem;
}

const KIND = Symbol.for("popular-branchings.error");

/** Each entry of the package can bring its own copy of these classes, so `instanceof` goes by a shared mark. */
class PackageError extends Error {
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && KIND in value && value.name === this.kind;
  }

  protected static readonly kind: string;
}
Object.defineProperty(PackageError.prototype, KIND, { value: true });

/** Bad input or usage. The message names the place and the mend. Exit code 2. */
export class InputError extends PackageError {
  protected static override readonly kind = "InputError";
  override readonly name = "InputError";
  readonly file: string | undefined;
  readonly line: number | undefined;

  constructor(
    readonly problem: string,
    place: Place = {},
  ) {
    super(withPlace(problem, place));
    this.file = place.file;
    this.line = place.line;
  }
}

/** A limit of time or size was reached. The message names it and what to use instead. Exit code 3. */
export class LimitError extends PackageError {
  protected static override readonly kind = "LimitError";
  override readonly name = "LimitError";

  constructor(problem: string, place: Place = {}) {
    super(withPlace(problem, place));
  }
}

/** A fault of this package or of a solver, such as two methods that disagree. Exit code 4. */
export class InternalError extends PackageError {
  protected static override readonly kind = "InternalError";
  override readonly name = "InternalError";
}

/** Runs `action`, and gives a place to an input error that has none. The place is worked out only then. */
export function located<Value>(action: () => Value, placeOf: () => Place): Value {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError && !error.file && !error.line
      ? new InputError(error.problem, placeOf())
      : error;
  }
}

/** Checks an option that a caller without types may have got wrong. */
export function oneOf<T extends string>(option: string, value: T, choices: readonly T[]): T {
  if (choices.includes(value)) return value;
  throw new InputError(`${option} must be one of ${choices.join(", ")}, not ${JSON.stringify(value)}.`);
}

export function wholeNumber(option: string, value: number, least: number): number {
  if (Number.isSafeInteger(value) && value >= least) return value;
  throw new InputError(`${option} must be a whole number of at least ${least}, not ${value}.`);
}

/** For a step that the answer can do without: `step.catch(unlessLimit)`. */
export function unlessLimit(error: unknown): null {
  if (error instanceof LimitError) return null;
  throw error;
}

/** "votes.csv, line 3: ", to begin a sentence that is no error yet. */
export const placed = (place: Place): string => withPlace("", place);
