import { sayOf, type Election } from "../../../election/data/election.js";
import { prefers, vote } from "../../../election/data/preferences.js";
import { roughly } from "../../../math/exact/notation.js";
import type { Rational } from "../../../math/exact/rational.js";
import { mapped, sift } from "../../../runtime/arrays.js";
import { anyBranching } from "../../branchings/audit.js";
import { enteredBy, roughShift, type Player, type SetGame } from "../../formulations/set-game.js";
import { Ties } from "../ties.js";
import type { GameRows } from "./cells.js";
import type { VoterSet } from "./family.js";

/** So many of a voter's best options come into play at once. */
const FIRST_OPTIONS = 4;
/** An option whose slack is below this share of its terms may have none. */
const TOLERANCE = 1e-6;

/** Builds games on the few options that matter. Most of a long ballot never comes into play. */
export class OptionsInPlay {
  private readonly inPlay: Uint8Array;
  /** The options of one branching, which keep every game feasible. */
  private readonly wayOut: (voter: number) => number;

  constructor(
    private readonly election: Election,
    private readonly ties: Ties,
  ) {
    this.inPlay = new Uint8Array(election.voter.length);
    const branching = anyBranching(election);
    this.wayOut = (voter) => ties.leader(branching[voter]);
  }

  /** With `allInPlay`, every option is in play. */
  tableFor(
    voters: readonly number[],
    { sets, cells }: GameRows,
    allInPlay: boolean,
    perturbation: SetGame["perturbation"],
  ): SetGame {
    const { election, inPlay, ties } = this;
    const setsOf = new Map(voters.map((voter): [number, number[]] => [voter, []]));
    sets.forEach((members, set) => members.forEach((voter) => setsOf.get(voter)?.push(set)));
    const cellOf = new Map<number, number>();
    cells.forEach((members, cell) => members.forEach((voter) => cellOf.set(voter, sets.length + cell)));
    const players: Player[] = [];
    const options: number[] = [];
    const leaves: (readonly number[])[] = [];
    const enters: number[] = [];
    const list = (option: number, left: readonly number[], entered: number): void => {
      options.push(option);
      leaves.push(left);
      if (cells.length > 0) enters.push(entered);
    };
    for (const [voter, pushed] of setsOf) {
      // A copy sheds the spare room of a pushed array.
      const own = pushed.slice();
      const cell = cellOf.get(voter);
      const from = options.length;
      // An option that leaves all the voter's sets makes those that it beats useless.
      let exit = -1;
      for (let option = election.first[voter], count = 0; option < election.first[voter + 1]; option++) {
        const isWanted =
          allInPlay || inPlay[option] || count < FIRST_OPTIONS || (exit < 0 && option === this.wayOut(voter));
        if (
          !isWanted ||
          ties.leader(option) !== option ||
          (!allInPlay && !inPlay[option] && exit >= 0 && prefers(election, exit, option))
        )
          continue;
        count++;
        const left = this.setsLeft(option, own, setsOf);
        let leavesAll = left.length === own.length;
        if (cell === undefined) list(option, left, -1);
        else {
          const reached = this.cellsReached(option, cellOf);
          // Mass that goes to the root loses nothing by carrying flow.
          if (reached.includes(-1)) list(option, [...left, cell], -1);
          else {
            leavesAll = false;
            list(option, left, -1);
            for (const next of reached) if (next !== cell) list(option, [...left, cell], next);
          }
        }
        if (exit < 0 && leavesAll) exit = option;
      }
      players.push({
        voter,
        from,
        to: options.length,
        sets: cell === undefined ? own : [...own, cell],
        exit,
      });
    }
    const flow = cells.length > 0 ? { firstCell: sets.length, cellOf, enters } : undefined;
    return { election, players, options, leaves, setCount: sets.length + cells.length, flow, perturbation };
  }

  /** Where a game lists the options that leave a set. */
  leaving({ options }: SetGame, set: VoterSet): number[] {
    const { voter, delegate } = this.election;
    const inside = new Set(set);
    const leaves = (option: number): boolean =>
      inside.has(voter[option]) &&
      this.ties.standsFor(option).some((member) => !inside.has(delegate[member]));
    return options.flatMap((option, at) => (leaves(option) ? [at] : []));
  }

  /** Brings options into play. Returns whether there are any. */
  admit(options: readonly number[]): boolean {
    for (const option of options) this.inPlay[option] = 1;
    return options.length > 0;
  }

  /** Pricing: the options out of play whose reduced cost under a solution is not positive, a few for each voter. */
  priceOut(table: SetGame, x: ArrayLike<Rational>, y: ArrayLike<Rational>): number[] {
    const { election, ties } = this;
    const { options, leaves, flow } = table;
    const weights = mapped(y, roughly);
    const weightOf = (sets: readonly number[]): number =>
      sets.reduce((total, set) => total + weights[set], 0);
    const isWeightedSet = (set: number): boolean => weights[set] > 0 && !(flow && set >= flow.firstCell);
    const weighted = new Map(table.players.map(({ voter, sets }) => [voter, sets.filter(isWeightedSet)]));
    const potentialOf = (cell: number): number => (cell < 0 ? 0 : weights[cell]);
    const found: number[] = [];
    for (const { voter, from, to, exit } of table.players) {
      const isRanking = !election.partialOrders.has(voter);
      // In play are all options, or all up to an exit that beats the rest.
      let beyond = election.first[voter];
      for (let at = from; at < to; at++) if (options[at] === beyond) beyond++;
      if (
        options[to - 1] === beyond - 1 &&
        (beyond === election.first[voter + 1] ||
          (isRanking && !table.perturbation && exit >= 0 && prefers(election, exit, beyond)))
      )
        continue;
      const say = roughly(sayOf(election, voter));
      const own = weighted.get(voter) ?? [];
      const held: number[] = [];
      for (let at = from; at < to; at++) if (x[at] !== 0) held.push(at);
      const reference = held.reduce((best, at) => (roughly(x[at]) > roughly(x[best]) ? at : best));
      const paid = sift(leaves[reference], own, true);
      const cell = flow?.cellOf.get(voter) ?? -1;
      const potential = potentialOf(cell);
      // The potential at which the reference leaves its flow; mass that carries none stays at the voter's own.
      const landing = leaves[reference].includes(cell) ? potentialOf(enteredBy(table, reference)) : potential;
      const mostMore = weightOf(sift(own, paid, false)) + landing;
      const entering: { option: number; slack: number }[] = [];
      for (let option = election.first[voter], next = from; option < election.first[voter + 1]; option++) {
        while (next < to - 1 && options[next] < option) next++;
        if (options[next] === option || ties.leader(option) !== option) continue;
        let slack = 0;
        for (const at of held)
          slack +=
            say *
            roughly(x[at]) *
            (vote(election, options[at], option) - vote(election, options[at], options[reference]));
        // Further down a ranking the votes against only grow.
        if (
          !table.perturbation &&
          ((exit >= 0 && prefers(election, exit, option)) || slack - mostMore > TOLERANCE * (say + mostMore))
        ) {
          if (isRanking) break;
          continue;
        }
        if (table.perturbation) slack += roughShift(table.perturbation, option, options[reference]);
        if (slack - mostMore > TOLERANCE * (say + mostMore)) continue;
        const left = this.setsLeft(option, own, weighted);
        const [more, fewer] = [weightOf(sift(left, paid, false)), weightOf(sift(paid, left, false))];
        slack += fewer - more;
        if (flow && cell >= 0)
          slack += Math.min(potential, ...this.cellsReached(option, flow.cellOf).map(potentialOf)) - landing;
        if (slack <= TOLERANCE * (say + more + fewer + potential)) entering.push({ option, slack });
      }
      entering.sort((a, b) => a.slack - b.slack);
      for (const { option } of entering.slice(0, Math.ceil((to - from) / 4))) found.push(option);
    }
    return found;
  }

  /** The rows of the cells that an option or its tie leads to, with −1 for the root. */
  private cellsReached(option: number, cellOf: ReadonlyMap<number, number>): number[] {
    const { delegate } = this.election;
    return [...new Set(this.ties.standsFor(option).map((member) => cellOf.get(delegate[member]) ?? -1))];
  }

  /** A tie leaves the sets that any of its options leaves. */
  private setsLeft(
    option: number,
    own: readonly number[],
    setsOf: ReadonlyMap<number, readonly number[]>,
  ): readonly number[] {
    let staysIn = own;
    for (const member of this.ties.standsFor(option))
      staysIn = sift(staysIn, setsOf.get(this.election.delegate[member]) ?? [], true);
    return sift(own, staysIn, false);
  }
}
