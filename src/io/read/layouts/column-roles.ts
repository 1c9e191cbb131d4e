import { isNearMiss } from "../../../election/build/typos.js";
import type { InputError } from "../../../runtime/errors.js";
import type { Mend } from "../../../runtime/mends.js";
import { foldCase } from "../../../runtime/names.js";
import { listed, quote } from "../../../runtime/text.js";
import { isPlaceholder } from "../cells/cells.js";
import { unguarded } from "../../cell-guard.js";
import { isInfinite, isUnknown } from "../cells/missing.js";
import { looksLikeAmount, looksNumeric } from "../cells/numbers.js";
import { VALUE_MEANINGS, type Columns, type ReadOptions } from "../options.js";
import { ignoredColumns } from "./ignored-columns.js";
import { declaredAttributeCount, namedColumn, sampleOf, type Header } from "./header.js";
import {
  choiceNumber,
  columnsFor,
  isBookkeeping,
  isStandIn,
  resemblesChoice,
  saysHigherIsBetter,
  SHARE,
  wordsOf,
  type Role,
} from "./headings.js";
import type { AttributeColumn, LongLayout, Table, WideLayout } from "./types.js";

const ASK_FOR_DIRECTION: readonly Mend[] = [
  { option: "values", value: "rank", when: "if lower is better" },
  { option: "values", value: "score", when: "if higher is better" },
];

export const ASK_FOR_VALUES: readonly Mend[] = [
  ...ASK_FOR_DIRECTION,
  { option: "values", value: "cost", when: "if they are costs" },
];

const LET_ALL_TIE: Mend = { option: "columns.rank", value: "", when: "to let all delegates tie" };

export const ignoring = (column: number, when: string): Mend => ({
  option: "columns.ignore",
  value: String(column + 1),
  when,
});

/** Gives each heading its role, and refuses to guess where a wrong guess would change the election. */
export class ColumnRoles {
  private readonly taken = new Set<number>();
  private readonly given = new Map<string, number>();
  private readonly columns: Columns;
  private readonly notes: string[] = [];
  private readonly noteMends = new Map<string, readonly Mend[]>();
  private readonly attributes: AttributeColumn[];
  private readonly passedOver: number[] = [];

  constructor(
    private readonly header: Header,
    private readonly options: ReadOptions,
  ) {
    this.columns = options.columns ?? {};
    // What convert wrote comes first, since such an attribute may be called like any other column.
    const declared = this.unknown().slice(
      header.headings.length - declaredAttributeCount(header.rows.source),
    );
    for (const column of declared) this.taken.add(column);
    for (const [role, name] of Object.entries(this.columns))
      if (typeof name === "string") this.given.set(role, this.named(name));
    for (const name of [...(this.columns.ignore ?? []), ...Object.keys(options.only ?? {})]) this.named(name);
    const named = (this.columns.attributes ?? []).filter(
      (name) => !declared.includes(namedColumn(name, header.headings)),
    );
    this.attributes = [...declared, ...named.map((name) => this.named(name))]
      .filter((column) => column >= 0)
      .map((column) => ({ column, name: unguarded(header.headings[column]) }));
  }

  layout(): LongLayout | WideLayout {
    const { rows, headings } = this.header;
    const choices = this.choiceColumns();
    const [voter, topic] = [this.find("voter"), this.find("topic")];
    const stake = this.given.get("stake") ?? this.passOverStakes(voter);
    const columns = choices.length > 0 ? { choices } : this.longColumns();
    if (voter < 0 || ("delegate" in columns && columns.delegate < 0)) {
      throw rows.fault("The voter and the delegate need a column each.", {
        code: "missing-column",
        mends: [{ option: voter < 0 ? "columns.voter" : "columns.delegate", choices: this.freeHeadings() }],
      });
    }
    const ignored = this.unknown().filter((column) => !isBookkeeping(this.header.words[column]));
    this.refuseNamesIn(ignored, [voter, ...("choices" in columns ? columns.choices : [columns.delegate])]);
    const left = ignoredColumns(this.header, this.unknown(), this.options);
    const numeric =
      "delegate" in columns
        ? left.columns.find((column) => headings[column] && this.holdsNumbers(column))
        : undefined;
    if (numeric !== undefined && !this.options.awaitsPresence)
      this.noteMends.set(left.notes[0], [
        {
          option: "columns.attributes",
          value: headings[numeric],
          when: "to use its numbers in objectives and rows",
        },
      ]);
    const notes = [...left.notes, ...this.notes];
    const spare = [...this.unknown(), ...this.passedOver];
    return { rows, headings, notes, noteMends: this.noteMends, voter, topic, stake, spare, ...columns };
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
        [column, second].map((at) => ({
          option: `columns.${role === "value" ? "rank" : role}`,
          value: String(at + 1),
        })),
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
        `There is no column ${quote(name)}: the columns are ${listed(headings.map(quote), 20)}. Name one of them.`,
        { code: "missing-column", option: "columns", choices: headings },
      );
    if (this.taken.has(column))
      throw rows.fault(`The column ${quote(name)} is named twice. Give each column one role.`, {
        code: "bad-option",
        option: "columns",
      });
    this.taken.add(column);
    return column;
  }

  private choiceColumns(): number[] {
    const { words, headings, rows } = this.header;
    if (this.columns.choices) return this.columns.choices.map((name) => this.named(name));
    if (this.columns.delegate) return [];
    const standIns = this.unknown().filter((column) => isStandIn(words[column]));
    const numbered = this.unknown().filter(
      (column) => choiceNumber(words[column]) > 0 && !standIns.includes(column),
    );
    const numbers = numbered.map((column) => choiceNumber(words[column]));
    const unnumbered = columnsFor("delegate", words, this.taken);
    if (numbered.length + standIns.length === 0) return [];
    const perRow =
      numbered.length > 0
        ? undefined
        : (["rank", "score", "cost"] as const).flatMap((role) => columnsFor(role, words, this.taken))[0];
    if (perRow !== undefined)
      throw this.either(standIns[0], perRow, "the preference", [
        ignoring(perRow, "for the first"),
        ignoring(standIns[0], "for the second"),
      ]);
    // As in "delegate, delegate 2".
    const choices = [
      ...(numbers.includes(1) ? [] : unnumbered),
      ...numbered.sort((a, b) => choiceNumber(words[a]) - choiceNumber(words[b])),
    ];
    for (const column of [...choices, ...standIns]) this.taken.add(column);
    const doubtful =
      this.unknown().find(
        (column) =>
          unnumbered.includes(column) || (resemblesChoice(words[column]) && !isBookkeeping(words[column])),
      ) ?? choices.find((column, at) => (choiceNumber(words[column]) || 1) !== at + 1);
    if (doubtful === undefined)
      return [
        ...choices,
        ...standIns.sort((a, b) => (choiceNumber(words[a]) || 1) - (choiceNumber(words[b]) || 1)),
      ];
    throw rows.fault(
      `The column ${quote(headings[doubtful])} does not fit choices numbered 1, 2, 3 …. Mend the headings.`,
      {
        code: "ambiguous",
        mends: [{ option: "columns.choices", when: "for each choice, in order", isAlternative: true }],
      },
    );
  }

  private longColumns(): Omit<LongLayout, keyof Table> {
    const delegate = this.find("delegate");
    const [rank, score] = [
      this.given.has("score") ? -1 : this.find("rank"),
      this.given.has("rank") ? -1 : this.find("score"),
    ];
    const [named, id] = [this.find("cost"), this.find("id")];
    const areCosts = this.options.values === "cost";
    if (named < 0 && !areCosts) this.refuseNearMiss("cost");
    const cost = named < 0 && areCosts ? this.costColumn() : named;
    return {
      delegate,
      cost,
      costIsValue: areCosts && rank < 0 && score < 0,
      id,
      attributes: this.attributes,
      isMutual: this.mutualTest(),
      ...this.valueColumn(rank, score, cost),
    };
  }

  /** A column that is called like stakes, and has one value for each voter, holds no preferences. */
  private passOverStakes(voter: number): undefined {
    const { rows, words, headings } = this.header;
    const [column] = columnsFor("stake", words, this.taken).filter(
      (at) => (words[at] !== "weight" && !SHARE.test(words[at])) || columnsFor("rank", words).length > 0,
    );
    if (column === undefined || (this.options.values && words[column] !== "stake")) return;
    const given = sampleOf(rows).filter((cells) => cells[column]);
    const last = new Map(given.map((cells) => [cells[voter], cells[column]]));
    if (given.some((cells) => last.get(cells[voter]) !== cells[column])) return;
    this.taken.add(column);
    this.passedOver.push(column);
    if (!this.options.stakes)
      this.note(`Ignored the column ${quote(headings[column])}.`, [
        { option: "columns.stake", value: String(column + 1), when: "if it holds stakes" },
      ]);
  }

  /** Gephi's tables say of each edge whether it is directed. */
  private mutualTest(): LongLayout["isMutual"] {
    const { rows, words } = this.header;
    const column = this.unknown().find(
      (at) => words[at] === "type" && /^((un)?directed|mutual)$/i.test(sampleOf(rows, 1)[0]?.[at]),
    );
    if (column === undefined) return undefined;
    this.taken.add(column);
    return () => /^(undirected|mutual)$/i.test(rows.text(column));
  }

  /** A column that names other voters may well be a choice. Someone who names the choices has decided that it is not. */
  private refuseNamesIn(ignored: readonly number[], used: readonly number[]): void {
    if (ignored.length === 0 || this.columns.delegate || this.columns.choices) return;
    const { rows, headings } = this.header;
    const sample = sampleOf(rows).map((cells) => cells.map(foldCase));
    const names = new Set(sample.flatMap((cells) => used.map((column) => cells[column])));
    for (const column of ignored) {
      const filled = sample.filter(
        (cells) => cells[column] && !looksNumeric(cells[column]) && !isPlaceholder(cells[column]),
      );
      const naming = filled.filter((cells) =>
        cells[column]
          .split(/\s*[;,|]\s*/)
          .some((name) => name && names.has(name) && used.every((other) => cells[other] !== name)),
      );
      if (2 * naming.length > filled.length)
        throw rows.fault(`The column ${quote(headings[column])} names voters, and so may hold preferences.`, {
          code: "unused-column",
          mends: [
            { option: "columns.choices", when: "for each choice, in order" },
            ignoring(column, "to leave it out"),
          ],
        });
    }
  }

  /** Where the values are said to be costs, and no column is called so. */
  private costColumn(): number {
    const { rows, headings, words } = this.header;
    const called = this.find("value");
    if (called >= 0) return called;
    const numeric = this.unknown().filter(
      (column) => !isBookkeeping(words[column]) && this.holdsNumbers(column),
    );
    if (numeric.length > 1)
      throw this.either(
        numeric[0],
        numeric[1],
        "the cost",
        numeric.map((at) => ({ option: "columns.cost", value: headings[at] || String(at + 1) })),
      );
    if (numeric.length === 0)
      throw rows.fault(
        `The values were said to be costs, but no column among ${listed(headings.map(quote))} can hold them.`,
        {
          code: "conflicting-options",
          mends: [
            { option: "values", value: null },
            { option: "columns.cost", when: "to name the column" },
          ],
        },
      );
    this.taken.add(numeric[0]);
    return numeric[0];
  }

  private valueColumn(rank: number, score: number, cost: number): Pick<LongLayout, "value" | "meaning"> {
    const { rows, headings, words } = this.header;
    const values = this.options.values === "cost" ? undefined : this.options.values;
    if (rank >= 0 && score >= 0 && !values)
      throw this.either(rank, score, "the preference", [{ option: "values", choices: VALUE_MEANINGS }]);
    if (rank >= 0 && score >= 0) {
      this.taken.delete(values === "rank" ? score : rank);
      return { value: values === "rank" ? rank : score, meaning: values ?? "rank" };
    }
    const own = rank >= 0 ? "rank" : "score";
    if (rank >= 0 || score >= 0) {
      const value = Math.max(rank, score);
      const isReversed = rank >= 0 && saysHigherIsBetter(headings[rank]);
      if (isReversed && !values)
        throw rows.fault(`The heading ${quote(headings[rank])} leaves the direction open.`, {
          code: "ambiguous",
          mends: ASK_FOR_DIRECTION,
        });
      if (values && values !== own && words[value] === own && !isReversed) {
        throw rows.fault(
          `The column is called ${quote(headings[value])}, but its values were said to be ${values}s.`,
          {
            code: "conflicting-options",
            mends: [
              { option: "values", value: null },
              { option: `columns.${values}`, value: own },
            ],
          },
        );
      }
      return { value, meaning: values ?? own };
    }
    if (this.given.has("rank") || this.given.has("score") || this.options.values === "cost")
      return { value: -1, meaning: "rank" };

    const called = this.find("value");
    if (called < 0 && !values) for (const role of ["rank", "score"] as const) this.refuseNearMiss(role);
    const value =
      called >= 0
        ? called
        : (this.unknown().find((column) => !isBookkeeping(words[column]) && this.holdsNumbers(column)) ?? -1);
    const isShare =
      value >= 0 &&
      (SHARE.test(words[value]) || sampleOf(rows, 20).some((cells) => cells[value]?.endsWith("%")));
    if (isShare && values !== "score") {
      throw rows.fault(
        `The column ${quote(headings[value])} splits votes into shares, but here each vote goes whole to one delegate.`,
        {
          code: "ambiguous",
          mends: [{ option: "values", value: "score", when: "to rank the larger share first" }, LET_ALL_TIE],
        },
      );
    }
    if (isShare)
      this.notes.push(
        `Read ${quote(headings[value])} as scores. Votes are not split: each goes whole to one delegate.`,
      );
    if (value >= 0 && !values) {
      throw rows.fault(
        `The column ${quote(headings[value])} could hold ranks or scores${cost < 0 ? ", or costs" : ""}.`,
        {
          code: "ambiguous",
          mends: [...(cost < 0 ? ASK_FOR_VALUES : ASK_FOR_DIRECTION), LET_ALL_TIE],
        },
      );
    }
    this.taken.add(value);
    const other =
      called >= 0
        ? undefined
        : this.unknown().find((column) => !isBookkeeping(words[column]) && this.holdsNumbers(column));
    if (value >= 0 && other !== undefined)
      this.note(`Took ${quote(headings[value])} for the ${values}s.`, [
        { option: `columns.${values}`, when: "to name another column" },
      ]);
    return { value, meaning: values ?? "rank" };
  }

  private holdsNumbers(column: number): boolean {
    const rows = this.header.rows.fork();
    for (let seen = 0; seen < 1000 && rows.next(); seen++)
      if (!rows.isEmpty(column) && !isUnknown(rows.text(column)) && !isInfinite(rows.text(column)))
        return looksLikeAmount(rows.text(column));
    return false;
  }

  private refuseNearMiss(role: "rank" | "score" | "cost"): void {
    const { headings, rows } = this.header;
    const column = this.unknown().find(
      (at) => isNearMiss(role, wordsOf(headings[at])) && this.holdsNumbers(at),
    );
    if (column === undefined || this.given.has(role)) return;
    throw rows.fault(
      `Is the column ${quote(headings[column])} meant to be "${role}"? If so, mend the heading.`,
      {
        code: "ambiguous",
        mends: [
          {
            option: `columns.${role}`,
            value: headings[column],
            when: "to take it as it is",
            isAlternative: true,
          },
          { option: `columns.${role}`, value: "", when: "if there is no such column" },
        ],
      },
    );
  }

  private note(text: string, mends: readonly Mend[]): void {
    this.notes.push(text);
    this.noteMends.set(text, mends);
  }

  private freeHeadings(): string[] {
    return this.unknown().map((column) => this.header.headings[column]);
  }

  private unknown(): number[] {
    return this.header.headings.flatMap((_, column) => (this.taken.has(column) ? [] : [column]));
  }

  private either(one: number, other: number, what: string, mends: readonly Mend[]): InputError {
    const { headings, rows } = this.header;
    return rows.fault(
      `Both ${quote(headings[one])} (column ${one + 1}) and ${quote(headings[other])} (column ${other + 1}) could be ${what}.`,
      { code: "ambiguous", mends },
    );
  }
}
