import type { Path } from "../../../election/build/create.js";
import { BACKSLASH, parseWithComments } from "../../../io/read/cells/commented-json.js";
import { hasClock, isMoment } from "../../../io/read/cells/times.js";
import { zoneNamed } from "../../../io/read/cells/zones.js";
import type { Content } from "../../../io/read/options.js";
import { InputError, type Place } from "../../../runtime/errors.js";
import { foldCase, normalizeName } from "../../../runtime/names.js";
import { counted, quote } from "../../../runtime/text.js";
import { add, asking, set, type Query } from "./queries.js";
import { laterKeyIn, meetingSchema, TABLE_ROLES, type MeetingFile, type QuestionData } from "./schema.js";
import { upgradeAdvice } from "./stops.js";

/** A meeting file that has the right shape. */
export interface MeetingDocument {
  readonly data: MeetingFile;
  /** An error at a key of the file. */
  readonly fault: (path: Path, problem: string) => InputError;
  /** The line of a key. */
  readonly placeOf: (path: Path) => Place;
}

const KEYS_OF_KINDS = {
  motion: ["for", "against", "majority", "of"],
  choice: ["answers", "seats"],
  approval: ["answers", "seats", "separator"],
  ranking: ["answers", "separator", "values"],
};
const MOST_RANKED = 100;

export function parseMeeting(content: Content | MeetingFile, file?: string): MeetingDocument {
  const { value, placeOf } =
    typeof content === "object" && "version" in content
      ? { value: content, placeOf: () => ({ file }) }
      : parseWithComments(content, file);
  const fault = (path: Path, problem: string): InputError =>
    new InputError(problem, { code: "bad-meeting", option: path.join(".") || undefined, ...placeOf(path) });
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
  checkVersion(data, fault);
  checkEntries(data, fault);
  if (data.version === 4) checkContradictions(data, fault);
  // A draft's questions may be unfinished, and its own list says how.
  if (data.confirm?.length) return { data, fault, placeOf };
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
  return { data, fault, placeOf };
}

function checkVersion(data: MeetingFile, fault: MeetingDocument["fault"]): void {
  const later = data.version === 3 ? laterKeyIn(data) : undefined;
  if (later)
    throw fault(
      later,
      `${quote(String(later.at(-1)))} is not a key of version 3. To use it, ${upgradeAdvice(data)}.`,
    );
  if (data.version === 3) return;
  if (data.stakes)
    throw fault(["stakes"], 'In version 4 the stakes are on the roll. Rename "stakes" to "members".');
  if (!data.members)
    throw fault(
      ["version"],
      'A meeting of version 4 needs "members": { "file": … } for its roll, or "members": { "from": ["delegates", "votes"] } if everyone in those tables is a member.',
    );
  const { file, from, ...others } = data.members;
  const [stray] = Object.entries({ file, ...others }).find(([, value]) => value !== undefined) ?? [];
  if (from && stray)
    throw fault(["members", stray], `"from" takes the place of a file. Remove it, or ${quote(stray)}.`);
  if (!from && file === undefined) throw fault(["members"], '"members" needs a "file".');
  if (from && from.includes("delegates") !== (data.delegates !== undefined))
    throw fault(["members", "from"], '"from" must list "delegates" just if the meeting has them.');
  if (!from && (data.votes.stake || data.delegates?.columns?.stake))
    throw asking(
      fault(["members"], 'The stakes belong on the roll. Give them as "stake" here, and in no other table.'),
      secondStakesQuery(data),
    );
}

function secondStakesQuery({ members, votes, delegates }: MeetingFile): Query {
  const [role, ...keys] = votes.stake ? ["votes", "stake"] : ["delegates", "columns", "stake"];
  const column = votes.stake ?? delegates?.columns?.stake ?? "";
  return {
    code: "stake-column",
    text: `The stakes have been those in the column ${quote(column)} of the ${role}, but now there is a table of members.`,
    choices: [
      {
        label: `Go by ${members?.file}, and ignore that column`,
        edits: [set([role, ...keys]), add([role, "ignore"], column)],
      },
    ],
  };
}

/** A draft's answer that was left standing beside the organiser's own would override it. */
function checkContradictions(data: MeetingFile, fault: MeetingDocument["fault"]): void {
  const refuseBoth = (path: Path, list: readonly string[] = [], key: string, others: readonly string[]) => {
    const keys = new Set(others.map((name) => foldCase(normalizeName(name))));
    const both = list.find((name) => keys.has(foldCase(normalizeName(name))));
    if (both !== undefined)
      throw fault(path, `${quote(both)} is in both "${path.at(-1)}" and "${key}". Keep one.`);
  };
  const { admit, strike, members, delegates } = data;
  refuseBoth(["admit"], admit, "strike", strike ?? []);
  refuseBoth(["admit"], admit, "total", [members?.total ?? []].flat());
  for (const role of TABLE_ROLES)
    refuseBoth([role, "ignore"], data[role]?.ignore, "only", Object.keys(data[role]?.only ?? {}));
  const named = Object.values({ ...delegates?.columns, ignore: [] }).flatMap((names) => names ?? []);
  refuseBoth(["delegates", "ignore"], delegates?.ignore, "columns", named);
}

function checkEntries(data: MeetingFile, fault: MeetingDocument["fault"]): void {
  for (const key of [...TABLE_ROLES, "stakes"] as const)
    if (/[\b\f\n\r\t]/.test(data[key]?.file ?? "")) throw fault([key, "file"], BACKSLASH);
  for (const key of ["delegates", "votes"] as const) {
    const zone = data[key]?.zone;
    if (zone !== undefined && !zoneNamed(zone))
      throw fault(
        [key, "zone"],
        `${quote(zone)} is no time zone. Give one such as "Europe/Berlin", "UTC" or "+02:00".`,
      );
  }
  const { closes } = data.votes;
  if (closes === undefined) return;
  if (!/^\d{4}-/.test(closes) || !hasClock(closes) || !isMoment(closes))
    throw fault(
      ["votes", "closes"],
      '"closes" must be a date and a time, such as "2026-05-20T18:00:00+02:00".',
    );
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
  if (question.values && !question.answerColumns)
    throw fault(
      "values",
      '"values" says what the numbers in "answerColumns" mean. Remove it, or give those.',
    );
  const unlisted = Object.keys(answerColumns).find((answer) => !answersOf(question).includes(answer));
  if (unlisted !== undefined)
    throw fault("answerColumns", `${quote(unlisted)} has a column, but is not among the answers. List it.`);
}

export const answersOf = (question: QuestionData): string[] =>
  [question.answers, question.for, question.against, question.abstain].flatMap((answers = []) => answers);
