import { InputError } from "../../../runtime/errors.js";
import { isMeeting } from "../input.js";

const SETTLED = ["rule", "tieSeed", "draw", "keepLast", "caseSensitive", "votes"];

/** A meeting is counted and checked by its own settings, so an option that says otherwise cannot be honoured. */
export function unlessSettled(input: unknown, options: unknown): unknown {
  if (!isMeeting(input)) return options;
  const settled: Record<string, unknown> = {
    rule: "popular",
    tieSeed: "",
    keepLast: false,
    caseSensitive: false,
    votes: input.votes,
  };
  for (const [name, value] of Object.entries(input.settings)) settled[name] = value ?? settled[name];
  for (const [name, value] of Object.entries(options ?? {})) {
    if (SETTLED.includes(name) && value !== undefined && value !== settled[name])
      throw new InputError(`The meeting itself settles ${name}. Change it there.`, {
        code: "unsupported-option",
        mends: [{ option: name, value: null }],
      });
  }
  return options;
}
