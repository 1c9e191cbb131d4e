// The formats of cddlib and lrs. cddlib reads its keywords even in comments, so no user's word stands alone in one.
import { InputError, LimitError } from "../../../runtime/errors.js";
import { grouped, printable, shorten } from "../../../runtime/text.js";
import { Cone } from "../../exact/double-description.js";
import { integerVector, type Vector } from "../../exact/integer-vectors.js";
import { formatFraction, fromNumber } from "../../exact/notation.js";
import { negate, ratio, zeros, type Rational } from "../../exact/rational.js";
import { exactRowOf } from "../exact/problem.js";
import type { Model } from "../model.js";

/** Both formats write every zero. */
const MOST_ENTRIES = 50_000_000;
const MOST_COLUMNS_CONVERTED = 600;
const MOST_RAYS = 5_000;
const MOST_STEPS = 400_000_000;
/** Both programs read a word into a buffer of fixed size. */
const LONGEST_SYMBOL = 120;

/** One line of either format. A `linear` one is an equation, or a line in place of a ray. */
interface Line {
  readonly entries: readonly Rational[];
  readonly isLinear: boolean;
}

export function demandWritable(lineCount: number, columnCount: number): void {
  if (lineCount * columnCount <= MOST_ENTRIES) return;
  throw new LimitError(`The matrix would be past the limit of ${grouped(MOST_ENTRIES)} entries.`, {
    code: "size-limit",
  });
}

/** An .ine file: `b a₁ … a_d` for each b + a · x ≥ 0. Where the rows imply the bounds, those can be left out. */
export function writeIne(model: Model, withBounds: boolean): Iterable<string> {
  return matrixText(model, "H-representation", inequalitiesOf(model, withBounds));
}

/** An .ext file: `1 v₁ … v_d` for each vertex. Without a list of them, they are computed from the rows. */
export function writeExt(model: Model, vertices?: readonly (readonly Rational[])[]): Iterable<string> {
  const lines =
    vertices?.map((vertex) => ({ entries: [1, ...vertex], isLinear: false })) ?? generatorsOf(model);
  if (lines.length === 0)
    throw new InputError(
      "The polytope is empty, and cddlib and lrs read no .ext file without a vertex. Write an .ine file, which can say so.",
      { code: "unwritable-file" },
    );
  return matrixText(model, "V-representation", lines);
}

function inequalitiesOf({ columns, rows }: Model, withBounds: boolean): Line[] {
  demandWritable(rows.length + (withBounds ? columns.length : 0), columns.length);
  const bounds = (withBounds ? columns : []).flatMap(({ lower, upper }, column) => [
    ...(lower > -Infinity ? [{ column, relation: ">=", bound: lower } as const] : []),
    ...(upper < Infinity ? [{ column, relation: "<=", bound: upper } as const] : []),
  ]);
  const boundRows = bounds.map(({ column, relation, bound }) => ({
    columns: [column],
    coefficients: [1],
    relation,
    rhs: fromNumber(bound),
  }));
  return [...rows.map(exactRowOf), ...boundRows].map((row) => {
    const entries = zeros(columns.length + 1);
    entries[0] = negate(row.rhs);
    row.columns.forEach((column, at) => {
      entries[column + 1] = row.coefficients[at];
    });
    return { entries: row.relation === "<=" ? entries.map(negate) : entries, isLinear: row.relation === "=" };
  });
}

/** The vertices, and for an unbounded model the rays and lines too, whose first entry is 0. */
function generatorsOf(model: Model): Line[] {
  const tooLarge = new LimitError(
    `Vertices are computed from rows for up to ${MOST_COLUMNS_CONVERTED} variables and ${grouped(MOST_RAYS)} vertices on the way. lrs can find more from the .ine file.`,
    { code: "size-limit" },
  );
  if (model.columns.length > MOST_COLUMNS_CONVERTED) throw tooLarge;
  let steps = 0;
  const cone = new Cone(model.columns.length + 1, (work, rayCount) => {
    steps += work;
    if (steps > MOST_STEPS || rayCount > MOST_RAYS) throw tooLarge;
  });
  const lines = inequalitiesOf(model, true);
  for (const { entries, isLinear } of lines) if (isLinear) cone.addEquation(integerVector(entries));
  cone.addInequality([1n, ...model.columns.map(() => 0n)]);
  // The cone stays smallest if the bounds are taken first, and a user's rows, which cut across the factors, last.
  for (const { entries, isLinear } of [
    ...lines.slice(model.rows.length),
    ...lines.slice(0, model.rows.length),
  ])
    if (!isLinear) cone.addInequality(integerVector(entries));
  if (cone.rays.every((ray) => ray[0] === 0n)) return [];
  const scaled = (vector: Vector): Rational[] => vector.map((entry) => ratio(entry, vector[0] || 1n));
  return [
    ...cone.rays.map((ray) => ({ entries: scaled(ray), isLinear: false })),
    ...cone.lines.map((line) => ({ entries: scaled(line), isLinear: true })),
  ];
}

/** A column's name may have lost letters of the voters' names, and its symbol has them all. */
const oneWord = (symbol: string): string => printable(shorten(symbol.replace(/\s/g, "_"), LONGEST_SYMBOL));

function* matrixText(
  { name, columns }: Model,
  representation: string,
  lines: readonly Line[],
): Generator<string> {
  yield `* ${name}\n* After the constant, the columns are:\n`;
  for (const [at, column] of columns.entries())
    yield `* ${at + 1} ${column.name} ${oneWord(column.symbol)}\n`;
  yield `${representation}\n`;
  const linear = lines.flatMap(({ isLinear }, at) => (isLinear ? [at + 1] : []));
  if (linear.length > 0) yield `linearity ${linear.length} ${linear.join(" ")}\n`;
  yield `begin\n${lines.length} ${columns.length + 1} rational\n`;
  for (const { entries } of lines) yield `${entries.map(formatFraction).join(" ")}\n`;
  yield "end\n";
}
