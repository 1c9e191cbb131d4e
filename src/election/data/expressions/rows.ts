import { formatDecimal, formatFraction, parseRational } from "../../../math/exact/notation.js";
import { equal, negate, sign, type Rational } from "../../../math/exact/rational.js";
import { eachItem } from "../../../runtime/errors.js";
import { quote } from "../../../runtime/text.js";
import type { Row } from "../program.js";
import type { TableColumn } from "../tables.js";
import { LinearBinder } from "./linear.js";
import { Loops } from "./loops.js";
import type { Names } from "./names.js";
import { Parser } from "./parser.js";
import { Scope } from "./scope.js";
import { CountingSum, FormSum, type Sum } from "./sums.js";
import { inQuotes, type Expression, type RowStatement } from "./syntax.js";

/** One entry of `subjectTo`: a row, or a family of rows. */
class RowSource {
  private readonly statement: RowStatement;
  private readonly loops: Loops;
  private readonly binder = new LinearBinder(false);
  private readonly addTo: (sum: Sum) => void;
  private readonly attribute: string | undefined;

  constructor(
    names: Names,
    private readonly text: string,
    private readonly place: number,
  ) {
    this.statement = new Parser(text, names).row();
    this.loops = new Loops(new Scope(names, text), this.statement.loops);
    const { scope } = this.loops;
    const written = [this.statement.left, this.statement.right];
    const [left, right] = written.map((side) => this.binder.bind(scope, side));
    if (left.value && right.value)
      throw scope.fault({ at: 0 }, "A row needs a term, such as cost, besides its numbers.");
    this.addTo = (sum) => {
      left.addTo(sum, 1);
      right.addTo(sum, -1);
    };
    const subjects = written.flatMap((side) => subjectsOf(scope, side));
    this.attribute = subjects.length === 1 ? subjects[0] : undefined;
  }

  private get isFamily(): boolean {
    return this.statement.loops.length > 0;
  }

  count(sum: CountingSum): void {
    this.loops.run(sum.budget, () => {
      sum.budget.spendRows(1);
      // Each row of a family has a text of its own.
      if (this.isFamily) sum.budget.spendSteps(this.text.length);
      this.addTo(sum);
      sum.finish();
    });
    this.loops.demandSomeRound();
  }

  /** `families` has the names that are taken, and gets this one's. */
  build(sum: FormSum, families: Set<string>, rows: Row[]): void {
    const { statement, loops, text, isFamily } = this;
    const { relation } = statement;
    const hasKey = isFamily || statement.key !== undefined;
    const family = hasKey ? (statement.name ?? freeName(this.attribute ?? "row", families)) : undefined;
    const [start, isNameTaken] = [rows.length, family !== undefined && families.has(family)];
    if (family !== undefined) families.add(family);
    const attribute = this.attribute === "followers" ? undefined : this.attribute;
    const filledIn = this.filler();
    sum.text = text;
    loops.run(sum.budget, () => {
      this.addTo(sum);
      const { form, constant } = sum.finish();
      const key = isFamily ? loops.key : statement.key;
      const name = key === undefined ? statement.name : `${family}[${key}]`;
      rows.push({
        options: form.options,
        units: form.units,
        scale: form.scale,
        relation,
        rhs: negate(constant),
        text: isFamily ? `${name}: ${filledIn()}` : text,
        source: this.place,
        name,
        family,
        key,
        attribute,
      });
    });
    this.binder.demandAllMet();
    if (isFamily && isNameTaken) this.refuseTwins(rows.slice(0, start), rows.slice(start));
  }

  /** A family that repeats another's rows was most likely meant to replace it. Both would hold, under one name. */
  private refuseTwins(earlier: readonly Row[], own: readonly Row[]): void {
    const taken = new Set(earlier.map(({ name }) => name));
    const twin = own.find(({ name }) => taken.has(name));
    if (twin)
      throw this.loops.scope.fault(
        { at: 0 },
        `There is a row ${quote(twin.name ?? "")} already. To add these rows, give them another name. To change those, change their own line or its table.`,
        { code: "duplicate" },
      );
  }

  /** Writes the two sides with the current values in place of the loops' variables, as a row that could be given alone. */
  private filler(): () => string {
    const { text } = this;
    const [from, to] = [this.statement.left.at, this.statement.right.end];
    const mentions = this.loops.variables
      .flatMap((variable) => Array.from(variable.mentions.values(), (mention) => ({ variable, ...mention })))
      .filter(({ span }) => span.at < to)
      .sort((a, b) => a.span.at - b.span.at);
    const before = mentions.map(({ span }, at) => text.slice(mentions[at - 1]?.span.end ?? from, span.at));
    // "2 p.capacity" must not become "2 5".
    const followsNumber = before.map((part) => /[\d.)]\s*$/.test(part));
    const last = text.slice(mentions.at(-1)?.span.end ?? from, to);
    return () => {
      let filled = "";
      mentions.forEach(({ variable, column, isNumber }, at) => {
        const value = isNumber
          ? numberInCell(column, variable.row, followsNumber[at])
          : inQuotes(column.texts[variable.row]);
        filled += before[at] + value;
      });
      return filled + last;
    };
  }
}

function numberInCell({ texts, numbers }: TableColumn, row: number, followsNumber: boolean): string {
  const number = numbers[row];
  if (number === null) return inQuotes(texts[row]);
  const written = numberText(number);
  return followsNumber || sign(number) < 0 || written.includes("/") ? `(${written})` : written;
}

function numberText(number: Rational): string {
  const decimal = formatDecimal(number);
  return equal(parseRational(decimal) ?? 0, number) ? decimal : formatFraction(number);
}

/** What each term is about, as far as one word says it. A row without a name is called after that. */
function subjectsOf(scope: Scope, expression: Expression): (string | undefined)[] {
  switch (expression.kind) {
    case "number":
      return [];
    case "word":
      return !expression.isQuoted && scope.variable(expression.text) ? [] : [expression.text];
    case "cell":
      return scope.variable(expression.owner) ? [] : [expression.column.text];
    case "terms":
      return expression.terms.flatMap(([, term]) => subjectsOf(scope, term));
    case "product":
      return expression.factors.flatMap(({ value }) => subjectsOf(scope, value));
    case "sum":
    case "each":
      return subjectsOf(scope, expression.body);
    default:
      return [expression.kind === "followers" ? "followers" : undefined];
  }
}

function freeName(wanted: string, taken: ReadonlySet<string>): string {
  const stem = wanted.replace(/[^\p{L}\p{M}\p{N}_]+/gu, "_").slice(0, 60);
  let name = stem;
  for (let number = 2; taken.has(name); number++) name = `${stem}${number}`;
  return name;
}

/** The rows that some texts stand for, which follow the `earlier` ones. All are counted before any is built. */
export function rowsOf(names: Names, texts: readonly string[], earlier: readonly Row[]): Row[] {
  if (texts.length === 0) return [];
  const first = (earlier.at(-1)?.source ?? -1) + 1;
  const [counting, building] = [new CountingSum(names.election), new FormSum(names.election)];
  const families = new Set<string>();
  for (const { options, family } of earlier) {
    counting.budget.spendRows(1);
    counting.budget.spendTerms(options.length);
    if (family !== undefined) families.add(family);
  }
  const sources = eachItem(texts, (text, at) => {
    const source = new RowSource(names, text, first + at);
    source.count(counting);
    return source;
  });
  const rows: Row[] = [];
  eachItem(sources, (source) => source.build(building, families, rows));
  return rows;
}
