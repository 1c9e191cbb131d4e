import { int32sOf } from "../../runtime/arrays.js";
import { int32s } from "../../runtime/pool.js";
import { ROOT, type Digraph } from "./digraph.js";
import { groupBy, type Partition } from "./partition.js";

/**
 * Tarjan's algorithm. An arc between two components points to the one with the lower number.
 * With `seeds`, nodes that no seed reaches are in no component.
 */
export function strongComponents({ size, first, head }: Digraph, seeds?: ArrayLike<number>): Partition {
  const component = int32s(size).fill(-1);
  const visit = int32s(size);
  const low = int32s(size);
  const nextArc = int32sOf(first);
  const path = int32s(size);
  const open = int32s(size);
  let [visits, count, openCount] = [0, 0, 0];

  for (let seed = 0; seed < (seeds?.length ?? size); seed++) {
    path[0] = seeds ? seeds[seed] : seed;
    let depth = visit[path[0]] === 0 ? 0 : -1;
    while (depth >= 0) {
      const node = path[depth];
      if (visit[node] === 0) {
        visits++;
        visit[node] = visits;
        low[node] = visits;
        open[openCount++] = node;
      }
      if (nextArc[node] < first[node + 1]) {
        const next = head[nextArc[node]++];
        if (next === ROOT) continue;
        if (visit[next] === 0) path[++depth] = next;
        else if (component[next] < 0) low[node] = Math.min(low[node], visit[next]);
        continue;
      }
      depth--;
      if (low[node] < visit[node]) {
        low[path[depth]] = Math.min(low[path[depth]], low[node]);
        continue;
      }
      while (component[node] < 0) component[open[--openCount]] = count;
      count++;
    }
  }
  return groupBy(component, count);
}

/** Flags the components that no arc leaves. */
export function closedComponents({ size, first, head }: Digraph, { count, groupOf }: Partition): Uint8Array {
  const closed = new Uint8Array(count).fill(1);
  for (let node = 0; node < size; node++) {
    for (let arc = first[node]; arc < first[node + 1]; arc++) {
      if (head[arc] === ROOT || groupOf[head[arc]] !== groupOf[node]) closed[groupOf[node]] = 0;
    }
  }
  return closed;
}
