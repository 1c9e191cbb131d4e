import { DIRECT, optionsOf, type Election } from "../election/election.js";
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
 * The game on the voters of `sets`. With `preferredExit`, costs play no part, so a voter keeps only one of their
 * best options that leave all their sets, and nothing that it beats.
 */
export function setGame(
  election: Election,
  sets: readonly (readonly number[])[],
  preferredExit?: (option: number) => boolean,
): SetGame {
  const { delegate, level } = election;
  const setsOf = new Map<number, number[]>();
  sets.forEach((voters, set) => {
    for (const voter of voters) if (!setsOf.get(voter)?.push(set)) setsOf.set(voter, [set]);
  });
  const options: number[] = [];
  const leaves: number[][] = [];
  for (const [voter, own] of setsOf) {
    const ballot = optionsOf(election, voter);
    const left = ballot.map((option) => {
      const shared = delegate[option] === DIRECT ? undefined : setsOf.get(delegate[option]);
      return shared ? withoutAny(own, shared) : own;
    });
    const isExit = (option: number): boolean => left[option - ballot[0]].length === own.length;
    const exits = preferredExit ? ballot.filter(isExit) : [];
    const exit =
      exits.find((option) => level[option] === level[exits[0]] && preferredExit?.(option)) ?? exits[0];
    const ranked = !election.partialOrders.has(voter);
    ballot.forEach((option, at) => {
      if (preferredExit && option !== exit && (prefers(election, exit, option) || (ranked && isExit(option))))
        return;
      options.push(option);
      leaves.push(left[at]);
    });
  }
  return { options, leaves, setCount: sets.length };
}

/** Both lists ascend. */
function withoutAny(list: readonly number[], others: readonly number[]): number[] {
  let at = 0;
  return list.filter((item) => {
    while (at < others.length && others[at] < item) at++;
    return others[at] !== item;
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
