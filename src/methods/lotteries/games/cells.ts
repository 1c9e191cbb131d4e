import type { VoterSet } from "./family.js";
import { FEW_LARGE_SETS, LARGE_SET } from "./sizes.js";

/** The rows that stand for a family of sets in its game. */
export interface GameRows {
  /** The sets that have a row of their own, from the smallest on. */
  readonly sets: readonly VoterSet[];
  /** The cells of the flow, with the source last. Each of the other sets is the source and some other cells. */
  readonly cells: readonly VoterSet[];
}

const NO_CELL = 0;
const bySize = (a: VoterSet, b: VoterSet): number => a.length - b.length;

/**
 * Goes through the large sets in the order of their arrival, and splits each cell into its part inside the set and the
 * rest. The source is the cell that lies in them all, so a set that misses it keeps its own row.
 */
export function rowsFor(family: readonly VoterSet[]): GameRows {
  const sets = family.filter((set) => set.length <= LARGE_SET);
  if (sets.length === family.length) return { sets: sets.sort(bySize), cells: [] };

  const cellOf = new Map<number, number>();
  let source = NO_CELL;
  let cellCount = 0;
  for (const set of family) {
    if (set.length <= LARGE_SET) continue;
    if (!set.some((voter) => (cellOf.get(voter) ?? NO_CELL) === source)) {
      sets.push(set);
      continue;
    }
    const insidePartOf = new Map<number, number>();
    for (const voter of set) {
      const cell = cellOf.get(voter) ?? NO_CELL;
      const part = insidePartOf.get(cell) ?? ++cellCount;
      insidePartOf.set(cell, part);
      cellOf.set(voter, part);
    }
    source = insidePartOf.get(source) ?? source;
  }
  if (family.length - sets.length <= FEW_LARGE_SETS) return { sets: family.toSorted(bySize), cells: [] };

  const members = new Map<number, number[]>();
  for (const [voter, cell] of cellOf) {
    const voters = members.get(cell) ?? [];
    voters.push(voter);
    members.set(cell, voters);
  }
  const sourceVoters = members.get(source) ?? [];
  members.delete(source);
  return { sets: sets.sort(bySize), cells: [...[...members.values()].sort(bySize), sourceVoters] };
}

/** Whether the flow between these cells stands for a set. */
export function isInFlow(cells: readonly VoterSet[], set: VoterSet): boolean {
  const source = cells.at(-1);
  if (!source || set.length < source.length) return false;
  const inside = new Set(set);
  const held = cells.filter((cell) => cell.every((voter) => inside.has(voter)));
  return held.at(-1) === source && held.reduce((count, cell) => count + cell.length, 0) === set.length;
}
