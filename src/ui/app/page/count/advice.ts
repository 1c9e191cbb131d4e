// An error about a key of the meeting file, in terms of the form's field for it.
import type { QuestionData } from "../../../../counting/io/meeting/schema.js";
import type { Unfinished } from "../../count/meeting-tables.js";
import type { Problem } from "../../protocol.js";

function adviceOnQuestion({ name, kind, answers = [] }: QuestionData, key: string): string | undefined {
  if (key === "for" || key === "against")
    return `“${name}” needs an answer that is ${key} it. Type one above.`;
  if (key === "answers" && answers.length === 0) return `“${name}” has no answers yet. Type them above.`;
  if (key === "seats" && kind !== "motion" && kind !== "ranking")
    return `The seats of “${name}” must be a whole number from 1 to the number of its answers.`;
  return undefined;
}

/** The problem in the form's words, where it has any. One that names a file is about that file, and not the form. */
export function inTermsOfForm(problem: Problem, data: Unfinished): Problem {
  const { code, option = "", file } = problem;
  if (code !== "bad-meeting" || file !== undefined) return problem;
  if (option === "votes.closes")
    return {
      text: `“${data.votes?.closes}” is no date and time. Type when voting closes as 2026-05-20 19:30.`,
    };
  const [list, at, key] = option.split(".");
  const question = list === "questions" ? data.questions.at(Number(at)) : undefined;
  const text = question && adviceOnQuestion(question, key);
  return text ? { text } : problem;
}
