import { formatDecimal, formatFraction, parseRational } from "../../math/exact/notation.js";
import { divide, equal, multiply } from "../../math/exact/rational.js";
import { delegationOf } from "../data/delegations.js";
import { DIRECT, directOption, optionsOf, stakeOf, type Election, type Prices } from "../data/election.js";
import { forbiddenIn, forbiddenOptions } from "../data/forbidden.js";
import { pricesOf } from "../data/objectives.js";
import { prefers } from "../data/preferences.js";
import { PEOPLE } from "../data/tables.js";
import { tableDataOf, type TableData } from "./table-data.js";

/** One option on a voter's ballot. */
export interface DelegationData {
  /** Needed for parallel delegations, and for those that `prefer` names. */
  readonly id?: string;
  /** Whose ballot it is on. */
  readonly voter: string;
  /** Null, or the voter's own name, for the direct vote. */
  readonly delegate: string | null;
  /** Lower is better, and equal ranks tie. */
  readonly rank?: number;
  /** Text keeps digits that a number would lose. */
  readonly cost?: number | string;
  /** Version 4: further numbers by name, such as `{ travel: 4 }`. Each is 0 where it is absent. */
  readonly attributes?: Readonly<Record<string, number | string>>;
  /** Version 5: its cost is unknown, so no answer may use it. Rivals may. */
  readonly forbidden?: boolean;
}

/** An election as plain objects: the JSON format. */
export interface ElectionData {
  /** The version of the format; 1 by default. */
  readonly version?: 1;
  /** The voters' names. Whoever a delegation names is a voter too, so this is needed only for the others. */
  readonly voters?: readonly string[];
  /** The options on all the ballots. */
  readonly delegations: readonly DelegationData[];
  /** Pairs of ids, the better first, for voters who give a partial order and no ranks. */
  readonly prefer?: readonly (readonly [string, string])[];
}

/** The JSON format with stakes, or with voters who cannot vote directly. */
export interface StakedElectionData extends Omit<ElectionData, "version" | "voters"> {
  /** The first version with stakes and `fallback`. */
  readonly version: 2;
  /** `direct`, the default: anyone may vote directly as a last resort. `abstain`: only those who have a direct vote among their delegations. */
  readonly fallback?: "direct" | "abstain";
  /** A voter given by name alone has stake 1. */
  readonly voters?: readonly (
    | string
    | {
        /** The voter's name. */
        readonly name: string;
        /** What their vote counts; at least 0. Text keeps digits that a number would lose. */
        readonly stake: string | number;
      }
  )[];
}

/** The JSON format with attributes. It may have stakes too. */
export interface AttributedElectionData extends Omit<StakedElectionData, "version"> {
  /** The first version whose delegations have attributes. */
  readonly version: 4;
}

/** The JSON format with tables. It may have stakes and attributes too. */
export interface TabledElectionData extends Omit<StakedElectionData, "version"> {
  /** The first version with tables. */
  readonly version: 5;
  /** A row for each voter: their `name`, and any other cells. */
  readonly people?: TableData;
  /** Other tables, by the names that expressions use. */
  readonly tables?: Readonly<Record<string, TableData>>;
}

/** The JSON format, of any version. */
export type AnyElectionData = ElectionData | StakedElectionData | AttributedElectionData | TabledElectionData;

/** As a decimal where one is exact, and otherwise as a fraction. */
export function stakeText(election: Election, voter: number): string {
  const stake = multiply(stakeOf(election, voter), election.stakeUnit);
  const text = formatDecimal(stake);
  return typeof stake === "number" || equal(parseRational(text) ?? 0, stake) ? text : formatFraction(stake);
}

export function priceText({ units, scale }: Prices, option: number): string {
  return formatDecimal(divide(units[option], scale));
}

/** Whether the direct vote needs a row of its own to keep all that the election knows of it. */
export function directVoteHasData(election: Election, option: number): boolean {
  // Without any row that has a cost, the election would read back as one that has none.
  const keepsCosts = election.hasCosts && election.delegationCount === 0;
  return (
    election.fallback === "abstain" ||
    election.attributes.size > 0 ||
    election.cost[option] !== 0 ||
    election.ids.has(option) ||
    keepsCosts
  );
}

/** The election in a form that reads back to the same election. */
export function dataOf(election: Election): AnyElectionData {
  if (!election.tables?.size && forbiddenIn(election).length === 0) return ballotData(election);
  const { [PEOPLE]: people, ...tables } = Object.fromEntries(
    Array.from(election.tables ?? [], ([name, table]) => [name, tableDataOf(table)]),
  );
  return {
    ...ballotData(election),
    version: 5,
    ...(people && { people }),
    ...(Object.keys(tables).length > 0 && { tables }),
  };
}

function ballotData(election: Election): Exclude<AnyElectionData, TabledElectionData> {
  const costs = pricesOf(election, "cost");
  const attributes = [...election.attributes];
  const attributesOf = (option: number): DelegationData["attributes"] =>
    Object.fromEntries(attributes.map(([name, prices]) => [name, priceValue(prices, option)]));
  const delegations: DelegationData[] = [];
  const forbidden = forbiddenOptions(election);
  election.voter.forEach((voter, option) => {
    const direct = election.delegate[option] === DIRECT;
    if (direct && !directVoteHasData(election, option) && !forbidden.has(option)) return;
    const rank = !direct && !election.partialOrders.has(voter) && { rank: election.level[option] };
    delegations.push({
      ...delegationOf(election, option),
      ...rank,
      ...(election.hasCosts && { cost: priceValue(costs, option) }),
      ...(attributes.length > 0 && { attributes: attributesOf(option) }),
      ...(forbidden.has(option) && { forbidden: true }),
    });
  });
  const prefer = [...election.partialOrders.keys()].flatMap((voter) => coveringPairs(election, voter));
  const { names, fallback } = election;
  const ballots = { delegations, ...(prefer.length > 0 && { prefer }) };
  if (election.version === 1) return { version: attributes.length > 0 ? 4 : 1, voters: names, ...ballots };
  const voters = election.hasStakes
    ? names.map((name, voter) => ({ name, stake: stakeText(election, voter) }))
    : names;
  return { version: attributes.length > 0 ? 4 : 2, fallback, voters, ...ballots };
}

function priceValue(prices: Prices, option: number): number | string {
  const units = prices.units[option];
  if (prices.scale === 1 && typeof units === "number") return units;
  const text = priceText(prices, option);
  return String(Number(text)) === text ? Number(text) : text;
}

/** The pairs of a partial order that no others imply. */
function coveringPairs(election: Election, voter: number): [string, string][] {
  const ballot = optionsOf(election, voter).filter((option) => option !== directOption(election, voter));
  const idOf = (option: number): string => election.ids.get(option) ?? "";
  return ballot.flatMap((better) => {
    const next: number[] = [];
    for (const worse of ballot) {
      if (prefers(election, better, worse) && !next.some((between) => prefers(election, between, worse)))
        next.push(worse);
    }
    return next.map((worse): [string, string] => [idOf(better), idOf(worse)]);
  });
}
