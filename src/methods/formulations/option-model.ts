import { delegationOf, describeDelegation, namesOf } from "../../election/data/delegations.js";
import { DIRECT, optionGraph, optionsOf, type Election } from "../../election/data/election.js";
import type { Rational } from "../../math/exact/rational.js";
import { DROP, selectArcs, type Subgraph } from "../../math/graph/digraph.js";
import { costOf } from "../../math/lp/exact/problem.js";
import type { ExactlyLazyModel } from "../../math/lp/exact/row-generation.js";
import { isIntegral, type Column, type Constraint, type Model, type Row } from "../../math/lp/model.js";

/** Only letters and digits, so that the underscores between labels keep names unique. */
const PLAIN_NAME = /^[A-Za-z0-9]{1,24}$/;

/** Names for rows and columns that are legal and unique whatever the voters are called. */
export class Labels {
  private readonly counts = new Map<string, number>();

  constructor(readonly election: Election) {}

  voter(voter: number): string {
    const name = this.election.names[voter];
    if (PLAIN_NAME.test(name)) return name;
    return `${name
      .normalize("NFD")
      .replace(/[^A-Za-z0-9]/g, "")
      .slice(0, 24)}.${voter + 1}`;
  }

  option(option: number): string {
    const { voter, delegate, first, ids } = this.election;
    if (delegate[option] === DIRECT) return this.voter(voter[option]);
    // Delegations with ids may be parallel, so their place on the ballot tells them apart.
    const place = ids.has(option) ? `_${option - first[voter[option]] + 1}` : "";
    return `${this.voter(voter[option])}_${this.voter(delegate[option])}${place}`;
  }

  /** The name of an option's variable, by which a solution leads back to it. */
  variable(option: number): string {
    return `x_${this.option(option)}`;
  }

  /** "subset_1", "subset_2" … */
  next(prefix: string): string {
    const count = (this.counts.get(prefix) ?? 0) + 1;
    this.counts.set(prefix, count);
    return `${prefix}_${count}`;
  }

  set(voters: ArrayLike<number>): string {
    return `{${namesOf(this.election, voters).join(", ")}}`;
  }

  arrow(option: number): string {
    const { voter, delegate, id } = delegationOf(this.election, option);
    if (delegate === null) return `${voter} direct`;
    return `${voter}→${delegate}${id === undefined ? "" : ` #${id}`}`;
  }

  /** With names quoted in full, so that each column leads back to its voters. */
  sentence(option: number): string {
    return describeDelegation(delegationOf(this.election, option), (name) => JSON.stringify(name));
  }
}

export interface OptionModelSettings {
  /** Flags the options that get a variable; all by default. */
  readonly usable?: Uint8Array;
  readonly price?: (option: number) => Rational;
  readonly integer?: boolean;
}

/** A model whose first columns are the x_e of options. Formulations add their families of rows to it. */
export class OptionModel implements ExactlyLazyModel {
  readonly model: Model;
  readonly labels: Labels;
  /** Arc k is column k, and `origin` gives its option. */
  readonly graph: Subgraph;
  /** −1 for an option with no variable. */
  readonly columnOf: Int32Array;
  readonly separators: ((values: Float64Array) => Row[])[] = [];
  readonly exactSeparators: ((values: readonly Rational[]) => Row[])[] = [];

  constructor(
    name: string,
    readonly election: Election,
    { usable, price = () => 0, integer = false }: OptionModelSettings,
  ) {
    this.labels = new Labels(election);
    this.graph = selectArcs(optionGraph(election), (option) =>
      !usable || usable[option] ? election.delegate[option] : DROP,
    );
    this.columnOf = new Int32Array(election.voter.length).fill(-1);
    const columns = Array.from(this.graph.origin, (option, column): Column => {
      this.columnOf[option] = column;
      return {
        name: this.labels.variable(option),
        family: "choice",
        meaning: this.labels.sentence(option),
        symbol: `x(${this.labels.arrow(option)})`,
        lower: 0,
        upper: integer ? 1 : Infinity,
        ...costOf(price(option)),
        integer,
      };
    });
    this.model = { name, notes: [], sense: "minimize", columns, rows: [] };
  }

  /** The columns of those options that have one. */
  columns(options: readonly number[]): number[] {
    return options.map((option) => this.columnOf[option]).filter((column) => column >= 0);
  }

  ballot(voter: number): number[] {
    return this.columns(optionsOf(this.election, voter));
  }

  addColumn(column: Column): number {
    this.model.columns.push(column);
    return this.model.columns.length - 1;
  }

  addRow(family: string, name: string, meaning: string, constraint: Constraint): void {
    this.model.rows.push(describedRow(family, name, meaning, constraint));
  }

  readonly separate = (values: Float64Array): Row[] => firstViolated(this.separators, values);

  readonly separateExactly = (values: readonly Rational[]): Row[] =>
    firstViolated(this.exactSeparators, values);

  /** x for every option of the election. */
  point(values: Float64Array): Float64Array {
    const x = new Float64Array(this.columnOf.length);
    this.graph.origin.forEach((option, column) => {
      x[option] = values[column];
    });
    return x;
  }

  /** The option of each voter at a 0/1 point; null at any other. It may still have a cycle. */
  choices(values: Float64Array): Int32Array | null {
    const choice = new Int32Array(this.election.voterCount).fill(-1);
    for (const [column, option] of this.graph.origin.entries()) {
      if (!isIntegral(values[column])) return null;
      if (Math.round(values[column]) === 0) continue;
      if (Math.round(values[column]) !== 1 || choice[this.election.voter[option]] >= 0) return null;
      choice[this.election.voter[option]] = option;
    }
    return choice.includes(-1) ? null : choice;
  }
}

/** The violated rows of the first family that has any: later ones assume that the earlier ones hold. */
function firstViolated<Point>(separators: readonly ((point: Point) => Row[])[], point: Point): Row[] {
  for (const separator of separators) {
    const rows = separator(point);
    if (rows.length > 0) return rows;
  }
  return [];
}

export function describedRow(family: string, name: string, meaning: string, constraint: Constraint): Row {
  const { columns, coefficients, relation, rhs, exact } = constraint;
  return { name, family, meaning, columns, coefficients, relation, rhs, ...(exact && { exact }) };
}

/** A filter that passes each list once. A solver's tolerance could otherwise make separation repeat a row for ever. */
export function firstTimeOnly(): (list: Iterable<number>) => boolean {
  const seen = new Set<string>();
  return (list) => seen.size < seen.add([...list].join()).size;
}
