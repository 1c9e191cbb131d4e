import { stripComments } from "jsonc-parser";
import type { Path } from "../../election/build/create.js";
import { InputError } from "../../runtime/errors.js";
import { foldCase, normalizeName } from "../../runtime/names.js";
import { counted, quote } from "../../runtime/text.js";
import { toUtf8, utf8Text } from "../read/cells/encoding.js";
import { parseJson, type JsonDocument } from "../read/cells/json.js";
import type { Content } from "../read/options.js";
import { meetingSchema, type MeetingFile, type QuestionData } from "./schema.js";

/** A meeting file that has the right shape. */
export interface MeetingDocument {
  readonly data: MeetingFile;
  /** An error at a key of the file. */
  readonly fault: (path: Path, problem: string) => InputError;
}

const KEYS_OF_KINDS = {
  motion: ["for", "against", "majority", "of"],
  choice: ["answers", "seats"],
  approval: ["answers", "seats", "separator"],
  ranking: ["answers", "separator"],
};
const MOST_RANKED = 100;

export function parseMeeting(content: Content | MeetingFile, file?: string): MeetingDocument {
  const { value, placeOf } =
    typeof content === "object" && "version" in content
      ? { value: content, placeOf: () => ({ file }) }
      : parseWithComments(content, file);
  const fault = (path: Path, problem: string): InputError => new InputError(problem, placeOf(path));
  const parsed = meetingSchema.safeParse(value, { reportInput: true });
  if (!parsed.success) {
    const issue =
      parsed.error.issues.find(({ code }) => code === "unrecognized_keys") ?? parsed.error.issues[0];
    const path = issue.path as Path;
    if (issue.code === "unrecognized_keys")
      throw fault(
        [...path, issue.keys[0]],
        `${quote(issue.keys[0])} is not a key here. Check its spelling, or remove it.`,
      );
    const name =
      path.length > 0 ? quote(String(path.findLast((key) => typeof key === "string"))) : "A meeting";
    throw fault(path, `${name} ${issue.input === undefined ? "is missing. It " : ""}${issue.message}.`);
  }
  const { data } = parsed;
  if (data.draw !== undefined && data.rule !== "popular")
    throw fault(["draw"], "Only the rule popular has a lottery to draw from. Remove this key.");
  if (data.stakes && data.votes.stake)
    throw fault(["votes", "stake"], "The stakes are given twice. Keep this column or the file of stakes.");
  const names = new Set<string>();
  data.questions.forEach((question, at) => {
    const key = foldCase(normalizeName(`${question.name}\0${question.topic ?? ""}`));
    if (names.size === names.add(key).size)
      throw fault(
        ["questions", at, "name"],
        `Two questions are called ${quote(question.name)}. Give each its own name.`,
      );
    checkQuestionData(question, data.votes.caseSensitive, (field, problem) =>
      fault(["questions", at, field], problem),
    );
  });
  return { data, fault };
}

function parseWithComments(content: Content, file?: string): JsonDocument {
  const text =
    typeof content === "string"
      ? content.replace(/^\ufeff/, "")
      : utf8Text(toUtf8(new Uint8Array(content), { file }).bytes);
  return parseJson({ bytes: new TextEncoder().encode(stripComments(text, " ")), file }, "jsonBytes");
}

function checkQuestionData(
  question: QuestionData,
  caseSensitive: boolean | undefined,
  fault: (field: string, problem: string) => InputError,
): void {
  const { kind, answers = [], seats = 1, columns, answerColumns = {} } = question;
  const own = KEYS_OF_KINDS[kind];
  const stray = Object.values(KEYS_OF_KINDS)
    .flat()
    .find((key) => question[key as keyof QuestionData] !== undefined && !own.includes(key));
  if (stray)
    throw fault(
      stray,
      `${quote(stray)} has no meaning in a question of the kind ${kind}. Remove it, or change the kind.`,
    );
  for (const key of kind === "motion" ? (["for", "against"] as const) : (["answers"] as const))
    if (!question[key]?.length)
      throw fault(
        key,
        `A question of the kind ${kind} needs ${quote(key)}: a list of answers as the votes have them.`,
      );
  const all = answersOf(question).map((answer) =>
    caseSensitive ? normalizeName(answer) : foldCase(normalizeName(answer)),
  );
  const twice = all.find((answer, at) => answer === "" || all.indexOf(answer) < at);
  if (twice !== undefined)
    throw fault("name", `The answer ${quote(twice)} is empty or listed twice. List each once.`);
  if (kind !== "motion" && seats > answers.length)
    throw fault(
      "seats",
      `There are more seats than the ${counted(answers.length, "answer")}. Mend one of the two.`,
    );
  if (kind === "ranking" && answers.length > MOST_RANKED)
    throw fault("answers", `A ranking may have ${MOST_RANKED} answers. Use an approval first.`);
  if (columns && question.answerColumns)
    throw fault("columns", 'Give "columns" or "answerColumns", not both.');
  const unlisted = Object.keys(answerColumns).find((answer) => !answersOf(question).includes(answer));
  if (unlisted !== undefined)
    throw fault("answerColumns", `${quote(unlisted)} has a column, but is not among the answers. List it.`);
}

export const answersOf = (question: QuestionData): string[] =>
  [question.answers, question.for, question.against, question.abstain].flatMap((answers = []) => answers);
