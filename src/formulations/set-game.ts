import { optionsOf, type Election } from "../election/election.js";
import { prefers, vote } from "../election/preferences.js";
import { FREE, NON_NEGATIVE, sumOf, type Constraint, type Problem, type Variable } from "../lp/model.js";

/** The symmetric game in which a fractional choice need only respect the cuts of a family F of voter sets. */
export interface SetGame {
  /** The options in play, voter by voter. Option k has column k and row k. */
  readonly options: readonly number[];
  /** For each of them, the sets of F that it leaves. */
  readonly leaves: readonly (readonly number[])[];
  readonly setCount: number;
}

/**
 * The game on the voters of `sets`. An option leaves the sets that any of those it `standsFor` leaves. With
 * `isSettled`, costs play no part, so a voter keeps nothing that one of their best ways out of all their sets beats.
 */
export function setGame(
  election: Election,
  sets: readonly (readonly number[])[],
  standsFor: (option: number) => readonly number[],
  isSettled?: (voter: number) => boolean,
): SetGame {
  const { delegate, level } = election;
  const setsOf = new Map<number, number[]>();
  sets.forEach((voters, set) => {
    for (const voter of voters) if (!setsOf.get(voter)?.push(set)) setsOf.set(voter, [set]);
  });
  const options: number[] = [];
  const leaves: number[][] = [];
  for (const [voter, own] of setsOf) {
    const ballot = optionsOf(election, voter).filter((option) => standsFor(option).length > 0);
    const left = ballot.map((option) => {
      let staysIn = own;
      for (const member of standsFor(option))
        staysIn = sift(staysIn, setsOf.get(delegate[member]) ?? [], true);
      return sift(own, staysIn, false);
    });
    const exits = isSettled ? ballot.filter((_, at) => left[at].length === own.length) : [];
    const exit =
      exits.find((option) => level[option] === level[exits[0]] && isSettled?.(delegate[option])) ?? exits[0];
    ballot.forEach((option, at) => {
      if (isSettled && prefers(election, exit, option)) return;
      options.push(option);
      leaves.push(left[at]);
    });
  }
  return { options, leaves, setCount: sets.length };
}

/** The items of `list` that are among the `others`, or those that are not. Both lists ascend. */
function sift(list: readonly number[], others: readonly number[], among: boolean): number[] {
  let at = 0;
  return list.filter((item) => {
    while (at < others.length && others[at] < item) at++;
    return (others[at] === item) === among;
  });
}

/** Games with the same signature have the same LP. */
export function signatureOf(
  election: Election,
  { options, leaves }: SetGame,
  price: (option: number) => number,
): string {
  const { voter, level } = election;
  let signature = "";
  options.forEach((option, at) => {
    const previous = options[at - 1];
    if (at > 0 && voter[previous] === voter[option])
      signature += level[previous] === level[option] ? "=" : ">";
    else signature += election.partialOrders.has(voter[option]) ? `|${voter[option]}:` : "|";
    signature += `${leaves[at].join()}$${price(option)}`;
  });
  return signature;
}

/** From this many options on, a ranking's c_x is written with running sums. */
const LONG_BALLOT = 10;

type Terms = { columns: number[]; coefficients: number[] };

/**
 * The game's LP. Its rows are, in order: α_v + Σ y_X ≤ c_x(e) for each option; Σ α + Σ y ≥ 0; and then those
 * that make x a point of the relaxation.
 */
export function gameProblem(
  election: Election,
  { options, leaves, setCount }: SetGame,
  price: (option: number) => number,
): Problem {
  const columns: Variable[] = options.map((option) => ({ lower: 0, upper: Infinity, cost: price(option) }));
  const addColumn = (kind: Variable): number => columns.push(kind) - 1;
  const y = Array.from({ length: setCount }, () => addColumn(NON_NEGATIVE));
  const alphas: number[] = [];
  const optionRows: Constraint[] = [];
  const otherRows: Constraint[] = [];
  const cuts = y.map((): number[] => []);

  for (let from = 0, to = 0; from < options.length; from = to) {
    const voter = election.voter[options[from]];
    const ballot: number[] = [];
    while (to < options.length && election.voter[options[to]] === voter) ballot.push(to++);
    const alpha = addColumn(FREE);
    alphas.push(alpha);
    otherRows.push(sumOf(ballot, "=", 1));

    const minusComparison = (at: number): Terms => {
      const differing = ballot.filter((other) => vote(election, options[other], options[at]) !== 0);
      return {
        columns: differing,
        coefficients: differing.map((other) => vote(election, options[at], options[other])),
      };
    };
    const tierColumn =
      ballot.length >= LONG_BALLOT && !election.partialOrders.has(voter)
        ? addRunningSums(
            ballot,
            (at) => election.level[options[at]],
            () => addColumn(FREE),
            otherRows,
          )
        : null;
    for (const at of ballot) {
      const terms = tierColumn
        ? { columns: [tierColumn[at - from]], coefficients: [-1] }
        : minusComparison(at);
      for (const column of [...leaves[at].map((set) => y[set]), alpha]) {
        terms.columns.push(column);
        terms.coefficients.push(1);
      }
      optionRows.push({ columns: terms.columns, coefficients: terms.coefficients, relation: "<=", rhs: 0 });
      for (const set of leaves[at]) cuts[set].push(at);
    }
  }
  const valueRow = sumOf([...y, ...alphas], ">=", 0);
  return {
    sense: "minimize",
    columns,
    rows: [...optionRows, valueRow, ...otherRows, ...cuts.map((leaving) => sumOf(leaving, ">=", 1))],
  };
}

/** A column for each tier's c_x: the first is minus the mass below it, and each next adds the mass of both tiers. */
function addRunningSums(
  ballot: readonly number[],
  levelOf: (column: number) => number,
  addColumn: () => number,
  rows: Constraint[],
): number[] {
  const tiers: number[][] = [];
  ballot.forEach((column, at) => {
    if (at === 0 || levelOf(column) > levelOf(ballot[at - 1])) tiers.push([]);
    tiers[tiers.length - 1].push(column);
  });
  const sums = tiers.map(addColumn);
  tiers.forEach((tier, at) => {
    if (at === 0) rows.push(sumOf([...ballot.slice(tier.length), sums[0]], "=", 0));
    else {
      const added = [...tiers[at - 1], ...tier, sums[at - 1]];
      rows.push({
        columns: [...added, sums[at]],
        coefficients: [...added.map(() => 1), -1],
        relation: "=",
        rhs: 0,
      });
    }
  });
  return tiers.flatMap((tier, at) => tier.map(() => sums[at]));
}
