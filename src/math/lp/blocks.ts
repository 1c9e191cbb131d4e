import { groupBy, groupByLabel, membersOf } from "../graph/partition.js";
import { UnionFind } from "../graph/union-find.js";
import { isIntegral, slack, type Constraint, type Problem } from "./model.js";

/** Columns and rows that share nothing with the rest of a problem. */
export interface Block {
  readonly columns: Int32Array;
  readonly rows: Int32Array;
}

export interface Split {
  /** The value of each column that a row of its own fixes; NaN for the others. */
  readonly fixed: Float64Array;
  /** For each fixed column, that row. */
  readonly fixedBy: ReadonlyMap<number, number>;
  /** False when the fixed values already break a row or a bound. */
  readonly consistent: boolean;
  readonly blocks: readonly Block[];
  readonly problemOf: (block: Block) => Problem;
}

/** Takes out the columns that an equation of one term fixes, and splits the rest into independent blocks. */
export function splitIntoBlocks({ sense, columns, rows }: Problem): Split {
  const fixed = new Float64Array(columns.length).fill(NaN);
  const fixedBy = new Map<number, number>();
  const isFree = (column: number): boolean => Number.isNaN(fixed[column]);
  let consistent = true;
  rows.forEach((row, index) => {
    const column = row.columns[0];
    if (row.relation !== "=" || row.columns.length !== 1 || row.coefficients[0] === 0 || !isFree(column))
      return;
    const value = row.rhs / row.coefficients[0];
    const { lower, upper, integer } = columns[column];
    if (value < lower || value > upper || (integer && !isIntegral(value))) return;
    fixed[column] = value;
    fixedBy.set(column, index);
  });

  const linked = new UnionFind(columns.length);
  const anchor = new Int32Array(rows.length).fill(-1);
  rows.forEach((row, index) => {
    for (const column of row.columns) {
      if (!isFree(column)) continue;
      if (anchor[index] < 0) anchor[index] = column;
      else linked.merge(column, anchor[index]);
    }
    if (anchor[index] < 0 && slack(row, fixed) < -1e-9) consistent = false;
  });
  const label = new Int32Array(columns.length).map((_, column) =>
    isFree(column) ? linked.find(column) : -1,
  );
  const byColumn = groupByLabel(label, columns.length);
  const byRow = groupBy(
    anchor.map((column) => (column < 0 ? -1 : byColumn.groupOf[column])),
    byColumn.count,
  );

  const withinBlock = (row: Constraint): Constraint => {
    const free: number[] = [];
    const coefficients: number[] = [];
    let { rhs } = row;
    row.columns.forEach((column, at) => {
      if (isFree(column)) {
        free.push(byColumn.position[column]);
        coefficients.push(row.coefficients[at]);
      } else {
        rhs -= row.coefficients[at] * fixed[column];
      }
    });
    return { columns: free, coefficients, relation: row.relation, rhs };
  };
  return {
    fixed,
    fixedBy,
    consistent,
    blocks: Array.from({ length: byColumn.count }, (_, block) => ({
      columns: membersOf(byColumn, block),
      rows: membersOf(byRow, block),
    })),
    problemOf: (block) => ({
      sense,
      columns: Array.from(block.columns, (column) => columns[column]),
      rows: Array.from(block.rows, (row) => withinBlock(rows[row])),
    }),
  };
}
