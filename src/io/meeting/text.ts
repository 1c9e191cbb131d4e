import { comment } from "../../math/lp/writers/layout.js";
import { compactJson } from "../write/json.js";
import type { MeetingFile } from "./schema.js";

/** The lines to put above each key of a meeting file, and above each question. */
export type Comments = Partial<
  Record<"head" | "rule" | "chains" | "delegates" | "stakes" | "votes", readonly string[]>
> & { readonly questions?: readonly (readonly string[])[] };

const commented = (lines: readonly string[] = [], indent: string): string =>
  lines.map((line) => comment(`${indent}//`, line)).join("");

/** An entry with a key a line. */
function entryText(value: unknown, indent: string): string {
  if (typeof value !== "object" || value === null) return compactJson(value);
  const lines = Object.entries(value).flatMap(([key, item]) =>
    item === undefined ? [] : [`${indent}  ${compactJson(key)}: ${compactJson(item)}`],
  );
  return `{\n${lines.join(",\n")}\n${indent}}`;
}

export function formatMeeting(
  { questions, ...settings }: MeetingFile,
  { questions: onQuestions = [], ...comments }: Comments = {},
): string {
  const entries = Object.entries(settings).flatMap(([key, value]) =>
    value === undefined
      ? []
      : [`${commented(comments[key as keyof typeof comments], "  ")}  "${key}": ${entryText(value, "  ")}`],
  );
  const list = questions.map(
    (question, at) => `${commented(onQuestions[at], "    ")}    ${entryText(question, "    ")}`,
  );
  return `{\n${commented(comments.head, "  ")}${[...entries, `  "questions": [\n${list.join(",\n")}\n  ]`].join(",\n")}\n}\n`;
}
