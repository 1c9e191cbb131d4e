import type { VNode } from "preact";
import {
  applyChoice,
  remove,
  set,
  withEdits,
  type Choice,
  type MeetingEdit,
  type Query,
} from "../../../../io/meeting/queries.js";
import { counted } from "../../../../runtime/text.js";
import type { Unfinished } from "../../meeting-tables.js";
import { inPlainWords } from "../plain-words.js";
import { READING_QUESTIONS } from "../reading-questions.js";

const MOST_SHOWN = 30;

interface Props {
  readonly data: Unfinished;
  readonly change: (data: Unfinished) => void;
}

/** The library calls a reader's setting by its key, for which the app has words. */
function labelOf({ label, edits }: Choice): string {
  const { path = [], value } = edits.at(-1) ?? {};
  const option = String(path[1]);
  if (!label.startsWith(`${option}: `) || !Object.hasOwn(READING_QUESTIONS, option)) return label;
  return READING_QUESTIONS[option].choices?.[String(value)] ?? label;
}

/** What the files leave open. Each answer is an edit of the meeting file. */
export function OpenQuestions({
  queries,
  isBusy,
  data,
  change,
}: Props & { queries: readonly Query[]; isBusy: boolean }): VNode {
  return (
    <section aria-label="Open questions">
      <p>
        <b>{counted(queries.length, "open question")}.</b> Each could change a winner. Your answers go into
        the meeting file, and your tables stay as they are.
      </p>
      {queries.slice(0, MOST_SHOWN).map((query) => (
        <div key={query.text} class="notice query" role="group" aria-label={query.text}>
          <p>{inPlainWords(query.text)}</p>
          <div class="row">
            {query.choices.map((choice, at) => (
              <button
                key={at}
                class={choice.isGuess ? "likely" : undefined}
                disabled={isBusy}
                onClick={() => change(applyChoice(data, query, choice))}
              >
                {labelOf(choice)}
              </button>
            ))}
            {query.choices.length === 1 && <span class="aside">If not, change it above.</span>}
            {query.choices.length === 0 && (
              <span class="aside">Change the settings above, or mend the table and drop it again.</span>
            )}
          </div>
        </div>
      ))}
      {queries.length > MOST_SHOWN && <p class="aside">The others appear as you answer these.</p>}
    </section>
  );
}

/** Each mend in words, with the edit that takes it back. */
function mendsIn({ aliases = {}, strike = [], admit = [], votes }: Unfinished): [string, MeetingEdit][] {
  const mends: [string, MeetingEdit][] = [];
  for (const [spelling, member] of Object.entries(aliases))
    mends.push([`“${spelling}” is ${member}.`, set(["aliases", spelling])]);
  for (const name of strike)
    mends.push([`${name} is struck: no stake, vote or delegation counts.`, remove(["strike"], name)]);
  for (const name of admit)
    mends.push([`${name} is admitted, and may hold and cast votes.`, remove(["admit"], name)]);
  for (const row of votes?.skip ?? [])
    mends.push([
      `The vote of ${row.voter} on line ${row.line} does not count.`,
      remove(["votes", "skip"], row),
    ]);
  if (votes?.keepLast)
    mends.push(["Of someone's several votes, the latest counts.", set(["votes", "keepLast"])]);
  if (votes?.closes) mends.push([`Votes after ${votes.closes} do not count.`, set(["votes", "closes"])]);
  return mends;
}

export function Mends({ data, change }: Props): VNode | null {
  const mends = mendsIn(data);
  if (mends.length === 0) return null;
  return (
    <section class="card" aria-label="Mends">
      <h3>Mends in the meeting file</h3>
      {mends.map(([text, undoing]) => (
        <div key={text} class="row">
          <span>{text}</span>
          <button
            class="quiet"
            aria-label={`Take back: ${text}`}
            onClick={() => change(withEdits(data, [undoing]))}
          >
            Take back
          </button>
        </div>
      ))}
    </section>
  );
}
