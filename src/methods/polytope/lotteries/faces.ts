// Faces of the polytope of all branchings, by the equations of their directions.
import { optionGraph, optionsOf, sayOf, type Election } from "../../../election/data/election.js";
import { vote } from "../../../election/data/preferences.js";
import { Directions, FIRST_MULTIPLIER, type Terms } from "../../../math/exact/directions.js";
import { multiply, sum, type Rational } from "../../../math/exact/rational.js";
import type { Digraph } from "../../../math/graph/digraph.js";
import { tightChains } from "../../../math/graph/tight-cuts.js";
import { appendTo, indices, int32sOf } from "../../../runtime/arrays.js";
import { cheapestBranching } from "../../branchings/audit.js";
import type { Spend } from "../budget.js";
import type { Fork } from "../from-graph/arc-classes.js";
import { measureFace } from "../from-graph/optimal-face.js";

type Term = readonly [option: number, coefficient: Rational];

export interface FaceEquations {
  /** Flags the options that some point of the face uses. */
  readonly isUsed: ArrayLike<number>;
  /** Functions that are constant on the face. With each voter's total, they span all such functions of those options. */
  readonly constants: readonly (readonly Term[])[];
}

const termsOf = (options: readonly number[], coefficient: Rational = 1): Term[] =>
  options.map((option) => [option, coefficient]);

/**
 * The face on which a cost is least. Within each set of Edmonds' dual, the largest smaller sets and the other voters
 * are its items. All items but one take an option that stays in the set, and the one that does not leaves it.
 */
export function cheapestFace(election: Election, cost: readonly Rational[], spend: Spend): FaceEquations {
  const { arcOf, dual: sets } = cheapestBranching(election, cost);
  const graph = { ...optionGraph(election), origin: indices(cost.length) };
  const factor = { graph, primaryCost: () => 0, leastPrimaryCost: 0 };
  const forks: Fork[] = [];
  const { possible, itemLeft, outer } = measureFace(
    { factor, arcOf, cost: (option) => cost[option], sets },
    spend,
    (fork) => forks.push(fork),
  );
  const [ofItem, inSet] = [new Map<number, number[]>(), new Map<number, number[]>()];
  possible.forEach((isPossible, option) => {
    const set = outer[itemLeft[option]];
    if (!isPossible || set === outer.length) return;
    appendTo(ofItem, itemLeft[option], option);
    appendTo(inSet, set, option);
  });
  const directions = forks.map(({ arcs, waysOut }) => [
    ...arcs,
    ...waysOut.flatMap((item) => ofItem.get(item) ?? []),
  ]);
  return {
    isUsed: possible,
    constants: [...inSet.values(), ...directions].map((options) => termsOf(options)),
  };
}

/** The least face that holds a lottery. */
export function leastFace(election: Election, x: readonly Rational[], spend: Spend): FaceEquations {
  const constants: Term[][] = [];
  for (const chain of tightSetsOf(election, x, (option) => [option], spend))
    for (const { change } of chain.slice(1)) constants.push(change);
  return { isUsed: x.map((mass) => Number(mass !== 0)), constants };
}

/** One step of a chain of sets that a lottery leaves exactly once. */
export interface TightStep {
  /** Those who join the set. */
  readonly voters: readonly number[];
  /** What that adds to the sum of the options that leave it. */
  readonly change: Term[];
}

/**
 * Chains of sets that x leaves exactly once, whose rows span those of all such sets. The options that one option
 * `standsFor` count as one, which leaves a set if any of them does.
 */
export function* tightSetsOf(
  election: Election,
  x: readonly Rational[],
  standsFor: (option: number) => readonly number[],
  spend: Spend,
): Generator<TightStep[]> {
  const { graph, capacity, optionsOn } = supportGraph(election, x, standsFor);
  for (const chain of tightChains(graph, capacity, election.voterCount)) {
    spend(chain.length);
    yield chain.map(({ nodes, opened, closed }) => ({
      voters: nodes.filter((node) => node < election.voterCount),
      change: [...termsOf(opened.flatMap(optionsOn)), ...termsOf(closed.flatMap(optionsOn), -1)],
    }));
  }
}

/** Options that count as one lead to a node of their own, from which more can flow to each delegate than ever arrives. */
function supportGraph(
  election: Election,
  x: readonly Rational[],
  standsFor: (option: number) => readonly number[],
): { graph: Digraph; capacity: Rational[]; optionsOn: (arc: number) => readonly number[] } {
  const { voterCount, delegate } = election;
  const first = [0];
  const head: number[] = [];
  const capacity: Rational[] = [];
  const carried: (readonly number[])[] = [];
  const ties: (readonly number[])[] = [];
  for (let voter = 0; voter < voterCount; voter++) {
    for (const options of optionsOf(election, voter).map(standsFor)) {
      const mass = sum(options.map((option) => x[option]));
      if (mass === 0) continue;
      head.push(options.length === 1 ? delegate[options[0]] : voterCount + ties.length);
      if (options.length > 1) ties.push(options);
      capacity.push(mass);
      carried.push(options);
    }
    first.push(head.length);
  }
  for (const options of ties) {
    for (const option of options) {
      head.push(delegate[option]);
      capacity.push(2);
    }
    first.push(head.length);
  }
  const graph = { size: first.length - 1, first: int32sOf(first), head: int32sOf(head) };
  return { graph, capacity, optionsOn: (arc) => carried[arc] };
}

/** For each voter who has a choice on the face, the options among which it is. */
function choicesOn(election: Election, { isUsed }: FaceEquations): number[][] {
  return Array.from({ length: election.voterCount }, (_, voter) =>
    optionsOf(election, voter).filter((option) => isUsed[option]),
  ).filter((options) => options.length > 1);
}

export function directionsOf(election: Election, face: FaceEquations, spend: Spend): Directions {
  const choices = choicesOn(election, face);
  const totals = choices.map((options) => termsOf(options));
  return Directions.ofAll(choices.flat()).orthogonalTo([...totals, ...face.constants], spend);
}

/** Those of the directions that keep to a face. */
export function alongFace(directions: Directions, face: FaceEquations, spend: Spend): Directions {
  const unused = [...directions.variables.keys()].filter((option) => !face.isUsed[option]);
  return directions.orthogonalTo([...unused.map((option) => termsOf([option])), ...face.constants], spend);
}

/**
 * Those of the directions d that change the vote against all branchings of a face alike. That is so when c_d is a
 * sum of multiples of the face's constants, up to a number for each voter.
 */
export function tyingWith(
  election: Election,
  directions: Directions,
  face: FaceEquations,
  spend: Spend,
): Directions {
  const multiples = new Map<number, Term[]>();
  face.constants.forEach((terms, at) => {
    for (const [option, coefficient] of terms)
      appendTo(multiples, option, [FIRST_MULTIPLIER + at, coefficient]);
  });
  const equations: Terms[] = [];
  for (const options of choicesOn(election, face)) {
    const voter = election.voter[options[0]];
    const moving = optionsOf(election, voter).filter((option) => directions.variables.has(option));
    // Neighbours on a ballot differ in few terms, and the voter's own number drops out.
    for (let at = 1; at < options.length; at++) {
      const [better, worse] = [options[at - 1], options[at]];
      const gain = (held: number): Rational =>
        multiply(sayOf(election, voter), vote(election, held, worse) - vote(election, held, better));
      equations.push([
        ...moving.map((held): Term => [held, gain(held)]),
        ...(multiples.get(better) ?? []),
        ...(multiples.get(worse) ?? []).map(([multiplier, term]): Term => [multiplier, multiply(-1, term)]),
      ]);
    }
  }
  return directions.orthogonalTo(equations, spend);
}
