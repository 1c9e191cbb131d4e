// What each click in the Explore view does to the election.
import type { AnyElectionData, DelegationData } from "../../../../election/build/data.js";
import type { Delegation } from "../../../../election/data/delegations.js";

export const namesOf = ({ voters = [] }: AnyElectionData): string[] =>
  voters.map((voter) => (typeof voter === "string" ? voter : voter.name));

export const isSame = (one: Delegation, other: Delegation): boolean =>
  one.voter === other.voter &&
  one.delegate === other.delegate &&
  (one.delegate === null || one.id === other.id);

export const arrowOf = ({ voter, delegate }: Delegation): string =>
  delegate === null ? `${voter} votes directly` : `${voter} → ${delegate}`;

/** Preferences among delegations that are gone go with them. */
export function withDelegations(
  data: AnyElectionData,
  delegations: readonly DelegationData[],
): AnyElectionData {
  const ids = new Set(delegations.map(({ id }) => id));
  return { ...data, delegations, prefer: data.prefer?.filter((pair) => pair.every((id) => ids.has(id))) };
}

export const withVoter = (data: AnyElectionData, name: string): AnyElectionData =>
  ({ ...data, voters: [...(data.voters ?? []), name] }) as AnyElectionData;

export const withoutVoter = (data: AnyElectionData, name: string): AnyElectionData =>
  ({
    ...withDelegations(
      data,
      data.delegations.filter(({ voter, delegate }) => voter !== name && delegate !== name),
    ),
    voters: data.voters?.filter((_, at) => namesOf(data)[at] !== name),
  }) as AnyElectionData;

export function stakeIn(data: AnyElectionData, name: string): string {
  const voter = data.voters?.[namesOf(data).indexOf(name)];
  return typeof voter === "object" ? String(voter.stake) : "1";
}

export const withStake = (data: AnyElectionData, name: string, stake: string): AnyElectionData => ({
  ...data,
  version: data.version === 4 ? 4 : 2,
  voters: data.voters?.map((voter, at) => (namesOf(data)[at] === name ? { name, stake } : voter)),
});
