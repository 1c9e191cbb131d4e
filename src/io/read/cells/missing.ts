import { foldCase } from "../../../runtime/names.js";
import { listed, quote } from "../../../runtime/text.js";
import type { ReadOptions } from "../options.js";

/** What R, pandas and databases write for a number that nobody knows. */
export const isUnknown = (text: string): boolean => /^(n\/?a|<na>|nan|null|none|\\n)$/i.test(text);

export const isInfinite = (text: string): boolean => /^[+-]?(inf(inity)?|∞)$/i.test(text);

/** So that the code 9 also finds 9.0 and 9,00. */
function keyOf(text: string): string {
  const number = /\d/.test(text) ? Number(text.replace("\u2212", "-").replace(/,(?!\d{3}$)/, ".")) : NaN;
  return Number.isNaN(number) ? foldCase(text) : String(number);
}

/** The option `missing`: the cells that hold no value, such as a survey's 9 for "no answer". */
export class MissingCodes {
  /** Whether any cell has held one. */
  wereFound = false;
  private readonly codes: readonly string[];
  private readonly keys: ReadonlySet<string>;

  /** With `isVoid`, no cell counts as missing, and the note tells if one would have. */
  constructor(
    given: ReadOptions["missing"] = [],
    private readonly isVoid = false,
  ) {
    const texts = typeof given === "object" ? given.map(String) : String(given).split(",");
    this.codes = texts.map((text) => text.trim()).filter((text) => text !== "" && text !== "none");
    this.keys = new Set(this.codes.map(keyOf));
  }

  get isEmpty(): boolean {
    return this.keys.size === 0;
  }

  has(text: string): boolean {
    const isCode = !this.isEmpty && this.keys.has(keyOf(text.trim()));
    this.wereFound ||= isCode;
    return isCode && !this.isVoid;
  }

  notes(): string[] {
    if (this.isVoid)
      return this.wereFound
        ? [
            `The ballots' file has codes for no value, so in the other files ${listed(this.codes.map(quote))} was read as it stands. If it is a code there too, write NA in its place.`,
          ]
        : [];
    return this.isEmpty || this.wereFound
      ? []
      : [`No cell holds ${listed(this.codes.map(quote))}, which was given as a code for no value.`];
  }
}
