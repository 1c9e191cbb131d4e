import { isNearMiss } from "../../../build/typos.js";
import type { InputError } from "../../../runtime/errors.js";
import { listed, quote } from "../../../runtime/text.js";
import { looksNumeric } from "../cells/numbers.js";
import type { Rows } from "../cells/rows.js";
import type { Columns, ReadOptions } from "../options.js";
import { namedColumn, type Header } from "./header.js";
import {
  choiceNumber,
  columnsFor,
  isBookkeeping,
  resemblesChoice,
  saysHigherIsBetter,
  wordsOf,
  type Role,
} from "./headings.js";

export interface Table {
  /** Stands before the first row of data. */
  readonly rows: Rows;
  /** Null for an edge list, in which further columns are ignored and letter case counts. */
  readonly headings: readonly string[] | null;
  readonly notes: string[];
  readonly voter: number;
}

/** One delegation a row. A column that is not there is −1. */
export interface LongLayout extends Table {
  readonly delegate: number;
  readonly value: number;
  readonly meaning: "rank" | "score";
  readonly cost: number;
  readonly id: number;
}

/** One voter a row. */
export interface WideLayout extends Table {
  readonly choices: readonly number[];
}

export const ASK_FOR_VALUES =
  "Say what it means: --values rank (lower is better) or --values score (higher is better).";

/** Gives each heading its role, and refuses to guess where a wrong guess would change the election. */
export class ColumnRoles {
  private readonly taken = new Set<number>();
  private readonly given = new Map<string, number>();
  private readonly columns: Columns;

  constructor(
    private readonly header: Header,
    private readonly options: ReadOptions,
  ) {
    this.columns = options.columns ?? {};
    for (const [role, name] of Object.entries(this.columns))
      if (typeof name === "string") this.given.set(role, this.named(name));
  }

  layout(): LongLayout | WideLayout {
    const { rows, headings } = this.header;
    const choices = this.choiceColumns();
    const voter = this.find("voter");
    const columns = choices.length > 0 ? { choices } : this.longColumns();
    if (voter < 0 || ("delegate" in columns && columns.delegate < 0)) {
      throw rows.fault(
        "The voter and the delegate need a column each. Name both with --columns voter=…,delegate=….",
      );
    }
    const ignored = this.unknown().filter((column) => !isBookkeeping(this.header.words[column]));
    const notes =
      ignored.length > 0
        ? [
            `Ignored the column${ignored.length > 1 ? "s" : ""} ${listed(ignored.map((column) => quote(headings[column])))}.`,
          ]
        : [];
    return { rows, headings, notes, voter, ...columns };
  }

  find(role: Role): number {
    const given = this.given.get(role);
    if (given !== undefined) return given;
    const [column = -1, second] = columnsFor(role, this.header.words, this.taken);
    if (second !== undefined)
      throw this.either(
        column,
        second,
        `the ${role}`,
        `--columns ${role === "value" ? "rank" : role}=HEADING (or its number)`,
      );
    this.taken.add(column);
    return column;
  }

  private named(name: string): number {
    if (name === "") return -1;
    const { headings, rows } = this.header;
    const column = namedColumn(name, headings);
    if (column < 0)
      throw rows.fault(
        `--columns names ${quote(name)}, but the columns are ${listed(headings.map(quote), 20)}.`,
      );
    if (this.taken.has(column))
      throw rows.fault(`--columns names ${quote(name)} twice. Give each column one role.`);
    this.taken.add(column);
    return column;
  }

  private choiceColumns(): number[] {
    const { words, headings, rows } = this.header;
    if (this.columns.choices) return this.columns.choices.map((name) => this.named(name));
    if (this.columns.delegate) return [];
    const numbered = this.unknown().filter((column) => choiceNumber(words[column]) > 0);
    const numbers = numbered.map((column) => choiceNumber(words[column]));
    const unnumbered = columnsFor("delegate", words, this.taken);
    if (numbered.length === 0) return [];
    // As in "delegate, delegate 2".
    const choices = [
      ...(numbers.includes(1) ? [] : unnumbered),
      ...numbered.sort((a, b) => choiceNumber(words[a]) - choiceNumber(words[b])),
    ];
    for (const column of choices) this.taken.add(column);
    const doubtful =
      this.unknown().find(
        (column) =>
          unnumbered.includes(column) || (resemblesChoice(words[column]) && !isBookkeeping(words[column])),
      ) ?? choices.find((column, at) => (choiceNumber(words[column]) || 1) !== at + 1);
    if (doubtful === undefined) return choices;
    throw rows.fault(
      `The column ${quote(headings[doubtful])} does not fit choices numbered 1, 2, 3 …. Mend the headings, or list the choices in order with --columns choice=…,choice=….`,
    );
  }

  private longColumns(): Omit<LongLayout, keyof Table> {
    const delegate = this.find("delegate");
    const [rank, score] = [
      this.given.has("score") ? -1 : this.find("rank"),
      this.given.has("rank") ? -1 : this.find("score"),
    ];
    const [cost, id] = [this.find("cost"), this.find("id")];
    if (cost < 0) this.refuseNearMiss("cost");
    return { delegate, cost, id, ...this.valueColumn(rank, score) };
  }

  private valueColumn(rank: number, score: number): Pick<LongLayout, "value" | "meaning"> {
    const { rows, headings, words } = this.header;
    const { values } = this.options;
    if (rank >= 0 && score >= 0 && !values)
      throw this.either(rank, score, "the preference", "--values rank or --values score");
    if (rank >= 0 && score >= 0)
      return { value: values === "rank" ? rank : score, meaning: values ?? "rank" };
    const own = rank >= 0 ? "rank" : "score";
    if (rank >= 0 || score >= 0) {
      const value = Math.max(rank, score);
      const isReversed = rank >= 0 && saysHigherIsBetter(headings[rank]);
      if (isReversed && !values)
        throw rows.fault(`The heading ${quote(headings[rank])} leaves the direction open. ${ASK_FOR_VALUES}`);
      if (values && values !== own && words[value] === own && !isReversed) {
        throw rows.fault(
          `The column is called ${quote(headings[value])}, but --values says ${values}. Leave out the flag, or use --columns ${values}=${own}.`,
        );
      }
      return { value, meaning: values ?? own };
    }
    if (this.given.has("rank") || this.given.has("score")) return { value: -1, meaning: "rank" };

    const called = this.find("value");
    if (called < 0 && !values) for (const role of ["rank", "score"] as const) this.refuseNearMiss(role);
    const value =
      called >= 0
        ? called
        : (this.unknown().find((column) => !isBookkeeping(words[column]) && this.holdsNumbers(column)) ?? -1);
    if (value >= 0 && !values) {
      throw rows.fault(
        `The column ${quote(headings[value])} could hold ranks or scores. ${ASK_FOR_VALUES} If it is neither, --columns rank= lets all delegates tie.`,
      );
    }
    this.taken.add(value);
    return { value, meaning: values ?? "rank" };
  }

  private holdsNumbers(column: number): boolean {
    const rows = this.header.rows.fork();
    for (let seen = 0; seen < 1000 && rows.next(); seen++)
      if (!rows.isEmpty(column)) return looksNumeric(rows.text(column));
    return false;
  }

  private refuseNearMiss(role: "rank" | "score" | "cost"): void {
    const { headings, rows } = this.header;
    const column = this.unknown().find(
      (at) => isNearMiss(role, wordsOf(headings[at])) && this.holdsNumbers(at),
    );
    if (column === undefined || this.given.has(role)) return;
    throw rows.fault(
      `Is the column ${quote(headings[column])} meant to be "${role}"? Mend the heading, or say with --columns ${role}= that there is no such column.`,
    );
  }

  private unknown(): number[] {
    return this.header.headings.flatMap((_, column) => (this.taken.has(column) ? [] : [column]));
  }

  private either(one: number, other: number, what: string, flag: string): InputError {
    const { headings, rows } = this.header;
    return rows.fault(
      `Both ${quote(headings[one])} (column ${one + 1}) and ${quote(headings[other])} (column ${other + 1}) could be ${what}. Choose with ${flag}.`,
    );
  }
}
