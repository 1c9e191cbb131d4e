import type { Mend } from "../../../runtime/mends.js";
import { normalizeName } from "../../../runtime/names.js";
import { quote } from "../../../runtime/text.js";
import { Rows } from "../cells/rows.js";

/** These are hardly ever part of a name. */
const SURE_SEPARATOR = /[;|=\r\n]/;
/** These may be, as in "Doe, Jane" or "Smith & Sons". */
const DOUBTFUL_SEPARATOR = /[,/&+]| and | or /;
export const ANY_SEPARATOR = new RegExp(`${SURE_SEPARATOR.source}|${DOUBTFUL_SEPARATOR.source}`);

export const ASK_FOR_LISTS: readonly Mend[] = [
  { option: "lists", value: "ranked", when: "if they are in order" },
  { option: "lists", value: "tied", when: "if they tie" },
];

export const piecesOf = (text: string, separator: string | RegExp): string[] =>
  text.split(separator).map(normalizeName).filter(Boolean);

/** Splits a cell into names, and tells a list from a name with a comma by the names that it knows. */
export class ListSplitter {
  private readonly namesHoldSeparators: boolean;

  constructor(
    private readonly isVoter: (name: string) => boolean,
    private readonly isKnown: (name: string) => boolean,
    voters: readonly string[],
    private readonly separator: string | undefined,
  ) {
    this.namesHoldSeparators = voters.some((name) => DOUBTFUL_SEPARATOR.test(name));
  }

  split(text: string, rows: Rows): string[] {
    if (this.isVoter(text)) return [text];
    if (this.separator) return piecesOf(text, this.separator);
    return piecesOf(text, SURE_SEPARATOR).flatMap((piece) => {
      const mark = DOUBTFUL_SEPARATOR.exec(piece)?.[0];
      if (!mark || this.isVoter(piece)) return [piece];
      const names = piecesOf(piece, DOUBTFUL_SEPARATOR);
      if (names.every(this.isKnown) || (!this.namesHoldSeparators && names.some(this.isVoter))) return names;
      throw rows.fault(`${quote(piece)} could be one name or a tie.`, {
        code: "ambiguous",
        mends: [
          { option: "tieSeparator", value: mark, when: "for a tie" },
          { option: "tieSeparator", value: ";", when: "to keep it whole" },
        ],
      });
    });
  }
}
