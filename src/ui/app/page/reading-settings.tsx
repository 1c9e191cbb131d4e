import type { VNode } from "preact";
import type { Mend } from "../../../runtime/mends.js";
import type { Problem } from "../protocol.js";
import { Fault, Select, TextField } from "./controls.js";
import { answerFrom, labelOf, mended, READING_QUESTIONS, settingFrom } from "./reading-questions.js";

interface Props {
  readonly settings: object;
  readonly change: (option: string, value: unknown) => void;
}

function Setting({ option, settings, change }: Props & { option: string }): VNode {
  const { text, choices } = READING_QUESTIONS[option];
  const value = answerFrom((settings as Record<string, unknown>)[option]);
  const answer = (given: string): void => change(option, settingFrom(option, given));
  return choices ? (
    <Select label={text} value={value} choices={{ "": "Not said", ...choices }} change={answer} />
  ) : (
    <TextField label={text} value={value} change={answer} />
  );
}

function MendButtons({ mend, ...props }: Props & { mend: Mend }): VNode | null {
  const question = Object.hasOwn(READING_QUESTIONS, mend.option) && READING_QUESTIONS[mend.option];
  const values = mend.value === undefined ? (mend.choices ?? []) : [mend.value];
  if (values.length === 0) {
    if (question) return <Setting option={mend.option} {...props} />;
    return mend.option.startsWith("columns") ? <p>You can set each column's role in the table.</p> : null;
  }
  if (labelOf(mend, values[0]) === null) return null;
  return (
    <div class="row">
      {question && <b>{question.text}</b>}
      {values.map((value) => (
        <button key={value} onClick={() => props.change(...mended(props.settings, mend, value))}>
          {labelOf(mend, value)}
        </button>
      ))}
    </div>
  );
}

/** A reader's complaint, with a control for each of its mends. */
export function Asking({ problem, ...props }: Props & { problem: Problem }): VNode {
  return (
    <Fault problem={problem}>
      {problem.mends?.map((mend, at) => (
        <MendButtons key={at} mend={mend} {...props} />
      ))}
    </Fault>
  );
}

export function ReadingSettings({ options, ...props }: Props & { options: readonly string[] }): VNode {
  return (
    <details>
      <summary>More on how this table is read</summary>
      <div class="fields">
        {options.map((option) => (
          <Setting key={option} option={option} {...props} />
        ))}
      </div>
    </details>
  );
}
