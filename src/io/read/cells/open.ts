import { enforceLimit } from "../../../build/limits.js";
import { InputError } from "../../../runtime/errors.js";
import type { ReadOptions } from "../options.js";
import { startsWith, toUtf8, utf8Text } from "./encoding.js";
import type { Source } from "./rows.js";

/** Text, or the bytes of a file. */
export type Content = string | Uint8Array | ArrayBuffer;

export interface Opened {
  readonly format: "table" | "json" | "pajek";
  readonly source: Source;
  readonly notes: readonly string[];
}

/** Decodes or unpacks a file, and tells its format by its content. */
export async function open(content: Content, options: ReadOptions): Promise<Opened> {
  const { file } = options;
  const raw =
    typeof content === "string"
      ? new TextEncoder().encode(content)
      : content instanceof Uint8Array
        ? content
        : new Uint8Array(content);
  // A plain view, since Node's Buffer is slower to slice and indexes no faster.
  const given = new Uint8Array(raw.buffer, raw.byteOffset, raw.length);
  enforceLimit("textBytes", given.length, { file });
  if (startsWith(given, 0x50, 0x4b, 3, 4))
    return {
      format: "table",
      source: (await import("./workbook/workbook.js")).sheetOf(given, options),
      notes: [],
    };
  if (startsWith(given, 0xd0, 0xcf, 0x11, 0xe0)) {
    throw new InputError(
      "This is an old .xls workbook, or one with a password. Save it as .xlsx without a password, or as CSV.",
      { file },
    );
  }
  if (startsWith(given, 0x1f, 0x8b))
    throw new InputError("The file is compressed. Unpack it first, with gunzip.", { file });

  const { bytes, notes } = toUtf8(given, typeof content === "string" ? { file } : options);
  const start = utf8Text(bytes.subarray(0, 1 << 16)).trimStart();
  // A title row may begin with a bracket too, but goes on with a word.
  const isJson =
    /^\{\s*("|\}|\/|'|\w+\s*:|$)|^\[\s*([[{"\]]|$)/.test(start) ||
    (/\.json$/i.test(file ?? "") && start !== "" && !/^[\w"]/.test(start));
  const isPajek = /^\*(vertices|network)\b/i.test(/^[ \t]*([^%#\s].*)/m.exec(start)?.[1] ?? "");
  return { format: isJson ? "json" : isPajek ? "pajek" : "table", source: { bytes, file }, notes };
}
