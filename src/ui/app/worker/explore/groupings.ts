// What the tables offer to the menus that make a limit for each person or department.
import type { Election } from "../../../../election/data/election.js";
import { PEOPLE, type DataTable, type TableColumn } from "../../../../election/data/tables.js";
import type { Grouping } from "../../explore/findings.js";

/** Most of its cells are numbers. A team called 12 does not make a column of teams so. */
const isNumeric = ({ texts, numbers }: TableColumn): boolean =>
  2 * numbers.filter((number) => number !== null).length > texts.filter(Boolean).length;

const boundsIn = ({ columns }: DataTable): string[] =>
  columns
    .slice(1)
    .filter(isNumeric)
    .map(({ name }) => name);

/** Most of the column's cells must name a row. The library then says which of them do not. */
const isKeyedBy = (table: DataTable, { texts }: TableColumn): boolean =>
  2 * texts.filter((text) => table.rowOf(text) >= 0).length > texts.length;

export function groupingsOf({ tables }: Election): Grouping[] {
  const people = tables?.get(PEOPLE);
  if (!tables || !people) return [{ name: "person", table: PEOPLE, bounds: [] }];
  const others = [...tables.values()].filter((table) => table !== people);
  const groups = people.columns.slice(1).flatMap((column): Grouping[] => {
    const keyed = others.filter((table) => isKeyedBy(table, column));
    if (keyed.length === 0)
      return isNumeric(column) ? [] : [{ name: column.name, column: column.name, bounds: [] }];
    return keyed.map((table) => ({
      name: keyed.length > 1 ? `${column.name} in ${table.name}` : column.name,
      column: column.name,
      table: table.name,
      bounds: boundsIn(table),
    }));
  });
  return [...groups, { name: "person", table: PEOPLE, bounds: boundsIn(people) }];
}
