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

/** The mends of one option. */
function MendButtons({
  option,
  mends,
  ...props
}: Props & { option: string; mends: readonly Mend[] }): VNode | null {
  const question = Object.hasOwn(READING_QUESTIONS, option) && READING_QUESTIONS[option];
  const offers = mends.flatMap((mend) => {
    const values = mend.value === undefined ? (mend.choices ?? []) : [mend.value];
    return values.map((value) => ({ mend, value, label: labelOf(mend, value) }));
  });
  if (offers.length === 0) {
    if (question) return <Setting option={option} {...props} />;
    return option.startsWith("columns") ? <p>You can set each column's role in the table.</p> : null;
  }
  if (offers[0].label === null) return null;
  return (
    <div class="row">
      {question && <b>{question.text}</b>}
      {offers.map(({ mend, value, label }) => (
        <button key={label} onClick={() => props.change(...mended(props.settings, mend, value))}>
          {label}
        </button>
      ))}
    </div>
  );
}

/** A control for each way to read the table otherwise. */
export function MendControls({ mends = [], ...props }: Props & { mends?: readonly Mend[] }): VNode {
  return (
    <>
      {[...new Set(mends.map(({ option }) => option))].map((option) => (
        <MendButtons
          key={option}
          option={option}
          mends={mends.filter((mend) => mend.option === option)}
          {...props}
        />
      ))}
    </>
  );
}

/** A reader's complaint, with its mends. */
export function Asking({ problem, ...props }: Props & { problem: Problem }): VNode {
  return (
    <Fault problem={problem}>
      <MendControls mends={problem.mends} {...props} />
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
