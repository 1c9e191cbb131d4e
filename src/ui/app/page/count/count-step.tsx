import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { applyChoice, type Query } from "../../../../counting/io/meeting/queries.js";
import { listed } from "../../../../runtime/text.js";
import { filesNamedIn, hasRole, HOLDS, nameOfTable, type TableName } from "../../count/meeting-tables.js";
import { withData, withoutEntry } from "../../count/preparation.js";
import type { Problem } from "../../protocol.js";
import type { Prepared } from "../../worker/count/prepare.js";
import { Fault, save } from "../controls.js";
import { Mends } from "./mends.js";
import { OpenQuestions } from "./queries.js";
import { hasMalformedThreshold } from "./question-form.js";
import type { Preparing } from "./use-preparation.js";

/** A click that needs the files to be read first, as when it comes straight after typing. */
type Click = "count" | "compareRules" | "save" | { readonly query: string; readonly choice: string };

interface Props {
  readonly preparing: Preparing;
  readonly queries: readonly Query[];
  readonly problem?: Problem;
  /** The table on whose card the problem is shown. */
  readonly faulty?: TableName;
  readonly isWorking: boolean;
  /** Whether a field holds text that it has not reported yet. */
  readonly isTyping: boolean;
  readonly run: (task: "count" | "compareRules", read: Prepared) => void;
}

function StillNeeded({
  preparing,
  roleless,
}: {
  preparing: Preparing;
  roleless: readonly TableName[];
}): VNode {
  const { given, read, update } = preparing;
  const { data, withheld } = given;
  return (
    <>
      {roleless.length > 0 && (
        <p class="notice">
          Say above what {listed(roleless.map(nameOfTable))} {roleless.length > 1 ? "hold" : "holds"}.
        </p>
      )}
      {read?.missing.map((key) => (
        <div key={key} class="notice row">
          <span>
            Still needed: {filesNamedIn(data, [key])}, or another table of {HOLDS[key]}.
          </span>
          <button onClick={() => update(withoutEntry(given, key))}>Go on without {HOLDS[key]}</button>
        </div>
      ))}
      {read && data.questions.length === 0 && (
        <p class="notice">Still needed: a question, or the table of votes.</p>
      )}
      {read?.lacksRoll && <p class="notice">Still needed: a table of members, of delegations or of votes.</p>}
      {withheld.length > 0 && (
        <p class="notice">
          Drop {listed(withheld)} again, or click Remove beside{" "}
          {withheld.length > 1 ? "their names" : "its name"} in step 1.
        </p>
      )}
      {read?.awaitsVotes && withheld.length === 0 && (
        <p class="notice">
          No votes yet. Save the meeting file so that it can be agreed, and drop the votes here when they are
          in.
        </p>
      )}
      {data.questions.some(hasMalformedThreshold) && (
        <p class="notice bad">A majority or a quorum above is no share.</p>
      )}
    </>
  );
}

/** What is still open, and the buttons that count and save. */
export function CountStep({ preparing, queries, problem, faulty, isWorking, isTyping, run }: Props): VNode {
  const { given, read, current, tables, update, undo } = preparing;
  const [clicks, setClicks] = useState<readonly Click[]>([]);
  const roleless = tables.filter((table) => !hasRole(given.data, table));
  const canSave = current?.text !== undefined && roleless.length === 0;
  const canCount = canSave && current.account !== undefined && queries.length + given.withheld.length === 0;

  const act = (click: Click, prepared: Prepared): void => {
    if (typeof click === "object") {
      const query = queries.find(({ text }) => text === click.query);
      const choice = query?.choices.find(({ label }) => label === click.choice);
      if (query && choice) update(withData(given, applyChoice(given.data, query, choice)));
    } else if (click === "save" ? canSave : canCount) {
      preparing.agree();
      if (click === "save") save(new File([prepared.text ?? ""], "meeting.json"));
      else run(click, prepared);
    }
  };
  useEffect(() => {
    if (clicks.length === 0 || (!current && isWorking)) return;
    // Where the reading was cancelled, the clicks that waited for it go too.
    setClicks(current ? clicks.slice(1) : []);
    if (current) act(clicks[0], current);
  }, [clicks, current, isWorking]);
  const press = (click: Click): void => (current ? act(click, current) : setClicks([...clicks, click]));
  // What is being typed or read may be just what a button waits for.
  const mayChange = isTyping || (!current && isWorking);
  const isCountOff = !mayChange && (!canCount || isWorking);

  return (
    <>
      {queries.length > 0 && (
        <OpenQuestions
          queries={queries}
          answer={({ text }, { label }) => press({ query: text, choice: label })}
        />
      )}
      <Mends data={given.data} change={(data) => update(withData(given, data))} />
      <StillNeeded preparing={preparing} roleless={roleless} />
      {faulty && <p class="notice bad">See the message beside {nameOfTable(faulty)}.</p>}
      {problem && !faulty && <Fault problem={problem} />}
      {read?.account?.map((line) => (
        <p key={line} class="aside">
          {line}
        </p>
      ))}
      <div class="row">
        <button class="main" disabled={isCountOff} onClick={() => press("count")}>
          Count the votes
        </button>
        <button disabled={isCountOff} onClick={() => press("compareRules")}>
          Compare the rules
        </button>
        <button disabled={!mayChange && !canSave} onClick={() => press("save")}>
          Save the meeting file
        </button>
        {undo && (
          <button class="quiet" onClick={undo}>
            Undo the last change
          </button>
        )}
        {!current && !isWorking && <button onClick={preparing.readAgain}>Read the files again</button>}
      </div>
    </>
  );
}
