import { InputError, type Place } from "../../runtime/errors.js";
import { foldCase, normalizeName } from "../../runtime/names.js";
import { counted, quote } from "../../runtime/text.js";
import { delegationOf, describeDelegation } from "../data/delegations.js";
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
    const notes = [...election.notes];
    for (const [name, amounts] of this.columns) {
      attributes.set(name, amounts.prices(indexOf));
      notes.push(...noteMissing(election, name, (option) => amounts.has(indexOf[option])));
    }
    return { ...election, attributes, notes };
  }
}

function noteMissing(election: Election, name: string, hasValue: (option: number) => boolean): string[] {
  const missing = { delegations: 0, direct: 0 };
  let example = -1;
  election.delegate.forEach((delegate, option) => {
    if (hasValue(option)) return;
    if (delegate === DIRECT) missing.direct++;
    else {
      if (missing.delegations === 0) example = option;
      missing.delegations++;
    }
  });
  const parts: string[] = [];
  if (missing.direct > 0) parts.push(counted(missing.direct, "direct vote"));
  if (missing.delegations > 0) {
    const such = describeDelegation(delegationOf(election, example));
    parts.push(
      `${counted(missing.delegations, "delegation")} (${missing.delegations > 1 ? "such as " : ""}${such})`,
    );
  }
  return parts.length === 0
    ? []
    : [`Took ${quote(name)} to be 0 where it has no value: for ${parts.join(" and ")}.`];
}
