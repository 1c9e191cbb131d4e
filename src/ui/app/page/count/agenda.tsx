import type { VNode } from "preact";
import { set, withEdits } from "../../../../counting/io/meeting/queries.js";
import type { Unfinished } from "../../count/meeting-tables.js";
import type { Preview } from "../../protocol.js";
import { TextField, Tick } from "../controls.js";
import { withColumnOfQuestion, withoutQuestion, withQuestion } from "./edits.js";
import { QuestionForm } from "./question-form.js";
import { RuleField } from "./rules.js";

interface Props {
  readonly data: Unfinished;
  /** The top of the votes, if they are there. */
  readonly votes?: Preview | null;
  readonly change: (data: Unfinished) => void;
}

/** What is to be agreed before the vote: the rule, the close, and how each question is decided. */
export function Agenda({ data, votes, change }: Props): VNode {
  const hasRowEach = votes?.columns.some(({ role }) => ["question", "topic", "vote"].includes(role));
  const columns = (hasRowEach ? [] : (votes?.columns ?? []))
    .filter(({ role }) => ["answers", "ignore", ""].includes(role))
    .map(({ name }) => name);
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
          change={(own) => change({ ...data, questions: data.questions.with(at, own) })}
          columns={columns}
          setColumn={(column) => change(withColumnOfQuestion(data, at, column))}
          remove={() => change(withoutQuestion(data, at))}
        />
      ))}
      <div class="fields">
        <TextField
          label="Add a question"
          hint="as it heads its column of votes"
          value=""
          change={(name) => change(withQuestion(data, name.trim()))}
        />
      </div>
    </>
  );
}
