// The library's errors and notes name options. Here they become advice on flags.
import type { Election } from "../../election/data/election.js";
import { placed, type InputError, type LimitError } from "../../runtime/errors.js";
import { advice, type Mend, type Wording } from "../../runtime/mends.js";
import { listed, quote } from "../../runtime/text.js";
import { flagName } from "../../tasks/options/spec.js";

/** More choices than this are listed once, and not each with the flag. */
const FEW_CHOICES = 3;

/** What stands for a value that only the user knows. */
const PLACEHOLDERS: Readonly<Record<string, string>> = {
  columns: "HEADING",
  only: "VALUE",
  attributes: "FILE",
  branching: "FILE",
  present: "FILE",
  published: "FILE",
  stakes: "FILE",
  votes: "FILE",
  draw: "SEED",
  tieSeed: "SEED",
  timeLimit: "SECONDS",
  encoding: "NAME",
  missingCost: "NUMBER",
  people: "FILE",
  tables: "NAME=FILE",
};

/** The lists of `columns`, whose flag takes one entry at a time. */
const ROLES: Readonly<Record<string, string>> = { choices: "choice", attributes: "attribute" };

const asWord = (text: string): string => (/^[\w./=,:-]+$/.test(text) ? text : quote(text));

const inFlags: Wording = ({ option, value, choices = [] }) => {
  const [name, ...path] = option.split(".");
  const flag = flagName(name);
  const key = name === "columns" && Object.hasOwn(ROLES, path[0]) ? ROLES[path[0]] : path.join(".");
  const set = (text: string): string => `${flag} ${asWord(key ? `${key}=${text}` : text)}`;
  if (value === null || value === false) return `leave out ${key ? `${flag} ${key}=…` : flag}`;
  if (value === true) return `give ${flag}`;
  if (value !== undefined) return `give ${set(String(value))}`;
  if (choices.length > FEW_CHOICES && !key) return `give ${flag} one of ${listed(choices.map(quote), 20)}`;
  if (choices.length > 0 && choices.length <= FEW_CHOICES) return `give ${choices.map(set).join(" or ")}`;
  if (name === "columns" && !key) return `give ${flag} voter=HEADING,delegate=HEADING`;
  return `give ${Object.hasOwn(PLACEHOLDERS, name) ? set(PLACEHOLDERS[name]) : flag}`;
};

export const withAdvice = (problem: string, mends: readonly Mend[]): string =>
  problem + advice(mends, inFlags);

/** An error that asks several things, as a meeting's may, has a line for each. */
export function errorLines(error: InputError | LimitError): string[] {
  const [first, ...others] = "lines" in error ? (error.lines as string[]) : [error.problem];
  return [withAdvice(placed(error) + first, error.mends), ...others];
}

export const noteText = ({ noteMends }: Election, note: string): string =>
  withAdvice(note, noteMends?.get(note) ?? []);
