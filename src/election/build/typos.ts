import { distance } from "fastest-levenshtein";
import { foldCase } from "../../runtime/names.js";
import { counted, grouped, listed, quote } from "../../runtime/text.js";

const MOST_COMPARISONS = 20_000_000;
const MOST_SHOWN = 10;

/** One slip of the keyboard apart, or two in a long word. Both must be in lower case. */
export function isNearMiss(a: string, b: string): boolean {
  if (Math.abs(a.length - b.length) > 2 || Math.max(a.length, b.length) < 3) return false;
  const edits = distance(a, b);
  if (edits !== 2) return edits < 2;
  const letters = (word: string): string => [...word].sort().join("");
  return Math.min(a.length, b.length) >= 8 || letters(a) === letters(b);
}

/**
 * A mistyped delegate becomes a new voter who votes directly, so those without a ballot are pointed out.
 * They are the names from `ballotCount` on.
 */
export function noteMissingBallots(
  names: readonly string[],
  ballotCount: number,
  fate: "vote directly" | "abstain" | "may turn up",
): string[] {
  const missing = names.slice(ballotCount);
  if (missing.length === 0) return [];
  // A delegate who turns up needs no ballot, so only a likely typo is worth a word.
  if (fate === "may turn up")
    return noteTypos(missing, names.slice(0, ballotCount), "is named only as a delegate");
  const mayVote = fate === "vote directly";
  const [have, vote] = missing.length === 1 ? ["has", "votes"] : ["have", "vote"];
  const consequence = mayVote ? ` and so ${vote} directly` : "";
  return [
    `${counted(missing.length, "delegate")} ${have} no ballot${consequence}: ${someOf(missing)}.`,
    ...noteTypos(missing, names.slice(0, ballotCount), "has no ballot"),
  ];
}

export const someOf = (names: readonly string[]): string =>
  listed(
    names.map((name, at) => (at < 3 ? quote(name) : "")),
    3,
  );

/** Points out the `strangers`, of whom `oddity` is true, whose names are close to known ones. */
export function noteTypos(strangers: readonly string[], known: readonly string[], oddity: string): string[] {
  // Names such as "v12" and "v13" are numbered, not mistyped.
  const stemOf = (name: string): string => name.replace(/\d+/g, "");
  const suspects = strangers.filter((name) => stemOf(name) !== "");
  if (suspects.length === 0) return [];
  const notes: string[] = [];
  const voters = known.map(foldCase);
  const stems = voters.map(stemOf);
  const compared = suspects.slice(0, Math.ceil(MOST_COMPARISONS / known.length));
  for (const name of compared) {
    const folded = foldCase(name.normalize("NFKC"));
    const stem = stemOf(folded);
    const meant = voters.findIndex(
      (voter, at) => voter === folded || (stems[at] !== stem && isNearMiss(voter, folded)),
    );
    if (meant < 0) continue;
    if (notes.length >= MOST_SHOWN) return [...notes, "More names look like typos; convert shows them all."];
    notes.push(`${quote(name)} ${oddity} and is close to the voter ${quote(known[meant])}. Is it a typo?`);
  }
  if (compared.length < suspects.length)
    notes.push(`Only the first ${grouped(compared.length)} were checked for typos.`);
  return notes;
}

/** A roll settles every name, and makes such a note needless. */
export const isTypoNote = (note: string): boolean => /Is it a typo\?$|typos[;.][^"]*$/.test(note);

/** Punctuation at either end, doubled spaces, or letters that have a plainer form. */
const ODD_SPELLING = /^[.,;:'"*]|[.,;:'"*!?]$| {2}|[\u00aa-\u00be\u2010-\u2189\ufb00-\ufb06\uff01-\uffee]/;

/** The first few texts that are an odd spelling of another one. `find` gives the known text that matches a spelling. */
export function nearDuplicates(
  texts: readonly string[],
  find: (text: string) => string | undefined,
): [odd: string, plain: string][] {
  const pairs: [string, string][] = [];
  for (const text of texts) {
    if (pairs.length === MOST_SHOWN) break;
    if (!ODD_SPELLING.test(text)) continue;
    const plain = text
      .normalize("NFKC")
      .replace(/[‘’]/g, "'")
      .replace(/[\u2010-\u2015]/g, "-")
      .replace(/ +/g, " ");
    const meant = [plain, plain.replace(/^[.,;:'"* ]+|[.,;:'"*!? ]+$/g, "")]
      .map(find)
      .find((other) => other !== undefined && other !== text);
    if (meant) pairs.push([text, meant]);
  }
  return pairs;
}

/** A slip in the voter's own name splits their ballot in two. */
export const noteNearDuplicates = (
  ballotNames: readonly string[],
  find: (name: string) => string | undefined,
): string[] =>
  nearDuplicates(ballotNames, find).map(
    ([name, meant]) =>
      `${quote(name)} has a ballot of its own and is close to the voter ${quote(meant)}. Is it a typo?`,
  );
