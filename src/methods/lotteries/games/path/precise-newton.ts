import type { Rational } from "../../../../math/exact/rational.js";
import { PreciseLu } from "../../../../math/linear/precise-lu.js";
import type { Arithmetic, WideNumbers } from "../../../../math/linear/wide-numbers.js";
import { indices } from "../../../../runtime/arrays.js";
import { demandOf, enteredBy } from "../../../formulations/set-game.js";
import type { FloatGame } from "./float-game.js";
import type { PathSystem } from "./newton.js";
import { kindsOfSets, type SetKinds } from "./set-kinds.js";

/**
 * `NewtonSystem` with more digits, for games whose masses and slacks floats cannot tell from 0. It is written
 * for plainness: each option is an unknown of one sparse system, in the row of its slack times its voter's say.
 */
export class PreciseNewtonSystem implements PathSystem {
  private readonly u: WideNumbers;
  private readonly du: WideNumbers;
  private readonly kinds: SetKinds[];
  private readonly anchors: number[];
  private readonly lu: PreciseLu;

  constructor(
    private readonly game: FloatGame,
    private readonly Numbers: Arithmetic,
  ) {
    const { players, leaves, setCount } = game;
    const count = leaves.length + setCount;
    [this.u, this.du] = [new this.Numbers(count), new this.Numbers(count)];

    this.anchors = players.map(({ from }) => from);
    this.kinds = kindsOfSets(game).byVoter;
    const terms = players.map(({ from, to }, voter) => {
      const { unknowns, kindOf, kinds } = this.kinds[voter];
      const own = indices(to - from);
      return {
        unknowns: [...own.map((at) => from + at), ...unknowns.map((set) => leaves.length + set)],
        kindOf: [...own, ...kindOf.map((kind) => own.length + kind)],
        kinds: own.length + kinds,
      };
    });
    this.lu = new PreciseLu(count, terms, Numbers);
  }

  residuals(rounded: Float64Array, s: Float64Array, into: Float64Array): void {
    const { u, anchors, game } = this;
    const { players, leaves, scales, perturbations } = game;
    // Only the start of a path comes from outside.
    rounded.forEach((value, at) => {
      if (value !== u.float(at)) u.set(at, value);
    });
    const [slacks, weights] = [new this.Numbers(s.length), new this.Numbers(scales.length)];
    scales.forEach((scale, set) => {
      weights.addMultiple(set, scale, u, leaves.length + set);
      slacks.set(leaves.length + set, -demandOf(game, set));
    });
    const against = new this.Numbers(leaves.length);
    players.forEach(({ from, to, say, votes }, voter) => {
      for (let at = from; at < to; at++) if (rounded[at] > rounded[anchors[voter]]) anchors[voter] = at;
      const anchor = anchors[voter];
      u.set(anchor, 1);
      for (let at = from; at < to; at++) if (at !== anchor) u.addMultiple(anchor, -1, u, at);
      for (let at = from, entry = 0; at < to; at++) {
        for (let other = from; other < to; other++) against.addMultiple(at, votes[entry++], u, other);
        slacks.set(at, perturbations[at]);
        slacks.addMultiple(at, say, against, at);
        for (const set of leaves[at]) {
          slacks.addMultiple(at, -1, weights, set);
          slacks.addFrom(leaves.length + set, u, at);
        }
        const entered = enteredBy(game, at);
        if (entered < 0) continue;
        slacks.addFrom(at, weights, entered);
        slacks.addMultiple(leaves.length + entered, -1, u, at);
      }
      for (let at = from; at < to; at++) {
        if (at !== anchor) slacks.addMultiple(at, -1, slacks, anchor);
        into[at] = at === anchor ? 0 : slacks.float(at) / say - s[at] + s[anchor];
      }
    });
    for (let at = leaves.length; at < s.length; at++) into[at] = slacks.float(at) - s[at];
  }

  factor(D: Float64Array): void {
    const { players, leaves, scales } = this.game;
    const { matrices } = this.lu;
    const diagonal = D.map((entry, at) => (at < leaves.length ? 0 : entry / scales[at - leaves.length]));
    players.forEach(({ from, to, say, votes }, voter) => {
      const [size, anchor] = [to - from, this.anchors[voter] - from];
      const { kinds, leaves: left } = this.kinds[voter];
      const [start, width] = [this.lu.matrixOf(voter), size + kinds];
      matrices.clear(start, start + width * width);
      for (let own = 0; own < size; own++) {
        diagonal[from + own] = say * D[from + own];
        if (own === anchor) continue;
        for (let other = 0; other < size; other++) {
          if (other === anchor) continue;
          const at = start + own * width + other;
          matrices.set(at, say * D[from + anchor]);
          matrices.add(at, say * votes[own * size + other]);
          matrices.add(at, -say * (votes[own * size + anchor] + votes[anchor * size + other]));
        }
        for (let kind = 0; kind < kinds; kind++) {
          const more = left[kind * size + own] - left[kind * size + anchor];
          matrices.set(start + own * width + size + kind, -more);
          matrices.set(start + (size + kind) * width + own, more);
        }
      }
    });
    this.lu.factor(diagonal);
  }

  solve(r: Float64Array, rounded: Float64Array): void {
    const { du, anchors } = this;
    const { players, leaves, scales } = this.game;
    for (let at = leaves.length; at < r.length; at++) du.set(at, r[at]);
    players.forEach(({ from, to, say }, voter) => {
      for (let at = from; at < to; at++) du.set(at, say * (r[at] - r[anchors[voter]]));
    });
    this.lu.solve(du);
    players.forEach(({ from, to }, voter) => {
      for (let at = from; at < to; at++)
        if (at !== anchors[voter]) du.addMultiple(anchors[voter], -1, du, at);
    });
    const scale = new this.Numbers(1);
    for (let set = 0; set < scales.length; set++) {
      scale.set(0, scales[set]);
      du.divide(leaves.length + set, scale, 0);
    }
    for (let at = 0; at < rounded.length; at++) rounded[at] = du.float(at);
  }

  advance(rounded: Float64Array, _: Float64Array, step: number): void {
    for (let at = 0; at < rounded.length; at++) {
      this.u.addMultiple(at, step, this.du, at);
      rounded[at] = this.u.float(at);
    }
  }

  /** The masses and weights with all their digits. */
  digits(): { x: Rational[]; y: Rational[] } {
    const { leaves, scales } = this.game;
    const weights = new this.Numbers(scales.length);
    scales.forEach((scale, set) => weights.addMultiple(set, scale, this.u, leaves.length + set));
    return { x: leaves.map((_, at) => this.u.exact(at)), y: scales.map((_, set) => weights.exact(set)) };
  }
}
