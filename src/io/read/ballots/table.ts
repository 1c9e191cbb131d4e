import { ElectionBuilder } from "../../../build/builder.js";
import type { Election } from "../../../election/election.js";
import type { Source } from "../cells/rows.js";
import { declaresCaseSensitive } from "../layouts/header.js";
import { layoutOf } from "../layouts/layout.js";
import type { ReadOptions } from "../options.js";
import { readLongTable } from "./long-table.js";
import { readWideTable } from "./wide-table.js";

/** Reads CSV of either shape, or an edge list. */
export function readTable(source: Source, options: ReadOptions, notes: readonly string[]): Election {
  const layout = layoutOf(source, options);
  const builder = new ElectionBuilder({
    ignoreCase: layout.headings !== null && !options.caseSensitive && !declaresCaseSensitive(source),
    capacity: estimateLines(source.bytes),
    placeOf: (line) => ({ file: source.file, line }),
  });
  builder.notes.push(...notes, ...layout.notes);
  if ("choices" in layout) readWideTable(layout, builder, options);
  else readLongTable(layout, builder, options);
  return builder.build();
}

/** From the start of the file, with room to spare: memory that is never written costs nothing. */
function estimateLines(bytes: Uint8Array): number {
  const sample = bytes.subarray(0, 1 << 16);
  const lines = sample.reduce((count, byte) => count + Number(byte === 10), 1);
  return Math.ceil((1.1 * lines * bytes.length) / Math.max(1, sample.length));
}
