import type { VNode } from "preact";
import type { FileRole, Problem } from "../protocol.js";
import { Fault, Select, TextField } from "./controls.js";
import {
  answerFrom,
  flagsIn,
  quotedIn,
  READING_QUESTIONS,
  settingFrom,
  type ReadingQuestion,
} from "./reading-questions.js";

interface Props {
  readonly settings: object;
  readonly change: (key: string, value: unknown) => void;
}

function Setting({ question, settings, change }: Props & { question: ReadingQuestion }): VNode {
  const { key, text, choices } = question;
  const value = answerFrom((settings as Record<string, unknown>)[key]);
  const answer = (given: string): void => change(key, settingFrom(question, given));
  return choices ? (
    <Select label={text} value={value} choices={{ "": "Not said", ...choices }} change={answer} />
  ) : (
    <TextField label={text} value={value} change={answer} />
  );
}

/** A reader's complaint, with a question for each flag that it names. */
export function Asking({ problem, ...props }: Props & { problem: Problem }): VNode {
  const questions = flagsIn(problem.text).flatMap((flag) => READING_QUESTIONS[flag] ?? []);
  const named = (key: string): string[] =>
    ["sheet", "relation", "topic"].includes(key)
      ? quotedIn(problem.text)
      : key === "only"
        ? quotedIn(problem.text).filter((text) => text.includes("="))
        : [];
  return (
    <Fault problem={problem}>
      {questions.map((question) => {
        const choices = question.choices
          ? Object.entries(question.choices)
          : named(question.key).map((name) => [name, name]);
        return choices.length === 0 ? (
          <Setting key={question.key} question={question} {...props} />
        ) : (
          <div key={question.key} class="row" role="group" aria-label={question.text}>
            <b>{question.text}</b>
            {choices.map(([value, label]) => (
              <button key={value} onClick={() => props.change(question.key, settingFrom(question, value))}>
                {label}
              </button>
            ))}
          </div>
        );
      })}
    </Fault>
  );
}

export function ReadingSettings({ role, ...props }: Props & { role: FileRole }): VNode {
  const applies = ({ key, isForBallots }: ReadingQuestion): boolean =>
    role === "delegates" ||
    (!isForBallots && (role === "votes" || !["keepLast", "caseSensitive"].includes(key)));
  return (
    <details>
      <summary>How this file is read</summary>
      <div class="fields">
        {Object.values(READING_QUESTIONS)
          .filter(applies)
          .map((question) => (
            <Setting key={question.key} question={question} {...props} />
          ))}
      </div>
    </details>
  );
}
