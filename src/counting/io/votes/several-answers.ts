// Tells from a column's texts whether a cell holds several answers.
import { piecesOf } from "../../../io/read/ballots/lists.js";
import { looksNumeric } from "../../../io/read/cells/numbers.js";
import { isMoment } from "../../../io/read/cells/times.js";
import { NO, YES } from "../doubts/words.js";
import { foldCase } from "../../../runtime/names.js";
import { isAbstention } from "../../build/votes.js";

/** What seems to stand between several answers, and a cell that shows it. */
export interface Separator {
  readonly mark: string;
  readonly example: string;
  /** Whether some answer is in several different cells. */
  readonly overlaps: boolean;
}

const MOST_COMPARED = 20;
/** Single answers have these too, so it takes other cells to show that they part anything. */
const JOINING_WORDS = [" and ", " und ", " et ", " y ", " e ", " en ", "+", "&", "/", " - ", " ", "-"];

/** The mark between several answers in a cell, unless it is just a comma in each name, as in "Doe, Jane". */
export function separatorIn(texts: readonly string[]): Separator | null {
  for (const mark of ["\n", ";", "|", ">", ",", " / ", " + ", " & "]) {
    const lists = texts.map((text) => piecesOf(foldCase(text), mark));
    const example = texts.find((text, at) => lists[at].length > 1 && !looksNumeric(text));
    if (example === undefined) continue;
    const pieces = [...new Set(texts.map(foldCase))].flatMap((text) => piecesOf(text, mark));
    const overlaps = new Set(pieces).size < pieces.length;
    const areNames =
      mark === "," && lists.every(({ length }) => length === 2) && lists.length > 1 && !/^[[{]/.test(example);
    if (overlaps || (mark.length === 1 && !areNames)) return { mark, example, overlaps };
  }
  for (const mark of [" ", "/", "-", "→", "<"]) {
    const example = reorderedIn(texts, mark);
    if (example !== undefined) return { mark, example, overlaps: true };
  }
  const joined = joinedAnswersIn(texts);
  return joined?.overlaps ? joined : null;
}

/** A cell in which two words come in the other order than in an earlier one, as in rankings. */
function reorderedIn(texts: readonly string[], mark: string): string | undefined {
  const pairs = new Set<string>();
  return texts.find((text) => {
    const words = isMoment(text) ? [] : piecesOf(foldCase(text), mark).slice(0, MOST_COMPARED);
    const own = words.flatMap((word, at) => words.slice(at + 1).map((later) => [word, later]));
    // Sentences repeat words in any order, and rankings repeat nothing.
    if (new Set(words).size < words.length || words.length === MOST_COMPARED) return false;
    const isReordered = own.some(([word, later]) => pairs.has(`${later}\0${word}`));
    const isRearranged = isReordered && words.every((word) => pairs.has(word));
    for (const key of [...words, ...own.map((pair) => pair.join("\0"))]) pairs.add(key);
    return isRearranged;
  });
}

/** A cell's parts. A run of them stays together if it is one of the `answers`, which are in lower case. */
function partsOf(text: string, mark: string, answers: ReadonlySet<string>): string[] {
  const pieces = piecesOf(text, mark);
  const parts: string[] = [];
  for (let from = 0; from < pieces.length;) {
    const runTo = (to: number): string => pieces.slice(from, to).join(mark);
    // The whole cell is no part of itself.
    let to = Math.min(from + MOST_COMPARED, from === 0 ? pieces.length - 1 : pieces.length);
    while (to > from + 1 && !answers.has(foldCase(runTo(to)))) to--;
    to = Math.max(to, from + 1);
    parts.push(runTo(to));
    from = to;
  }
  return parts;
}

/** Splits any of these cells at the mark, but not within what is a single answer in another cell, as "new roof" may be. */
export function splitterFor(texts: readonly string[], mark: string): (text: string) => string[] {
  if (!JOINING_WORDS.includes(mark)) return (text) => piecesOf(text, mark);
  const all = new Set(texts.map(foldCase));
  const singles = new Set(
    [...all].filter((text) => !partsOf(text, mark, all).some((part) => part !== text && all.has(part))),
  );
  const shared = new Set([...all].flatMap((text) => (singles.has(text) ? [] : partsOf(text, mark, singles))));
  const runs = new Set([...singles].filter((text) => shared.has(text) || isAbstention(text)));
  return (text) => (runs.has(foldCase(text)) ? [text] : partsOf(text, mark, runs));
}

/**
 * A cell of which a part is the whole answer in another, as "roof" is of "roof lift". That may be chance, as with
 * "Park" and "Park Lane", unless the part is in several cells or the cell has no other parts.
 */
export function joinedAnswersIn(texts: readonly string[]): Separator | null {
  const cells = [...new Map(texts.map((text) => [foldCase(text), text]))];
  const isWord = (text: string): boolean =>
    !YES.test(text) && !NO.test(text) && !isAbstention(text) && !isMoment(text);
  const answers = new Set(cells.map(([key]) => key).filter(isWord));
  for (const mark of JOINING_WORDS) {
    const joined = cells
      .filter(([key]) => answers.has(key) && !looksNumeric(key))
      .map(([key, text]) => ({ text, parts: partsOf(key, mark, answers) }))
      .filter(({ parts }) => parts.length > 1 && parts.some((part) => answers.has(part)));
    if (joined.length === 0) continue;
    const known = joined.flatMap(({ parts }) => [...new Set(parts)].filter((part) => answers.has(part)));
    const overlaps =
      new Set(known).size < known.length ||
      joined.some(({ parts }) => parts.every((part) => answers.has(part)));
    return { mark, example: joined[0].text, overlaps };
  }
  return null;
}
