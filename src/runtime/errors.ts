import type { InputCode, LimitCode } from "./error-codes.js";
import { advice, inLibraryTerms, type Mend } from "./mends.js";

/** Where in an input a fault lies. */
export interface Place {
  /** The name that the file was read under. */
  readonly file?: string;
  /** From 1. */
  readonly line?: number;
}

/** What an error holds besides its text. */
export interface ErrorDetails<Code extends string = InputCode> extends Place {
  /** The kind of fault. */
  readonly code?: Code;
  /** The option at fault. By default, that of the first mend. */
  readonly option?: string;
  /** Where that option is a list: the entry at fault, from 0. */
  readonly item?: number;
  /** What would do in place of the value or name at fault. By default, what the mends offer for `option`. */
  readonly choices?: readonly string[];
  /** Changes of the options, any one of which would help. The likeliest comes first. */
  readonly mends?: readonly Mend[];
}

function withPlace(problem: string, { file, line }: Place): string {
  const parts = [file, line === undefined ? undefined : `line ${line}`].filter(Boolean);
  return parts.length > 0 ? `${parts.join(", ")}: ${problem}` : problem;
}

const KIND = Symbol.for("popular-branchings.error");

/** Each entry of the package can bring its own copy of these classes, so `instanceof` goes by a shared mark. */
class PackageError extends Error {
  /** @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && KIND in value && value.name === this.kind;
  }

  /** @internal */
  protected static readonly kind: string;
}
Object.defineProperty(PackageError.prototype, KIND, { value: true });

function choicesIn(mends: readonly Mend[], option: string | undefined): string[] | undefined {
  const offered = mends
    .filter((mend) => mend.option === option)
    .flatMap(({ value, choices = [] }) => (typeof value === "string" ? [value] : choices));
  return offered.length > 0 ? offered : undefined;
}

/** An error that the user can mend. Its `message` is the place, the problem, and the mends in the library's terms. */
class MendableError<Code extends string> extends PackageError {
  /** What is wrong, without the place or any advice on options. */
  readonly problem: string;
  /** The kind of fault, as a stable word. */
  readonly code: Code;
  /** The file at fault, if one is. */
  readonly file: string | undefined;
  /** The line at fault, from 1. */
  readonly line: number | undefined;
  /** The option that is at fault or would help, by its name in the library. */
  readonly option: string | undefined;
  /** Where that option is a list, such as `subjectTo`: the entry at fault, from 0. */
  readonly item: number | undefined;
  /** What would do in place of the value or name at fault. */
  readonly choices: readonly string[] | undefined;
  /** Changes of the options, any one of which would help. Each interface words them in its own way. */
  readonly mends: readonly Mend[];

  /** Makes the error from what is wrong, its details, and the code to use where they give none. */
  constructor(problem: string, details: ErrorDetails<Code>, usualCode: Code) {
    const { mends = [] } = details;
    super(withPlace(problem, details) + advice(mends, inLibraryTerms));
    this.problem = problem;
    this.code = details.code ?? usualCode;
    this.file = details.file;
    this.line = details.line;
    this.option = details.option ?? mends.at(0)?.option.split(".")[0];
    this.item = details.item;
    this.choices = details.choices ?? choicesIn(mends, this.option);
    this.mends = mends;
  }
}

/**
 * Bad input or usage. Exit code 2.
 *
 * @example
 * const error = await parseElection("voter,delegate,rank\na,b,first-ish").catch((error) => error);
 * console.log(error instanceof InputError, error.code, error.line); // true bad-number 2
 */
export class InputError extends MendableError<InputCode> {
  /** @internal */
  protected static override readonly kind = "InputError";
  /** The name of the class. */
  override readonly name = "InputError";

  /** Makes the error from a sentence on what is wrong, and its details. */
  constructor(problem: string, details: ErrorDetails = {}) {
    super(problem, details, "bad-input");
  }
}

/**
 * A limit of time or size was reached. Exit code 3.
 *
 * @example
 * const large = generate("spatial", { voters: 1000 });
 * const error = await lottery(large, { method: "cuts" }).catch((error) => error);
 * console.log(error instanceof LimitError, error.code); // true size-limit
 */
export class LimitError extends MendableError<LimitCode> {
  /** @internal */
  protected static override readonly kind = "LimitError";
  /** The name of the class. */
  override readonly name = "LimitError";

  /** Makes the error from a sentence on which limit was met, and its details. */
  constructor(problem: string, details: ErrorDetails<LimitCode> = {}) {
    super(problem, details, "size-limit");
  }
}

/** The same error with some of its details changed, such as its place. */
export function amended(
  error: InputError,
  changes: ErrorDetails & { readonly problem?: string },
): InputError {
  const { code, file, line, option, item, choices, mends } = error;
  return new InputError(changes.problem ?? error.problem, {
    code,
    file,
    line,
    option,
    item,
    choices,
    mends,
    ...changes,
  });
}

/** A fault of this package or of a solver, such as two methods that disagree. Exit code 4. */
export class InternalError extends PackageError {
  /** @internal */
  protected static override readonly kind = "InternalError";
  /** The name of the class. */
  override readonly name = "InternalError";
}

/** Runs `action`, and gives a place to an input error that has none. The place is worked out only then. */
export function located<Value>(action: () => Value, placeOf: () => Place): Value {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError && !error.file && !error.line ? amended(error, placeOf()) : error;
  }
}

/** Maps the entries of an option that is a list. An input error says which of them is at fault. */
export function eachItem<Item, Value>(
  items: readonly Item[],
  read: (item: Item, at: number) => Value,
): Value[] {
  return items.map((entry, item) => {
    try {
      return read(entry, item);
    } catch (error) {
      throw error instanceof InputError ? amended(error, { item }) : error;
    }
  });
}

/** Checks an option that a caller without types may have got wrong. */
export function oneOf<T extends string>(option: string, value: T, choices: readonly T[]): T {
  if (choices.includes(value)) return value;
  throw new InputError(`${option} must be one of ${choices.join(", ")}, not ${JSON.stringify(value)}.`, {
    code: "bad-option",
    option,
    choices,
  });
}

export function wholeNumber(option: string, value: number, least: number): number {
  if (Number.isSafeInteger(value) && value >= least) return value;
  throw new InputError(`${option} must be a whole number of at least ${least}, not ${value}.`, {
    code: "bad-option",
    option,
  });
}

/** For a step that the answer can do without: `step.catch(unlessLimit)`. */
export function unlessLimit(error: unknown): null {
  if (error instanceof LimitError) return null;
  throw error;
}

/** Gives null in place of a reader's complaint, which is heard elsewhere. */
export function unlessBadInput(error: unknown): null {
  if (error instanceof InputError) return null;
  throw error;
}

/** "votes.csv, line 3: ", to begin a sentence that is no error yet. */
export const placed = (place: Place): string => withPlace("", place);
