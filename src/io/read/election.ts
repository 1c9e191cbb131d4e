import type { Election } from "../../election/election.js";
import { oneOf } from "../../runtime/errors.js";
import { readTable } from "./ballots/table.js";
import { open, type Content } from "./cells/open.js";
import { holdsBallots } from "./layouts/layout.js";
import { DECIMAL_MARKS, LAYOUTS, LIST_MEANINGS, VALUE_MEANINGS, type ReadOptions } from "./options.js";

/** Reads a table, a workbook, a network or JSON. The content tells which it is. */
export async function parseElection(content: Content, options: ReadOptions = {}): Promise<Election> {
  if (options.values !== undefined) oneOf("values", options.values, VALUE_MEANINGS);
  if (options.decimal !== undefined) oneOf("decimal", options.decimal, DECIMAL_MARKS);
  if (options.layout !== undefined) oneOf("layout", options.layout, LAYOUTS);
  if (options.lists !== undefined) oneOf("lists", options.lists, LIST_MEANINGS);
  const { format, source, notes } = await open(content, options, (sheet) => holdsBallots(sheet, options));
  if (format === "table") return readTable(source, options, notes);

  const [{ parseJson }, { electionFrom }] = await Promise.all([
    import("./cells/json.js"),
    import("../../build/create.js"),
  ]);
  const { value, placeOf } = parseJson(source, "jsonBytes", true);
  const election = electionFrom(value, placeOf);
  return { ...election, notes: [...notes, ...election.notes] };
}
