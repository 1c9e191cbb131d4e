import { fromNumber, parseFraction } from "../../math/exact/notation.js";
import { divide, floor, type Rational } from "../../math/exact/rational.js";
import { counted, shorten } from "../../runtime/text.js";
import { describeDelegation, Lookup, type Delegation } from "./delegations.js";
import { optionsOf, type Election } from "./election.js";

/** Side conditions narrow the choice among popular branchings. Rivals need not meet them. */
export interface Conditions {
  /** Delegations that must be used. */
  readonly force?: readonly Delegation[];
  /** Delegations that may not be used. */
  readonly forbid?: readonly Delegation[];
  /** Linear rows, such as `"travel <= 40"` or `"budget: cost + 2 travel <= 90"`. A lottery meets them in expectation. */
  readonly subjectTo?: readonly string[];
  /** The most voters who may delegate straight to one voter. */
  readonly maxFollowers?: number;
  /** The most stake that one direct voter may cast, their own included. */
  readonly maxWeight?: number;
  /** In results of version 2: `maxWeight` as a fraction, which is the one that counts. */
  readonly exactMaxWeight?: string;
}

/** The limit on weight in whole stake units, if there is one. */
export function weightLimit(
  { stakeUnit }: Election,
  { maxWeight, exactMaxWeight }: Conditions,
): Rational | undefined {
  if (maxWeight === undefined) return undefined;
  return floor(divide(parseFraction(exactMaxWeight ?? "") ?? fromNumber(maxWeight), stakeUnit));
}

export const limitsPower = ({ maxFollowers, maxWeight }: Conditions): boolean =>
  maxFollowers !== undefined || maxWeight !== undefined;

/** Flags the options that the forced and forbidden delegations leave open. */
export function openOptions(election: Election, { force = [], forbid = [] }: Conditions): Uint8Array {
  const open = new Uint8Array(election.level.length).fill(1);
  const lookup = new Lookup(election);
  for (const delegation of forbid) for (const option of lookup.options(delegation)) open[option] = 0;
  for (const delegation of force) {
    const kept = new Set(lookup.options(delegation));
    for (const option of optionsOf(election, lookup.voter(delegation.voter)))
      if (!kept.has(option)) open[option] = 0;
  }
  return open;
}

/** Each condition on its own. */
export function splitConditions({
  force = [],
  forbid = [],
  subjectTo = [],
  maxFollowers,
  maxWeight,
  exactMaxWeight,
}: Conditions): Conditions[] {
  return [
    ...(maxWeight === undefined ? [] : [{ maxWeight, exactMaxWeight }]),
    ...(maxFollowers === undefined ? [] : [{ maxFollowers }]),
    ...subjectTo.map((row) => ({ subjectTo: [row] })),
    ...force.map((delegation) => ({ force: [delegation] })),
    ...forbid.map((delegation) => ({ forbid: [delegation] })),
  ];
}

export const hasConditions = (conditions: Conditions): boolean => splitConditions(conditions).length > 0;

export function joinConditions(list: readonly Conditions[]): Conditions {
  const force = list.flatMap((conditions) => conditions.force ?? []);
  const forbid = list.flatMap((conditions) => conditions.forbid ?? []);
  const subjectTo = list.flatMap((conditions) => conditions.subjectTo ?? []);
  const maxFollowers = list.find((conditions) => conditions.maxFollowers !== undefined)?.maxFollowers;
  const { maxWeight, exactMaxWeight } = list.find((conditions) => conditions.maxWeight !== undefined) ?? {};
  return {
    ...(force.length > 0 && { force }),
    ...(forbid.length > 0 && { forbid }),
    ...(subjectTo.length > 0 && { subjectTo }),
    ...(maxFollowers !== undefined && { maxFollowers }),
    ...(maxWeight !== undefined && { maxWeight }),
    ...(exactMaxWeight !== undefined && { exactMaxWeight }),
  };
}

const LONGEST_ROW_SHOWN = 150;

export function describeConditions({
  force = [],
  forbid = [],
  subjectTo = [],
  maxFollowers,
  maxWeight,
}: Conditions): string[] {
  const show = (delegation: Delegation): string => describeDelegation(delegation, (name) => name);
  return [
    ...subjectTo.map((row) => shorten(row, LONGEST_ROW_SHOWN)),
    ...force.map((delegation) => `force ${show(delegation)}`),
    ...forbid.map((delegation) => `forbid ${show(delegation)}`),
    ...(maxFollowers === undefined ? [] : [`no voter has more than ${counted(maxFollowers, "follower")}`]),
    ...(maxWeight === undefined ? [] : [`no voter casts a weight above ${maxWeight}`]),
  ];
}
