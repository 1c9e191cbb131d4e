// The parts of an expression that stand for a cell of a table, or for a person.
import { InputError } from "../../../runtime/errors.js";
import { foldCase } from "../../../runtime/names.js";
import { nearestName } from "../../../runtime/nearest.js";
import { quote } from "../../../runtime/text.js";
import { DIRECT } from "../election.js";
import { textAt, type DataTable, type TableColumn } from "../tables.js";
import type { Scope, Variable } from "./scope.js";
import type { Expression, Span, Word } from "./syntax.js";

/** What a value can change with. Whatever changes with the `delegate` changes with the `option`, too. */
export type Dependency = "option" | "delegate" | "loop";

/** A part of an expression whose names have been looked up. Unless it depends on the option, any may be given. */
export interface Bound<Value> {
  readonly valueAt: (option: number) => Value;
  readonly dependsOn: ReadonlySet<Dependency>;
}

export const fixed = <Value>(value: Value): Bound<Value> => ({ valueAt: () => value, dependsOn: NOTHING });

const NOTHING = new Set<Dependency>();

export const dependenciesOf = (parts: readonly Pick<Bound<unknown>, "dependsOn">[]): Set<Dependency> =>
  new Set(parts.flatMap(({ dependsOn }) => [...dependsOn]));

/** Its value is the row, which is `DIRECT` for the delegate of a direct vote. */
export interface BoundCell extends Bound<number> {
  readonly table: DataTable;
  readonly column: TableColumn;
  /** Set where the cell is the name of its row, and so stands for the row. */
  readonly isKey: boolean;
}

/** For `voter`, `delegate`, a loop's variable, and a column of any of them. */
export function bindCell(scope: Scope, expression: Expression, isNumber = false): BoundCell | undefined {
  if (expression.kind === "word")
    return expression.isQuoted ? undefined : cellOf(scope, expression, isNumber, expression.text);
  if (expression.kind !== "cell") return undefined;
  const cell = cellOf(scope, expression, isNumber, expression.owner, expression.column);
  if (!cell) throw scope.unknownOwner(expression, expression.owner);
  return cell;
}

function cellOf(
  scope: Scope,
  span: Span,
  isNumber: boolean,
  owner: string,
  heading?: Word,
): BoundCell | undefined {
  const variable = scope.variable(owner);
  if (variable) return variableCell(scope, span, isNumber, variable, heading);
  const role = foldCase(owner);
  const { names } = scope;
  if ((role !== "voter" && role !== "delegate") || (!heading && names.isQuantity(owner))) return undefined;
  const { people: table, personRows } = names;
  const column = heading ? scope.column(table, heading) : table.columns[0];
  const person = names.election[role];
  return {
    table,
    column,
    isKey: column === table.columns[0],
    valueAt: (option) => (person[option] === DIRECT ? DIRECT : personRows[person[option]]),
    dependsOn: new Set<Dependency>(role === "voter" ? ["option"] : ["option", "delegate"]),
  };
}

function variableCell(
  scope: Scope,
  span: Span,
  isNumber: boolean,
  variable: Variable,
  heading?: Word,
): BoundCell {
  const { table, name } = variable;
  if (heading && variable.column)
    throw scope.fault(
      span,
      `${name} runs over the values of a column, and so has no ${quote(heading.text)}. Let it run over a table that has that column.`,
    );
  const column = heading ? scope.column(table, heading) : (variable.column ?? table.columns[0]);
  variable.mentions.set(span.at, { span, column, isNumber });
  return {
    table,
    column,
    isKey: column === table.columns[0],
    valueAt: () => variable.row,
    dependsOn: new Set(["loop"]),
  };
}

/** What `read` makes of a cell's row, worked out once for each row. */
export function readOnce<Value>(cell: BoundCell, read: (row: number) => Value): Bound<Value> {
  const known = new Array<Value | undefined>(cell.table.keys.length);
  return {
    valueAt: (option) => {
      const row = cell.valueAt(option);
      const value = known[row] ?? read(row);
      known[row] = value;
      return value;
    },
    dependsOn: cell.dependsOn,
  };
}

/** The voter whom a cell names. */
function voterInCell({ names }: Scope, cell: BoundCell): Bound<number> {
  const { table, column } = cell;
  return readOnce(cell, (row) => {
    const text = textAt(table, column, row);
    const voter = names.voter(text);
    if (voter !== -1) return voter;
    const nearest = nearestName(text, names.election.names);
    const hint = nearest === undefined ? "" : ` The nearest name is ${quote(nearest)}.`;
    throw new InputError(`${quote(text)}, in the column ${quote(column.name)}, is no voter.${hint}`, {
      ...table.placeOf(row),
      code: "unknown-name",
      choices: nearest === undefined ? undefined : [nearest],
    });
  });
}

/** The voter in `followers(…)` or `x(…)`: a loop's variable, a column of one, or else a voter's own name. */
export function bindVoter(scope: Scope, word: Word): Bound<number> {
  const [owner, heading] = word.text.split(/\.(.*)/s);
  const variable = word.isQuoted ? undefined : scope.variable(owner);
  if (variable) {
    const column = heading ? { ...word, text: heading.replace(/^["'](.*)["']$/s, "$1") } : undefined;
    return voterInCell(scope, variableCell(scope, word, false, variable, column));
  }
  const voter = scope.names.voter(word.text);
  if (voter >= 0) return fixed(voter);
  if (voter === -1) throw scope.unknownVoter(word, word.text);
  throw scope.fault(word, `${quote(word.text)} is unrepresented, and in no branching. Leave out the term.`, {
    code: "unknown-name",
  });
}
