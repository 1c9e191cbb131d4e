const SHORT_LINE = 110;
/** Longer lists are written many items to a line, which is several times faster. */
const MOST_LINES = 2_000;
const ITEMS_IN_A_LINE = 1_000;

/** JSON.stringify lets these through, and a terminal would act on them. */
const UNSAFE = /[\x7f-\x9f\u2028\u2029\u202a-\u202e\u2066-\u2069]/g;

export const compactJson = (value: unknown): string =>
  JSON.stringify(value).replace(UNSAFE, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** JSON in pieces, since a large result is longer than a string can be. What fits on a line stays on one. */
export function* writeJson(value: unknown): Generator<string> {
  yield* pieces(value, "");
  yield "\n";
}

/** A list of large items, directly under the top of a document, whose text was written earlier by `itemPieces`. */
export class WrittenList {
  constructor(readonly text: () => Iterable<string>) {}
}

export function* itemPieces(item: unknown, at: number): Generator<string> {
  yield `${at === 0 ? "[" : ","}\n    `;
  yield* pieces(item, "    ");
}

function* pieces(value: unknown, indent: string): Generator<string> {
  const inner = `${indent}  `;
  if (value instanceof WrittenList) {
    yield* value.text();
    yield `\n${indent}]`;
  } else if (
    typeof value !== "object" ||
    value === null ||
    (hasAtMost(value, 24) && compactJson(value).length + indent.length <= SHORT_LINE)
  ) {
    yield compactJson(value);
  } else if (!Array.isArray(value)) {
    let separator = "{";
    for (const [key, item] of Object.entries(value).filter(([, item]) => item !== undefined)) {
      yield `${separator}\n${inner}${compactJson(key)}: `;
      yield* pieces(item, inner);
      separator = ",";
    }
    yield `\n${indent}}`;
  } else if (value.length <= MOST_LINES && value.every((item) => typeof item !== "object")) {
    yield compactJson(value);
  } else {
    for (let at = 0; at < value.length;) {
      yield `${at === 0 ? "[" : ","}\n${inner}`;
      // The first item may be huge, as the certain part of a lottery is.
      if (at === 0 || value.length <= MOST_LINES) yield* pieces(value[at++], inner);
      else {
        yield compactJson(value.slice(at, at + ITEMS_IN_A_LINE)).slice(1, -1);
        at += ITEMS_IN_A_LINE;
      }
    }
    yield `\n${indent}]`;
  }
}

/** Whether a value holds at most so many others, found without walking a large one. */
function hasAtMost(value: object, most: number): boolean {
  const seen: unknown[] = [value];
  for (const item of seen) {
    if (typeof item !== "object" || item === null) continue;
    if (item instanceof WrittenList || (Array.isArray(item) && item.length > most)) return false;
    seen.push(...(Object.values(item) as unknown[]));
    if (seen.length > most) return false;
  }
  return true;
}
