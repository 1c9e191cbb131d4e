// What other solvers write for our models: a value for each variable, by its name.
import { InputError } from "../../runtime/errors.js";
import { quote } from "../../runtime/text.js";
import { utf8Text } from "./cells/encoding.js";
import type { Source } from "./cells/rows.js";

export interface NamedValue {
  readonly name: string;
  /** As it was written. */
  readonly value: string;
  readonly line?: number;
}

export interface SolverOutput {
  /** Who wrote it, as far as its form tells. */
  readonly writer: string;
  readonly values: readonly NamedValue[];
}

interface Line {
  readonly text: string;
  readonly line: number;
}

interface Format {
  readonly writer: string;
  readonly start: RegExp;
  /** Finds the status by which the file holds no point. */
  readonly noPoint?: RegExp;
  /** Finds what a whole file has after its variables. */
  readonly end?: RegExp;
  readonly values: (lines: readonly Line[]) => NamedValue[];
}

/** The lines after the one that matches `from`, up to the next that matches `to`. */
function between(lines: readonly Line[], from: RegExp, to: RegExp): readonly Line[] {
  const start = lines.findIndex(({ text }) => from.test(text));
  const rest = start < 0 ? [] : lines.slice(start + 1);
  const end = rest.findIndex(({ text }) => to.test(text));
  return end < 0 ? rest : rest.slice(0, end);
}

/** Of the lines that match, with the groups `name` and `value`. */
const matching =
  (pattern: RegExp) =>
  (lines: readonly Line[]): NamedValue[] =>
    lines.flatMap(({ text, line }) => {
      const groups = pattern.exec(text)?.groups;
      return groups ? [{ name: groups.name, value: groups.value, line }] : [];
    });

const namesAndValues = matching(/^\s*"?(?<name>[A-Za-z][\w.]*)"?\s*[\s,;=:]\s*"?(?<value>[^\s,;"]+)/);

/** glpsol breaks the line after a long name. Then comes a star for an integer, or a status in the basis. */
function glpsolValues(all: readonly Line[]): NamedValue[] {
  const lines = between(all, /No\. +Column name/, /^\s*$/);
  const joined = lines.map(({ text, line }, at) => ({
    text: /^\s*\d+ \S+\s*$/.test(text) ? `${text} ${lines[at + 1]?.text ?? ""}` : text,
    line,
  }));
  return matching(/^\s{0,5}\d+ (?<name>[A-Za-z]\S*)\s+(?:(?:\*|B|N[LUFS])\s+)?(?<value>\S+)/)(joined);
}

const FORMATS: readonly Format[] = [
  {
    writer: "CBC",
    start: /^[A-Z][^\n]* - objective value /,
    noPoint: /^([^\n]*(?:infeasible|unbounded|no integer solution)[^\n]*?) - objective/i,
    values: matching(/^[\s*]*\d+\s+(?<name>\S+)\s+(?<value>\S+)\s+\S+/),
  },
  {
    writer: "HiGHS",
    start: /^Model status\r?\n/,
    noPoint: /^Model status\s+([^\r\n]*)\s+# Primal solution values\s+(?:None|Infeasible)/,
    end: /^# Rows |^# Columns -/m,
    values: (lines) => namesAndValues(between(lines, /^# Columns /, /^#/)),
  },
  {
    writer: "HiGHS",
    start: /^Columns\r?\n\s+Index Status/,
    noPoint: /^Model status: (.*(?:infeasible|unbounded).*)/im,
    end: /^Model status/m,
    values: (lines) =>
      matching(/^\s*\d+\s+(?:[A-Z]{2}\s+)?\S+\s+\S+\s+(?<value>\S+)\s.*\s(?<name>\S+)\s*$/)(
        between(lines, /Index Status/, /^Rows/),
      ),
  },
  {
    writer: "SCIP",
    start: /^(solution status:|objective value:|no solution available)/,
    noPoint: /^solution status: ([^\r\n]*)\s+no solution available|^(no solution available)/,
    values: matching(/^(?<name>\S+)\s+(?<value>\S+)\s+\(obj:/),
  },
  {
    writer: "glpsol",
    start: /^Problem:.*\r?\nRows: /,
    noPoint: /^Status: +(.*(?:UNDEFINED|EMPTY|INFEASIBLE|UNBOUNDED).*)/im,
    end: /^End of output/m,
    values: glpsolValues,
  },
  {
    writer: "a solver",
    start: /(^|\n)[ \t]*"?x_[\w.]+"?[ \t]*[ \t,;=:][ \t]*"?[-+.\d]/,
    values: namesAndValues,
  },
];

/** Null where the text is no solver's output. */
export function readSolverOutput({ bytes, file }: Source): SolverOutput | null {
  const text = utf8Text(bytes).trimStart();
  const fault = (problem: string): InputError => new InputError(problem, { code: "bad-branching", file });
  if (/^c Problem:|^s (mip|bas|ipt) \d/.test(text))
    throw fault("glpsol's -w writes no names. Have it write the solution with -o.");
  if (/^(\\|\*|NAME\b|M(in|ax)imize\b)/.test(text) && /^(Subject To|COLUMNS)\s*$/m.test(text))
    throw fault("This is a model, and no solution of it. Give the file that the solver writes.");
  const format = FORMATS.find(({ start }) => start.test(text));
  if (!format) return null;
  const { writer, noPoint, end, values } = format;
  const status = noPoint?.exec(text)?.slice(1).find(Boolean);
  if (status)
    throw fault(
      `${writer} found no plan: its status is ${quote(status.trim())}. Loosen a row, or give it more time.`,
    );
  if (end && !end.test(text))
    throw fault(
      `This solution by ${writer} is cut short. Have it written again, and see that the file is whole.`,
    );
  const lines = utf8Text(bytes)
    .split(/\r\n?|\n/)
    .map((own, at) => ({ text: own, line: at + 1 }));
  return { writer, values: values(lines) };
}

/** An object such as { "x_Ada_Ben": 1 }. Null for any other JSON. */
export function valuesInJson(value: unknown): SolverOutput | null {
  const entries = typeof value === "object" && value !== null ? Object.entries(value) : [];
  if (!entries.some(([name]) => name.startsWith("x_"))) return null;
  return { writer: "a solver", values: entries.map(([name, own]) => ({ name, value: String(own) })) };
}
