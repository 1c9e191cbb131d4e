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

const delegates = entry({
  ...file,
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
  only: z.record(text, texts).optional(),
  caseSensitive: flag.optional(),
  keepLast: flag.optional(),
});

const votes = entry({
  ...file,
  voter: column,
  time: column,
  question: column,
  vote: column,
  topic: column,
  stake: column.describe("For votes that carry their own stakes."),
  ignore: texts.optional(),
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
});

export const meetingSchema = entry({
  $schema: text.optional(),
  version: z.literal(3, {
    error: "must be the number 3; a later version needs a later release of this package",
  }),
  title: text.optional(),
  rule: among(RULES).optional(),
  chains: flag.optional(),
  tieSeed: text.optional(),
  draw: text.optional(),
  delegates,
  stakes: entry({ ...file, voter: column, stake: column, total: text.optional() }).optional(),
  votes,
  questions: z.array(question, { error: "must be a list" }).min(1, { error: "must hold a question" }),
});

/** A meeting file as plain objects. docs/meetings.md says what each key means. */
export type MeetingData = z.infer<typeof meetingSchema>;
export type QuestionData = MeetingData["questions"][number];
