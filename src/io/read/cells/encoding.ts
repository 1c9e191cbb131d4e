import { InputError } from "../../../runtime/errors.js";
import type { Mend } from "../../../runtime/mends.js";
import { quote } from "../../../runtime/text.js";
import type { ReadOptions } from "../options.js";

const CHUNK = 1 << 20;
/** Node's own decoder takes Windows-1252 for Latin-1 in some releases. These are the codes 128 to 159. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const GUESSED = "is not UTF-8, so the file was read as Windows-1252.";

/** Any of an election's files may have had its encoding guessed, and one option names it for all. */
export const mendsOfEncodingNotes = (notes: readonly string[]): [string, Mend[]][] =>
  notes
    .filter((note) => note.endsWith(GUESSED))
    .map((note) => [note, [{ option: "encoding", when: "if names look wrong" }]]);

export const startsWith = (bytes: Uint8Array, ...mark: number[]): boolean =>
  mark.every((byte, at) => bytes[at] === byte);

export const utf8Text = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

/** Text in any usual encoding as UTF-8, with no byte-order mark. */
export function toUtf8(
  bytes: Uint8Array,
  { encoding, file }: ReadOptions,
): { bytes: Uint8Array; notes: string[] } {
  const isMarked = startsWith(bytes, 0xef, 0xbb, 0xbf);
  const label = isMarked ? undefined : (encoding ?? wideEncodingOf(bytes, file));
  if (label !== undefined) return { bytes: trimmed(transcode(bytes, label, file)), notes: [] };

  const firstLine = bytes.subarray(0, 1024);
  if (firstLine.subarray(0, firstLine.indexOf(10) + 1 || undefined).includes(0)) {
    throw new InputError("This is neither text nor an .xlsx workbook. Save it as CSV.", {
      code: "malformed-file",
      file,
    });
  }
  if (isAscii(bytes) || isUtf8(bytes)) return { bytes: trimmed(bytes), notes: [] };
  const lenient = utf8Text(bytes.subarray(0, 64 * CHUNK));
  const line = lenient.slice(0, lenient.indexOf("\ufffd")).split(/\r\n?|\n/).length;
  // In GBK, Big5 or Shift JIS a few pairs of bytes pass for UTF-8 by chance.
  const [good, bad] = [/[\u0080-\ufffc]/g, /\ufffd/g].map(
    (marks) => lenient.slice(0, CHUNK).match(marks)?.length ?? 0,
  );
  if (!isMarked && good > 0 && bad > Math.max(good, 2))
    throw new InputError("The file is not UTF-8. Save it as UTF-8.", {
      code: "bad-encoding",
      file,
      line,
      mends: [
        {
          option: "encoding",
          when: "to name its encoding, such as gbk, big5, shift_jis or windows-1251",
          isAlternative: true,
        },
      ],
    });
  if (isMarked || /[\u0080-\ufffc]/.test(lenient)) {
    throw new InputError("The file is UTF-8, but this line is not. Save it all in one encoding.", {
      code: "bad-encoding",
      file,
      line,
      mends: [{ option: "encoding", when: "to read it all in one", isAlternative: true }],
    });
  }
  const note = `Line ${line} ${GUESSED}`;
  return { bytes: trimmed(transcode(bytes, "windows-1252", file)), notes: [note] };
}

/** UTF-16 shows by its mark, or by the zero half of its commas and line ends. */
function wideEncodingOf(bytes: Uint8Array, file?: string): string | undefined {
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) {
    throw new InputError("The file is UTF-32. Save it as UTF-8.", { code: "bad-encoding", file });
  }
  if (startsWith(bytes, 0xff, 0xfe)) return "utf-16le";
  if (startsWith(bytes, 0xfe, 0xff)) return "utf-16be";
  const zeros = [0, 0];
  const start = bytes.subarray(0, 32);
  start.forEach((byte, at) => {
    zeros[at & 1] += Number(byte === 0);
  });
  if (zeros[0] > 0 === zeros[1] > 0 || zeros[0] + zeros[1] < start.length / 4) return undefined;
  return zeros[1] > 0 ? "utf-16le" : "utf-16be";
}

function isAscii(bytes: Uint8Array): boolean {
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let at = 0;
  for (; at + 4 <= bytes.length; at += 4) if (words.getInt32(at, true) & 0x80808080) return false;
  return bytes.subarray(at).every((byte) => byte < 0x80);
}

function isUtf8(bytes: Uint8Array): boolean {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  try {
    for (let from = 0, to = 0; from < bytes.length; from = to) {
      // Chunks end between characters, since decoding whole ones is much faster than streaming.
      for (to = from + CHUNK; (bytes[to] & 0xc0) === 0x80;) to++;
      decoder.decode(bytes.subarray(from, to));
    }
    return true;
  } catch {
    return false;
  }
}

function transcode(bytes: Uint8Array, label: string, file?: string): Uint8Array {
  try {
    const decoder = new TextDecoder(label, { fatal: true });
    const text = decoder.decode(bytes);
    const mend = (code: string): string => WINDOWS_1252[code.charCodeAt(0) - 128];
    return new TextEncoder().encode(
      decoder.encoding === "windows-1252" ? text.replace(/[\x80-\x9f]/g, mend) : text,
    );
  } catch {
    throw new InputError(`The file cannot be read as ${quote(label)}. Save it as UTF-8.`, {
      code: "bad-encoding",
      file,
      mends: [{ option: "encoding", when: "with a name such as windows-1250", isAlternative: true }],
    });
  }
}

/** Drops byte-order marks, and the end-of-file mark of old programs. */
function trimmed(bytes: Uint8Array): Uint8Array {
  while (startsWith(bytes, 0xef, 0xbb, 0xbf)) bytes = bytes.subarray(3);
  return bytes.at(-1) === 0x1a ? bytes.subarray(0, -1) : bytes;
}
