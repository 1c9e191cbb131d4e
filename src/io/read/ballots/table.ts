import { ElectionBuilder } from "../../../build/builder.js";
import type { Election } from "../../../election/election.js";
import type { Source } from "../cells/rows.js";
import { declaresCaseSensitive } from "../layouts/header.js";
import { layoutOf } from "../layouts/layout.js";
import type { ReadOptions } from "../options.js";
import { CellNames } from "./cell-names.js";
import { readGrid } from "./grid.js";
import { readLongTable } from "./long-table.js";
import { topicFilter } from "./topics.js";
import { readWideTable } from "./wide-table.js";

/** Reads a table of any layout. */
export function readTable(source: Source, options: ReadOptions, notes: readonly string[]): Election {
  const layout = layoutOf(source, options);
  const ignoreCase =
    layout.headings !== null && !source.network && !options.caseSensitive && !declaresCaseSensitive(source);
  const builder = new ElectionBuilder({
    ignoreCase,
    capacity: estimateLines(source.bytes),
    placeOf: (line) => ({ file: source.file, line }),
  });
  builder.notes.push(...notes, ...layout.notes);
  for (const name of source.network?.names ?? [])
    builder.register.numberOf(name, () => ({ file: source.file }));
  const names = new CellNames(
    layout,
    "choices" in layout ? layout.choices : "delegate" in layout ? [layout.delegate] : [],
  );
  const reading = { builder, names, counts: topicFilter(layout, options.topic, ignoreCase), options };
  if ("choices" in layout) readWideTable({ ...reading, layout });
  else if ("delegates" in layout) readGrid({ ...reading, layout });
  else readLongTable({ ...reading, layout });
  builder.notes.push(...names.notes());
  return builder.build();
}

/** From the start of the file, with room to spare: memory that is never written costs nothing. */
function estimateLines(bytes: Uint8Array): number {
  const sample = bytes.subarray(0, 1 << 16);
  const lines = sample.reduce((count, byte) => count + Number(byte === 10), 1);
  return Math.ceil((1.1 * lines * bytes.length) / Math.max(1, sample.length));
}
