import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { QuestionData } from "../../../../io/meeting/schema.js";
import type { Unfinished } from "../../protocol.js";
import type { Counted } from "../../worker/count.js";
import type { Preparation, Prepared } from "../../worker/prepare.js";
import { DropZone, exampleFile, Fault, save, TextField, Tick, Waiting, withFiles } from "../controls.js";
import { withoutFlags } from "../reading-questions.js";
import { useWorker } from "../use-worker.js";
import { NO_MEETING, withoutFile } from "./edits.js";
import { FileCard } from "./file-card.js";
import { Outcome } from "./outcome.js";
import { QuestionForm } from "./question-form.js";

const EXAMPLE = ["meeting.json", "delegates.csv", "shares.csv", "ballots.csv"].map(
  (name) => `cooperative/${name}`,
);

export function CountView(): VNode {
  const work = useWorker();
  const [given, setGiven] = useState<Preparation>({
    files: [],
    data: NO_MEETING,
    added: [],
    needsDraft: false,
  });
  const [read, setRead] = useState<Omit<Prepared, "data" | "needsDraft">>({ previews: {} });
  /** Each guess, and whether it was confirmed. */
  const [doubts, setDoubts] = useState<ReadonlyMap<string, boolean>>(new Map());
  const [counted, setCounted] = useState<Counted | null>(null);
  const { files, data } = given;

  const update = (changes: Partial<Preparation>): void => {
    const next = { ...given, ...changes };
    setGiven(next);
    setCounted(null);
    setRead({ previews: read.previews });
    work.run("prepare", next, "Reading the files", (answer) => {
      setGiven({
        files: next.files.filter(({ name }) => name !== answer.opened),
        data: answer.data,
        needsDraft: answer.needsDraft,
        added: [],
      });
      setRead(answer);
      if (answer.doubts)
        setDoubts(new Map(answer.doubts.map((doubt) => [doubt, doubts.get(doubt) ?? false])));
    });
  };
  const change = (next: Unfinished, needsDraft = given.needsDraft): void =>
    update({ data: next, needsDraft });
  const add = (added: File[]): void =>
    update({ files: withFiles(files, added), added: [...given.added, ...added.map(({ name }) => name)] });
  const setQuestion = (at: number, ...replacement: QuestionData[]): void =>
    change({ ...data, questions: data.questions.toSpliced(at, 1, ...replacement) });

  const problem = work.problem ?? read.problem;
  const isPlaced = files.some(({ name }) => name === problem?.file);
  const lacking = [!data.delegates && "who delegates to whom", !data.votes && "the votes cast"].filter(
    Boolean,
  );
  const isConfirmed = [...doubts.values()].every(Boolean);
  const { text, account } = read;
  return (
    <>
      <h2>
        <span class="step">1</span>The files
      </h2>
      <DropZone
        hint="Drop the delegations and the votes here, with the stakes and a meeting file if you have them. CSV, Excel, JSON and network files are read."
        take={add}
      >
        {files.length === 0 && (
          <button onClick={() => add(EXAMPLE.map(exampleFile))}>Start from the example</button>
        )}
      </DropZone>
      {files.map(({ name }) => (
        <FileCard
          key={name}
          name={name}
          data={data}
          previews={read.previews}
          problem={problem?.file === name ? problem : undefined}
          change={change}
          remove={() =>
            update({ files: files.filter((file) => file.name !== name), data: withoutFile(data, name) })
          }
        />
      ))}
      {files.length > 0 && lacking.length > 0 && !work.progress && (
        <p class="notice">Still needed: a file of {lacking.join(", and one of ")}.</p>
      )}

      {(data.questions.length > 0 || (lacking.length === 0 && !given.needsDraft)) && (
        <>
          <h2>
            <span class="step">2</span>The questions
          </h2>
          <div class="card">
            <TextField
              label="What the meeting is called"
              value={data.title ?? ""}
              change={(title) => change({ ...data, title: title || undefined })}
            />
            <Tick
              label="A delegate may pass votes on"
              value={data.chains ?? true}
              change={(chains) => change({ ...data, chains })}
            />
            {(data.rule ?? "even") !== "even" && (
              <p class="notice">The meeting file asks for the rule {data.rule}, and not the even count.</p>
            )}
          </div>
          {data.questions.map((question, at) => (
            <QuestionForm
              key={`${question.name}\0${question.topic}`}
              question={question}
              change={(own) => setQuestion(at, own)}
              remove={() => setQuestion(at)}
            />
          ))}
          <button
            class="quiet"
            onClick={() =>
              change({ ...data, votes: data.votes && { ...data.votes, voter: undefined } }, true)
            }
          >
            Look for questions in the votes again
          </button>
        </>
      )}

      {lacking.length === 0 && (
        <h2>
          <span class="step">3</span>The count
        </h2>
      )}
      {problem &&
        (isPlaced ? (
          <p class="notice bad">See the message beside {problem.file}.</p>
        ) : (
          <Fault problem={problem} />
        ))}
      {lacking.length === 0 && (
        <>
          {account?.map((line) => (
            <p key={line} class="aside">
              {withoutFlags(line)}
            </p>
          ))}
          {doubts.size > 0 && (
            <fieldset class="notice">
              <legend>These guesses could change a winner. Confirm each, or mend it above.</legend>
              {Array.from(doubts, ([doubt, isTicked]) => (
                <Tick
                  key={doubt}
                  label={withoutFlags(doubt)}
                  value={isTicked}
                  change={(value) => (setCounted(null), setDoubts(new Map(doubts).set(doubt, value)))}
                />
              ))}
            </fieldset>
          )}
          <div class="row">
            <button
              class="main"
              disabled={!account || !isConfirmed || work.progress !== null}
              onClick={() => work.run("count", { files, data }, "Counting", setCounted)}
            >
              Count the votes
            </button>
            <button
              disabled={!text || !isConfirmed}
              onClick={() => save(new File([text ?? ""], "meeting.json"))}
            >
              Save the meeting file
            </button>
          </div>
        </>
      )}
      {files.length > 0 &&
        !account &&
        !problem &&
        !work.progress &&
        (lacking.length === 0 || given.added.length > 0) && (
          <p>
            <button onClick={() => update({})}>Read the files again</button>
          </p>
        )}
      <Waiting work={work} />
      {counted && <Outcome counted={counted} />}
    </>
  );
}
