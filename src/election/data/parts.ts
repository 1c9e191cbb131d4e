import { add, less, min, multiply, zeros, type Rational } from "../../math/exact/rational.js";
import { indices } from "../../runtime/arrays.js";
import { DIRECT, type Branching, type Election } from "./election.js";

/** One option for each voter of a part. */
export interface Outcome {
  readonly probability: Rational;
  readonly options: readonly number[];
}

/** A lottery is a list of parts that are drawn independently; each voter is in one. */
export type Part = readonly Outcome[];

export function marginalsOf(election: Election, parts: readonly Part[]): Rational[] {
  const marginals = zeros(election.voter.length);
  for (const part of parts) {
    for (const { probability, options } of part) {
      for (const option of options) marginals[option] = add(marginals[option], probability);
    }
  }
  return marginals;
}

export function expectedUnits(units: ArrayLike<Rational>, marginals: readonly Rational[]): Rational {
  return marginals.reduce(
    (total, mass, option) => (mass === 0 ? total : add(total, multiply(mass, units[option]))),
    0,
  );
}

export function combine(election: Election, outcomes: readonly Outcome[]): Branching {
  const branching = new Int32Array(election.voterCount);
  for (const { options } of outcomes)
    for (const option of options) branching[election.voter[option]] = option;
  return branching;
}

/**
 * The stake units that each voter can expect to cast. Votes are passed on a step at a time, a step being a whole part
 * with several outcomes or one voter whose choice is certain. Null when the steps cannot be ordered or an
 * outcome has a cycle; otherwise no draw can form one.
 */
export function expectedWeights(election: Election, parts: readonly Part[]): Rational[] | null {
  const { voterCount, voter, delegate } = election;
  const stepOf = indices(voterCount);
  const uncertain = new Map<number, Part>();
  const firstChoice = combine(
    election,
    parts.map((part) => part[0]),
  );
  for (const part of parts.filter((outcomes) => outcomes.length > 1)) {
    const step = voter[part[0].options[0]];
    uncertain.set(step, part);
    for (const option of part[0].options) stepOf[voter[option]] = step;
  }
  const staysInStep = (option: number): boolean =>
    delegate[option] !== DIRECT && stepOf[delegate[option]] === stepOf[voter[option]];

  const awaited = new Int32Array(voterCount);
  for (const { options } of parts.flat()) {
    for (const option of options)
      if (delegate[option] !== DIRECT && !staysInStep(option)) awaited[stepOf[delegate[option]]]++;
  }
  const ready = Array.from(stepOf.filter((step, index) => step === index && awaited[step] === 0));
  const arriving = election.stake ? Array.from(election.stake) : new Array<Rational>(voterCount).fill(1);
  const weights = zeros(voterCount);
  const handOn = (option: number, votes: Rational): void => {
    const [totals, receiver] =
      delegate[option] === DIRECT ? [weights, voter[option]] : [arriving, delegate[option]];
    totals[receiver] = add(totals[receiver], votes);
    if (totals !== arriving) return;
    awaited[stepOf[receiver]]--;
    if (awaited[stepOf[receiver]] === 0) ready.push(stepOf[receiver]);
  };

  const carried = zeros(voterCount);
  const followers = new Int32Array(voterCount);
  const chosen = new Int32Array(voterCount);
  const play = ({ probability, options }: Outcome): boolean => {
    for (const option of options) {
      chosen[voter[option]] = option;
      carried[voter[option]] = arriving[voter[option]];
      if (staysInStep(option)) followers[delegate[option]]++;
    }
    const order = options.filter((option) => followers[voter[option]] === 0);
    for (const option of order) {
      if (!staysInStep(option)) {
        handOn(option, multiply(probability, carried[voter[option]]));
        continue;
      }
      carried[delegate[option]] = add(carried[delegate[option]], carried[voter[option]]);
      followers[delegate[option]]--;
      if (followers[delegate[option]] === 0) order.push(chosen[delegate[option]]);
    }
    return order.length === options.length;
  };

  for (const step of ready) {
    const part = uncertain.get(step);
    if (!part) handOn(firstChoice[step], arriving[step]);
    else if (!part.every(play)) return null;
  }
  return awaited.every((count) => count === 0) ? weights : null;
}

/** Lays the outcomes of all parts along [0, 1), and yields each stretch on which none of them changes. */
export function* alongOneInterval(
  parts: readonly Part[],
): Generator<{ from: Rational; to: Rational; outcomes: Outcome[] }> {
  const current = parts.map(() => 0);
  const ends = parts.map((part) => part[0].probability);
  for (let from: Rational = 0; less(from, 1);) {
    const to: Rational = ends.reduce(min, 1);
    yield { from, to, outcomes: parts.map((part, at) => part[current[at]]) };
    parts.forEach((part, at) => {
      if (less(to, 1) && !less(to, ends[at])) ends[at] = add(ends[at], part[++current[at]].probability);
    });
    from = to;
  }
}

/** A branching as a point. */
export function massesOf(election: Election, branching: Branching): Rational[] {
  const x = zeros(election.voter.length);
  for (const option of branching) x[option] = 1;
  return x;
}
