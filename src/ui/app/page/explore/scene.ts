// Which part of an election is drawn.
import { DIRECT, optionsOf, type Election } from "../../../../election/data/election.js";
import { SMALL_ELECTION } from "../../explore/document.js";
import type { Chances, SentElection } from "../../explore/findings.js";

const MOST_NEIGHBOURS = 16;
const MOST_OF_GROUP = 40;
/** Of a ballot, and of a voter's followers, so that neither fills the picture alone. */
const MOST_OF_A_KIND = 6;

/** What the user has pointed at. */
export type Focus =
  | { readonly kind: "voter"; readonly voter: number }
  /** `voters` are drawn, and `marked` stand out among them: a factor, and the voters of one of its facets. */
  | {
      readonly kind: "group";
      readonly name: string;
      readonly voters: readonly number[];
      readonly marked: readonly number[];
    };

/** The election with the lookup that could not be sent from the worker. */
export function received(sent: SentElection): Election {
  let indices: Map<string, number> | undefined;
  const voterNamed = (name: string): number => {
    indices ??= new Map(sent.names.map((own, voter) => [own, voter]));
    return indices.get(name) ?? -1;
  };
  return { ...sent, voterNamed };
}

/** The voter, the way that their vote takes, their ballot, and those who list them. */
function surroundings(election: Election, centre: number, chances: Chances): number[] {
  const voters = new Set([centre]);
  const delegatesIn = (options: readonly number[]): number[] =>
    options.map((option) => election.delegate[option]).filter((delegate) => delegate !== DIRECT);
  const addUpTo = (most: number, others: readonly number[]): void => {
    for (const other of others) if (voters.size < most) voters.add(other);
  };
  // A set's loop also visits what is added during it, so this follows the vote along its chain.
  for (const voter of voters)
    addUpTo(MOST_OF_A_KIND, delegatesIn(optionsOf(election, voter).filter((option) => chances.has(option))));
  addUpTo(voters.size + MOST_OF_A_KIND, delegatesIn(optionsOf(election, centre)));

  const [followers, admirers]: number[][] = [[], []];
  election.delegate.forEach((delegate, option) => {
    if (delegate === centre) (chances.has(option) ? followers : admirers).push(election.voter[option]);
  });
  addUpTo(Math.min(MOST_NEIGHBOURS, voters.size + MOST_OF_A_KIND), followers.concat(admirers));
  return [...voters];
}

/** The group, and as many of its members' delegates as leave the picture clear. */
function groupWithDelegates(election: Election, group: readonly number[]): number[] {
  const members = group.slice(0, MOST_OF_GROUP);
  const voters = new Set(members);
  const options = members.flatMap((voter) => optionsOf(election, voter));
  for (const option of options.sort((a, b) => election.level[a] - election.level[b])) {
    const delegate = election.delegate[option];
    if (delegate !== DIRECT && voters.size < MOST_NEIGHBOURS) voters.add(delegate);
  }
  return [...voters];
}

/** The voters to draw, in the election's order. */
export function votersInScene(
  election: Election,
  focus: Focus,
  chances: Chances,
  showsAll: boolean,
): number[] {
  if (showsAll && election.voterCount <= SMALL_ELECTION) return election.names.map((_, voter) => voter);
  const voters =
    focus.kind === "voter"
      ? surroundings(election, focus.voter, chances)
      : groupWithDelegates(election, [...new Set([...focus.marked, ...focus.voters])]);
  return voters.sort((a, b) => a - b);
}

/** The delegations among these voters. */
export function optionsAmong(election: Election, voters: readonly number[]): number[] {
  const members = new Set(voters);
  return voters
    .flatMap((voter) => optionsOf(election, voter))
    .filter((option) => members.has(election.delegate[option]));
}

/** Makes voters stand out under a name. `around` are drawn with them, where not everyone is. */
export type Mark = (name: string, voters: readonly string[], around?: readonly string[]) => void;
