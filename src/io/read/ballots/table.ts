import { ElectionBuilder } from "../../../election/build/builder.js";
import type { Election } from "../../../election/data/election.js";
import { InputError } from "../../../runtime/errors.js";
import { quote } from "../../../runtime/text.js";
import { ABSTAIN_LINE, CASE_SENSITIVE_LINE, STAKES_LINE } from "../../cell-guard.js";
import { MissingCodes } from "../cells/missing.js";
import type { Rows, Source } from "../cells/rows.js";
import { declares } from "../layouts/header.js";
import { layoutOf } from "../layouts/layout.js";
import type { ScrutinisedOptions } from "../scrutiny.js";
import { CellNames } from "./cell-names.js";
import { readGrid } from "./grid.js";
import { readLongTable } from "./long-table.js";
import { rowsInForce } from "./rows-in-force.js";
import { withOwnStakes } from "./stakes.js";
import { topicFilter } from "./topics.js";
import { readWideTable } from "./wide-table.js";

/** Reads a table of any layout. */
export function readTable(
  source: Source,
  given: ScrutinisedOptions,
  notes: readonly string[],
  awaitsPresence: boolean,
  codes = new MissingCodes(given.missing),
): { election: Election; topics: readonly string[] } {
  const options =
    declares(source, STAKES_LINE) && !given.stakes
      ? { ...given, columns: { stake: "stake", ...given.columns } }
      : given;
  const layout = layoutOf(source, options);
  if (options.columns?.attributes?.length && !("attributes" in layout))
    throw new InputError(
      "Columns can be attributes only in a table with a header and a row for each delegation.",
      {
        code: "not-applicable",
        file: source.file,
        mends: [
          { option: "attributes", when: "with a table voter,delegate and a column for each attribute" },
        ],
      },
    );
  if (options.values === "cost" && "choices" in layout)
    throw new InputError("The values were said to be costs, but this table has only names.", {
      code: "not-applicable",
      file: source.file,
      mends: [{ option: "values", value: null }],
    });
  const ignoreCase =
    layout.headings !== null &&
    !source.network &&
    !options.caseSensitive &&
    !declares(source, CASE_SENSITIVE_LINE);
  const builder = new ElectionBuilder({
    ignoreCase,
    awaitsPresence,
    fallback: options.fallback ?? (declares(source, ABSTAIN_LINE) ? "abstain" : "direct"),
    capacity: estimateLines(source.bytes),
    placeOf: (line) => ({ file: source.file, line }),
  });
  builder.notes.push(...notes, ...layout.notes);
  for (const [note, mends] of layout.noteMends ?? []) builder.noteMends.set(note, mends);
  for (const name of source.network?.names ?? [])
    builder.register.numberOf(name, () => ({ file: source.file }));
  const delegateColumns = "delegate" in layout ? [layout.delegate] : [];
  const names = new CellNames(layout, "choices" in layout ? layout.choices : delegateColumns);
  const topics = topicFilter(layout, options, ignoreCase);
  const fromTheTop = layout.rows.fork();
  const { counts: isInForce, notes: dropped } = rowsInForce(layout, options);
  builder.notes.push(...dropped, ...(topics?.notes ?? []));
  const doubts = options.scrutiny?.ballots(layout, options, topics?.others ?? []) ?? [];
  const counts =
    topics && isInForce ? (row: Rows) => topics.counts(row) && isInForce(row) : (topics?.counts ?? isInForce);
  const reading = { builder, names, counts, codes, options };
  if ("choices" in layout) readWideTable({ ...reading, layout });
  else if ("delegates" in layout) readGrid({ ...reading, layout });
  else readLongTable({ ...reading, layout });
  builder.notes.push(...names.notes(), ...(options.awaitsPresence ? [] : builder.emptyCostNotes()));
  const { stake = -1 } = layout;
  if (options.columns?.stake && stake < 0)
    throw new InputError(
      `There is no column ${quote(options.columns.stake)} for the stakes. Check its spelling.`,
      { code: "missing-column", file: source.file, option: "columns", choices: layout.headings ?? undefined },
    );
  const election = { ...builder.build(), ...(doubts.length > 0 && { doubts }) };
  return {
    election: stake < 0 ? election : withOwnStakes(election, { ...layout, rows: fromTheTop }, stake, options),
    topics: topics?.names ?? [],
  };
}

/** From the start of the file, with room to spare: memory that is never written costs nothing. */
function estimateLines(bytes: Uint8Array): number {
  const sample = bytes.subarray(0, 1 << 16);
  const lines = sample.reduce((count, byte) => count + Number(byte === 10), 1);
  return Math.ceil((1.1 * lines * bytes.length) / Math.max(1, sample.length));
}
