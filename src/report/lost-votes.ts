import { stakeOf, type Election } from "../election/data/election.js";
import { totalStake, unrepresentedIn } from "../election/data/electorate.js";
import { toNumber } from "../math/exact/notation.js";
import { compare, divide, multiply, sum, type Rational } from "../math/exact/rational.js";
import { counted, percent } from "../runtime/text.js";
import { amountText, namesIn } from "./sentences.js";

export const LOSSES = {
  "no-delegates": "they stayed away and named no delegate",
  "all-away": "all their delegates stayed away, and so did everyone whom those named",
  "no-chains": "none of their delegates voted, and this meeting lets no delegate pass votes on",
} as const;

interface LostVote {
  readonly voter: string;
  readonly stake: Rational;
  readonly reason: keyof typeof LOSSES;
}

/** The unrepresented of an electorate, most stake first. */
export function lostVotes(electorate: Election): LostVote[] {
  const { whole = electorate } = electorate;
  return unrepresentedIn(electorate)
    .map((name): LostVote => {
      const voter = whole.voterNamed(name);
      const { first, voterNamed } = whole.withChains ?? whole;
      const listsNobody = first[voterNamed(name)] === first[voterNamed(name) + 1];
      const whyUnreached = whole.withChains ? "no-chains" : "all-away";
      const reason = listsNobody ? "no-delegates" : whyUnreached;
      return { voter: name, stake: multiply(stakeOf(whole, voter), whole.stakeUnit), reason };
    })
    .sort((a, b) => compare(b.stake, a.stake));
}

/** A sentence on how much was lost, and one on each reason; none if nothing was. */
export function lossSentences(electorate: Election): string[] {
  const { whole = electorate } = electorate;
  const lost = lostVotes(electorate);
  if (lost.length === 0) return [];
  const stake = sum(lost.map((one) => one.stake));
  const share = toNumber(divide(stake, multiply(totalStake(whole), whole.stakeUnit) || 1));
  return [
    `Unrepresented: ${counted(lost.length, "voter")}${whole.hasStakes ? ` with a stake of ${amountText(stake)}` : ""}, ${percent(share)} of all.`,
    ...Object.entries(LOSSES).flatMap(([key, why]) => {
      const voters = lost.filter(({ reason }) => reason === key).map(({ voter }) => voter);
      return voters.length > 0 ? [`${namesIn(voters, 6)}: ${why}.`] : [];
    }),
  ];
}
