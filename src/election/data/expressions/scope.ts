import type { Rational } from "../../../math/exact/rational.js";
import { placed, type ErrorDetails, type InputError } from "../../../runtime/errors.js";
import { foldCase } from "../../../runtime/names.js";
import { nearestName } from "../../../runtime/nearest.js";
import { listed, quote } from "../../../runtime/text.js";
import { SUM_OBJECTIVES } from "../objectives.js";
import { named, PEOPLE, type DataTable, type TableColumn } from "../tables.js";
import { isWithinDigits, MOST_DIGITS } from "./limits.js";
import type { Names } from "./names.js";
import { faultAt } from "./scanner.js";
import { inQuotes, spelledName, type Span, type Word } from "./syntax.js";

const LOOP_COMES_LAST = "A family of rows ends as in: for each p in people.";

/** A loop's variable. What was bound in its scope reads `row`, which the loop moves on. */
export interface Variable {
  readonly name: string;
  readonly table: DataTable;
  /** Where the loop runs over the distinct values of a column, and not over the table's rows. */
  readonly column?: TableColumn;
  row: number;
  /** Where the text refers to it, or to one of its columns. */
  readonly mentions: Map<
    number,
    { readonly span: Span; readonly column: TableColumn; readonly isNumber: boolean }
  >;
}

/** The text that is being compiled, and the variables of the loops round one part of it. */
export class Scope {
  constructor(
    readonly names: Names,
    readonly text: string,
    private readonly variables: readonly Variable[] = [],
  ) {}

  with(variable: Variable): Scope {
    return new Scope(this.names, this.text, [...this.variables, variable]);
  }

  variable(name: string): Variable | undefined {
    return this.variables.length === 0 ? undefined : named(this.variables, name);
  }

  fault({ at }: Pick<Span, "at">, problem: string, details?: ErrorDetails): InputError {
    // Elsewhere a loop comes first. Here that reads as the name of a row.
    const isLoopFirst = this.variables.length === 0 && /^for (each|all) /i.test(this.text);
    return faultAt(this.text, at, isLoopFirst ? `${problem} ${LOOP_COMES_LAST}` : problem, details);
  }

  /** For a message: which rows the loops are at, as in `p is "Ada" (people.csv, line 3)`. */
  get rounds(): string[] {
    return this.variables.map(({ name, table, column = table.columns[0], row }) => {
      const place = placed(table.placeOf(row)).slice(0, -2);
      return `${name} is ${quote(column.texts[row])}${place && ` (${place})`}`;
    });
  }

  textOf({ at, end }: Span): string {
    return this.text.slice(at, end);
  }

  withinDigits(value: Rational, place: Pick<Span, "at">): Rational {
    if (isWithinDigits(value)) return value;
    throw this.fault(place, `The numbers up to here multiply out to more than ${MOST_DIGITS} digits.`);
  }

  table(word: Word): DataTable {
    const { tables } = this.names;
    const table = named(tables, word.text);
    if (table) return table;
    const choices = tables.map(({ name }) => name);
    const nearest = spelledName(nearestName(word.text, choices) ?? PEOPLE);
    const advice = this.names.isColumn(word.text)
      ? ` For the values of a column, write people.${spelledName(word.text)}, or that column's own table.`
      : "";
    throw this.fault(
      word,
      `${quote(word.text)} is no table. The nearest name is ${nearest}; there ${choices.length > 1 ? "are" : "is only"} ${listed(choices.map(spelledName))}.${advice}`,
      {
        code: "unknown-name",
        choices,
        mends: [{ option: "tables", value: `${word.text}=FILE`, when: "if it is a table of its own" }],
      },
    );
  }

  column(table: DataTable, word: Word): TableColumn {
    const column = named(table.columns, word.text);
    if (column) return column;
    if (table.name === PEOPLE && !this.names.election.tables?.has(PEOPLE))
      throw this.fault(word, `The column ${quote(word.text)} needs a table of people, and none was given.`, {
        code: "missing-option",
        mends: [{ option: "people" }],
      });
    const choices = table.columns.map(({ name }) => name);
    throw this.fault(
      word,
      `${table.file ?? `The table ${quote(table.name)}`} has no column ${quote(word.text)}. The nearest name is ${spelledName(likeliest(word.text, choices))}; there are ${listed(choices.map(spelledName))}.`,
      { code: "missing-column", choices },
    );
  }

  /** For a word that is no attribute and no variable. */
  unknownQuantity(word: Word, isInCondition: boolean): InputError {
    const { names } = this;
    const name = word.text;
    if (/^max-(rank|weight|followers)/.test(this.text.slice(word.at, word.at + 13)))
      return this.fault(
        word,
        "max-rank, max-weight and max-followers are no sums, and can only be minimised alone.",
      );
    if (/(^| )for( |$)|(^| )(forall|foreach) /i.test(name)) return this.fault(word, LOOP_COMES_LAST);
    const choices = [...names.election.attributes.keys(), ...SUM_OBJECTIVES];
    const details = { code: "unknown-attribute", choices } as const;
    const owner = this.variables.findLast(({ table, column }) => !column && named(table.columns, name));
    if (owner || named(names.people.columns.slice(1), name)) {
      const owners = owner ? [owner.name] : ["voter", "delegate"];
      const spellings = owners.map((own) => `${own}.${spelledName(name)}`).join(" or ");
      return this.fault(word, `${quote(name)} is no attribute, but a column. Write ${spellings}.`, details);
    }
    const known = [...choices, "count", ...this.variables.map((variable) => variable.name)];
    const nearest = spelledName(likeliest(name, isInCondition ? [...known, "voter", "delegate"] : known));
    if (isInCondition)
      return this.fault(
        word,
        `${quote(name)} is no attribute or variable; the nearest name is ${nearest}. If it is text, put it in quotes: ${inQuotes(name)}.`,
        details,
      );
    const all = listed(choices.map(spelledName));
    if (names.election.attributes.size > 0)
      return this.fault(
        word,
        `${quote(name)} is no attribute. The nearest name is ${nearest}; there are ${all}.`,
        details,
      );
    return this.fault(
      word,
      `${quote(name)} is no attribute, and this election was read with none. There are only ${all}.`,
      {
        ...details,
        mends: [
          { option: "columns.attributes", value: name, when: "if it is a column of the election's file" },
          { option: "attributes", when: "if it is in a table of its own" },
        ],
      },
    );
  }

  /** For what stands before a dot. */
  unknownOwner(span: Span, owner: string): InputError {
    const choices = ["voter", "delegate", ...this.variables.map(({ name }) => name)];
    return this.fault(
      span,
      `${quote(owner)} cannot stand here, before a dot. Columns belong to ${listed(choices)}, or to the variable of a loop such as: for each p in people.`,
      { choices },
    );
  }

  /** For a name that is nobody's. */
  unknownVoter(span: Span, name: string): InputError {
    const nearest = nearestName(name, this.names.election.names);
    if (nearest === undefined)
      return this.fault(span, "This election has no voters.", { code: "unknown-name" });
    return this.fault(span, `${quote(name)} is no voter. The nearest name is ${quote(nearest)}.`, {
      code: "unknown-name",
      choices: [nearest],
    });
  }
}

/** A heading often ends in a unit, which is easily left out. */
const likeliest = (typed: string, choices: readonly string[]): string =>
  choices.find((choice) => foldCase(choice).startsWith(foldCase(typed))) ??
  nearestName(typed, choices) ??
  typed;
