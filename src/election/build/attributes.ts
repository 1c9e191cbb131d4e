import { InputError, type Place } from "../../runtime/errors.js";
import { foldCase, normalizeName } from "../../runtime/names.js";
import { counted, listed, quote } from "../../runtime/text.js";
import { delegationOf, delegationsOf, describeDelegation } from "../data/delegations.js";
import { DIRECT, type Election } from "../data/election.js";
import { OBJECTIVES } from "../data/objectives.js";
import { Amounts } from "./amounts.js";
import { enforceLimit } from "./limits.js";

/** Objectives, and the columns that say which option a row is about, and a key that JavaScript keeps for itself. */
const RESERVED = [...OBJECTIVES, "voter", "delegate", "id", "__proto__"];

export const mayNameAttribute = (text: string): boolean =>
  !["", ...RESERVED].includes(foldCase(normalizeName(text)));

/** Collects attributes by name. Their values go by whatever index the reader has for an option. */
export class AttributeRegister {
  readonly columns = new Map<string, Amounts>();
  /** By attribute: the first cell that holds NA or the like. */
  readonly unknown = new Map<string, InputError>();

  constructor(
    private readonly capacity: number,
    /** The names of the attributes that the election has already. */
    private readonly earlier: readonly string[] = [],
  ) {}

  /** Refuses a name that an expression could not tell from another. */
  declare(text: string, place: Place): Amounts {
    const name = normalizeName(text);
    const refuse = (problem: string): InputError =>
      new InputError(problem, { ...place, code: "bad-attribute" });
    if (name === "") throw refuse("An attribute has no name. Give it one.");
    enforceLimit("nameLength", name.length, place);
    if (!mayNameAttribute(name))
      throw refuse(
        `An attribute cannot be called ${quote(name)}, which has a meaning of its own. Rename it, as in ${quote(`my ${name}`)}, or remove it.`,
      );
    const taken = [...this.earlier, ...this.columns.keys()];
    const twin = taken.find((other) => foldCase(other) === foldCase(name));
    if (twin !== undefined)
      throw refuse(
        `There is an attribute ${quote(twin)} already. Rename ${quote(name)}, or remove one of the two.`,
      );
    enforceLimit("attributes", taken.length + 1, place);
    const amounts = new Amounts(this.capacity);
    this.columns.set(name, amounts);
    return amounts;
  }

  /** The election with these attributes too. `indexOf` has the reader's index for each option, or −1. */
  applyTo(election: Election, indexOf: Int32Array): Election {
    const attributes = new Map(election.attributes);
    for (const [name, amounts] of this.columns) attributes.set(name, amounts.prices(indexOf));
    const unknownValues = new Map([...(election.unknownValues ?? []), ...this.unknown]);
    return {
      ...election,
      attributes,
      notes: [...election.notes, ...noteMissing(election, this.columns, indexOf)],
      ...(unknownValues.size > 0 && { unknownValues }),
    };
  }
}

/** One note, however many of the columns have gaps. */
export function noteMissing(
  election: Election,
  columns: ReadonlyMap<string, Amounts>,
  indexOf: Int32Array,
): string[] {
  const names = new Set<string>();
  const missing = { delegations: 0, direct: 0 };
  let example = -1;
  for (let option = 0; option < indexOf.length && columns.size > 0; option++) {
    let isComplete = true;
    for (const [name, amounts] of columns) {
      if (amounts.has(indexOf[option])) continue;
      names.add(name);
      isComplete = false;
    }
    if (isComplete) continue;
    if (election.delegate[option] === DIRECT) missing.direct++;
    else if (missing.delegations++ === 0) example = option;
  }
  const parts: string[] = [];
  if (missing.direct > 0) parts.push(counted(missing.direct, "direct vote"));
  if (missing.delegations > 0) {
    const such = describeDelegation(delegationOf(election, example));
    parts.push(
      `${counted(missing.delegations, "delegation")} (${missing.delegations > 1 ? "such as " : ""}${such})`,
    );
  }
  const which = listed([...columns.keys()].filter((name) => names.has(name)).map(quote), 3);
  const have = names.size > 1 ? "they have" : "it has";
  return names.size === 0
    ? []
    : [`Took ${which} to be 0 where ${have} no value: for ${parts.join(" and ")}.`];
}

/** The election with the options of unknown cost forbidden. `indices` are the reader's, as in `indexOf`. */
export function withForbidden(
  election: Election,
  indices: ReadonlySet<number>,
  indexOf: Int32Array,
): Election {
  const options =
    indices.size > 0 ? [...indexOf.keys()].filter((option) => indices.has(indexOf[option])) : [];
  if (options.length === 0) return election;
  const added = delegationsOf(election, options);
  const note = `No answer may use ${counted(added.length, "option")} of unknown cost (${added.length > 1 ? "such as " : ""}${describeDelegation(added[0])}). Rivals may, and inspect takes the cost to be 0.`;
  return {
    ...election,
    forbidden: [...(election.forbidden ?? []), ...added],
    notes: [...election.notes, note],
  };
}
