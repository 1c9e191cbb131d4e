import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Checked } from "../worker/check.js";
import { DropZone, Fault, Waiting, withFiles } from "./controls.js";
import { useWorker } from "./use-worker.js";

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

function Verdict({ checked: { result, verdict, outcomes, meeting } }: { checked: Checked }): VNode {
  const [style, headline] = result.valid
    ? ["good", "The count is right."]
    : result.unchecked.length > 0
      ? ["", "This count is not proved."]
      : ["bad", "Do not accept this result."];
  return (
    <section aria-label="Verdict">
      <div class={`notice verdict ${style}`} role="alert">
        <h2>{headline}</h2>
        <p>
          {result.valid ? "Every total follows from these files, by the terms in the meeting file." : verdict}
        </p>
      </div>
      <div class="card">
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
  const [files, setFiles] = useState<readonly File[]>([]);
  const [answer, setAnswer] = useState<Checked | { missing: readonly string[] } | null>(null);
  const update = (next: readonly File[]): void => {
    setFiles(next);
    setAnswer(null);
    if (next.length > 0) work.run("check", { files: next }, "Checking", setAnswer);
    else work.cancel();
  };
  const { problem } = work;
  return (
    <>
      <h2>Check a count without trusting whoever counted</h2>
      <DropZone
        hint="Drop the meeting file, the files that it names, and the result as JSON."
        take={(added) => update(withFiles(files, added))}
      />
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
      {problem && !files.some(({ name }) => name === problem.file) && <Fault problem={problem} />}
      {files.length > 0 && !answer && !problem && !work.progress && (
        <button onClick={() => update(files)}>Check again</button>
      )}
      <Waiting work={work} />
      {answer &&
        ("missing" in answer ? (
          <p class="notice" role="status">
            Still needed: {answer.missing.join("; ")}.
          </p>
        ) : (
          <Verdict checked={answer} />
        ))}
    </>
  );
}
