import { printParseErrorCode, visit } from "jsonc-parser";
import type { Path } from "../../../election/build/create.js";
import { enforceLimit, limitOf, type Limit } from "../../../election/build/limits.js";
import { InputError, type Place } from "../../../runtime/errors.js";
import { quote } from "../../../runtime/text.js";
import { toUtf8, utf8Text } from "./encoding.js";
import type { Source } from "./rows.js";

const FLOAT_DIGITS = 15;
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;
const STRICT = { disallowComments: true };

export const NO_COMMENTS = " Only a meeting file or a problem file may have comments.";

export interface JsonDocument {
  readonly value: unknown;
  /** Goes through the text again, so it is for errors only. */
  readonly placeOf: (path: Path) => Place;
}

/**
 * The engine parses, since it is fast; a second parser finds lines, which the engine does not give. With
 * `keepsDigits`, a number that is too long for a float becomes text.
 */
export function parseJson({ bytes, file }: Source, sizeLimit: Limit, keepsDigits = false): JsonDocument {
  enforceLimit(sizeLimit, bytes.length, { file });
  const { keyCount, hasLongNumber } = scan(bytes, file);
  const text = utf8Text(bytes);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw syntaxError(text, file);
  }
  if (countKeys(value) < keyCount) refuseRepeatedKey(text, file);
  if (keepsDigits && hasLongNumber)
    value = JSON.parse(
      text.replace(STRING_OR_NUMBER, (token) =>
        token[0] === '"' || token.length <= FLOAT_DIGITS ? token : `"${token}"`,
      ),
    );
  return { value, placeOf: (path) => ({ file, line: lineOf(text, path) }) };
}

/** Enforces the limit on nesting before anything recurses, and counts the keys. */
function scan(bytes: Uint8Array, file?: string): { keyCount: number; hasLongNumber: boolean } {
  const most = limitOf("jsonDepth");
  let [depth, keys, digits, mostDigits] = [0, 0, 0, 0];
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    digits = byte >= 0x2d && byte <= 0x39 ? digits + 1 : 0;
    if (digits > mostDigits) mostDigits = digits;
    if (byte === 0x22)
      for (at++; at < bytes.length && bytes[at] !== 0x22; at++) at += Number(bytes[at] === 0x5c);
    else if (byte === 0x3a) keys++;
    else if (byte === 0x5d || byte === 0x7d) depth = Math.max(0, depth - 1);
    else if (byte === 0x5b || byte === 0x7b) {
      depth++;
      if (depth > most) enforceLimit("jsonDepth", depth, { file });
    }
  }
  return { keyCount: keys, hasLongNumber: mostDigits > FLOAT_DIGITS };
}

function countKeys(value: unknown): number {
  if (typeof value !== "object" || value === null) return 0;
  let count = 0;
  if (Array.isArray(value)) for (const item of value) count += countKeys(item);
  else for (const key in value) count += 1 + countKeys((value as Record<string, unknown>)[key]);
  return count;
}

/** Parsers disagree on which of two equal keys counts, so a sceptic and this package could read different things. */
function refuseRepeatedKey(text: string, file?: string): void {
  const open: Set<string>[] = [];
  visit(text, {
    onObjectBegin: () => {
      open.push(new Set());
    },
    onObjectEnd() {
      open.pop();
    },
    onObjectProperty(key, _offset, _length, line) {
      const keys = open[open.length - 1];
      if (keys.has(key))
        throw new InputError(`The key ${quote(key)} appears twice in one object. Keep one.`, {
          code: "duplicate",
          file,
          line: line + 1,
        });
      keys.add(key);
    },
  });
}

function syntaxError(text: string, file?: string): InputError {
  const fault = (what: string, line?: number): InputError =>
    new InputError(
      `This is not valid JSON: ${what}. Look for a missing or extra comma, quote or bracket.${NO_COMMENTS}`,
      { code: "malformed-file", file, line },
    );
  visit(
    text,
    {
      onError(code, _offset, _length, line) {
        throw fault(
          printParseErrorCode(code)
            .replace(/\B[A-Z]/g, " $&")
            .toLowerCase(),
          line + 1,
        );
      },
    },
    STRICT,
  );
  return fault("an invalid character");
}

/** The line of the value at `path` or, if it is missing, of the nearest one around it. */
function lineOf(text: string, path: Path): number {
  let [best, depth] = [1, -1];
  const consider = (line: number, pathOf: () => Path): boolean => {
    const here = pathOf();
    const isOnPath = here.every((key, at) => key === path[at]);
    if (isOnPath && here.length > depth) [best, depth] = [line + 1, here.length];
    return isOnPath;
  };
  visit(text, {
    onObjectBegin: (_offset, _length, line, _column, pathOf) => consider(line, pathOf),
    onArrayBegin: (_offset, _length, line, _column, pathOf) => consider(line, pathOf),
    // The parser resumes after a skipped value only if it has these two.
    onObjectEnd: () => undefined,
    onArrayEnd: () => undefined,
    onLiteralValue(_value, _offset, _length, line, _column, pathOf) {
      consider(line, pathOf);
    },
  });
  return best;
}

/** A saved result, in whichever encoding it was saved. */
export const parseSavedResult = (content: Uint8Array, file: string): unknown =>
  parseJson({ bytes: toUtf8(content, { file }).bytes, file }, "resultBytes").value;
