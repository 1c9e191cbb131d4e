import type { VNode } from "preact";
import type { Choice, Query } from "../../../../counting/io/meeting/queries.js";
import { counted } from "../../../../runtime/text.js";
import { labelOf } from "../reading-questions.js";

const MOST_SHOWN = 30;

interface Props {
  readonly queries: readonly Query[];
  readonly answer: (query: Query, choice: Choice) => void;
}

/** The library calls a reader's setting by its key, for which the app has words. */
const wordsFor = ({ label, mend }: Choice): string => (mend && labelOf(mend, mend.value)) ?? label;

const placeOf = ({ file, line }: Query): string =>
  file && line !== undefined ? `(${file}, line ${line})` : "";

/** What the files leave open. Each answer is an edit of the meeting file. */
export function OpenQuestions({ queries, answer }: Props): VNode {
  return (
    <section aria-label="Open questions">
      <p>
        <b>{counted(queries.length, "open question")}.</b> Each could change a winner. Your answers go into
        the meeting file, and your tables stay as they are.
      </p>
      {queries.slice(0, MOST_SHOWN).map((query) => (
        <div key={query.text} class="notice query" role="group" aria-label={query.text}>
          <p>
            {query.text} <span class="aside">{placeOf(query)}</span>
          </p>
          <div class="row">
            {query.choices[0]?.mend?.isAlternative && <span>Or, with the table as it is:</span>}
            {query.choices.map((choice, at) => (
              <button
                key={at}
                class={choice.isGuess ? "likely" : undefined}
                onClick={() => answer(query, choice)}
              >
                {wordsFor(choice)}
              </button>
            ))}
            {query.choices.length === 1 && <span class="aside">Otherwise, change the settings above.</span>}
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
