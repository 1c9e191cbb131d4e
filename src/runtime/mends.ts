import { listed, quote } from "./text.js";

/** One change of the options that would get past an error, or settle what a note speaks of. */
export interface Mend {
  /** The option's name in the library. A dot leads into it, as in `columns.stake` or `only.status`. */
  readonly option: string;
  /** What to set it to, or to add to it if it is a list. `null` leaves it out. Without one, the user chooses. */
  readonly value?: string | number | boolean | null;
  /** What the user can choose from, where that is known. */
  readonly choices?: readonly string[];
  /** When or why to do so, as the end of a sentence: "if it holds stakes", "to count the later one". */
  readonly when?: string;
  /** Set on the first mend where the problem ends by saying how to change the file, which would do as well. */
  readonly isAlternative?: true;
}

/** How an interface names a mend, as the start of a sentence: "give --values rank". */
export type Wording = (mend: Mend) => string;

/** The mends as one sentence that starts with a space, to follow the problem. Empty if there are none. */
export function advice(mends: readonly Mend[], wording: Wording): string {
  if (mends.length === 0) return "";
  const clauses = mends.map((mend) => (mend.when ? `${wording(mend)} ${mend.when}` : wording(mend)));
  const verbOf = (clause: string): string => clause.slice(0, clause.indexOf(" ") + 1);
  // "Give a, or b" says the verb once.
  const list = clauses
    .map((clause, at) =>
      at > 0 && /^(give|set) $/.test(verbOf(clause)) && clauses[at - 1].startsWith(verbOf(clause))
        ? clause.slice(verbOf(clause).length)
        : clause,
    )
    .join(", or ");
  const sentence = mends[0].isAlternative ? `or ${list}` : list;
  return ` ${sentence[0].toUpperCase()}${sentence.slice(1)}.`;
}

/** For the caller of a function. */
export const inLibraryTerms: Wording = ({ option, value, choices }) => {
  if (value === null) return `leave out the option ${option}`;
  if (value !== undefined)
    return `set the option ${option} to ${typeof value === "string" ? quote(value) : value}`;
  if (choices?.length === 2) return `set the option ${option} to ${choices.map(quote).join(" or ")}`;
  if (choices?.length) return `set the option ${option} to one of ${listed(choices.map(quote), 20)}`;
  return `set the option ${option}`;
};
