import { optionGraph, splitOptions, type Branching, type Election } from "../election/election.js";
import { violatedSets } from "../graph/min-cut.js";
import { NON_NEGATIVE, sumOf, type Model, type Row } from "../lp/model.js";
import { MARGIN_COSTS, rivalCosts } from "../popular/audit.js";
import { allSubsets } from "./arborescence.js";
import { describedRow, firstTimeOnly, Labels, OptionModel } from "./option-model.js";

const MEANING = "Its optimum is the number of voters less the branching's margin.";

const startingSets = ({ voterCount, names }: Election, whole: boolean): number[][] =>
  whole ? allSubsets(voterCount, 1) : names.map((_, voter) => [voter]);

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
  whole: boolean,
): { x: OptionModel; sets: (readonly number[])[] } {
  const cost = rivalCosts(election, branching, MARGIN_COSTS);
  const x = new OptionModel("LP1, the strongest rival", election, { price: (option) => cost[option] });
  x.model.notes.push(MEANING);
  const sets: (readonly number[])[] = [];
  const recordedRow = (voters: readonly number[]): Row => {
    sets.push(voters);
    return cutRow(x, voters);
  };
  for (const voters of startingSets(election, whole)) x.model.rows.push(recordedRow(voters));
  const isNew = firstTimeOnly();
  if (!whole)
    x.separators.push((values) => violatedMarginCuts(election, cost, values).filter(isNew).map(recordedRow));
  return { x, sets };
}

/** LP2, the dual of LP1: a column for each set of voters, and a row for each option, in the options' order. */
export class Lp2Model {
  readonly model: Model;
  private readonly labels: Labels;
  private readonly setsLeft: { columns: number[]; coefficients: number[] }[] = [];

  /** Starts with every set if `whole`, and otherwise with the single voters. */
  constructor(
    private readonly election: Election,
    branching: Branching,
    whole: boolean,
  ) {
    const labels = (this.labels = new Labels(election));
    const rows = Array.from(rivalCosts(election, branching, MARGIN_COSTS), (cost, option) => {
      this.setsLeft.push({ columns: [], coefficients: [] });
      const meaning = `the sets that ${labels.arrow(option)} leaves weigh at most its cost`;
      return describedRow("option", `option_${labels.option(option)}`, meaning, {
        ...this.setsLeft[option],
        relation: "<=",
        rhs: cost,
      });
    });
    this.model = {
      name: "LP2, the dual certificate",
      notes: [MEANING],
      sense: "maximize",
      columns: [],
      rows,
    };
    for (const voters of startingSets(election, whole)) {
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
export function violatedMarginCuts(election: Election, cost: Int32Array, x: Float64Array): number[][] {
  const graph = optionGraph(election);
  const paid = new Int32Array(election.voterCount);
  x.forEach(
    (mass, option) =>
      mass > 1e-9 && (paid[election.voter[option]] = Math.max(paid[election.voter[option]], cost[option])),
  );
  const generous = x.map((mass, option) =>
    cost[option] <= paid[election.voter[option]] ? Math.max(1, mass) : mass,
  );
  return [...violatedSets(graph, generous), ...violatedSets(graph, x)];
}
