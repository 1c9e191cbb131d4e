import type { Term } from "../../../../math/linear/fronts.js";
import { float64s, int32s } from "../../../../runtime/pool.js";
import type { FloatGame } from "./float-game.js";

/** The sets that tell a voter's options apart. They are of one kind if the same options leave them, so a voter in a hundred sets has only a few kinds. */
export interface SetKinds extends Term {
  readonly unknowns: readonly number[];
  readonly kindOf: readonly number[];
  /** Kind by kind: whether each option leaves it. */
  readonly leaves: readonly number[];
}

/** `certain` is each cut's slack from the voters who leave it whatever they choose. */
export function kindsOfSets({ players, leaves, setCount }: FloatGame): {
  byVoter: SetKinds[];
  certain: Float64Array;
} {
  const certain = float64s(setCount).fill(-1);
  const leftBy = int32s(setCount);
  const byVoter = players.map(({ from, to, sets: own }) => {
    for (let at = from; at < to; at++) for (const set of leaves[at]) leftBy[set]++;
    const sets = own.filter((set) => leftBy[set] > 0 && leftBy[set] < to - from);
    for (const set of own) {
      if (leftBy[set] === to - from) certain[set]++;
      leftBy[set] = 0;
    }
    return kindsOf(sets, leaves, from, to);
  });
  return { byVoter, certain };
}

function kindsOf(sets: readonly number[], leaves: FloatGame["leaves"], from: number, to: number): SetKinds {
  const size = to - from;
  const next = new Array<number>(size).fill(0);
  const table: number[] = [];
  let kinds = 0;
  const kindOf = sets.map((set) => {
    for (let own = 0; own < size; own++) {
      const left = leaves[from + own];
      while (next[own] < left.length && left[next[own]] < set) next[own]++;
      table[kinds * size + own] = Number(next[own] < left.length && left[next[own]] === set);
    }
    for (let kind = 0; kind < kinds; kind++) {
      let own = 0;
      while (own < size && table[kind * size + own] === table[kinds * size + own]) own++;
      if (own === size) return kind;
    }
    return kinds++;
  });
  return { unknowns: sets, kindOf, kinds, leaves: table };
}
