import type { Mend } from "../../runtime/mends.js";
import { foldCase, normalizeName } from "../../runtime/names.js";
import { byText, listed, quote } from "../../runtime/text.js";
import { nearDuplicates } from "../../election/build/typos.js";

const MERGED = "as the same vote, since letter case is ignored.";

/** A count's notes are saved as text alone, so the one that has a mend is known by its ending. */
export const mendsOfCountNote = (note: string): Mend[] =>
  note.endsWith(MERGED) ? [{ option: "caseSensitive", value: true, when: "to keep them apart" }] : [];

/** Numbers texts as names are numbered. Each goes by its commonest spelling, whatever the order of the rows. */
export class SpelledTexts {
  private readonly spellings = new Map<string, Map<string, number>>();

  constructor(private readonly caseSensitive = false) {}

  keyOf(given: unknown): string {
    const text = normalizeName(String(given ?? ""));
    const key = this.folded(text);
    const counts = this.spellings.get(key) ?? new Map<string, number>();
    this.spellings.set(key, counts.set(text, (counts.get(text) ?? 0) + 1));
    return key;
  }

  textOf(key: string): string {
    return [...(this.spellings.get(key) ?? [])].sort(
      ([a, many], [b, others]) => others - many || byText(a, b),
    )[0][0];
  }

  /** A slip splits a total, or a question, in two. */
  noteSlips(what: string): string[] {
    const find = (text: string): string | undefined =>
      text !== "" && this.spellings.has(this.folded(text)) ? this.textOf(this.folded(text)) : undefined;
    return nearDuplicates([...this.spellings.keys()].map((key) => this.textOf(key)).sort(), find).map(
      ([odd, plain]) => `The ${what} ${quote(odd)} is counted apart from ${quote(plain)}. Is it a typo?`,
    );
  }

  notes(): string[] {
    const merged = [...this.spellings.values()]
      .filter(({ size }) => size > 1)
      .map((counts) => listed([...counts.keys()].sort().map(quote)));
    return merged.length > 0 ? [`Counted ${merged.sort()[0]} ${MERGED}`] : [];
  }

  private folded(text: string): string {
    return this.caseSensitive ? text : foldCase(text);
  }
}
