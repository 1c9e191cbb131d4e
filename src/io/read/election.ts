import type { Election } from "../../election/election.js";
import { oneOf } from "../../runtime/errors.js";
import { readTable } from "./ballots/table.js";
import { readPajek } from "./cells/networks/pajek.js";
import { open, type Content } from "./cells/open.js";
import { DECIMAL_MARKS, VALUE_MEANINGS, type ReadOptions } from "./options.js";

/** Reads CSV, JSON, an edge list, a Pajek network or an .xlsx workbook. The content tells which it is. */
export async function parseElection(content: Content, options: ReadOptions = {}): Promise<Election> {
  if (options.values !== undefined) oneOf("values", options.values, VALUE_MEANINGS);
  if (options.decimal !== undefined) oneOf("decimal", options.decimal, DECIMAL_MARKS);
  const { format, source, notes } = await open(content, options);
  if (format !== "json") return (format === "pajek" ? readPajek : readTable)(source, options, notes);

  const [{ parseJson }, { electionFrom }] = await Promise.all([
    import("./cells/json.js"),
    import("../../build/create.js"),
  ]);
  const { value, placeOf } = parseJson(source, "jsonBytes");
  const election = electionFrom(value, placeOf);
  return { ...election, notes: [...notes, ...election.notes] };
}
