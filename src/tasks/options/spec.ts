/**
 * What an option holds.
 * - `switch`: true or false; its flag takes no value.
 * - `whole`: a whole number of 0 or more.
 * - `number`: any number of 0 or more.
 * - `text`: its flag passes the text on as it is. The task itself checks what the library is given.
 * - a list: one of these words.
 */
type OptionType = "switch" | "whole" | "number" | "text" | readonly string[];

/** An option of a task. Its flag is its name in kebab case: `maxWeight` is `--max-weight`. */
export interface OptionSpec {
  readonly type: OptionType;
  /** What `--help` says. An option without it is the library's alone, and has no flag. */
  readonly help?: string;
  /** How `--help` shows the flag's value, such as `<seconds>`, or `[orders]` if it may be left out. */
  readonly value?: string;
  /** The flag may be given several times, and the option is the list of its values. */
  readonly repeatable?: boolean;
  /** A condition or an objective. A task that does not have it refuses it, since ignoring it would answer another question. */
  readonly changesProblem?: boolean;
  /** Names that are no misspelling of this one, but can only have been meant for it. */
  readonly mistakenNames?: readonly string[];
  /** For a value that has parts of its own: throws unless it has the right shape. Returns a note for each part that is ignored. */
  check?(value: unknown): string[];
  /** For a flag with a syntax of its own: the option's value, from the flag's text and the value so far. */
  parse?(text: string, earlier: never): unknown;
  /** The reverse of `parse`: the text of each flag that it takes to give this value. */
  format?(value: never): string[];
}

/** An entry for each field of a task's options, so that the compiler notices one that is missing. */
export type OptionTable<Options> = { readonly [Name in keyof Options]-?: OptionSpec };

/** For functions, objects and whatever else a command line cannot give. */
export const LIBRARY_ONLY: OptionSpec = { type: "text" };

/** `tables` holds them all, and its flag gives one at a time. */
export const flagName = (option: string): string =>
  option === "tables" ? "--table" : `--${option.replace(/[A-Z]/g, "-$&").toLowerCase()}`;
