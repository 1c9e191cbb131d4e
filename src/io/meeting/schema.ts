import * as z from "zod";
import { MAJORITY_BASES, parseThreshold, QUESTION_KINDS } from "../../election/data/questions/procedure.js";
import { RULES } from "../../election/results/count.js";
import { DECIMAL_MARKS, LAYOUTS, LIST_MEANINGS, NODE_NAMES, VALUE_MEANINGS } from "../read/options.js";

const text = z.string({ error: "must be text in quotes" });
const texts = z.array(text, { error: "must be a list of texts" });
const flag = z.boolean({ error: "must be true or false" });
const among = <const Values extends readonly string[]>(values: Values) =>
  z.enum(values, { error: `must be one of ${values.join(", ")}` });
const entry = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z.strictObject(shape, { error: "must be an object in braces" });
const threshold = text.refine((given) => parseThreshold(given) !== null, {
  error: 'must be > or >= and then a share of at most the whole, such as ">1/2" or ">=25%"',
});

const file = {
  file: text,
  sheet: text.optional(),
  encoding: text.optional(),
  decimal: among(DECIMAL_MARKS).optional(),
};
const column = text.optional();

export const DATE_ORDERS = ["day-first", "month-first"] as const;

const ignore = texts.optional().describe("Columns, or other sheets of the workbook, that do not count.");
const only = z
  .record(text, texts)
  .optional()
  .describe("Keeps the rows that have one of these values under each of these headings.");
const times = {
  time: column.describe("The column that says when a row was sent."),
  dates: among(DATE_ORDERS).optional().describe("How a date such as 01/02/2026 is meant."),
  zone: text.optional().describe("The zone of times that name none, such as Europe/Berlin or +02:00."),
};

const members = entry({
  ...file,
  file: text.optional(),
  from: z
    .array(among(["delegates", "votes"]), { error: "must be a list" })
    .min(1, { error: "must name a table" })
    .optional()
    .describe("In place of a file: everyone whom these tables name is a member."),
  header: flag.optional().describe("False for a table without a header, whose columns go by number."),
  voter: column,
  stake: column.describe("Without it, each member has one vote."),
  total: z
    .union([text, texts], { error: "must be a text or a list of texts" })
    .optional()
    .describe("The names in the rows that hold sums."),
  repeats: among(["sum", "same"])
    .optional()
    .describe("For a member with several rows: whether their stakes add up, or each row has the whole."),
  only,
  ignore,
});

const delegates = entry({
  ...file,
  ...times,
  ignore,
  general: texts.optional().describe("Topics that stand for every topic, as a blank does."),
  values: among(VALUE_MEANINGS).optional(),
  columns: entry({
    voter: column,
    delegate: column,
    rank: column,
    score: column,
    cost: column,
    id: column,
    topic: column,
    stake: column,
    ignore: texts.optional(),
    choices: texts.optional(),
  }).optional(),
  layout: among(LAYOUTS).optional(),
  lists: among(LIST_MEANINGS).optional(),
  nodes: among(NODE_NAMES).optional(),
  relation: text.optional(),
  topic: text.optional(),
  tieSeparator: text.optional(),
  only,
  caseSensitive: flag.optional(),
  keepLast: flag.optional(),
});

const votes = entry({
  ...file,
  voter: column,
  ...times,
  closes: text.optional().describe("Later votes do not count. Such as 2026-05-20T18:00:00Z."),
  untimed: among(["count", "skip"]).optional().describe("What becomes of a row that has no time."),
  skip: z
    .array(entry({ line: z.int({ error: "must be a whole number" }), voter: text }), {
      error: "must be a list",
    })
    .optional()
    .describe("Rows that do not count, each by its line and the voter on it."),
  only,
  ticks: entry({ yes: texts.optional(), no: texts.optional() })
    .optional()
    .describe("What is a tick, and what is none, where each answer has a column."),
  question: column,
  vote: column,
  topic: column,
  stake: column.describe("For votes that carry their own stakes."),
  ignore,
  blank: texts.optional().describe("Texts that mean no vote, such as NA."),
  keepLast: flag.optional(),
  caseSensitive: flag.optional(),
});

const question = entry({
  name: text.min(1, { error: "must not be empty" }),
  kind: among(QUESTION_KINDS),
  topic: text.optional(),
  answers: texts.optional(),
  for: texts.optional(),
  against: texts.optional(),
  abstain: texts.optional(),
  majority: threshold.optional(),
  of: among(MAJORITY_BASES).optional(),
  quorum: threshold.optional(),
  seats: z.int({ error: "must be a whole number" }).min(1, { error: "must be 1 or more" }).optional(),
  separator: text.min(1, { error: "must not be empty" }).optional(),
  columns: texts
    .optional()
    .describe(
      "The columns that hold the answers, best first, where that is not the one headed with the name.",
    ),
  answerColumns: z
    .record(text, text)
    .optional()
    .describe("For each answer, its own column of ticks or ranks."),
  values: among(VALUE_MEANINGS)
    .optional()
    .describe("For a ranking with answerColumns: rank, lower is better; score, higher is better."),
});

export const meetingSchema = entry({
  $schema: text.optional(),
  version: z.literal([3, 4], {
    error: "must be the number 3 or 4; a later version needs a later release of this package",
  }),
  title: text.optional(),
  rule: among(RULES).optional(),
  chains: flag.optional(),
  tieSeed: text.optional(),
  draw: text.optional(),
  confirm: texts.optional().describe("Open questions. Nothing is counted while one is left."),
  members: members.optional().describe("The roll. Version 4 needs it, in place of stakes."),
  aliases: z.record(text, text).optional().describe("For each other spelling, the member who is meant."),
  admit: texts.optional().describe("People who may hold and cast votes. Off the roll, their stake is 0."),
  strike: texts.optional().describe("Names whose stake, votes and delegations do not count."),
  ignore: texts.optional().describe("Sheets, and columns of any table, that do not count."),
  delegates: delegates.optional(),
  stakes: entry({ ...file, voter: column, stake: column, total: text.optional() }).optional(),
  votes,
  questions: z.array(question, { error: "must be a list" }).min(1, { error: "must hold a question" }),
});

/** A meeting file as plain objects. docs/meetings.md says what each key means. */
export type MeetingFile = z.infer<typeof meetingSchema>;
export type MembersEntry = z.infer<typeof members>;
export type DelegatesEntry = z.infer<typeof delegates>;
export type VotesEntry = z.infer<typeof votes>;
export type QuestionData = z.infer<typeof question>;

/** A meeting file that has delegations. */
export type MeetingData = MeetingFile & { delegates: DelegatesEntry };

export const TABLE_ROLES = ["members", "delegates", "votes"] as const;
/** The key of a table's entry in a meeting of version 4. */
export type TableRole = (typeof TABLE_ROLES)[number];

const LATER_KEYS = {
  top: ["members", "confirm", "aliases", "admit", "strike", "ignore"],
  delegates: ["time", "dates", "zone", "ignore", "general"],
  votes: ["dates", "zone", "closes", "untimed", "skip", "only", "ticks"],
};

/** The path of the first key that version 3 does not have. */
export function laterKeyIn(data: MeetingFile): (string | number)[] | undefined {
  const within = (object: object | undefined, keys: readonly string[], ...path: (string | number)[]) =>
    Object.entries(object ?? {})
      .filter(([key, value]) => keys.includes(key) && value !== undefined)
      .map(([key]) => [...path, key]);
  return [
    ...within(data, LATER_KEYS.top),
    ...within(data.delegates, LATER_KEYS.delegates, "delegates"),
    ...within(data.votes, LATER_KEYS.votes, "votes"),
    ...data.questions.flatMap((question, at) => within(question, ["values"], "questions", at)),
  ].at(0);
}
