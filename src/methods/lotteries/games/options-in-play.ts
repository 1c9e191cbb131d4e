import { sayOf, type Election } from "../../../election/data/election.js";
import { prefers, vote } from "../../../election/data/preferences.js";
import { roughly } from "../../../math/exact/notation.js";
import { subtract, type Rational } from "../../../math/exact/rational.js";
import { mapped, sift } from "../../../runtime/arrays.js";
import { anyBranching } from "../../branchings/audit.js";
import type { Player, SetGame } from "../../formulations/set-game.js";
import { Ties } from "../ties.js";

export type VoterSet = readonly number[];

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

  /** With `whole`, every option is in play. */
  tableFor(
    voters: readonly number[],
    sets: readonly VoterSet[],
    whole: boolean,
    perturbation: SetGame["perturbation"],
  ): SetGame {
    const { election, inPlay, ties } = this;
    const setsOf = new Map(voters.map((voter): [number, number[]] => [voter, []]));
    sets.forEach((members, set) => members.forEach((voter) => setsOf.get(voter)?.push(set)));
    const players: Player[] = [];
    const options: number[] = [];
    const leaves: (readonly number[])[] = [];
    for (const [voter, pushed] of setsOf) {
      // A copy sheds the spare room of a pushed array.
      const own = pushed.slice();
      const from = options.length;
      // An option that leaves all the voter's sets makes those that it beats useless.
      let exit = -1;
      for (let option = election.first[voter]; option < election.first[voter + 1]; option++) {
        const isWanted =
          whole ||
          inPlay[option] ||
          options.length - from < FIRST_OPTIONS ||
          (exit < 0 && option === this.wayOut(voter));
        if (
          !isWanted ||
          ties.leader(option) !== option ||
          (!whole && !inPlay[option] && exit >= 0 && prefers(election, exit, option))
        )
          continue;
        options.push(option);
        leaves.push(this.setsLeft(option, own, setsOf));
        if (exit < 0 && leaves[leaves.length - 1].length === own.length) exit = option;
      }
      players.push({ voter, from, to: options.length, sets: own, exit });
    }
    return { election, players, options, leaves, setCount: sets.length, perturbation };
  }

  /** Brings options into play. Returns whether there are any. */
  admit(options: readonly number[]): boolean {
    for (const option of options) this.inPlay[option] = 1;
    return options.length > 0;
  }

  /** Pricing: the options out of play whose reduced cost under a solution is not positive, a few for each voter. */
  priceOut(table: SetGame, x: ArrayLike<Rational>, y: ArrayLike<Rational>): number[] {
    const { election, ties } = this;
    const { options, leaves } = table;
    const weights = mapped(y, roughly);
    const weightOf = (sets: readonly number[]): number =>
      sets.reduce((total, set) => total + weights[set], 0);
    const weighted = new Map(
      table.players.map(({ voter, sets }) => [voter, sets.filter((set) => weights[set] > 0)]),
    );
    const found: number[] = [];
    for (const { voter, from, to, exit } of table.players) {
      const isRanking = !election.partialOrders.has(voter);
      // In play are all options, or all up to an exit that beats the rest.
      const beyond = election.first[voter] + to - from;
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
      const mostMore = weightOf(sift(own, paid, false));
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
        if (table.perturbation)
          slack += roughly(subtract(table.perturbation(option), table.perturbation(options[reference])));
        if (slack - mostMore > TOLERANCE * (say + mostMore)) continue;
        const left = this.setsLeft(option, own, weighted);
        const [more, fewer] = [weightOf(sift(left, paid, false)), weightOf(sift(paid, left, false))];
        slack += fewer - more;
        if (slack <= TOLERANCE * (say + more + fewer)) entering.push({ option, slack });
      }
      entering.sort((a, b) => a.slack - b.slack);
      for (const { option } of entering.slice(0, Math.ceil((to - from) / 4))) found.push(option);
    }
    return found;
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
