import { compare } from "../../../math/exact/rational.js";
import { InputError } from "../../../runtime/errors.js";
import { nearestName } from "../../../runtime/nearest.js";
import { quote } from "../../../runtime/text.js";
import { DIRECT } from "../election.js";
import { missingRow, textAt, type DataTable } from "../tables.js";
import { bindCell, dependenciesOf, fixed, readOnce, type Bound, type BoundCell } from "./cells.js";
import { cellIdentity, holdsCodes, numberIdentity, textIdentity, type Identity } from "./identities.js";
import { bindNumber } from "./numbers.js";
import type { Scope } from "./scope.js";
import type { Comparator, Comparison, Expression } from "./syntax.js";

export interface BoundComparison extends Bound<boolean> {
  /** For `=`. */
  readonly sides?: readonly [Bound<Identity>, Bound<Identity>];
  /** For `voter.department = "Sales"`: all the options that meet it, from an index that such rows share. */
  readonly matches?: () => readonly number[];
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
  if (comparator === "!=") return comparing(sides, (a, b) => a !== b);
  const [cell, text] = sides;
  const isAgainstText =
    left.kind === "cell" && right.kind === "word" && right.isQuoted && text.dependsOn.size === 0;
  const isIndexed = isAgainstText && !cell.dependsOn.has("loop") && typeof text.valueAt(0) === "string";
  const matches = (): readonly number[] =>
    scope.names
      .optionsBy(scope.textOf(left), cell.valueAt, cell.dependsOn.has("delegate"))
      .get(text.valueAt(0)) ?? [];
  return { ...comparing(sides, (a, b) => a === b), sides, ...(isIndexed && { matches }) };
}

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
  const isText = !keyed && [a, b].some(({ table, column }) => holdsCodes(scope.names, table, column));
  const identityOf = (cell: BoundCell): Bound<Identity> => {
    if (keyed) return cell.isKey && cell.table === keyed.table ? cell : rowsNamedBy(cell, keyed.table);
    return filledCells(cell, isText);
  };
  return [identityOf(a), identityOf(b)];
}

const filledCells = (cell: BoundCell, isText: boolean): Bound<Identity> =>
  readOnce(cell, (row) => {
    textAt(cell.table, cell.column, row);
    return cellIdentity(cell.column, row, isText);
  });

function rowsNamedBy(cell: BoundCell, target: DataTable): Bound<number> {
  const { table, column } = cell;
  return readOnce(cell, (row) => {
    const text = textAt(table, column, row);
    const found = target.rowOf(text);
    if (found >= 0) return found;
    const holder = target.columns.find(({ texts }) => texts.includes(text));
    if (holder)
      throw new InputError(
        `The first column of a table names its rows, but ${quote(text)} stands under ${quote(holder.name)}. Put that column first.`,
        { ...target.placeOf(holder.texts.indexOf(text)), code: "unknown-name" },
      );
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
  const wanted = textIdentity(text);
  if (column.texts.some((own) => textIdentity(own) === wanted))
    return [filledCells(cell, true), fixed(wanted)];
  const nearest = nearestName(text, new Set(column.texts.filter(Boolean)));
  throw scope.fault(
    written,
    `No ${quote(column.name)} in ${table.file ?? `the table ${quote(table.name)}`} is ${quote(text)}.${nearest === undefined ? "" : ` The nearest is ${quote(nearest)}.`}`,
    { code: "unknown-name", choices: nearest === undefined ? undefined : [nearest] },
  );
}
