// What each click in the Explore view does to the election.
import type { DelegationData } from "../../../../election/build/data.js";
import type { Delegation } from "../../../../election/data/delegations.js";
import type { Editable } from "../../worker/explore.js";

export const namesOf = ({ voters = [] }: Editable): string[] =>
  voters.map((voter) => (typeof voter === "string" ? voter : voter.name));

export const isSame = (one: Delegation, other: Delegation): boolean =>
  one.voter === other.voter &&
  one.delegate === other.delegate &&
  (one.delegate === null || one.id === other.id);

export const arrowOf = ({ voter, delegate }: Delegation): string =>
  delegate === null ? `${voter} votes directly` : `${voter} → ${delegate}`;

/** Preferences among delegations that are gone go with them. */
export function withDelegations(data: Editable, delegations: readonly DelegationData[]): Editable {
  const ids = new Set(delegations.map(({ id }) => id));
  return { ...data, delegations, prefer: data.prefer?.filter((pair) => pair.every((id) => ids.has(id))) };
}

export const withVoter = (data: Editable, name: string): Editable =>
  ({ ...data, voters: [...(data.voters ?? []), name] }) as Editable;

export const withoutVoter = (data: Editable, name: string): Editable =>
  ({
    ...withDelegations(
      data,
      data.delegations.filter(({ voter, delegate }) => voter !== name && delegate !== name),
    ),
    voters: data.voters?.filter((_, at) => namesOf(data)[at] !== name),
  }) as Editable;

export function stakeIn(data: Editable, name: string): string {
  const voter = data.voters?.[namesOf(data).indexOf(name)];
  return typeof voter === "object" ? String(voter.stake) : "1";
}

export const withStake = (data: Editable, name: string, stake: string): Editable => ({
  ...data,
  version: 2,
  voters: data.voters?.map((voter, at) => (namesOf(data)[at] === name ? { name, stake } : voter)),
});
