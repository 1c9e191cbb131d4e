import type { Delegation } from "../../election/data/delegations.js";
import type { Election } from "../../election/data/election.js";
import { electorateOf } from "../../election/data/electorate.js";
import { InputError } from "../../runtime/errors.js";
import { quote } from "../../runtime/text.js";
import { DelegationFinder } from "../../tasks/input.js";

/** A task's options as flags give them, with forced and forbidden delegations still as text, but for those of a problem file. */
export type WithDelegationTexts<Options> = Omit<Options, "force" | "forbid"> &
  Partial<Record<"force" | "forbid", (string | Delegation)[]>>;

/** The flags, with the texts of --force and --forbid read as delegations. */
export function optionsOf<Given extends Partial<Record<"force" | "forbid", (string | Delegation)[]>>>(
  election: Election,
  { force = [], forbid = [], ...others }: Given,
): Omit<Given, "force" | "forbid"> & Record<"force" | "forbid", Delegation[]> {
  const finder = new DelegationFinder(electorateOf(election));
  return {
    ...others,
    force: force.map((text) => delegationIn(finder, "--force", text)),
    forbid: forbid.map((text) => delegationIn(finder, "--forbid", text)),
  };
}

/** Names may hold ":" and "#" themselves, so every way to split the text is tried. */
function delegationIn(finder: DelegationFinder, flag: string, text: string | Delegation): Delegation {
  if (typeof text !== "string") return text;
  const splits = (whole: string, mark: RegExp): string[][] =>
    Array.from(whole.matchAll(mark), ({ index }) => [whole.slice(0, index), whole.slice(index + 1)]);
  const readings = splits(text, /:/g).flatMap(([voter, rest]) =>
    [[rest], ...splits(rest, /#/g)].map(([delegate, id]) => ({
      voter,
      delegate: delegate.trim() || null,
      id,
    })),
  );
  const problems: string[] = [];
  const found = readings.flatMap((reading) => {
    try {
      return [finder.find(reading).delegation];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push(error.problem);
      return [];
    }
  });
  if (found.length === 1) return found[0];
  const problem =
    found.length > 1
      ? "This can be read in several ways. Rename a voter whose name holds a colon."
      : problems[0];
  throw new InputError(
    `${flag} ${quote(text)}: ${problem ?? "Write it as voter:delegate, or voter: for the direct vote."}`,
    { code: "bad-option" },
  );
}
