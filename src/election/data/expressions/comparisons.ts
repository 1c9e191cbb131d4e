import { formatFraction, parseRational } from "../../../math/exact/notation.js";
import { compare, type Rational } from "../../../math/exact/rational.js";
import { foldCase, normalizeName } from "../../../runtime/names.js";
import { nearestName } from "../../../runtime/nearest.js";
import { quote } from "../../../runtime/text.js";
import { DIRECT } from "../election.js";
import { missingRow, textAt, type DataTable, type TableColumn } from "../tables.js";
import { bindCell, dependenciesOf, fixed, readOnce, type Bound, type BoundCell } from "./cells.js";
import { bindNumber } from "./numbers.js";
import type { Scope } from "./scope.js";
import type { Comparator, Comparison, Expression } from "./syntax.js";

/** Two values are equal just if their identities are the same, so options can be grouped by them. */
export type Identity = number | string;

export interface BoundComparison extends Bound<boolean> {
  /** For `=`. */
  readonly sides?: readonly [Bound<Identity>, Bound<Identity>];
}

const ORDERS: Record<Exclude<Comparator, "=" | "!=">, (order: number) => boolean> = {
  "<": (order) => order < 0,
  "<=": (order) => order <= 0,
  ">": (order) => order > 0,
  ">=": (order) => order >= 0,
};

export function bindComparison(scope: Scope, { left, comparator, right }: Comparison): BoundComparison {
  const { delegate } = scope.names.election;
  const comparing = <Value>([a, b]: readonly Bound<Value>[], holds: (a: Value, b: Value) => boolean) => {
    const dependsOn = dependenciesOf([a, b]);
    const needsDelegate = dependsOn.has("delegate");
    const valueAt = (option: number): boolean =>
      !(needsDelegate && delegate[option] === DIRECT) && holds(a.valueAt(option), b.valueAt(option));
    return { valueAt, dependsOn };
  };
  if (comparator !== "=" && comparator !== "!=") {
    const numbers = [left, right].map((side) => bindNumber(scope, side, true));
    return comparing(numbers, (a, b) => ORDERS[comparator](compare(a, b)));
  }
  const sides = identitiesOf(scope, left, right);
  return comparator === "="
    ? { ...comparing(sides, (a, b) => a === b), sides }
    : comparing(sides, (a, b) => a !== b);
}

const numberIdentity = (value: Rational): Identity =>
  typeof value === "number" ? value : formatFraction(value);

const textIdentity = (text: string, number: Rational | null): Identity =>
  number === null ? `"${foldCase(normalizeName(text))}` : numberIdentity(number);

/** Letter case means nothing, and 1.0 is 1. */
export const cellIdentity = ({ texts, numbers }: TableColumn, row: number): Identity =>
  textIdentity(texts[row], numbers[row]);

type Sides = [Bound<Identity>, Bound<Identity>];

function identitiesOf(scope: Scope, left: Expression, right: Expression): Sides {
  const [a, b] = [bindCell(scope, left), bindCell(scope, right)];
  if (a && b) return identitiesOfCells(scope, a, b);
  const [cell, other] = a ? [a, right] : [b, left];
  const isName = cell?.isKey && other.kind === "number";
  if (cell && (isName || (other.kind === "word" && other.isQuoted)))
    return cellAgainstText(scope, cell, other.kind === "word" ? other.text : scope.textOf(other), other);
  const identityOf = (side: Expression): Bound<Identity> => {
    const { valueAt, dependsOn } = bindNumber(scope, side, true);
    return { valueAt: (option) => numberIdentity(valueAt(option)), dependsOn };
  };
  return [identityOf(left), identityOf(right)];
}

/** A cell that is held against a person must name a person, and one that is held against a table's row must name a row. */
function identitiesOfCells(scope: Scope, a: BoundCell, b: BoundCell): Sides {
  const isPerson = ({ isKey, table }: BoundCell): boolean => isKey && table === scope.names.people;
  const keyed =
    [a, b].find(isPerson) ?? (a.isKey === b.isKey ? undefined : [a, b].find(({ isKey }) => isKey));
  const identityOf = (cell: BoundCell): Bound<Identity> => {
    const { table, column } = cell;
    if (keyed) return cell.isKey && table === keyed.table ? cell : rowsNamedBy(cell, keyed.table);
    return readOnce(cell, (row) => textIdentity(textAt(table, column, row), column.numbers[row]));
  };
  return [identityOf(a), identityOf(b)];
}

function rowsNamedBy(cell: BoundCell, target: DataTable): Bound<number> {
  const { table, column } = cell;
  return readOnce(cell, (row) => {
    const text = textAt(table, column, row);
    const found = target.rowOf(text);
    if (found >= 0) return found;
    throw missingRow(
      target,
      text,
      `, the ${quote(column.name)} of ${quote(table.keys[row])},`,
      table.placeOf(row),
    );
  });
}

/** A text that no cell holds is most likely a slip. The empty one asks whether a cell is empty. */
function cellAgainstText(scope: Scope, cell: BoundCell, text: string, written: Expression): Sides {
  const { table, column } = cell;
  if (text.trim() === "") return [readOnce(cell, (row) => Number(column.texts[row] === "")), fixed(1)];
  if (cell.isKey && table.rowOf(text) >= 0) return [cell, fixed(table.rowOf(text))];
  // A cell such as "1.234,5" has a number that its text alone does not give.
  const same = column.texts.indexOf(text);
  const wanted = same >= 0 ? cellIdentity(column, same) : textIdentity(text, parseRational(text));
  if (column.texts.some((_, row) => cellIdentity(column, row) === wanted))
    return [
      readOnce(cell, (row) => textIdentity(textAt(table, column, row), column.numbers[row])),
      fixed(wanted),
    ];
  const nearest = nearestName(text, new Set(column.texts.filter(Boolean)));
  throw scope.fault(
    written,
    `No ${quote(column.name)} in ${table.file ?? `the table ${quote(table.name)}`} is ${quote(text)}.${nearest === undefined ? "" : ` The nearest is ${quote(nearest)}.`}`,
    { code: "unknown-name", choices: nearest === undefined ? undefined : [nearest] },
  );
}
