import { ROOT, selectArcs, tailsOf } from "../../math/graph/digraph.js";
import { groupBy, membersOf, sizeOf } from "../../math/graph/partition.js";
import { strongComponents } from "../../math/graph/strong-components.js";
import { difference, NON_NEGATIVE, type Row } from "../../math/lp/model.js";
import { describedRow, type OptionModel } from "./option-model.js";

/**
 * Rules out every cycle of a 0/1 point, in size O(m) and whatever the objective and the other rows. A cycle stays within
 * a strong component K of the options. Each voter of K sends one unit out of K, and only chosen options carry any:
 *
 *     f(leaving v) − f(entering v from K) = 1,    f_e ≤ |K| x_e.
 *
 * It says little of fractional points, so it is for integer programs alone. Adds the columns, and returns the rows.
 * Where other rows hold some options at 0, `graph` may leave those out: its arcs then stand for the model's columns.
 */
export function exitFlowRows(x: OptionModel, graph = selectArcs(x.graph, (arc) => x.graph.head[arc])): Row[] {
  const { labels, election } = x;
  const components = strongComponents(graph);
  const { groupOf } = components;
  const tails = tailsOf(graph);
  const sizeAround = (voter: number): number => sizeOf(components, groupOf[voter]);
  const staysInside = (arc: number): boolean =>
    graph.head[arc] !== ROOT && groupOf[graph.head[arc]] === groupOf[tails[arc]];
  const rows: Row[] = [];
  const flows = Array.from(graph.origin, (column, arc) => {
    const option = x.graph.origin[column];
    if (sizeAround(tails[arc]) === 1) return -1;
    const [label, arrow] = [labels.option(option), labels.arrow(option)];
    const flow = x.addColumn({
      name: `f_${label}`,
      family: "flow",
      meaning: `how many voters of one circle reach its outside by ${labels.sentence(option)}`,
      symbol: `f(${arrow})`,
      ...NON_NEGATIVE,
    });
    // The delegate's own unit never comes by an option that leads to them.
    const most = sizeAround(tails[arc]) - Number(staysInside(arc));
    const meaning = `${arrow} carries votes only if it is chosen`;
    rows.push(describedRow("carry", `carry_${label}`, meaning, difference([flow], [column], "<=", 0, most)));
    return flow;
  });

  const entering = groupBy(
    graph.head.map((head, arc) => (staysInside(arc) ? head : -1)),
    graph.size,
  );
  election.names.forEach((name, voter) => {
    if (sizeAround(voter) === 1) return;
    const leaving = flows.slice(graph.first[voter], graph.first[voter + 1]);
    const arriving = Array.from(membersOf(entering, voter), (arc) => flows[arc]);
    const meaning = `${name} passes on their own vote and those that arrive`;
    rows.push(
      describedRow("pass", `pass_${labels.voter(voter)}`, meaning, difference(leaving, arriving, "=", 1)),
    );
  });
  return rows;
}
