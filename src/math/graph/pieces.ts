import { gather, int32sOf, mapped } from "../../runtime/arrays.js";
import { int32s } from "../../runtime/pool.js";
import type { LaminarSets } from "./arborescence.js";
import { ROOT, tailsOf, type Digraph } from "./digraph.js";
import { usableArcs } from "./dominators.js";
import { groupBy, induce, sizeOf } from "./partition.js";
import { strongComponents } from "./strong-components.js";

/** A set of a laminar family, or the whole graph, with each set within it as one node. */
export interface Piece {
  /** For each of its nodes: a node of the graph, or the complement of a piece's number. */
  readonly members: number[];
  readonly arcs: { readonly tail: number; readonly head: number; readonly origin: number }[];
}

/** Piece 0 is the whole graph, and piece i + 1 is set i. */
export function piecesOf(graph: Digraph, { home, parent }: Pick<LaminarSets, "home" | "parent">): Piece[] {
  const pieces = [-1, ...parent].map((): Piece => ({ members: [], arcs: [] }));
  const above = [-1, ...parent.map((set) => set + 1)];
  /** Returns the member's place in the piece. */
  const addMember = (piece: number, member: number): number => {
    const { members } = pieces[piece];
    members.push(member);
    return members.length - 1;
  };
  const placeOfPiece = above.map((outer, piece) => (outer < 0 ? -1 : addMember(outer, ~piece)));
  const placeOfNode = mapped(home, (set, node) => addMember(set + 1, node));
  const headIn = int32s(pieces.length);
  const markedBy = int32s(pieces.length).fill(-1);
  tailsOf(graph).forEach((node, origin) => {
    const head = graph.head[origin];
    for (
      let piece = head === ROOT ? -1 : home[head] + 1, place = placeOfNode[head];
      piece >= 0;
      place = placeOfPiece[piece], piece = above[piece]
    ) {
      headIn[piece] = place;
      markedBy[piece] = origin;
    }
    for (
      let piece = home[node] + 1, tail = placeOfNode[node];
      piece >= 0;
      tail = placeOfPiece[piece], piece = above[piece]
    ) {
      pieces[piece].arcs.push({ tail, head: markedBy[piece] === origin ? headIn[piece] : ROOT, origin });
      if (markedBy[piece] === origin) break;
    }
  });
  return pieces;
}

/**
 * Flags the arcs that may be in an arborescence which leaves each set once; there must be one. From the outside in,
 * the arcs by which a set can still be left decide which arcs within it are of use.
 */
export function arcsLeavingOnce(graph: Digraph, { home, parent }: LaminarSets): Uint8Array {
  const flags = new Uint8Array(graph.head.length).fill(1);
  // An arc that is on no cycle, and in no set, is always of use.
  const components = strongComponents(graph);
  const doubtful = groupBy(
    components.groupOf.map((component, node) =>
      sizeOf(components, component) > 1 || home[node] >= 0 ? 0 : -1,
    ),
    1,
  );
  const local = induce(graph, doubtful, 0);
  for (const { members, arcs } of piecesOf(local, { home: gather(home, doubtful.members), parent })) {
    const open = arcs.filter(({ origin }) => flags[local.origin[origin]]);
    if (open.length === members.length) continue;
    const { start, members: order } = groupBy(int32sOf(open.map(({ tail }) => tail)), members.length);
    usableArcs({ size: members.length, first: start, head: order.map((at) => open[at].head) }).forEach(
      (usable, arc) => {
        flags[local.origin[open[order[arc]].origin]] = usable;
      },
    );
  }
  return flags;
}
