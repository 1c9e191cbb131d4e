import { InputError, type ErrorDetails, type Place } from "../../../runtime/errors.js";
import type { TimeOptions } from "./times.js";

const [TAB, LF, CR, SPACE, QUOTE] = [9, 10, 13, 32, 34];

/** The delimiter that stands for any run of spaces and tabs. */
export const BLANKS = " ";

/** UTF-8 text to be read as a table. */
export interface Source {
  readonly bytes: Uint8Array;
  readonly file: string | undefined;
  /** Made from a workbook: commas separate cells, and a line break within a cell starts no new line. */
  readonly isSheet?: boolean;
  /** There: the cells, as "line column", that repeat a merged cell above them; and what the user should hear. */
  readonly mergedDown?: ReadonlySet<string>;
  readonly notes?: readonly string[];
  /** Made from a network: its nodes, whose names are meant just as they stand, and the file's line for each row. */
  readonly network?: { readonly names: readonly string[]; readonly lines: readonly number[] };
  /** What the caller has settled about this table, beyond the options. */
  readonly agreed?: AgreedReading;
}

interface AgreedReading extends TimeOptions {
  /** The name that each other spelling, in lower case, stands for. */
  readonly aliases: ReadonlyMap<string, string>;
  /** The topics that stand for every topic, in lower case. */
  readonly general?: readonly string[];
  /** Whether the one column without another role says when a row was sent. */
  readonly hasTime?: boolean;
}

const decoder = new TextDecoder("utf-8", { ignoreBOM: true });

/**
 * Steps through the rows of delimited text. Cells are ranges of bytes, trimmed, and become strings only on demand:
 * a million voters would otherwise make tens of millions of them.
 */
export class Rows {
  /** The line on which the current row begins. */
  line = 0;
  width = 0;
  readonly start: number[] = [];
  readonly end: number[] = [];
  readonly bytes: Uint8Array;
  readonly separator: number;

  constructor(
    readonly source: Source,
    readonly delimiter: string,
    private offset = 0,
    private nextLine = 1,
    /** The characters that make a line a comment. */
    private readonly commentMarks = "",
  ) {
    this.bytes = source.bytes;
    this.separator = delimiter.charCodeAt(0);
  }

  /** A second cursor, which goes on from the same place. */
  fork(source = this.source, delimiter = this.delimiter): Rows {
    const rows = new Rows(source, delimiter, this.offset, this.nextLine, this.commentMarks);
    rows.line = this.line;
    return rows;
  }

  /** Moves to the next row that is not empty. With `keepsBlanks`, a row of empty cells counts. */
  next(keepsBlanks = false): boolean {
    while (this.offset < this.bytes.length) {
      this.line = this.source.network ? this.source.network.lines[this.nextLine - 1] : this.nextLine;
      if (this.commentMarks !== "" && this.isComment()) this.skipLine();
      else if (this.readRow() || (keepsBlanks && this.width > 1)) return true;
    }
    return false;
  }

  skipLine(): void {
    const { bytes } = this;
    let at = this.offset;
    while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    this.endLine(at);
  }

  isEmpty(cell: number): boolean {
    return cell < 0 || cell >= this.width || this.start[cell] === this.end[cell];
  }

  isQuoted(cell: number): boolean {
    return this.bytes[this.start[cell] - 1] === QUOTE;
  }

  text(cell: number): string {
    if (this.isEmpty(cell)) return "";
    const text = this.decode(this.start[cell], this.end[cell]);
    return this.isQuoted(cell) ? text.replaceAll('""', '"') : text;
  }

  texts(): string[] {
    return Array.from({ length: this.width }, (_, cell) => this.text(cell).trim());
  }

  holds(cell: number, text: Uint8Array): boolean {
    const from = this.start[cell];
    if (cell >= this.width || this.end[cell] - from !== text.length) return false;
    for (let at = 0; at < text.length; at++) if (this.bytes[from + at] !== text[at]) return false;
    return true;
  }

  /** The cell's value if it is up to 15 plain digits, and otherwise −1. */
  digits(cell: number): number {
    if (this.isEmpty(cell) || this.end[cell] - this.start[cell] > 15) return -1;
    let value = 0;
    for (let at = this.start[cell]; at < this.end[cell]; at++) {
      const digit = this.bytes[at] - 48;
      if (digit < 0 || digit > 9) return -1;
      value = 10 * value + digit;
    }
    return value;
  }

  readonly place = (): Place => ({ file: this.source.file, line: this.line });

  fault(problem: string, details: ErrorDetails = {}): InputError {
    return new InputError(problem, { ...this.place(), code: "malformed-file", ...details });
  }

  private decode(from: number, to: number): string {
    const { bytes } = this;
    // The decoder's cost for each call outweighs its speed on short names. Longer sums would be kept as ropes.
    let text = "";
    for (let at = from; at < to; at++) {
      if (bytes[at] > 127 || to - from > 12) return decoder.decode(bytes.subarray(from, to));
      text += String.fromCharCode(bytes[at]);
    }
    return text;
  }

  private isComment(): boolean {
    return this.commentMarks.includes(String.fromCharCode(this.bytes[this.skipBlanks(this.offset)]));
  }

  private skipBlanks(at: number): number {
    const { bytes } = this;
    while (bytes[at] === SPACE || (bytes[at] === TAB && this.separator !== TAB)) at++;
    return at;
  }

  /** Returns whether any cell has content. */
  private readRow(): boolean {
    const { bytes, separator, start, end } = this;
    const { length } = bytes;
    const alsoTab = separator === SPACE ? TAB : separator;
    let at = this.offset;
    let width = 0;
    let filled = false;
    for (;;) {
      if (bytes[at] <= SPACE) at = this.skipBlanks(at);
      let from = at;
      let to: number;
      if (bytes[at] === QUOTE) {
        from++;
        to = this.closingQuote(from);
        at = separator === SPACE ? to + 1 : this.skipBlanks(to + 1);
        if (at < length && ![separator, alsoTab, LF, CR].includes(bytes[at])) {
          throw this.fault(
            'A cell goes on after its closing quote. Put the whole cell in quotes, and write a quote within it as "".',
          );
        }
      } else {
        for (; at < length; at++) {
          const byte = bytes[at];
          if (byte === separator || (byte <= CR && (byte === LF || byte === CR || byte === alsoTab))) break;
        }
        for (to = at; to > from && (bytes[to - 1] === SPACE || bytes[to - 1] === TAB);) to--;
      }
      filled ||= to > from;
      if (to > from || separator !== SPACE || bytes[from - 1] === QUOTE) {
        start[width] = from;
        end[width++] = to;
      }
      if (at >= length || bytes[at] === LF || bytes[at] === CR) break;
      at++;
    }
    this.width = width;
    this.endLine(at);
    return filled;
  }

  private closingQuote(from: number): number {
    const { bytes } = this;
    for (let at = from; at < bytes.length; at++) {
      if (bytes[at] === QUOTE && bytes[++at] !== QUOTE) return at - 1;
      if (
        !this.source.isSheet &&
        !this.source.network &&
        (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF))
      )
        this.nextLine++;
    }
    throw this.fault("A quote opens here and never closes. Close it, or remove it.");
  }

  private endLine(at: number): void {
    this.offset = at + (this.bytes[at] === CR && this.bytes[at + 1] === LF ? 2 : 1);
    this.nextLine++;
  }
}

export const quotedCell = (text: string): string => `"${text.replaceAll('"', '""')}"`;
