// A draft is opened as a count would open it, again and again, and takes the likely answer to whatever stops it.
import { InputError } from "../../../../runtime/errors.js";
import { quote } from "../../../../runtime/text.js";
import { openMeeting } from "../open.js";
import {
  queriesOf,
  remove,
  set,
  valueAt,
  withEdits,
  type Choice,
  type MeetingEdit,
  type Query,
} from "../queries.js";
import type { MeetingFile } from "../schema.js";
import type { MeetingFiles } from "../sources.js";

/** Each round reads all the files. What is left after so many stops the count instead. */
const MOST_ROUNDS = 25;

function undoing(data: MeetingFile, edits: readonly MeetingEdit[]): MeetingEdit[] {
  return edits.flatMap((edit): MeetingEdit[] => {
    const old = valueAt(data, edit.path);
    if (edit.action !== "add") return [set(edit.path, old)];
    return [old].flat().includes(edit.value) ? [] : [remove(edit.path, edit.value)];
  });
}

/** How to take a guess back by hand. */
function removalOf({ edits }: Choice): string | undefined {
  const { action, path = [], value } = edits.at(-1) ?? {};
  const keys = [...path, ...(action === "add" ? [value] : [])].filter((key) => typeof key === "string");
  const [entry, ...places] = keys.toReversed().map(quote);
  if (value === undefined || places.length === 0) return undefined;
  return `Remove ${entry} from ${places.join(" in ")}.`;
}

/** The query as it stands once the guess is in the draft: each other choice first takes that back. */
function afterGuess(data: MeetingFile, query: Query, guess: Choice): Query {
  const back = undoing(data, guess.edits);
  const others = query.choices
    .filter((choice) => choice !== guess)
    .map(({ label, edits, mend }) => ({ label, edits: [...back, ...edits], mend }));
  // A reader's "Or give …" would only repeat the guess.
  const advice =
    [removalOf(guess), !query.advice?.startsWith("Or ") && query.advice].filter(Boolean).join(" ") ||
    undefined;
  return { ...query, advice, choices: [{ ...guess, edits: [] }, ...others] };
}

async function queriesAt(data: MeetingFile, files: MeetingFiles): Promise<readonly Query[]> {
  try {
    await openMeeting(data, files);
    return [];
  } catch (error) {
    if (queriesOf(error).length > 0) return queriesOf(error);
    if (!(error instanceof InputError) || error.code !== "bad-meeting") throw error;
    return [{ code: "reading", text: error.problem, choices: [] }];
  }
}

/** The draft with the guesses that it takes to open it, and those of them that could change the count. */
export async function tryOut(
  start: MeetingFile,
  files: MeetingFiles,
): Promise<{ data: MeetingFile; queries: Query[] }> {
  const asked = new Map<string, Query>();
  let data = start;
  // Where no answer is likely, the draft takes none. The trial goes on with any, to find the other queries.
  let trial = start;
  let isProvisional = false;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const found = await queriesAt(trial, files).catch((error: unknown) => {
      if (isProvisional && error instanceof InputError) return [];
      throw error;
    });
    const fresh = found.filter(({ text }) => !asked.has(text));
    const before = trial;
    for (const query of fresh) {
      const guess = query.choices.find(({ isGuess }) => isGuess);
      asked.set(query.text, guess ? afterGuess(data, query, guess) : query);
      data = withEdits(data, guess?.edits ?? []);
      trial = withEdits(trial, (guess ?? query.choices.at(0))?.edits ?? []);
      isProvisional ||= !guess;
    }
    if (trial === before) break;
  }
  return { data, queries: [...asked.values()].filter(({ isHarmless }) => !isHarmless) };
}
