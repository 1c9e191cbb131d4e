import { traceVotes } from "../election/data/branching.js";
import type { Delegation } from "../election/data/delegations.js";
import { directOption, type Branching, type Election } from "../election/data/election.js";
import { InputError, located, type Place } from "../runtime/errors.js";
import { quote } from "../runtime/text.js";
import { DelegationFinder } from "./input.js";

/** A branching as `parseSolution` reads it, or any result that has one. */
export interface PlacedBranching {
  /** Each voter's choice. */
  readonly branching?: readonly Delegation[] | null;
  /** Where the delegation of this index was read, for error messages. */
  readonly placeOf?: (index: number) => Place;
  /** For another solver's solution: who wrote it, as far as its form tells. */
  readonly writer?: string;
}

/** Delegations, or any result that has a branching. A voter who is left out votes directly. */
export type BranchingInput = readonly Delegation[] | PlacedBranching;

const MOST_SHOWN = 12;

export function asBranching(election: Election, input: BranchingInput): Branching {
  const {
    branching: delegations,
    placeOf = (): Place => ({}),
    writer,
  }: PlacedBranching = Array.isArray(input) ? { branching: input } : ((input ?? {}) as PlacedBranching);
  if (!Array.isArray(delegations)) {
    throw new InputError(
      "There is no branching here. Give a list of delegations, or a result that has a `branching`.",
      { code: "bad-branching", file: placeOf(0).file },
    );
  }
  const finder = new DelegationFinder(election);
  const branching = new Int32Array(election.voterCount).map((_, voter) => directOption(election, voter));
  const givenAt = new Int32Array(election.voterCount).fill(-1);
  delegations.forEach((delegation: Delegation, index) => {
    const option = located(
      () => finder.findOne(delegation),
      () => placeOf(index),
    );
    const voter = election.voter[option];
    if (givenAt[voter] >= 0 && branching[voter] !== option) {
      const { line } = placeOf(givenAt[voter]);
      throw new InputError(
        `${quote(election.names[voter])} already has a choice${line ? ` on line ${line}` : ""}. Keep one for each voter.`,
        { ...placeOf(index), code: "bad-branching" },
      );
    }
    branching[voter] = option;
    givenAt[voter] = index;
  });

  const left = branching.indexOf(-1);
  if (left >= 0)
    throw new InputError(
      `${quote(election.names[left])} has no choice here, and cannot vote directly. Give their delegate.`,
      { code: "bad-branching", file: placeOf(0).file },
    );
  const traced = traceVotes(election, branching);
  if ("caster" in traced) return branching;
  const shown = traced.cycle.slice(0, MOST_SHOWN).map((voter) => quote(election.names[voter]));
  const cycle = [...shown, ...(traced.cycle.length > MOST_SHOWN ? ["…"] : []), shown[0]].join(" → ");
  const mend = writer
    ? "The model that was solved is not complete. Write it with the option integer, which is."
    : "Let one of these voters choose otherwise.";
  throw new InputError(`These delegations form a cycle: ${cycle}. ${mend}`, {
    ...placeOf(givenAt[traced.cycle[0]]),
    code: "bad-branching",
  });
}
