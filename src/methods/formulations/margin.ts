import {
  optionGraph,
  splitOptions,
  stakeOf,
  type Branching,
  type Election,
} from "../../election/data/election.js";
import { mapOptions } from "../../election/data/objectives.js";
import { vote } from "../../election/data/preferences.js";
import { roughly, toNumber } from "../../math/exact/notation.js";
import { multiply, type Rational } from "../../math/exact/rational.js";
import { smallCuts, violatedSets } from "../../math/graph/min-cut.js";
import { NON_NEGATIVE, sumOf, type Model, type Row } from "../../math/lp/model.js";
import { allSubsets } from "./arborescence.js";
import { describedRow, firstTimeOnly, Labels, OptionModel } from "./option-model.js";

const meaningOf = ({ hasStakes }: Election): string =>
  `Its optimum is the ${hasStakes ? "total stake" : "number of voters"} less the branching's margin.`;

/** The paper's c_B, times the stake. */
export const marginCosts = (election: Election, branching: Branching): Rational[] =>
  mapOptions(election, (option) => {
    const voter = election.voter[option];
    return multiply(
      multiply(stakeOf(election, voter), election.stakeUnit),
      1 - vote(election, option, branching[voter]),
    );
  });

const startingSets = ({ voterCount, names }: Election, explicit: boolean): number[][] =>
  explicit ? allSubsets(voterCount, 1) : names.map((_, voter) => [voter]);

/** x(leaving X) ≥ 1. */
function cutRow(x: OptionModel, voters: readonly number[]): Row {
  const leaving = x.columns(splitOptions(x.election, voters).leaving);
  return describedRow(
    "cut",
    x.labels.next("cut"),
    `some choice leaves ${x.labels.set(voters)}`,
    sumOf(leaving, ">=", 1),
  );
}

/** LP1: the strongest rival of a branching, as the cheapest arborescence under c_B. `sets` lists its rows' sets. */
export function lp1Model(
  election: Election,
  branching: Branching,
  explicit: boolean,
): { x: OptionModel; sets: (readonly number[])[] } {
  const cost = marginCosts(election, branching);
  const x = new OptionModel("LP1, the strongest rival", election, { price: (option) => cost[option] });
  x.model.notes.push(meaningOf(election));
  const sets: (readonly number[])[] = [];
  const recordedRow = (voters: readonly number[]): Row => {
    sets.push(voters);
    return cutRow(x, voters);
  };
  for (const voters of startingSets(election, explicit)) x.model.rows.push(recordedRow(voters));
  const isNew = firstTimeOnly();
  if (!explicit)
    x.separators.push((values) => violatedMarginCuts(election, cost, values).filter(isNew).map(recordedRow));
  if (!explicit)
    x.exactSeparators.push((values) => smallCuts(x.graph, values, 1).map(({ nodes }) => recordedRow(nodes)));
  return { x, sets };
}

/** LP2, the dual of LP1: a column for each set of voters, and a row for each option, in the options' order. */
export class Lp2Model {
  readonly model: Model;
  private readonly labels: Labels;
  private readonly setsLeft: { columns: number[]; coefficients: number[] }[] = [];

  /** Starts with every set if `explicit`, and otherwise with the single voters. */
  constructor(
    private readonly election: Election,
    branching: Branching,
    explicit: boolean,
  ) {
    this.labels = new Labels(election);
    const labels = this.labels;
    const rows = Array.from(marginCosts(election, branching), (cost, option) => {
      this.setsLeft.push({ columns: [], coefficients: [] });
      const meaning = `the sets that ${labels.arrow(option)} leaves weigh at most its cost`;
      return describedRow("option", `option_${labels.option(option)}`, meaning, {
        ...this.setsLeft[option],
        relation: "<=",
        rhs: toNumber(cost),
        ...(typeof cost !== "number" && {
          exact: { coefficients: this.setsLeft[option].coefficients, rhs: cost },
        }),
      });
    });
    this.model = {
      name: "LP2, the dual certificate",
      notes: [meaningOf(election)],
      sense: "maximize",
      columns: [],
      rows,
    };
    for (const voters of startingSets(election, explicit)) {
      this.addSet(voters);
    }
  }

  addSet(voters: readonly number[]): void {
    const { columns } = this.model;
    for (const option of splitOptions(this.election, voters).leaving) {
      this.setsLeft[option].columns.push(columns.length);
      this.setsLeft[option].coefficients.push(1);
    }
    const meaning = `the weight of the set ${JSON.stringify(voters.map((voter) => this.election.names[voter]))}`;
    columns.push({
      name: this.labels.next("y"),
      family: "set",
      meaning,
      symbol: `y${this.labels.set(voters)}`,
      ...NON_NEGATIVE,
      cost: 1,
    });
  }
}

/**
 * The cuts of LP1 that x violates. Its costs tie so often that a point can step from one small cycle to the next for
 * hundreds of rounds, so each violated set also comes grown to all that it reaches at no more than x's own cost.
 */
export function violatedMarginCuts(
  election: Election,
  costs: readonly Rational[],
  x: Float64Array,
): number[][] {
  const graph = optionGraph(election);
  const cost = costs.map(roughly);
  const paid = new Float64Array(election.voterCount);
  x.forEach((mass, option) => {
    if (mass > 1e-9) paid[election.voter[option]] = Math.max(paid[election.voter[option]], cost[option]);
  });
  const generous = x.map((mass, option) =>
    cost[option] <= paid[election.voter[option]] ? Math.max(1, mass) : mass,
  );
  return [...violatedSets(graph, generous), ...violatedSets(graph, x)];
}
