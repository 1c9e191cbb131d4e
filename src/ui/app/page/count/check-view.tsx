import type { VNode } from "preact";
import { useContext, useEffect, useMemo, useState } from "preact/hooks";
import { listed } from "../../../../runtime/text.js";
import { withFiles } from "../../protocol.js";
import type { Checked, CheckState } from "../../worker/count/check.js";
import type { Coverage } from "../../worker/count/coverage.js";
import { DropZone, Fault, KeepVotes, Waiting } from "../controls.js";
import { kept, useKeeping, VotesKept } from "../keeping.js";
import { useWorker } from "../use-worker.js";
import { Withheld } from "./withheld.js";

function Claims({ title, claims = [] }: { title: string; claims?: readonly string[] }): VNode | null {
  if (claims.length === 0) return null;
  return (
    <>
      <h3>{title}</h3>
      <ul>
        {claims.map((claim, at) => (
          <li key={at}>{claim}</li>
        ))}
      </ul>
    </>
  );
}

/** Green only where the result is right and every dropped file is accounted for. */
function headlineOf({ result, coverage }: Checked): [style: string, headline: string] {
  if (!result.valid)
    return result.unchecked.length > 0
      ? ["", "This count is not proved."]
      : ["bad", "Do not accept this result."];
  const named = (wanted: Coverage["status"]): string =>
    listed(coverage.filter(({ status }) => status === wanted).map(({ name }) => name));
  if (named("differs")) return ["bad", `Do not rely on ${named("differs")}. The JSON result is right.`];
  if (named("unread")) return ["", `The JSON result is right. This says nothing about ${named("unread")}.`];
  return ["good", "The count is right."];
}

function Verdict({ checked }: { checked: Checked }): VNode {
  const { result, verdict, outcomes, meeting, coverage } = checked;
  const [style, headline] = headlineOf(checked);
  const files = (isCovered: boolean): string[] =>
    coverage
      .filter(({ status }) => (status === "covered") === isCovered)
      .map(({ name, why }) => `${name}: ${why}.`);
  return (
    <section aria-label="Verdict">
      <div class={`notice verdict ${style}`} role="alert">
        <h2>{headline}</h2>
        <p>
          {result.valid
            ? "Every total of the JSON result follows from the tables, by the terms in the meeting file."
            : verdict}
        </p>
      </div>
      <div class="card">
        <Claims title="This verdict covers" claims={files(true)} />
        <Claims title="It does not cover" claims={files(false)} />
        <Claims title="Who won" claims={result.valid || result.unchecked.length > 0 ? outcomes : []} />
        <Claims title="What is proved, in exact arithmetic" claims={result.valid ? result.checked : []} />
        <h3>What is not proved</h3>
        <ul>
          {result.unchecked.map((claim, at) => (
            <li key={at}>{claim}</li>
          ))}
          <li>That these are the real files. Look for your own rows in them.</li>
          <li>That the meeting file below is the one that was agreed.</li>
          {result.uncheckedFields?.length ? (
            <li>These parts of the result, which are only a record: {result.uncheckedFields.join(", ")}.</li>
          ) : null}
        </ul>
        <details>
          <summary>The meeting file</summary>
          <pre tabIndex={0}>{meeting}</pre>
        </details>
      </div>
    </section>
  );
}

export function CheckView(): VNode {
  const work = useWorker();
  const [files, setFiles] = useState(kept<readonly File[]>("check.files") ?? []);
  const [answer, setAnswer] = useState<CheckState | null>(null);
  const { keepsVotes } = useContext(VotesKept);
  const keepable = useMemo(
    () => files.filter(({ name }) => keepsVotes || answer?.harmless.includes(name)),
    [files, answer, keepsVotes],
  );
  const [withheld, setWithheld] = useState(kept<readonly string[]>("check.withheld") ?? []);
  const unkept = [...withheld, ...files.filter((file) => !keepable.includes(file)).map(({ name }) => name)];
  useKeeping("check.files", keepable);
  useKeeping(
    "check.withheld",
    useMemo(() => unkept, [JSON.stringify(unkept)]),
  );
  const update = (next: readonly File[]): void => {
    setFiles(next);
    setWithheld(withheld.filter((name) => !next.some((file) => file.name === name)));
    setAnswer(null);
    if (next.length > 0) work.run("check", { files: next }, "Checking", setAnswer);
    else work.cancel();
  };
  useEffect(() => update(files), []);
  const { problem } = work;
  return (
    <>
      <h2>Check a count without trusting whoever counted</h2>
      <DropZone
        hint="Drop the meeting file, the files that it names, and the result as JSON. Add a published page or table to have it compared too."
        take={(added) => update(withFiles(files, added))}
      />
      <Withheld names={withheld} remove={(name) => setWithheld(withheld.filter((other) => other !== name))} />
      {problem && !files.some(({ name }) => name === problem.file) && <Fault problem={problem} />}
      {files.length > 0 && !answer && !problem && !work.progress && (
        <button onClick={() => update(files)}>Check again</button>
      )}
      <Waiting work={work} />
      {answer && answer.missing.length > 0 && (
        <p class="notice" role="status">
          Still needed: {answer.missing.join("; ")}.
        </p>
      )}
      {answer?.checked && <Verdict checked={answer.checked} />}
      {files.length > 0 && (
        <ul class="card files">
          {files.map((file) => (
            <li key={file.name}>
              <div class="row">
                <b>{file.name}</b>
                <span class="spacer" />
                <button
                  class="quiet"
                  aria-label={`Remove ${file.name}`}
                  onClick={() => update(files.filter((other) => other !== file))}
                >
                  Remove
                </button>
              </div>
              {problem?.file === file.name && <Fault problem={problem} />}
            </li>
          ))}
        </ul>
      )}
      {files.length > 0 && <KeepVotes />}
    </>
  );
}
