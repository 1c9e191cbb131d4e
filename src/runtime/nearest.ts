import { distance } from "fastest-levenshtein";
import { foldCase } from "./names.js";

/** Longer texts are compared by their beginnings. */
const MOST_LETTERS = 100;

/** The name that is fewest edits from a misspelt one, whatever the letter case. Undefined only if there are no names. */
export function nearestName(typed: string, names: Iterable<string>): string | undefined {
  const wanted = foldCase(typed.slice(0, MOST_LETTERS));
  let nearest: string | undefined;
  let fewestEdits = Infinity;
  for (const name of names) {
    const edits = distance(wanted, foldCase(name.slice(0, MOST_LETTERS)));
    if (edits >= fewestEdits) continue;
    nearest = name;
    fewestEdits = edits;
  }
  return nearest;
}
