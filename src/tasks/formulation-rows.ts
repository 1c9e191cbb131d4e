import { compileRows } from "../election/data/compile.js";
import type { Election } from "../election/data/election.js";
import type { Row } from "../election/data/program.js";
import { formatFraction, parseRational } from "../math/exact/notation.js";
import { abs, equal, sign, subtract, type Rational } from "../math/exact/rational.js";
import { InputError } from "../runtime/errors.js";
import { nearestName } from "../runtime/nearest.js";
import { quote } from "../runtime/text.js";

/** One entry of `subjectTo`, with the rows that it stands for. */
interface Entry {
  readonly text: string;
  readonly rows: readonly Row[];
  readonly meaning?: string;
  /** The row before its right-hand side was first changed. */
  readonly original?: Row;
}

/** The user's rows of a formulation. Their texts always compile to them, since that is how a certificate is checked. */
export class FormulationRows {
  private entries: Entry[];

  constructor(
    private readonly election: Election,
    texts: readonly string[],
    rows: readonly Row[],
  ) {
    const own = texts.map((): Row[] => []);
    for (const row of rows) own[row.source ?? 0].push(row);
    this.entries = texts.map((text, source) => ({ text, rows: own[source] }));
  }

  get texts(): string[] {
    return this.entries.map(({ text }) => text);
  }

  get rows(): Row[] {
    return this.entries.flatMap(({ rows }, source) =>
      rows.map((row) => (row.source === source ? row : { ...row, source })),
    );
  }

  /** For each row. */
  get meanings(): (string | undefined)[] {
    return this.entries.flatMap(({ rows, meaning }) => rows.map(() => meaning));
  }

  add(text: string, meaning?: string): void {
    this.entries.push({ text, meaning, rows: compileRows(this.election, [text], this.rows) });
  }

  setRhs(name: string, rhs: Rational): void {
    const isMeant = (row: Row): boolean => isCalled(row, name);
    const found = this.entries.flatMap(({ rows }) =>
      rows.filter((row) => isMeant(row) || row.family === name),
    );
    if (found.length === 0) throw this.unknown(name);
    if (found.length > 1 || !isMeant(found[0]))
      throw new InputError(
        found[0].family === name
          ? `${quote(name)} is a family of rows. Name one of them, such as ${quote(found[0].name ?? "")}.`
          : `Several rows are called ${quote(name)}. Give each a name of its own.`,
        { code: "bad-option" },
      );
    this.entries = this.spelledOut(isMeant).map((entry) => {
      if (!entry.rows.some(isMeant)) return entry;
      const original = entry.original ?? entry.rows[0];
      const text = textWithRhs(original, rhs);
      return { ...entry, text, original, rows: [{ ...original, text, rhs }] };
    });
  }

  /** Removes every row of this name, or a whole family. */
  remove(name: string): void {
    const isMeant = (row: Row): boolean => isCalled(row, name) || row.family === name;
    if (!this.entries.some(({ rows }) => rows.some(isMeant))) throw this.unknown(name);
    this.entries = this.spelledOut(isMeant).filter(({ rows }) => !rows.some(isMeant));
  }

  /** With an entry for each row of the families that are to change, and of those whose name comes from their place in the list. */
  private spelledOut(isMeant: (row: Row) => boolean): Entry[] {
    return this.entries.flatMap((entry) => {
      const { text, rows, meaning } = entry;
      const isFamily = rows.length > 0 && rows[0].text !== text;
      const isSplit = isFamily && (rows.some(isMeant) || !text.startsWith(`${rows[0].family}:`));
      return isSplit ? rows.map((row) => ({ text: row.text, rows: [row], meaning })) : [entry];
    });
  }

  private unknown(name: string): InputError {
    const nearest = nearestName(
      name,
      new Set(this.rows.flatMap((row) => [row.name ?? row.text, row.family ?? row.text])),
    );
    return new InputError(
      `No row is called ${quote(name)}.${nearest ? ` The nearest name is ${quote(nearest)}.` : ""}`,
      {
        code: "bad-option",
      },
    );
  }
}

/** A row without a name goes by its text. */
const isCalled = (row: Row, name: string): boolean => (row.name ?? row.text) === name;

/** Where the right side is more than its number, the change is added to it. */
function textWithRhs({ text, rhs: old }: Row, rhs: Rational): string {
  const [, head, number] = /^(.*=\s*)(-?[\d./]+)\s*$/s.exec(text) ?? [];
  const written = number === undefined ? null : parseRational(number);
  if (written !== null && equal(written, old)) return head + formatFraction(rhs);
  const change = subtract(rhs, old);
  return `${text} ${sign(change) < 0 ? "-" : "+"} ${formatFraction(abs(change))}`;
}
