import { votingWeights } from "../election/branching.js";
import { delegationOf, delegationsOf, namesOf } from "../election/delegations.js";
import type { Branching, Election } from "../election/election.js";
import { headToHead } from "../election/preferences.js";
import { formatFraction } from "../exact/notation.js";
import { factorOf, marginOf } from "../popular/audit.js";
import type { Judgement, Rival } from "../results/audit.js";
import type { Weight } from "../results/common.js";
import { namedGroups, weightedSets } from "./sets.js";

export function weightsOf(election: Election, branching: Branching): Weight[] {
  const weights: Weight[] = [];
  votingWeights(election, branching).forEach(
    (weight, voter) => weight > 0 && weights.push({ voter: election.names[voter], weight }),
  );
  return weights.sort((a, b) => b.weight - a.weight);
}

/** `checkpoint` is called between two runs of Edmonds' algorithm, and may throw to stop. */
export function judge(election: Election, branching: Branching, checkpoint: () => void): Judgement {
  const { margin, rival, family } = marginOf(election, branching);
  const { factor, rival: strongest, dual } = factorOf(election, branching, rival, checkpoint);
  const delegations = delegationsOf(election, branching);
  const rivalResult = (): Rival => {
    const { supporters, opponents } = headToHead(election, rival, branching);
    return {
      // Most choices are the same, and share their objects.
      branching: delegations.map((same, voter) =>
        rival[voter] === branching[voter] ? same : delegationOf(election, rival[voter]),
      ),
      votesFor: supporters.length,
      votesAgainst: opponents.length,
      supporters: namesOf(election, supporters),
      opponents: namesOf(election, opponents),
    };
  };
  return {
    popular: margin === 0,
    margin,
    factor: factor === "infinity" ? factor : formatFraction(factor),
    branching: delegations,
    weights: weightsOf(election, branching),
    rival: margin === 0 ? null : rivalResult(),
    certificate: {
      sets: namedGroups(election, family),
      factor: {
        changes: delegationsOf(
          election,
          strongest.filter((option, voter) => option !== branching[voter]),
        ),
        sets: dual ? weightedSets(election, dual) : [],
      },
    },
  };
}
