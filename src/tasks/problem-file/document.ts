import type { Path } from "../../election/build/create.js";
import { BACKSLASH, parseWithComments } from "../../io/read/cells/commented-json.js";
import type { Content } from "../../io/read/options.js";
import { compactJson } from "../../io/write/json.js";
import { amended, InputError, type Place } from "../../runtime/errors.js";
import { nearestName } from "../../runtime/nearest.js";
import { quote } from "../../runtime/text.js";
import { flagName } from "../options/spec.js";
import { TASK_OPTIONS } from "../options/table.js";
import type { ProblemFile } from "./data.js";
import { problemSchema } from "./schema.js";

const KEYS = Object.keys(problemSchema.shape);

/** A problem file that has the right shape. No file that it names has been read. */
export class ProblemDocument {
  readonly data: ProblemFile;
  private readonly placeOf: (path: Path) => Place;

  constructor(content: Content | ProblemFile, file?: string) {
    const isText = typeof content === "string" || "byteLength" in content;
    const { value, placeOf } = isText
      ? parseWithComments(content, file)
      : { value: content, placeOf: () => ({ file }) };
    this.placeOf = placeOf;
    const parsed = problemSchema.safeParse(value, { reportInput: true, jitless: true });
    if (parsed.success) {
      this.data = parsed.data as ProblemFile;
      return;
    }
    const { issues } = parsed.error;
    const issue = issues.find(({ code }) => code === "unrecognized_keys") ?? issues[0];
    const path = issue.path as Path;
    if (issue.code === "unrecognized_keys")
      throw this.fault([...path, issue.keys[0]], unknownKey(issue.keys[0], path));
    const key = path.findLast((step) => typeof step === "string");
    const subject = key === undefined ? "A problem" : quote(key);
    throw this.fault(
      path,
      `${subject} ${issue.input === undefined ? "is missing. It " : ""}${issue.message}.`,
    );
  }

  /** An error at a key of the file. */
  fault(path: Path, problem: string): InputError {
    const advice = /\\u000[89acd]/.test(problem) ? ` ${BACKSLASH}` : "";
    return new InputError(problem + advice, {
      code: "bad-problem",
      option: path.join(".") || undefined,
      ...this.placeOf(path),
    });
  }

  /** An error about one of this file's options gets its line, unless it has a place already. */
  located(error: unknown): unknown {
    if (!(error instanceof InputError) || error.file !== undefined || error.line !== undefined) return error;
    const { option = "", item } = error;
    if (!Object.hasOwn(this.data, option)) return error;
    return amended(error, this.placeOf(item === undefined ? [option] : [option, item]));
  }
}

function unknownKey(key: string, within: Path): string {
  if (within.length > 0) return `${quote(key)} is not a key here. Check its spelling, or remove it.`;
  const isRows = /^(constraints?|rows)$/.test(key);
  if (!isRows && Object.values(TASK_OPTIONS).some((table) => Object.hasOwn(table, key) && table[key].help))
    return `${quote(key)} belongs to a command, and not to the problem. Give it as ${flagName(key)}.`;
  const nearest = isRows ? "subjectTo" : nearestName(key, KEYS);
  return `${quote(key)} is not a key of a problem file. The nearest is "${nearest}".`;
}

/**
 * The text of a problem file, with a key a line, and a line for each row.
 *
 * @example
 * const text = formatProblem({ version: 5, kind: "problem", election: "ballots.csv", minimize: "cost" });
 * console.log(JSON.parse(text).minimize); // cost
 */
export function formatProblem(given: ProblemFile): string {
  const data: Record<string, unknown> = { ...new ProblemDocument(given).data };
  const lines = KEYS.flatMap((key) => {
    const value = data[key];
    if (value === undefined || (Array.isArray(value) && value.length === 0)) return [];
    const text = Array.isArray(value)
      ? `[\n${value.map((item) => `    ${compactJson(item)}`).join(",\n")}\n  ]`
      : compactJson(value);
    return [`  "${key}": ${text}`];
  });
  return `{\n${lines.join(",\n")}\n}\n`;
}
