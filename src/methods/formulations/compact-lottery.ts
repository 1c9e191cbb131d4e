import { optionGraph, optionsOf, sayOf, type Election } from "../../election/data/election.js";
import { vote } from "../../election/data/preferences.js";
import { multiply, type Rational } from "../../math/exact/rational.js";
import { ROOT, tailsOf } from "../../math/graph/digraph.js";
import { induce, membersOf, sizeOf, type Partition } from "../../math/graph/partition.js";
import { strongComponents } from "../../math/graph/strong-components.js";
import { constraintOf, exactRow } from "../../math/lp/exact/problem.js";
import { difference, NON_NEGATIVE, sumOf } from "../../math/lp/model.js";
import { LimitError } from "../../runtime/errors.js";
import { grouped } from "../../runtime/text.js";
import { addChoiceRows } from "./arborescence.js";
import { flowRows, MOST_FLOW_VARIABLES } from "./extended.js";
import { OptionModel } from "./option-model.js";

/** The columns of the dual solution that proves x popular. */
interface Dual {
  /** For each option, its share in each voter's sets. */
  readonly shares: number[][];
  /** What the dual's objective adds up. */
  readonly gains: number[];
}

/**
 * The popular lotteries as one LP of size O(mn), which needs no separation. A flow for every voter makes x a
 * fractional arborescence, and the dual of the same flows proves that no branching costs less than 0 under c_x.
 * docs/background/large-games.md derives it.
 */
export function compactLotteryModel(election: Election): OptionModel {
  const x = new OptionModel("The compact formulation of the popular lotteries", election, {});
  const components = strongComponents(x.graph);
  enforceSize(election, components);
  x.model.notes.push("A voter's flow ends where it leaves their strong component, since no cycle does.");
  const dual: Dual = { shares: Array.from(election.voter, () => []), gains: [] };
  addChoiceRows(x);
  for (let component = 0; component < components.count; component++) {
    if (sizeOf(components, component) === 1) continue;
    for (const row of flowRows(x, components, component, membersOf(components, component)))
      x.model.rows.push(row);
    addPotentialRows(x, components, component, dual);
  }
  addComparisonRows(x, dual);
  x.addRow("popularity", "popularity", "no branching wins against x", sumOf(dual.gains, ">=", 0));
  return x;
}

function flowCount({ voter }: Election, components: Partition): number {
  let flowVariables = 0;
  for (const own of voter) {
    const senders = sizeOf(components, components.groupOf[own]);
    if (senders > 1) flowVariables += senders;
  }
  return flowVariables;
}

export const compactModelFits = (election: Election): boolean =>
  flowCount(election, strongComponents(optionGraph(election))) <= MOST_FLOW_VARIABLES;

function enforceSize(election: Election, components: Partition): void {
  const flowVariables = flowCount(election, components);
  if (flowVariables <= MOST_FLOW_VARIABLES) return;
  throw new LimitError(
    `The compact model would have ${grouped(flowVariables)} flow variables, past its limit of ` +
      `${grouped(MOST_FLOW_VARIABLES)}. The set games of lottery need no such model.`,
    { code: "size-limit" },
  );
}

/** For each voter's flow, π(voter) − π(delegate) ≤ w(e). The level sets of π are that voter's weighted sets. */
function addPotentialRows(x: OptionModel, components: Partition, component: number, dual: Dual): void {
  const { labels } = x;
  const { names } = x.election;
  const voters = membersOf(components, component);
  const local = induce(x.graph, components, component);
  const tails = tailsOf(local);
  voters.forEach((sender, source) => {
    const [own, quoted] = [labels.voter(sender), JSON.stringify(names[sender])];
    const potentials = Array.from(voters, (voter) =>
      x.addColumn({
        name: `pi_${own}_${labels.voter(voter)}`,
        family: "potential",
        meaning: `the weight of ${quoted}'s sets that hold ${JSON.stringify(names[voter])}`,
        symbol: `π[${names[sender]}](${names[voter]})`,
        ...NON_NEGATIVE,
      }),
    );
    dual.gains.push(potentials[source]);
    local.head.forEach((head, arc) => {
      const option = x.graph.origin[local.origin[arc]];
      const [label, arrow] = [`${own}_${labels.option(option)}`, labels.arrow(option)];
      const share = x.addColumn({
        name: `w_${label}`,
        family: "share",
        meaning: `the weight of ${quoted}'s sets that are left by ${labels.sentence(option)}`,
        symbol: `w[${names[sender]}](${arrow})`,
        ...NON_NEGATIVE,
      });
      dual.shares[option].push(share);
      const below = head === ROOT ? [share] : [share, potentials[head]];
      x.addRow(
        "potential",
        `potential_${label}`,
        `${arrow} pays for each of ${names[sender]}'s sets that it leaves`,
        difference([potentials[tails[arc]]], below, "<=", 0),
      );
    });
  });
}

/** α(voter) + Σ w(e) ≤ c_x(e) for each option e. */
function addComparisonRows(x: OptionModel, { shares, gains }: Dual): void {
  const { election, labels } = x;
  election.names.forEach((name, voter) => {
    const alpha = x.addColumn({
      name: `alpha_${labels.voter(voter)}`,
      family: "base",
      meaning: `what every option of ${JSON.stringify(name)} costs a rival, apart from the sets that it leaves`,
      symbol: `α(${name})`,
      lower: -Infinity,
      upper: Infinity,
      cost: 0,
    });
    gains.push(alpha);
    const ballot = optionsOf(election, voter);
    for (const option of ballot) {
      const terms = ballot.map((other): [number, Rational] => [
        x.columnOf[other],
        multiply(sayOf(election, voter), vote(election, other, option)),
      ]);
      for (const column of [alpha, ...shares[option]]) terms.push([column, -1]);
      x.addRow(
        "comparison",
        `comparison_${labels.option(option)}`,
        `the votes against ${labels.arrow(option)} cover the sets that it leaves`,
        constraintOf(exactRow(terms, ">=", 0)),
      );
    }
  });
}
