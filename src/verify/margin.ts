import { delegationOf, describeDelegation } from "../election/data/delegations.js";
import { DIRECT, sayOf, type Branching } from "../election/data/election.js";
import { stakeScale } from "../election/data/objectives.js";
import { vote } from "../election/data/preferences.js";
import type { SolveCertificate } from "../election/results/solve-certificate.js";
import { toNumber } from "../math/exact/notation.js";
import { multiply, negate, type Rational } from "../math/exact/rational.js";
import { demand, reject, type Claims } from "./claims.js";
import { provesCost } from "./dual.js";

/** In place of a set: none, and the voter alone, which every option leaves. */
const [NONE, ALONE] = [-1, -2];

type MarginProof = Pick<SolveCertificate, "sets" | "weightedSets">;

export function checkWeightedMargin(
  claims: Claims,
  branching: Branching,
  { weightedSets = [] }: MarginProof,
  margin: Rational,
): void {
  const { election } = claims;

  const costOf = (option: number): Rational =>
    multiply(
      sayOf(election, election.voter[option]),
      vote(election, branching[election.voter[option]], option),
    );
  demand(
    provesCost(claims, weightedSets, costOf, { least: negate(margin), scale: stakeScale(election) }),
    "The certificate does not hold: it leaves room for a stronger rival.",
  );
}

/**
 * In a plain election every set weighs 1. Give an option the cost 0, 1 or 2 as its voter prefers it to the
 * branching's, is indifferent, or likes it less: a rival that wins by d then costs n − d. Every rival leaves every
 * set, so if no option leaves more sets than it costs, every rival costs at least the number of sets.
 */
export function checkUnitMargin(
  claims: Claims,
  branching: Branching,
  { sets = [] }: MarginProof,
  margin: Rational,
): void {
  const { election } = claims;
  const needed = election.voterCount - toNumber(margin);
  demand(sets.length === needed, `The certificate has ${sets.length} sets, but needs ${needed}.`);

  // A direct vote leaves all its voter's sets and costs at most 2, so two places a voter are enough.
  const setsOf = new Int32Array(2 * election.voterCount).fill(NONE);
  sets.forEach((names, set) => {
    demand(names.length > 0, "The certificate has an empty set.");
    for (const name of names) {
      const at = 2 * claims.voter(name);
      demand(
        setsOf[at + 1] === NONE && setsOf[at] !== set,
        "A voter is in the certificate's sets too often.",
      );
      setsOf[setsOf[at] === NONE ? at : at + 1] = names.length > 1 ? set : ALONE;
    }
  });

  const leaves = (set: number, delegate: number): number =>
    Number(
      set !== NONE &&
        (set === ALONE ||
          delegate === DIRECT ||
          (setsOf[2 * delegate] !== set && setsOf[2 * delegate + 1] !== set)),
    );
  for (let option = 0; option < election.voter.length; option++) {
    const voter = election.voter[option];
    const cost = 1 - vote(election, option, branching[voter]);
    const delegate = election.delegate[option];
    if (cost < 2 && leaves(setsOf[2 * voter], delegate) + leaves(setsOf[2 * voter + 1], delegate) > cost) {
      reject(
        `The certificate does not hold: ${describeDelegation(delegationOf(election, option))} leaves too many of its sets.`,
      );
    }
  }
}
