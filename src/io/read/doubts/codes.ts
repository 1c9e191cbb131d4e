// Surveys write 9 or 99 for "no answer". Read as a score, that is the best of all.
import type { ElectionBuilder } from "../../../election/build/builder.js";
import { DIRECT } from "../../../election/data/election.js";
import { toNumber } from "../../../math/exact/notation.js";
import { divide } from "../../../math/exact/rational.js";
import { InputError } from "../../../runtime/errors.js";
import type { Mend } from "../../../runtime/mends.js";
import { counted, listed, quote } from "../../../runtime/text.js";
import type { ReadOptions } from "../options.js";

type Meaning = NonNullable<ReadOptions["values"]>;

/** A voter's row of a matrix, apart from its diagonal. */
interface Row {
  readonly voter: number;
  readonly line: number;
  readonly values: Set<number>;
  filled: number;
}

/** Fewer cells are often alike by chance. */
const FEWEST_CELLS = 3;
/** A row counts as filled throughout from this share on, since some columns may be empty. */
const FILLED = 0.75;

function rowsOf({ entries }: ElectionBuilder, meaning: Meaning): Row[] {
  const rows = new Map<number, Row>();
  for (let entry = 0; entry < entries.length; entry++) {
    if (entries.delegate[entry] === DIRECT) continue;
    const voter = entries.voter[entry];
    const row = rows.get(voter) ?? { voter, line: entries.source[entry], values: new Set(), filled: 0 };
    rows.set(voter, row);
    row.filled++;
    if (meaning === "cost") row.values.add(toNumber(divide(entries.costs.units(entry), entries.costs.scale)));
    else row.values.add(meaning === "score" ? -entries.rank[entry] : entries.rank[entry]);
  }
  return [...rows.values()];
}

/** The rows that hold one value, apart from the codes of earlier such rows: those who are absent have a column too. */
function evenRows(full: readonly Row[]): Map<Row, number> {
  const even = new Map<Row, number>();
  const codes = new Set<number>();
  for (const row of full
    .filter(({ values }) => values.size <= 3)
    .sort((a, b) => a.values.size - b.values.size)) {
    const others = [...row.values].filter((value) => !codes.has(value));
    if (others.length > 1) continue;
    const [code] = [...others, ...row.values];
    even.set(row, code);
    codes.add(code);
  }
  return even;
}

/** Stops at a row of one value that lies off the scale of the other rows. One on the scale gets a note. */
export function questionCodes(builder: ElectionBuilder, meaning: Meaning, options: ReadOptions): void {
  const size = builder.register.names.length;
  const least = Math.max(FEWEST_CELLS, FILLED * (size - 1));
  const counts = new Int32Array(size);
  for (let entry = 0; entry < builder.entries.length; entry++) counts[builder.entries.voter[entry]]++;
  if (!counts.some((count) => count >= least)) return;

  const rows = rowsOf(builder, meaning);
  const even = evenRows(rows.filter(({ filled }) => filled >= least));
  const ordinary = new Set(rows.flatMap((row) => (even.has(row) ? [] : [...row.values])));
  const candidates = new Set(even.values());
  if (candidates.size === 0 || ordinary.size === 0) return;
  const scale = [...ordinary].filter((value) => !candidates.has(value)).sort((a, b) => a - b);
  const isOffScale = (value: number): boolean => {
    // With nothing else on the scale, only 1 is an ordinary mark.
    const gap = Math.max((scale[0] ?? 1) - value, value - (scale.at(-1) ?? 1));
    if (meaning === "cost") return gap > 0 && (value < 0 || /^9{2,}$/.test(String(value)));
    return gap > (ordinary.has(value) ? 1 : 0) && value !== 1;
  };
  const odd = [...candidates].filter(isOffScale).sort((a, b) => a - b);
  const [row, value] = [...even].find(([, code]) => odd.includes(code)) ?? [...even][0];
  const sign = `The row of ${quote(builder.register.names[row.voter])} holds ${value} throughout`;
  const codes = odd.length > 0 ? odd : [value];
  const mend: Mend = {
    option: "missing",
    value: codes.join(),
    when: `if ${listed(codes.map(String))} ${codes.length > 1 ? "are codes" : "is a code"} for no answer`,
  };
  // A count has no such option, and whoever gave codes has thought about them.
  if (odd.length > 0 && options.missing === undefined && !options.awaitsPresence)
    throw new InputError(`${sign}, which is off the scale of the other rows.`, {
      ...builder.placeOf(row.line),
      code: "ambiguous",
      mends: [mend, { option: "missing", value: "none", when: `if every cell is a ${meaning}` }],
    });
  if (options.missing === "none" || (meaning === "cost" && odd.length === 0)) return;
  const note = `${sign}, which was read as a ${meaning}.`;
  builder.notes.push(note);
  if (options.missing === undefined && !options.awaitsPresence) builder.noteMends.set(note, [mend]);
}

/** In a matrix of costs 0 is a cost, but in most other matrices it is no edge. `cells` counts those off the diagonal. */
export function questionZeros(builder: ElectionBuilder, cells: number, options: ReadOptions): void {
  const { entries } = builder;
  let [filled, zeros, line] = [0, 0, 0];
  for (let entry = 0; entry < entries.length; entry++) {
    if (entries.delegate[entry] === DIRECT) continue;
    filled++;
    if (entries.costs.units(entry) !== 0 || entries.forbidden.has(entry)) continue;
    zeros++;
    line ||= entries.source[entry];
  }
  if (zeros === 0 || options.missing !== undefined) return;
  const mend: Mend = { option: "missing", value: "0", when: "if 0 means that there is no delegation" };
  if (filled >= cells && 2 * zeros >= cells)
    throw new InputError("No cell of this matrix is empty, and half or more are 0.", {
      ...builder.placeOf(line),
      code: "ambiguous",
      mends: [mend, { option: "missing", value: "none", when: "if those delegations are free" }],
    });
  const note = `Took ${counted(zeros, "cell")} of 0 for delegations that cost nothing.`;
  builder.notes.push(note);
  builder.noteMends.set(note, [mend]);
}

/** On a scale of up to this, 99 is no mark. */
const SHORT_SCALE = 20;

/** Stops at single cells that can hardly be marks: 99 on a short scale, or a rank below 0 among ranks from 1. */
export function questionStrays(builder: ElectionBuilder, meaning: Meaning, options: ReadOptions): void {
  if (meaning === "cost" || options.missing !== undefined || options.awaitsPresence) return;
  const { entries } = builder;
  const lines = new Map<number, number>();
  for (let entry = entries.length - 1; entry >= 0; entry--)
    if (entries.delegate[entry] !== DIRECT)
      lines.set(meaning === "score" ? -entries.rank[entry] : entries.rank[entry], entries.source[entry]);
  const isCode = (value: number): boolean => /^(9+[7-9]|-[19]|-9+[7-9])$/.test(String(value));
  const [codes, marks] = [true, false].map((wanted) =>
    [...lines.keys()].filter((value) => isCode(value) === wanted),
  );
  if (codes.length === 0 || marks.length < 2 || marks.some((mark) => mark < 1 || mark > SHORT_SCALE)) return;
  throw new InputError(`The ${meaning} ${codes[0]} is far off the scale of the others.`, {
    ...builder.placeOf(lines.get(codes[0]) ?? 0),
    code: "ambiguous",
    mends: [
      { option: "missing", value: codes.sort((a, b) => a - b).join(), when: "if that stands for no answer" },
      { option: "missing", value: "none", when: `if every cell is a ${meaning}` },
    ],
  });
}

/** Distances are often kept as half a matrix. `across` has the voter of each column. */
export function triangleNotes({ entries }: ElectionBuilder, across: readonly number[]): string[] {
  const placeOf = new Map(across.map((voter, at) => [voter, at]));
  const counts = { above: 0, below: 0 };
  for (let entry = 0; entry < entries.length; entry++) {
    const [row, column] = [placeOf.get(entries.voter[entry]), placeOf.get(entries.delegate[entry])];
    if (row !== undefined && column !== undefined) counts[row < column ? "above" : "below"]++;
  }
  const half = (across.length * (across.length - 1)) / 2;
  return half > 1 && counts.above + counts.below === half && counts.above * counts.below === 0
    ? [
        "Only one triangle of the matrix is filled, so each pair is a delegation one way. Fill in the other for both ways.",
      ]
    : [];
}
