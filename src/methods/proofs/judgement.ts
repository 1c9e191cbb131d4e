import { stakeOfAll, votingWeights } from "../../election/data/branching.js";
import { delegationOf, delegationsOf, namesOf } from "../../election/data/delegations.js";
import { DIRECT, directOption, type Branching, type Election } from "../../election/data/election.js";
import { stakeScale } from "../../election/data/objectives.js";
import { headToHead } from "../../election/data/preferences.js";
import type { Judgement, Rival } from "../../election/results/audit.js";
import { exactFields, type Weight } from "../../election/results/common.js";
import { formatFraction, toNumber } from "../../math/exact/notation.js";
import { compare, multiply, type Rational } from "../../math/exact/rational.js";
import { indices } from "../../runtime/arrays.js";
import { factorOf, marginOf } from "../branchings/audit.js";
import { marginProof, weightedSets } from "./sets.js";

/** The direct voters of the branching, or without one all who can vote directly, most stake first. */
export function namedWeights(
  election: Election,
  units: readonly Rational[],
  branching?: Branching,
): Weight[] {
  const direct = indices(election.voterCount).filter((voter) =>
    branching ? election.delegate[branching[voter]] === DIRECT : directOption(election, voter) >= 0,
  );
  return Array.from(
    direct.sort((a, b) => compare(units[b], units[a]) || a - b),
    (voter) => {
      const exactWeight = multiply(units[voter], election.stakeUnit);
      return {
        voter: election.names[voter],
        weight: toNumber(exactWeight),
        ...exactFields(election, { exactWeight }),
      };
    },
  );
}

export const weightsOf = (election: Election, branching: Branching): Weight[] =>
  namedWeights(election, votingWeights(election, branching), branching);

/** `checkpoint` is called between two runs of Edmonds' algorithm, and may throw to stop. */
export function judge(election: Election, branching: Branching, checkpoint: () => void): Judgement {
  const { margin, rival, dual: marginDual } = marginOf(election, branching);
  const { factor, rival: strongest, dual } = factorOf(election, branching, rival, checkpoint);
  const delegations = delegationsOf(election, branching);
  const rivalResult = (): Rival => {
    const { supporters, opponents } = headToHead(election, rival, branching);
    const [exactVotesFor, exactVotesAgainst] = [supporters, opponents].map((voters) =>
      multiply(stakeOfAll(election, voters), election.stakeUnit),
    );
    return {
      // Most choices are the same, and share their objects.
      branching: delegations.map((same, voter) =>
        rival[voter] === branching[voter] ? same : delegationOf(election, rival[voter]),
      ),
      votesFor: toNumber(exactVotesFor),
      votesAgainst: toNumber(exactVotesAgainst),
      ...exactFields(election, { exactVotesFor, exactVotesAgainst }),
      supporters: namesOf(election, supporters),
      opponents: namesOf(election, opponents),
    };
  };
  const exactMargin = multiply(margin, election.stakeUnit);
  return {
    popular: margin === 0,
    margin: toNumber(exactMargin),
    ...exactFields(election, { exactMargin }),
    factor: factor === "infinity" ? factor : formatFraction(factor),
    branching: delegations,
    weights: weightsOf(election, branching),
    rival: margin === 0 ? null : rivalResult(),
    certificate: {
      ...marginProof(election, branching, marginDual),
      factor: {
        changes: delegationsOf(
          election,
          strongest.filter((option, voter) => option !== branching[voter]),
        ),
        sets: dual ? weightedSets(election, dual, stakeScale(election)) : [],
      },
    },
  };
}
