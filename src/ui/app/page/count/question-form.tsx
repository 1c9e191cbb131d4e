import type { VNode } from "preact";
import { parseThreshold } from "../../../../counting/data/questions/procedure.js";
import { columnsOfQuestion, type QuestionData } from "../../../../counting/io/meeting/schema.js";
import { Select, TextField } from "../controls.js";
import { withKind } from "./edits.js";

const KINDS = {
  motion: "Motion: for or against",
  choice: "Choice: one answer each",
  approval: "Approval: several answers",
  ranking: "Ranking: answers in order",
};
const BASES = {
  "for-and-against": "votes for and against",
  voting: "all votes, abstentions too",
  all: "all the stake",
};
const SIDES = { for: "For", against: "Against", abstain: "Abstains" };
type Side = keyof typeof SIDES;

const linesOf = (text: string): string[] =>
  text
    .split("\n")
    .map((line) => line.trim())
    .filter(Boolean);

const isMalformed = (threshold?: string): boolean =>
  Boolean(threshold) && parseThreshold(threshold ?? "") === null;

export const hasMalformedThreshold = ({ majority, quorum }: QuestionData): boolean =>
  isMalformed(majority) || isMalformed(quorum);

/** Such as ">=2/3", as a comparison and a share. */
function ThresholdField({
  label,
  value = "",
  change,
}: {
  label: string;
  value?: string;
  change: (value?: string) => void;
}): VNode {
  const [, sign = ">=", share = ""] = /^\s*(>=?)\s*(.*)$/.exec(value) ?? [];
  // A sign that was typed takes the place of the chosen one.
  const withSign = (typed: string): string => (typed.startsWith(">") ? typed : `${sign}${typed}`);
  return (
    <fieldset class="threshold">
      <legend>{label}</legend>
      <Select
        isBare
        label={`${label}: comparison`}
        value={sign}
        choices={{ ">": "more than", ">=": "at least" }}
        change={(own) => change(`${own}${share || "1/2"}`)}
      />
      <TextField
        isBare
        label={`${label}: share`}
        value={share}
        hint={label === "Quorum" ? "none" : "1/2"}
        change={(own) => change(own.trim() ? withSign(own.trim()) : undefined)}
      />
      {isMalformed(value) && (
        <p class="notice bad" role="alert">
          “{share}” is no share. Type one such as 1/2, 0.25 or 25%, up to the whole.
        </p>
      )}
    </fieldset>
  );
}

export function QuestionForm({
  question,
  columns,
  setColumn,
  change,
  remove,
}: {
  question: QuestionData;
  /** The columns that could hold its votes. */
  columns: readonly string[];
  setColumn: (column: string) => void;
  change: (question: QuestionData) => void;
  remove: () => void;
}): VNode {
  const { name, kind } = question;
  const [column, ...further] = columnsOfQuestion(question);
  const set = (changes: Partial<QuestionData>): void => change({ ...question, ...changes });
  const list = (key: Side | "answers", label: string): VNode => (
    <TextField
      label={label}
      lines={Math.min(6, Math.max(2, question[key]?.length ?? 0))}
      hint="one on each line"
      value={question[key]?.join("\n") ?? ""}
      change={(text) => set({ [key]: linesOf(text) })}
    />
  );
  return (
    <section class="card" aria-label={`Question: ${name}`}>
      <header class="row">
        <h3>
          {name}
          {question.topic && ` (${question.topic})`}
        </h3>
        <span class="spacer" />
        <Select
          isBare
          label="Kind"
          value={kind}
          choices={KINDS}
          change={(own) => change(withKind(question, own))}
        />
        <button class="quiet" aria-label={`Remove the question ${name}`} onClick={remove}>
          Remove
        </button>
      </header>
      {columns.length > 0 && further.length === 0 && !question.answerColumns && (
        <Select
          label="The column of its votes"
          value={column}
          choices={Object.fromEntries(
            [column, ...columns].map((own) => [own, columns.includes(own) ? own : `${own} (not found)`]),
          )}
          change={setColumn}
        />
      )}
      <div class="fields">
        {kind === "motion"
          ? [list("for", SIDES.for), list("against", SIDES.against)]
          : list("answers", "Answers")}
        {list("abstain", SIDES.abstain)}
      </div>
      <div class="fields">
        {kind === "motion" && [
          <ThresholdField
            label="Majority"
            value={question.majority ?? ">1/2"}
            change={(majority) => set({ majority })}
          />,
          <Select
            label="Majority of"
            value={question.of ?? "for-and-against"}
            choices={BASES}
            change={(of) => set({ of })}
          />,
        ]}
        {(kind === "choice" || kind === "approval") && (
          <TextField
            label="Seats"
            value={String(question.seats ?? 1)}
            change={(text) => set({ seats: Number(text) || 0 })}
          />
        )}
        {(kind === "approval" || kind === "ranking") && (
          <TextField
            label="Mark between answers"
            value={question.separator ?? ""}
            change={(text) => set({ separator: text || undefined })}
          />
        )}
        {kind === "ranking" && question.answerColumns && (
          <Select
            label="What the numbers mean"
            value={question.values ?? "rank"}
            choices={{ rank: "Ranks: lower is better", score: "Scores: higher is better" }}
            change={(values) => set({ values })}
          />
        )}
        <ThresholdField label="Quorum" value={question.quorum} change={(quorum) => set({ quorum })} />
      </div>
    </section>
  );
}
