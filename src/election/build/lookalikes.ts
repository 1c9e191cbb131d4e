// Names that may be two spellings of one person's.
import { distance } from "fastest-levenshtein";
import { foldCase } from "../../runtime/names.js";

const PLAIN = /^[a-z\d]*$/i;
/** Shorter names, such as Jan and Jon, differ by one letter too often to be taken for slips. */
const SHORTEST_SLIP = 6;
const MOST_CANDIDATES = 1000;
const UNACCENTED: Readonly<Record<string, string>> = { ø: "o", ł: "l", đ: "d", æ: "ae", œ: "oe", ı: "i" };

function wordsIn(name: string): string[] {
  const bare = name
    .normalize("NFKD")
    .replace(/[\u0300-\u036f]/g, "")
    .replace(/[øłđæœı]/g, (letter) => UNACCENTED[letter]);
  // A mark between digits tells 1.12 from 11.2.
  return bare.split(/(?<!\d)[\s\p{P}]+|[\s\p{P}]+(?!\d)/u).filter(Boolean);
}

/** What is left of a name without accents, spaces and punctuation; with ü as ue; and with its words in order. */
export function plainFormsOf(name: string): string[] {
  const folded = foldCase(name);
  if (PLAIN.test(name)) return [folded];
  const words = wordsIn(folded);
  const spelledOut = wordsIn(folded.replace(/[äöü]/g, "$&e"));
  return [...new Set([words.join(""), spelledOut.join(""), words.toSorted().join("")])].filter(Boolean);
}

/** One letter of a word is wrong, missing, or swapped with the next. "Unit A" and "Unit B" are labels, not slips. */
function isSlip(one: string, other: string): boolean {
  const [own, others] = [one, other].map((name) => name.split(/[\s\p{P}]+/u));
  const differing = [...own.keys()].filter((at) => own[at] !== others[at]);
  if (own.length !== others.length || differing.length !== 1) return one === other;
  const [a, b] = [own[differing[0]], others[differing[0]]];
  if (Math.max(a.length, b.length) < 4) return false;
  const at = a.split("").findIndex((letter, place) => letter !== b[place]);
  return distance(a, b) === 1 || b === a.slice(0, at) + a[at + 1] + a[at] + a.slice(at + 2);
}

/** The one of a few `values`, such as statuses, that a text may be a careless spelling of. All are in lower case. */
export function valueMeantBy(text: string, values: Iterable<string>): string | undefined {
  const [form] = plainFormsOf(text);
  return [...values].find(
    (value) =>
      (/\p{L}{2}/u.test(value) && plainFormsOf(value)[0] === form) ||
      (/^\p{L}{5,}$/u.test(value) && isSlip(value, text)),
  );
}

/** Two names, by their places, of which the first is the likelier to be misspelt. */
type Lookalike = [odd: number, meant: number];

/** The names that differ only by accents, spaces, punctuation or the order of their words. */
export function sameButForMarks(names: readonly string[]): Lookalike[] {
  const owners = new Map<string, number>();
  const pairs: Lookalike[] = [];
  const visit = (name: string, at: number, isKept: boolean): void => {
    const forms = plainFormsOf(name);
    const earlier = forms.map((form) => owners.get(form)).find((owner) => owner !== undefined);
    if (earlier !== undefined && foldCase(names[earlier]) !== foldCase(name)) pairs.push([at, earlier]);
    else if (isKept) for (const form of forms) owners.set(form, at);
  };
  // Only names with marks are kept, since a million plain ones are common.
  names.forEach((name, at) => PLAIN.test(name) || visit(name, at, true));
  if (owners.size > 0)
    names.forEach((name, at) => {
      if (PLAIN.test(name)) visit(name, at, false);
    });
  return pairs;
}

/** For the `suspects`, the names that are one slip of the keyboard away, or differ only in letter case. */
export function slipsAmong(names: readonly string[], suspects: readonly number[]): Lookalike[] {
  // A slip leaves the digits, and one end of the name, as they were.
  const endsOf = (name: string): string[] => {
    const digits = name.replace(/\D/g, "");
    return name.length < SHORTEST_SLIP
      ? [name]
      : [`<${name.slice(0, 2)}${digits}`, `>${name.slice(-2)}${digits}`];
  };
  const waiting = new Map<string, number[]>();
  for (const suspect of suspects.filter((at) => /\p{L}{3}/u.test(names[at])))
    for (const end of endsOf(foldCase(names[suspect]))) {
      const list = waiting.get(end) ?? [];
      if (list.length < MOST_CANDIDATES) list.push(suspect);
      waiting.set(end, list);
    }
  if (waiting.size === 0) return [];
  return names.flatMap((given, at) => {
    const name = foldCase(given);
    const candidates = new Set(endsOf(name).flatMap((end) => waiting.get(end) ?? []));
    return [...candidates]
      .filter((suspect) => suspect !== at && Math.abs(names[suspect].length - given.length) < 2)
      .filter((suspect) => isSlip(foldCase(names[suspect]), name))
      .map((suspect): Lookalike => [suspect, at]);
  });
}
