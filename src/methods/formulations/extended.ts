import { ROOT, tailsOf } from "../../math/graph/digraph.js";
import { violatedSets } from "../../math/graph/min-cut.js";
import { groupBy, induce, membersOf, sizeOf, type Partition } from "../../math/graph/partition.js";
import { strongComponents } from "../../math/graph/strong-components.js";
import { difference, NON_NEGATIVE, sumOf, type Row } from "../../math/lp/model.js";
import { LimitError } from "../../runtime/errors.js";
import { grouped } from "../../runtime/text.js";
import type { Face, SafeFace } from "../branchings/face.js";
import { addChoiceRows } from "./arborescence.js";
import { addExitRows, addSafeSetRows } from "./face.js";
import { describedRow, firstTimeOnly, OptionModel, type OptionModelSettings } from "./option-model.js";

const NAME = "The extended formulation of the popular branching polytope";
export const MOST_FLOW_VARIABLES = 250_000;
/** A component that would have more gets its flows one by one, as they prove necessary. */
const MOST_FLOWS_AT_ONCE = 2_000;

function enforceSize(flowVariables: number): void {
  if (flowVariables <= MOST_FLOW_VARIABLES) return;
  throw new LimitError(
    `The extended formulation would have ${grouped(flowVariables)} flow variables, past its limit of ` +
      `${grouped(MOST_FLOW_VARIABLES)}. Use the face instead.`,
    { code: "size-limit" },
  );
}

/** (4) to (6): each of `senders` sends one unit of flow out of their group, and x bounds the flow. Adds the columns. */
export function flowRows(x: OptionModel, groups: Partition, group: number, senders: Iterable<number>): Row[] {
  const rows: Row[] = [];
  const addRow = (...parts: Parameters<typeof describedRow>): void => {
    rows.push(describedRow(...parts));
  };
  const { labels } = x;
  const { names } = x.election;
  const voters = membersOf(groups, group);
  const local = induce(x.graph, groups, group);
  const arcs = Array.from(local.head, (_, arc) => arc);
  const entering = groupBy(local.head, local.size);
  for (const sender of senders) {
    const own = labels.voter(sender);
    const flow = arcs.map((arc) => {
      const option = x.graph.origin[local.origin[arc]];
      const [label, arrow] = [`${own}_${labels.option(option)}`, labels.arrow(option)];
      const meaning = `the share of ${JSON.stringify(names[sender])}'s vote that goes by ${labels.sentence(option)}`;
      const column = x.addColumn({
        name: `f_${label}`,
        family: "flow",
        meaning,
        symbol: `f[${names[sender]}](${arrow})`,
        ...NON_NEGATIVE,
      });
      const bound = difference([column], [local.origin[arc]], "<=", 0);
      addRow(
        "capacity",
        `capacity_${label}`,
        `${names[sender]}'s vote uses ${arrow} only as far as it is chosen`,
        bound,
      );
      return column;
    });
    const cast = flow.filter((_, arc) => local.head[arc] === ROOT);
    addRow("arrival", `arrival_${own}`, `${names[sender]}'s vote is cast`, sumOf(cast, "=", 1));
    voters.forEach((voter, node) => {
      if (voter === sender) return;
      const leaving = flow.slice(local.first[node], local.first[node + 1]);
      const arriving = Array.from(membersOf(entering, node), (arc) => flow[arc]);
      const meaning = `${names[voter]} passes on what arrives of ${names[sender]}'s vote`;
      addRow(
        "conservation",
        `conservation_${own}_${labels.voter(voter)}`,
        meaning,
        difference(leaving, arriving, "=", 0),
      );
    });
  }
  return rows;
}

/** The paper's (4) to (7) on D*, with the safe sets' equations. */
export function extendedModel(face: SafeFace, price: OptionModelSettings["price"]): OptionModel {
  const { voterCount } = face.election;
  enforceSize(voterCount * face.options.reduce((count, flag) => count + flag, 0));
  const x = new OptionModel(NAME, face.election, { usable: face.options, price });
  const everyone = groupBy(new Int32Array(voterCount), 1);
  const choices = Array.from(x.graph.origin, (_, column) => column);
  for (const row of flowRows(x, everyone, 0, everyone.members)) x.model.rows.push(row);
  x.addRow("total", "total", "there are as many choices as voters", sumOf(choices, "=", voterCount));
  addSafeSetRows(x, face);
  return x;
}

/**
 * The same polytope with far fewer flows. A cycle stays within a strong component, so a flow need only leave
 * its own; and a voter with one option needs none, since their vote goes on to someone who has a choice.
 */
export function reducedExtendedModel(
  face: Face,
  settings: OptionModelSettings & { usable: Uint8Array },
): OptionModel {
  const x = new OptionModel(NAME, face.election, settings);
  const { graph } = x;
  const components = strongComponents(graph);
  const arcs = groupBy(
    tailsOf(graph).map((voter) => components.groupOf[voter]),
    components.count,
  );
  addChoiceRows(x);
  addExitRows(x, face);
  const isNew = firstTimeOnly();
  const flowsOf = (senders: readonly number[]): Row[] => {
    const fresh = senders.filter((sender) => isNew([sender]));
    enforceSize(
      fresh.reduce(
        (total, sender) => total + sizeOf(arcs, components.groupOf[sender]),
        x.model.columns.length - graph.head.length,
      ),
    );
    return fresh.flatMap((sender) => flowRows(x, components, components.groupOf[sender], [sender]));
  };
  const firstSenders = Array.from({ length: components.count }, (_, component) => {
    if (sizeOf(components, component) === 1) return [];
    const voters = [...membersOf(components, component)];
    const choosers = voters.filter((voter) => graph.first[voter + 1] - graph.first[voter] > 1);
    if (choosers.length * sizeOf(arcs, component) > MOST_FLOWS_AT_ONCE) return [];
    return choosers.length > 0 ? choosers : voters.slice(0, 1);
  });
  for (const row of flowsOf(firstSenders.flat())) x.model.rows.push(row);
  x.separators.push((values) =>
    flowsOf(violatedSets(graph, values.subarray(0, graph.head.length)).map(([voter]) => voter)),
  );
  return x;
}
