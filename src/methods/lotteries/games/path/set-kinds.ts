import type { Term } from "../../../../math/linear/fronts.js";
import { float64s, int32s } from "../../../../runtime/pool.js";
import { demandOf, enteredBy } from "../../../formulations/set-game.js";
import type { FloatGame } from "./float-game.js";

/** The sets that tell a voter's options apart. They are of one kind if the same options leave them, so a voter in a hundred sets has only a few kinds. */
export interface SetKinds extends Term {
  readonly unknowns: readonly number[];
  readonly kindOf: readonly number[];
  /** Kind by kind: 1 for each option that leaves it, and −1 for one that carries flow into it. */
  readonly leaves: readonly number[];
}

/** `certain` is each cut's slack from the voters who leave it whatever they choose. */
export function kindsOfSets(game: FloatGame): { byVoter: SetKinds[]; certain: Float64Array } {
  const { players, leaves, setCount, flow } = game;
  const certain = float64s(setCount);
  for (let set = 0; set < setCount; set++) certain[set] = -demandOf(game, set);
  const leftBy = int32s(setCount);
  const byVoter = players.map(({ from, to, sets: own }) => {
    for (let at = from; at < to; at++) for (const set of leaves[at]) leftBy[set]++;
    const sets = own.filter((set) => leftBy[set] > 0 && leftBy[set] < to - from);
    for (const set of own) {
      if (leftBy[set] === to - from) certain[set]++;
      leftBy[set] = 0;
    }
    const entered = flow?.enters.slice(from, to).filter((cell) => cell >= 0) ?? [];
    if (entered.length > 0) {
      sets.push(...new Set(entered));
      sets.sort((a, b) => a - b);
    }
    return kindsOf(game, sets, from, to);
  });
  return { byVoter, certain };
}

function kindsOf(game: FloatGame, sets: readonly number[], from: number, to: number): SetKinds {
  const size = to - from;
  const next = new Array<number>(size).fill(0);
  const table: number[] = [];
  let kinds = 0;
  const kindOf = sets.map((set) => {
    for (let own = 0; own < size; own++) {
      const left = game.leaves[from + own];
      while (next[own] < left.length && left[next[own]] < set) next[own]++;
      const isLeft = next[own] < left.length && left[next[own]] === set;
      table[kinds * size + own] = enteredBy(game, from + own) === set ? -1 : Number(isLeft);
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
