import { comment } from "../../../math/lp/writers/layout.js";
import { compactJson } from "../../../io/write/json.js";
import type { MeetingFile } from "./schema.js";

/** The lines to put at the head of a meeting file, and above its keys. */
type Comments = Partial<Record<"head" | keyof MeetingFile, readonly string[]>>;

const ORDER = [
  "$schema",
  "version",
  "title",
  "confirm",
  "rule",
  "chains",
  "tieSeed",
  "draw",
  "members",
  "stakes",
  "aliases",
  "admit",
  "strike",
  "ignore",
  "delegates",
  "votes",
  "questions",
] as const satisfies readonly (keyof MeetingFile)[];

const commented = (lines: readonly string[] = []): string =>
  lines.map((line) => comment("  //", line)).join("");

/** An object with a key a line, and a list with an item a line. */
function entryText(value: unknown, indent: string): string {
  if (typeof value !== "object" || value === null) return compactJson(value);
  const inner = `${indent}  `;
  if (Array.isArray(value))
    return `[\n${value.map((item) => inner + entryText(item, inner)).join(",\n")}\n${indent}]`;
  const lines = Object.entries(value)
    .filter(([, item]) => item !== undefined)
    .map(([key, item]) => `${inner}${compactJson(key)}: ${compactJson(item)}`);
  return `{\n${lines.join(",\n")}\n${indent}}`;
}

export function formatMeeting(data: MeetingFile, comments: Comments = {}): string {
  const entries = ORDER.filter((key) => data[key] !== undefined).map(
    (key) => `${commented(comments[key])}  "${key}": ${entryText(data[key], "  ")}`,
  );
  return `{\n${commented(comments.head)}${entries.join(",\n")}\n}\n`;
}
