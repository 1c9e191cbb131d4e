import { int32s } from "../../runtime/pool.js";
import { restrictTo, ROOT, tailsOf, type Digraph, type Subgraph } from "./digraph.js";

/** Items sorted into groups 0 … count − 1. Group g holds members[start[g]] … members[start[g + 1] − 1]. */
export interface Partition {
  readonly count: number;
  readonly groupOf: Int32Array;
  readonly start: Int32Array;
  readonly members: Int32Array;
  /** Each item's place within its group. */
  readonly position: Int32Array;
}

/** A stable counting sort. Items with a negative label belong to no group. */
export function groupBy(groupOf: Int32Array, count: number): Partition {
  const start = int32s(count + 1);
  const position = int32s(groupOf.length);
  for (let item = 0; item < groupOf.length; item++) {
    if (groupOf[item] >= 0) position[item] = start[groupOf[item] + 1]++;
  }
  for (let group = 0; group < count; group++) start[group + 1] += start[group];
  const members = int32s(start[count]);
  for (let item = 0; item < groupOf.length; item++) {
    if (groupOf[item] >= 0) members[start[groupOf[item]] + position[item]] = item;
  }
  return { count, groupOf, start, members, position };
}

/** Groups items by labels below `labelCount`, numbering the groups in order of their first item. */
export function groupByLabel(label: Int32Array, labelCount: number): Partition {
  const groupOfLabel = int32s(labelCount).fill(-1);
  const groupOf = int32s(label.length).fill(-1);
  let count = 0;
  for (let item = 0; item < label.length; item++) {
    if (label[item] < 0) continue;
    if (groupOfLabel[label[item]] < 0) groupOfLabel[label[item]] = count++;
    groupOf[item] = groupOfLabel[label[item]];
  }
  return groupBy(groupOf, count);
}

export const sizeOf = ({ start }: Partition, group: number): number => start[group + 1] - start[group];

export const membersOf = ({ start, members }: Partition, group: number): Int32Array =>
  members.subarray(start[group], start[group + 1]);

export function groupsOf(partition: Partition): Int32Array[] {
  return Array.from({ length: partition.count }, (_, group) => membersOf(partition, group));
}

/** One group as a graph of its own, in which everything outside it is the root. */
export function induce(graph: Digraph, partition: Partition, group: number): Subgraph {
  return restrictTo(graph, membersOf(partition, group), (arc) => {
    const head = graph.head[arc];
    return head !== ROOT && partition.groupOf[head] === group ? partition.position[head] : ROOT;
  });
}

/** The graph with a node for each group, and the arcs between different groups. */
export function contract(graph: Digraph, { count, groupOf }: Partition): Subgraph {
  const groupAt = (node: number): number => (node === ROOT ? ROOT : groupOf[node]);
  const leftGroup = tailsOf(graph).map((tail, arc) =>
    groupAt(graph.head[arc]) === groupOf[tail] ? -1 : groupOf[tail],
  );
  const { start, members } = groupBy(leftGroup, count);
  return { size: count, first: start, head: members.map((arc) => groupAt(graph.head[arc])), origin: members };
}
