// The user's edits of the ballots, kept as their difference from the files. So they outlive a further table, or a newer
// version of one.
import type { AnyElectionData, DelegationData } from "../../../election/build/data.js";
import type { TableData } from "../../../election/build/table-data.js";
import type { Delegation } from "../../../election/data/delegations.js";

export interface Edits {
  readonly addedVoters: readonly string[];
  readonly removedVoters: readonly string[];
  readonly stakes: readonly (readonly [voter: string, stake: string])[];
  /** Cells of the table of people. */
  readonly cells: readonly (readonly [voter: string, column: string, text: string])[];
  readonly added: readonly DelegationData[];
  readonly removed: readonly Delegation[];
  /** Each has only the numbers that differ. */
  readonly changed: readonly DelegationData[];
}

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

const peopleIn = (data: AnyElectionData): TableData => ("people" in data && data.people) || [];

/** The column of the names comes first, unless headings are whole numbers, which JavaScript puts before it. */
const keyColumnOf = ([first = {}]: TableData): string =>
  Object.keys(first).find((heading) => !/^\d+$/.test(heading)) ?? "name";

const withPeople = (data: AnyElectionData, people: TableData): AnyElectionData =>
  peopleIn(data).length > 0 ? { ...data, version: 5, people } : data;

/** A voter's cells in the table of people, by column. */
export function cellsIn(data: AnyElectionData, name: string): [column: string, text: string][] {
  const people = peopleIn(data);
  const key = keyColumnOf(people);
  const row = people.find((own) => String(own[key]) === name);
  return Object.keys(people[0] ?? {})
    .filter((column) => column !== key)
    .map((column) => [column, String(row?.[column] ?? "")]);
}

export function withCell(data: AnyElectionData, name: string, column: string, text: string): AnyElectionData {
  const people = peopleIn(data);
  const key = keyColumnOf(people);
  return withPeople(
    data,
    people.map((row) => (String(row[key]) === name ? { ...row, [column]: text } : row)),
  );
}

export function withVoter(data: AnyElectionData, name: string): AnyElectionData {
  if (namesOf(data).includes(name)) return data;
  const people = peopleIn(data);
  const added = { ...data, voters: [...(data.voters ?? []), name] } as AnyElectionData;
  return withPeople(added, [...people, { [keyColumnOf(people)]: name }]);
}

export function withoutVoter(data: AnyElectionData, name: string): AnyElectionData {
  const [names, people] = [namesOf(data), peopleIn(data)];
  const delegations = data.delegations.filter(({ voter, delegate }) => voter !== name && delegate !== name);
  const voters = data.voters?.filter((_, at) => names[at] !== name);
  return withPeople(
    { ...withDelegations(data, delegations), voters } as AnyElectionData,
    people.filter((row) => String(row[keyColumnOf(people)]) !== name),
  );
}

export function stakeIn(data: AnyElectionData, name: string): string {
  const voter = data.voters?.[namesOf(data).indexOf(name)];
  return typeof voter === "object" ? String(voter.stake) : "1";
}

export const withStake = (data: AnyElectionData, name: string, stake: string): AnyElectionData =>
  ({
    ...data,
    version: Math.max(2, data.version ?? 1),
    voters: data.voters?.map((voter) =>
      (typeof voter === "string" ? voter : voter.name) === name ? { name, stake } : voter,
    ),
  }) as AnyElectionData;

const twinIn = (list: readonly DelegationData[], wanted: Delegation): DelegationData | undefined =>
  list.find((other) => isSame(other, wanted));

const withoutNumbers = ({ voter, delegate, id }: Delegation): Delegation => ({ voter, delegate, id });

/** The numbers of `after` that are not those of `before`; undefined if there are none. */
function differenceOf(before: DelegationData, after: DelegationData): DelegationData | undefined {
  const attributes = Object.entries(after.attributes ?? {}).filter(
    ([name, value]) => String(value) !== String(before.attributes?.[name]),
  );
  const numbers = {
    ...(after.rank !== before.rank && { rank: after.rank }),
    ...(String(after.cost) !== String(before.cost) && { cost: after.cost }),
    ...(attributes.length > 0 && { attributes: Object.fromEntries(attributes) }),
  };
  return Object.keys(numbers).length > 0 ? { ...withoutNumbers(after), ...numbers } : undefined;
}

/** Undefined if the two are the same. */
export function editsBetween(before: AnyElectionData, after: AnyElectionData): Edits | undefined {
  const [oldNames, names] = [namesOf(before), namesOf(after)];
  const edits: Edits = {
    addedVoters: names.filter((name) => !oldNames.includes(name)),
    removedVoters: oldNames.filter((name) => !names.includes(name)),
    stakes: names
      .filter((name) => stakeIn(after, name) !== stakeIn(before, name))
      .map((name) => [name, stakeIn(after, name)]),
    cells: names.flatMap((name) => {
      const old = new Map(cellsIn(before, name));
      const differing = cellsIn(after, name).filter(([column, text]) => text !== (old.get(column) ?? ""));
      return differing.map(([column, text]) => [name, column, text] as const);
    }),
    added: after.delegations.filter((own) => !twinIn(before.delegations, own)),
    removed: before.delegations.filter((old) => !twinIn(after.delegations, old)).map(withoutNumbers),
    changed: after.delegations.flatMap(
      (own) => differenceOf(twinIn(before.delegations, own) ?? own, own) ?? [],
    ),
  };
  return Object.values(edits).some((list: readonly unknown[]) => list.length > 0) ? edits : undefined;
}

/** Where the files have since come to differ, an edit wins over them, and one of a delegation that has gone lapses. */
export function withEdits(data: AnyElectionData, edits: Edits | undefined): AnyElectionData {
  if (!edits) return data;
  const { added, removed, changed } = edits;
  const old = data.delegations
    .filter((own) => !twinIn(removed, own))
    .map((own) => {
      const edit = twinIn(changed, own) ?? twinIn(added, own);
      if (!edit) return own;
      const attributes = { ...own.attributes, ...edit.attributes };
      return { ...own, ...edit, ...(Object.keys(attributes).length > 0 && { attributes }) };
    });
  let edited = withDelegations(data, [...old, ...added.filter((own) => !twinIn(old, own))]);
  const named = added.flatMap(({ voter, delegate }) => [voter, delegate ?? voter]);
  for (const name of [...edits.addedVoters, ...named]) edited = withVoter(edited, name);
  for (const name of edits.removedVoters) edited = withoutVoter(edited, name);
  for (const [name, stake] of edits.stakes) edited = withStake(edited, name, stake);
  for (const cell of edits.cells) edited = withCell(edited, ...cell);
  return edited;
}
