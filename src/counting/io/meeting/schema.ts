import * as z from "zod";
import { MAJORITY_BASES, parseThreshold, QUESTION_KINDS } from "../../data/questions/procedure.js";
import { RULES } from "../../results/count.js";
import {
  DECIMAL_MARKS,
  LAYOUTS,
  LIST_MEANINGS,
  NODE_NAMES,
  VALUE_MEANINGS,
} from "../../../io/read/options.js";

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
  /** The table's file, relative to the meeting file. */
  file: text,
  /** In a workbook: the sheet, by name or number. */
  sheet: text.optional(),
  /** Such as `windows-1250`, for text that is not UTF-8, UTF-16 or Windows-1252. */
  encoding: text.optional(),
  /** Whether the decimal mark is a point or a comma. */
  decimal: among(DECIMAL_MARKS).optional(),
};
const column = text.optional();

const DATE_ORDERS = ["day-first", "month-first"] as const;

const ignore = texts.optional().describe("Columns, or other sheets of the workbook, that do not count.");
const only = z
  .record(text, texts)
  .optional()
  .describe("Keeps the rows that have one of these values under each of these headings.");
const times = {
  /** The column that says when a row was sent. */
  time: column.describe("The column that says when a row was sent."),
  /** How a date such as 01/02/2026 is meant. */
  dates: among(DATE_ORDERS).optional().describe("How a date such as 01/02/2026 is meant."),
  /** The zone of times that name none. */
  zone: text.optional().describe("The zone of times that name none, such as Europe/Berlin or +02:00."),
};

const members = entry({
  ...file,
  /** The roll's file, relative to the meeting file. */
  file: text.optional(),
  /** In place of a file: everyone whom these tables name is a member. */
  from: z
    .array(among(["delegates", "votes"]), { error: "must be a list" })
    .min(1, { error: "must name a table" })
    .optional()
    .describe("In place of a file: everyone whom these tables name is a member."),
  /** False for a table without a header. */
  header: flag.optional().describe("False for a table without a header, whose columns go by number."),
  /** The column of the members' names. */
  voter: column,
  /** The column of their stakes. Without it, each has one vote. */
  stake: column.describe("Without it, each member has one vote."),
  /** The names in the rows that hold sums. */
  total: z
    .union([text, texts], { error: "must be a text or a list of texts" })
    .optional()
    .describe("The names in the rows that hold sums."),
  /** Whether a member's several rows add up, or each has the whole stake. */
  repeats: among(["sum", "same"])
    .optional()
    .describe("For a member with several rows: whether their stakes add up, or each row has the whole."),
  /** Keeps the rows that have one of these values under each of these headings. */
  only,
  /** Columns, or other sheets, that do not count. */
  ignore,
});

const delegates = entry({
  ...file,
  ...times,
  /** Columns, or other sheets, that do not count. */
  ignore,
  /** Topics that stand for every topic. */
  general: texts.optional().describe("Topics that stand for every topic, as a blank does."),
  /** Whether the numbers are ranks, lower being better, or scores. */
  values: among(VALUE_MEANINGS).optional(),
  /** Which column has which role. */
  columns: entry({
    /** Names who delegates. */
    voter: column,
    /** Names to whom. */
    delegate: column,
    /** Preferences in which lower is better. */
    rank: column,
    /** Preferences in which higher is better. */
    score: column,
    /** Each delegation's cost. */
    cost: column,
    /** Tells parallel delegations apart. */
    id: column,
    /** Says for which topic a row holds. */
    topic: column,
    /** Each voter's stake. */
    stake: column,
    /** Columns that hold no preferences. */
    ignore: texts.optional(),
    /** For one row a voter: the first choice, the second, and so on. */
    choices: texts.optional(),
  }).optional(),
  /** The shape of a table without a header. */
  layout: among(LAYOUTS).optional(),
  /** Whether several names in one cell are in order or tie. */
  lists: among(LIST_MEANINGS).optional(),
  /** Whether a network's voters go by their labels or their numbers. */
  nodes: among(NODE_NAMES).optional(),
  /** One of a network's relations, by name or number. */
  relation: text.optional(),
  /** Takes the delegations for this topic. */
  topic: text.optional(),
  /** What stands between tied delegates in one cell. */
  tieSeparator: text.optional(),
  /** Keeps the rows that have one of these values under each of these headings. */
  only,
  /** Keeps names apart that differ only in letter case. */
  caseSensitive: flag.optional(),
  /** Takes the last answer of a voter who gave several. */
  keepLast: flag.optional(),
});

const votes = entry({
  ...file,
  /** The column that names who voted. */
  voter: column,
  ...times,
  /** Later votes do not count. */
  closes: text.optional().describe("Later votes do not count. Such as 2026-05-20T18:00:00Z."),
  /** What becomes of a row that has no time. */
  untimed: among(["count", "skip"]).optional().describe("What becomes of a row that has no time."),
  /** Rows that do not count. */
  skip: z
    .array(
      entry({
        /** The row's line. */
        line: z.int({ error: "must be a whole number" }),
        /** The voter on that line. */
        voter: text,
        /** Its time as written, which tells it from the voter's other rows if the table is sorted anew. */
        time: text.optional(),
      }),
      {
        error: "must be a list",
      },
    )
    .optional()
    .describe("Rows that do not count, each by its line and the voter on it."),
  /** Keeps the rows that have one of these values under each of these headings. */
  only,
  /** How ticks are written, where each answer has a column. */
  ticks: entry({
    /** The texts that are a tick. */
    yes: texts.optional(),
    /** The texts that are none. */
    no: texts.optional(),
  })
    .optional()
    .describe("What is a tick, and what is none, where each answer has a column."),
  /** For one row a vote: the column that names the question. */
  question: column,
  /** For one row a vote: the column of the answer. */
  vote: column,
  /** The column that names the topic. */
  topic: column,
  /** The column of stakes, for votes that carry their own. */
  stake: column.describe("For votes that carry their own stakes."),
  /** Columns, or other sheets, that do not count. */
  ignore,
  /** Texts that mean no vote. */
  blank: texts.optional().describe("Texts that mean no vote, such as NA."),
  /** Counts only a voter's last vote on a question. */
  keepLast: flag.optional(),
  /** Keeps answers apart that differ only in letter case. */
  caseSensitive: flag.optional(),
});

const question = entry({
  /** Its column's heading, or its value in the column `question`. */
  name: text.min(1, { error: "must not be empty" }),
  /** How it is decided, as in `Procedure`. */
  kind: among(QUESTION_KINDS),
  /** The topic whose delegations it uses. */
  topic: text.optional(),
  /** What can be voted for, unless it is a motion. */
  answers: texts.optional(),
  /** The answers in favour of a motion. */
  for: texts.optional(),
  /** The answers against it. */
  against: texts.optional(),
  /** Answers that make their voter present, but never win. */
  abstain: texts.optional(),
  /** The share that a motion needs; ">1/2" by default. */
  majority: threshold.optional(),
  /** What that is a share of. */
  of: among(MAJORITY_BASES).optional(),
  /** The share of all the stake that must reach someone present. */
  quorum: threshold.optional(),
  /** How many answers win a choice or an approval. */
  seats: z.int({ error: "must be a whole number" }).min(1, { error: "must be 1 or more" }).optional(),
  /** What stands between several answers in one cell. */
  separator: text.min(1, { error: "must not be empty" }).optional(),
  /** The columns that hold the answers, best first. */
  columns: texts
    .optional()
    .describe(
      "The columns that hold the answers, best first, where that is not the one headed with the name.",
    ),
  /** For each answer, its own column of ticks or ranks. */
  answerColumns: z
    .record(text, text)
    .optional()
    .describe("For each answer, its own column of ticks or ranks."),
  /** Whether those columns hold ranks or scores. */
  values: among(VALUE_MEANINGS)
    .optional()
    .describe("For a ranking with answerColumns: rank, lower is better; score, higher is better."),
});

export const meetingSchema = entry({
  /** The address of this format's JSON Schema, for editors. */
  $schema: text.optional(),
  /** The version of the format. Version 4 has a roll. */
  version: z.literal([3, 4], {
    error: "must be the number 3 or 4; a later version needs a later release of this package",
  }),
  /** What the pages call the meeting. */
  title: text.optional(),
  /** The counting rule; `even` by default. */
  rule: among(RULES).optional(),
  /** With false, a delegate cannot pass votes on. */
  chains: flag.optional(),
  /** The text that chooses among equally good answers, under rules other than `even`. */
  tieSeed: text.optional(),
  /** The seed of a draw, where the rule `popular` needs a lottery. */
  draw: text.optional(),
  /** Open questions. Nothing is counted while one is left. */
  confirm: texts.optional().describe("Open questions. Nothing is counted while one is left."),
  /** The roll, which version 4 has in place of `stakes`. */
  members: members.optional().describe("The roll. Version 4 needs it, in place of stakes."),
  /** For each other spelling, the member who is meant. */
  aliases: z.record(text, text).optional().describe("For each other spelling, the member who is meant."),
  /** People off the roll who may hold and cast votes. */
  admit: texts.optional().describe("People who may hold and cast votes. Off the roll, their stake is 0."),
  /** Names whose stake, votes and delegations do not count. */
  strike: texts.optional().describe("Names whose stake, votes and delegations do not count."),
  /** Sheets, and columns of any table, that do not count. */
  ignore: texts.optional().describe("Sheets, and columns of any table, that do not count."),
  /** The table of delegations. */
  delegates: delegates.optional(),
  /** In version 3: the table of stakes. */
  stakes: entry({
    ...file,
    /** The column of the voters' names. */
    voter: column,
    /** The column of their stakes. */
    stake: column,
    /** The name in a last row that holds their sum. */
    total: text.optional(),
  }).optional(),
  /** The table of votes. */
  votes,
  /** What is voted on, and how each is decided. */
  questions: z.array(question, { error: "must be a list" }).min(1, { error: "must hold a question" }),
});

/**
 * A meeting file as plain objects.
 * @interface
 */
export type MeetingFile = z.infer<typeof meetingSchema>;
export type MembersEntry = z.infer<typeof members>;
/**
 * The table of delegations in a meeting file, and how to read it.
 * @interface
 */
export type DelegatesEntry = z.infer<typeof delegates>;
export type VotesEntry = z.infer<typeof votes>;
/**
 * One question of a meeting file.
 * @interface
 */
export type QuestionData = z.infer<typeof question>;

/** The headings under which a question's votes stand, unless each vote has a row. */
export const columnsOfQuestion = ({ name, columns, answerColumns }: QuestionData): readonly string[] =>
  columns ?? (answerColumns ? Object.values(answerColumns) : [name]);

/** A meeting file that has delegations. */
export type MeetingData = MeetingFile & {
  /** The table of delegations. */
  delegates: DelegatesEntry;
};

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
