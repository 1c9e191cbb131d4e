import type { VNode } from "preact";
import { set, withEdits } from "../../../../counting/io/meeting/queries.js";
import type { QuestionData } from "../../../../counting/io/meeting/schema.js";
import type { Unfinished } from "../../count/meeting-tables.js";
import { TextField, Tick } from "../controls.js";
import { QuestionForm } from "./question-form.js";
import { RuleField } from "./rules.js";

interface Props {
  readonly data: Unfinished;
  /** Without the table of votes, a column of theirs cannot be picked, and is typed. */
  readonly hasVotes: boolean;
  readonly change: (data: Unfinished) => void;
}

/** What is to be agreed before the vote: the rule, the close, and how each question is decided. */
export function Agenda({ data, hasVotes, change }: Props): VNode {
  const setQuestion = (at: number, ...replacement: QuestionData[]): void =>
    change({ ...data, questions: data.questions.toSpliced(at, 1, ...replacement) });
  const addQuestion = (name: string): void => {
    if (name === "" || data.questions.some((question) => question.name === name)) return;
    setQuestion(data.questions.length, {
      name,
      kind: "motion",
      for: ["Yes"],
      against: ["No"],
      abstain: ["Abstain"],
    });
  };
  return (
    <>
      <div class="card">
        <div class="fields">
          <TextField
            label="What the meeting is called"
            value={data.title ?? ""}
            change={(title) => change({ ...data, title: title || undefined })}
          />
          {data.version === 4 && data.votes && (
            <TextField
              label="When voting closes"
              hint="such as 2026-05-20 19:30"
              value={data.votes.closes ?? ""}
              change={(text) => change(withEdits(data, [set(["votes", "closes"], text.trim() || undefined)]))}
            />
          )}
          {data.votes?.closes && !hasVotes && (
            <TextField
              label="The heading of the votes' column of times"
              hint="such as Timestamp"
              value={data.votes.time ?? ""}
              change={(text) => change(withEdits(data, [set(["votes", "time"], text.trim() || undefined)]))}
            />
          )}
        </div>
        <RuleField rule={data.rule ?? "even"} change={(rule) => change({ ...data, rule })} />
        <Tick
          label="A delegate may pass votes on"
          value={data.chains ?? true}
          change={(chains) => change({ ...data, chains })}
        />
      </div>
      {data.questions.map((question, at) => (
        <QuestionForm
          key={`${question.name}\0${question.topic}`}
          question={question}
          change={(own) => setQuestion(at, own)}
          remove={() => setQuestion(at)}
        />
      ))}
      <div class="fields">
        <TextField
          label="Add a question"
          hint="as it heads its column of votes"
          value=""
          change={(name) => addQuestion(name.trim())}
        />
      </div>
    </>
  );
}
