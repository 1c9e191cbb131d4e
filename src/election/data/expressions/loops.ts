import { indices } from "../../../runtime/arrays.js";
import { quote } from "../../../runtime/text.js";
import { textAt, type DataTable, type TableColumn } from "../tables.js";
import type { Budget } from "./budget.js";
import { cellIdentity, holdsCodes, type Identity } from "./identities.js";
import type { Scope, Variable } from "./scope.js";
import { bindCondition } from "./selection.js";
import type { Loop } from "./syntax.js";

/** One or more loops, each inside the one before. With none at all, there is one round. */
export class Loops {
  /** With the loops' variables. */
  readonly scope: Scope;
  readonly variables: Variable[] = [];
  private readonly levels: { readonly rows: Int32Array; readonly test?: (option: number) => boolean }[] = [];
  private hasRun = false;

  constructor(
    outer: Scope,
    private readonly loops: readonly Loop[],
  ) {
    let scope = outer;
    for (const { variable: word, where, ...over } of loops) {
      if (scope.variable(word.text) || /^(voter|delegate)$/i.test(word.text))
        throw scope.fault(
          word,
          `${quote(word.text)} has a meaning already. Call the variable otherwise, such as p.`,
        );
      const table = scope.table(over.table);
      const column = over.column && scope.column(table, over.column);
      const variable = { name: word.text, table, column, row: 0, mentions: new Map() };
      scope = scope.with(variable);
      const condition = where && bindCondition(scope, where);
      if (where && condition?.dependsOn.has("option"))
        throw scope.fault(
          where,
          `A loop's condition is about its variable, ${word.text}. One about voters or options stands in the sum: sum(… where …).`,
        );
      this.variables.push(variable);
      this.levels.push({ rows: rowsOf(scope, table, column), test: condition?.valueAt });
    }
    this.scope = scope;
  }

  /** The current round's values, such as `Sales`. */
  get key(): string {
    let key = "";
    for (const { table, column = table.columns[0], row } of this.variables)
      key = key === "" ? textAt(table, column, row) : `${key},${textAt(table, column, row)}`;
    return key;
  }

  run(budget: Budget, round: () => void, level = 0): void {
    if (level === this.levels.length) {
      this.hasRun = true;
      round();
      return;
    }
    const { rows, test } = this.levels[level];
    budget.spendSteps(rows.length);
    for (const row of rows) {
      this.variables[level].row = row;
      if (!test || test(0)) this.run(budget, round, level + 1);
    }
  }

  /** Afterwards. A loop that never ran has dropped a part of the problem, which is most likely a slip. */
  demandSomeRound(): void {
    if (this.hasRun) return;
    const { table, where } = this.loops.findLast((loop) => loop.where) ?? this.loops[0];
    if (!where) throw this.scope.fault(table, `The table ${quote(table.text)} has no rows.`);
    throw this.scope.fault(where, `No row of ${quote(table.text)} meets ${quote(this.scope.textOf(where))}.`);
  }
}

/** All rows, or the first with each value of a column. */
function rowsOf({ names }: Scope, table: DataTable, column?: TableColumn): Int32Array {
  const rows = indices(table.keys.length);
  if (!column) return rows;
  const isText = holdsCodes(names, table, column);
  const seen = new Set<Identity>();
  return rows.filter((row) => seen.size < seen.add(cellIdentity(column, row, isText)).size);
}
