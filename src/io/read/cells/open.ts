import { enforceLimit } from "../../../election/build/limits.js";
import { InputError } from "../../../runtime/errors.js";
import type { Content, ReadOptions } from "../options.js";
import { startsWith, toUtf8, utf8Text } from "./encoding.js";
import { BINARY_FORMATS, NETWORK_FORMATS, UNREAD_FORMATS } from "./formats.js";
import type { Source } from "./rows.js";

interface Opened {
  readonly format: "table" | "json";
  readonly source: Source;
  readonly notes: readonly string[];
}

/** Decodes or unpacks a file, and tells its format by its content. `fits` picks a workbook's sheet, unless one is called `likelySheet`. */
export async function open(
  content: Content,
  options: ReadOptions,
  fits: (source: Source) => boolean,
  likelySheet?: string,
): Promise<Opened> {
  const { file } = options;
  let raw: Uint8Array;
  if (typeof content === "string") raw = new TextEncoder().encode(content);
  else raw = content instanceof Uint8Array ? content : new Uint8Array(content);
  // A plain view, since Node's Buffer is slower to slice and indexes no faster.
  const given = new Uint8Array(raw.buffer, raw.byteOffset, raw.length);
  enforceLimit("textBytes", given.length, { file });
  if (startsWith(given, 0x50, 0x4b, 3, 4)) {
    const source = (await import("./workbook/workbook.js")).sheetOf(given, options, fits, likelySheet);
    return { format: "table", source, notes: source.notes ?? [] };
  }
  const mark = String.fromCharCode(...given.subarray(0, 16));
  for (const [start, problem] of BINARY_FORMATS)
    if (mark.startsWith(start)) throw new InputError(problem, { code: "malformed-file", file });

  const { bytes, notes } = toUtf8(
    given,
    typeof content === "string" ? { file } : { file, encoding: options.encoding ?? declaredEncoding(given) },
  );
  const start = utf8Text(bytes.subarray(0, 1 << 16)).trimStart();
  // A title row may begin with a bracket too, but goes on with a word.
  const isJson =
    /^\{\s*("|\}|\/|'|\w+\s*:|$)|^\[\s*([[{"\]]|$)/.test(start) ||
    (/\.json$/i.test(file ?? "") && start !== "" && !/^[\w"]/.test(start));
  const source = { bytes, file };
  if (isJson) return { format: "json", source, notes };
  const starts = [start, start.slice(Math.max(0, start.search(/^[ \t]*[^%#\s]/m))).trimStart()];
  const begins = ([pattern]: readonly [RegExp, unknown]): boolean =>
    starts.some((text) => pattern.test(text));
  const load = NETWORK_FORMATS.find(begins)?.[1];
  if (load) {
    const table = (await load())(source, options);
    return { format: "table", source: table, notes: [...notes, ...(table.notes ?? [])] };
  }
  const problem = UNREAD_FORMATS.find(begins)?.[1];
  if (problem) throw new InputError(problem, { code: "malformed-file", file });
  if (options.relation !== undefined)
    throw new InputError("A table has no relations.", {
      code: "not-applicable",
      file,
      mends: [
        { option: "relation", value: null },
        { option: "topic", when: "to choose among rows" },
        { option: "sheet", when: "to choose among sheets" },
      ],
    });
  return { format: "table", source, notes };
}

/** What an XML file says of itself, unless that is Unicode, which shows anyway. */
const declaredEncoding = (bytes: Uint8Array): string | undefined =>
  /^<\?xml[^>]*encoding=["'](?!utf)([\w-]+)/i.exec(utf8Text(bytes.subarray(0, 100)))?.[1];
