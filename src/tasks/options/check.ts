import { distance } from "fastest-levenshtein";
import { InputError, oneOf, wholeNumber } from "../../runtime/errors.js";
import { listed, quote } from "../../runtime/text.js";
import type { OptionSpec } from "./spec.js";
import type { Catalogue } from "./table.js";

const entriesOf = (catalogue: Catalogue) =>
  Object.entries(catalogue).flatMap(([task, table]) =>
    Object.entries(table).map(([name, spec]) => ({ task, name, spec })),
  );

/**
 * Throws for a bad value, a misspelt name, and a condition or objective that the task cannot honour.
 * Returns a note for each other key that the task does not know, and so ignores.
 */
export function checkOptions(catalogue: Catalogue, task: string, given: unknown): string[] {
  if (given === undefined) return [];
  if (typeof given !== "object" || given === null || Array.isArray(given))
    throw new InputError(`The options of ${task} must be an object.`, { code: "bad-option" });
  const table = catalogue[task];
  const notes: string[] = [];
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined || value === null) continue;
    if (Object.hasOwn(table, name)) {
      checkValue(name, table[name], value);
      notes.push(...(table[name].check?.(value) ?? []));
    } else {
      if (asksForSomething(value)) refuseIfMeant(catalogue, task, name);
      const isForReading = Object.hasOwn(catalogue.readElection, name);
      const hint = isForReading ? " It takes effect where the election is read." : "";
      notes.push(`Ignored ${quote(name)}, which is no option of ${task}.${hint}`);
    }
  }
  return notes;
}

const asksForSomething = (value: unknown): boolean =>
  Array.isArray(value) ? value.length > 0 : value !== false;

function checkValue(name: string, { type }: OptionSpec, value: unknown): void {
  if (typeof type !== "string") oneOf(name, value as string, type);
  if (type === "whole") wholeNumber(name, value as number, 0);
  // The text "false" would switch it on.
  if (type === "switch" && typeof value === "string")
    throw new InputError(`${name} must be true or false, not the text ${quote(value)}.`, {
      code: "bad-option",
      option: name,
    });
}

/** The tasks that have this condition or objective. Empty for any other name. */
const tasksThatHonour = (catalogue: Catalogue, name: string): string[] =>
  entriesOf(catalogue)
    .filter((entry) => entry.name === name && entry.spec.changesProblem)
    .map((entry) => entry.task);

function refuseIfMeant(catalogue: Catalogue, task: string, name: string): void {
  // Another task's option is no misspelling, but may be mistaken for a condition, as `constraints` of `inspect` is.
  const isKnown = entriesOf(catalogue).some((entry) => entry.name === name);
  const mistaken = Object.entries(catalogue[task]).find(([, spec]) => spec.mistakenNames?.includes(name));
  const meant = mistaken?.[0] ?? (isKnown ? name : nearestName(catalogue, task, name));
  if (meant === undefined) return;
  if (Object.hasOwn(catalogue[task], meant))
    throw new InputError(`${task} has no option ${quote(name)}. Did you mean ${meant}?`, {
      code: "unknown-option",
      option: name,
      choices: [meant],
    });
  const owners = tasksThatHonour(catalogue, meant);
  if (owners.length > 0)
    throw new InputError(`${task} cannot honour ${meant}, which is for ${listed(owners)}. Leave it out.`, {
      code: "unsupported-option",
      option: name,
    });
}

const folded = (name: string): string => name.toLowerCase().replace(/[-_\s]/g, "");

/** Among the task's own options and all conditions and objectives. */
function nearestName(catalogue: Catalogue, task: string, name: string): string | undefined {
  const candidates = entriesOf(catalogue).filter((entry) => entry.task === task || entry.spec.changesProblem);
  const near = candidates
    .map((entry) => ({ name: entry.name, slips: slipsBetween(name, entry.name, entry.spec) }))
    .filter((entry) => entry.slips <= slipsAllowed(entry.name));
  return near.sort((a, b) => a.slips - b.slips)[0]?.name;
}

function slipsBetween(typed: string, name: string, { mistakenNames = [] }: OptionSpec): number {
  if (mistakenNames.includes(typed)) return 0;
  const [a, b] = [folded(typed), folded(name)];
  const edits = distance(a, b);
  const isSwap = edits === 2 && [...a].sort().join("") === [...b].sort().join("");
  return isSwap ? 1 : edits;
}

/** One letter away from a short name lie other words, such as `test` and `event`. */
function slipsAllowed(name: string): number {
  if (name.length <= 4) return 0;
  return name.length < 8 ? 1 : 2;
}
