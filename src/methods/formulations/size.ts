import type { Election } from "../../election/data/election.js";
import { LimitError } from "../../runtime/errors.js";
import { grouped } from "../../runtime/text.js";

/** Up to this many voters, a model that is shown to a person has a row for every subset. */
export const EXPLICIT_UP_TO = 10;

const MOST_OPTIONS = 1_000_000;

/** For the models that have a named variable or row for every option. */
export function enforceModelSize({ voter }: Election, instead: string): void {
  if (voter.length <= MOST_OPTIONS) return;
  throw new LimitError(
    `The model would have ${grouped(voter.length)} variables, past its limit of ${grouped(MOST_OPTIONS)}. ${instead}`,
    { code: "size-limit" },
  );
}
