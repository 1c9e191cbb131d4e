import type { AnyElectionData } from "../election/build/data.js";
import { inTieOrder } from "../election/build/tie-order.js";
import { describeDelegation, Lookup, type Delegation } from "../election/data/delegations.js";
import type { Election } from "../election/data/election.js";
import { electorateOf } from "../election/data/electorate.js";
import { InputError } from "../runtime/errors.js";
import { nearestName } from "../runtime/nearest.js";
import { quote } from "../runtime/text.js";

/** An election that was read or created earlier, or plain objects in the JSON format. */
export type ElectionInput = Election | AnyElectionData;

export const isElection = (input: ElectionInput): input is Election =>
  (input as Partial<Election> | null)?.first instanceof Int32Array;

/** The schema library is slow to load, so only plain objects pay for it. */
export async function asFullElection(input: ElectionInput): Promise<Election> {
  return isElection(input)
    ? (input.whole ?? input)
    : (await import("../election/build/create.js")).createElection(input);
}

/** The electorate that a task works on. */
export const asElection = async (input: ElectionInput, tieSeed?: string): Promise<Election> =>
  electorateOf(inTieOrder(await asFullElection(input), tieSeed));

/** Finds what a person means by a delegation that they typed, or says why there is none. */
export class DelegationFinder {
  private readonly lookup: Lookup;

  constructor(private readonly election: Election) {
    this.lookup = new Lookup(election);
  }

  /** The delegation as the election spells it, and its options: several, if they are parallel and it has no id. */
  find(typed: Delegation): { delegation: Delegation; options: number[] } {
    if (typeof typed?.voter !== "string" || (typed.delegate !== null && typeof typed.delegate !== "string")) {
      throw new InputError(
        'A delegation is written { "voter": "a", "delegate": "b" }, with null for the direct vote.',
        { code: "bad-option" },
      );
    }
    const asTyped = this.lookup.options(typed);
    if (asTyped.length > 0)
      return {
        delegation: {
          voter: typed.voter,
          delegate: typed.delegate,
          ...(typed.id !== undefined && { id: typed.id }),
        },
        options: asTyped,
      };

    const voter = this.spelling(typed.voter);
    const named = typed.delegate ? this.spelling(typed.delegate) : voter;
    const delegation = {
      voter,
      delegate: named === voter ? null : named,
      ...(typed.id !== undefined && { id: typed.id }),
    };
    const options = this.lookup.options(delegation);
    if (options.length > 0) return { delegation, options };
    throw new InputError(
      `The delegation ${describeDelegation(delegation)} is not on that voter's ballot. convert shows the ballots as they were read.`,
      { code: "unknown-name" },
    );
  }

  findOne(typed: Delegation): number {
    const { delegation, options } = this.find(typed);
    if (options.length === 1) return options[0];
    throw new InputError(
      `There are ${options.length} parallel delegations ${describeDelegation(delegation)}. Give the id of one.`,
      { code: "ambiguous" },
    );
  }

  private spelling(name: string): string {
    const voter = this.lookup.typedVoter(name);
    if (voter < 0 && this.election.whole && new Lookup(this.election.whole).typedVoter(name) >= 0)
      throw new InputError(
        `${quote(name)} is unrepresented: their vote can reach nobody who votes. Leave out the delegations from and to them.`,
        { code: "unknown-name" },
      );
    if (voter >= 0) return this.election.names[voter];
    const nearest = nearestName(name, this.election.names);
    const hint = nearest === undefined ? "" : ` The nearest is ${quote(nearest)}.`;
    throw new InputError(`${quote(name)} is no voter of this election. Check the spelling.${hint}`, {
      code: "unknown-name",
      choices: nearest === undefined ? undefined : [nearest],
    });
  }
}
