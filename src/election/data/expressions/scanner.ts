import { InputError, type ErrorDetails } from "../../../runtime/errors.js";
import { quote } from "../../../runtime/text.js";

/** A message shows so many characters on either side of a fault. */
const CONTEXT = 25;

/** An error that points at one character of an expression, counted from 0. */
export function faultAt(text: string, at: number, problem: string, details: ErrorDetails = {}): InputError {
  const from = Math.max(0, at - CONTEXT);
  const isLong = text.length > 2 * CONTEXT;
  const opening = from > 0 ? "…" : "";
  const excerpt = isLong ? `${opening}${text.slice(from, from + 2 * CONTEXT)}…` : text;
  const place = at >= text.length ? "at its end" : `at character ${at + 1}`;
  return new InputError(`In ${quote(excerpt)}, ${place}: ${problem}`, { code: "bad-expression", ...details });
}

const SPACE = /\s*/y;
const CLOSING_QUOTES = new Map([
  ['"', '"'],
  ["'", "'"],
  ["“", "”"],
  ["‘", "’"],
]);

/** Reads a text from left to right. It always stands at something other than space, or at the end. */
export class Scanner {
  at = 0;
  /** Where the last thing that was taken ends. */
  end = 0;

  constructor(readonly text: string) {
    this.moveTo(0);
  }

  get isAtEnd(): boolean {
    return this.at >= this.text.length;
  }

  moveTo(at: number): void {
    this.end = at;
    SPACE.lastIndex = at;
    SPACE.test(this.text);
    this.at = SPACE.lastIndex;
  }

  /** What a sticky pattern matches here, if anything. */
  peek(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text)?.[0];
  }

  /** The same, and moves past it. */
  take(pattern: RegExp): string | undefined {
    const found = this.peek(pattern);
    if (found !== undefined) this.moveTo(this.at + found.length);
    return found;
  }

  /** A text in quotes, in which a backslash escapes the next character. */
  takeQuoted(): string | undefined {
    const closing = CLOSING_QUOTES.get(this.text[this.at]);
    if (closing === undefined) return undefined;
    let content = "";
    for (let at = this.at + 1; at < this.text.length; at++) {
      if (this.text[at] === closing) {
        this.moveTo(at + 1);
        return content;
      }
      if (this.text[at] === "\\") at++;
      content += this.text[at] ?? "";
    }
    throw this.fault(`This quote is never closed. End the name with ${closing}.`);
  }

  fault(problem: string, at = this.at): InputError {
    return faultAt(this.text, at, problem);
  }
}
