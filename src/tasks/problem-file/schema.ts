import * as z from "zod";
import { DECIMAL_MARKS } from "../../io/read/options.js";
import { PROBLEM_OPTIONS } from "../options/problem-file.js";
import { READ_OPTIONS } from "../options/reading.js";
import type { OptionSpec } from "../options/spec.js";

const text = z.string("must be text in quotes");
const texts = z.array(text, 'must be a list of texts, such as ["hours"]');
const numberOrText = z.union([z.number(), text], "must be a number, or text in quotes");
const path = text.min(1, "must name a file");
const oneOf = (words: readonly string[]) =>
  z.enum(words, `must be one of ${words.map((word) => `"${word}"`).join(", ")}`);

const SIDE_FILE = 'must be a path such as "people.csv", or { "file": "office.xlsx", "sheet": "People" }';
const sideFile = z.union(
  [
    path,
    z.strictObject({
      file: path,
      sheet: text.optional(),
      encoding: text.optional(),
      decimal: oneOf(DECIMAL_MARKS).optional(),
      voter: text.optional(),
      stake: text.optional(),
      repeats: z.boolean().optional(),
      total: text.optional(),
    }),
  ],
  SIDE_FILE,
);

const DELEGATIONS =
  'must be a list such as [{ "voter": "Ada", "delegate": "Ben" }], with null for the direct vote';
const delegations = z.array(
  z.strictObject(
    { voter: z.string(DELEGATIONS), delegate: z.string(DELEGATIONS).nullable(), id: text.optional() },
    DELEGATIONS,
  ),
  DELEGATIONS,
);

const columns = z
  .strictObject(
    {
      voter: text,
      delegate: text,
      rank: text,
      score: text,
      cost: text,
      id: text,
      topic: text,
      stake: text,
      ignore: texts,
      attributes: texts,
      choices: texts,
    },
    'must be an object, such as { "attributes": ["hours"] }',
  )
  .partial();

/** The options whose flag's text is not their value. */
const SHAPES: Partial<Record<string, z.ZodType>> = {
  columns,
  only: z.record(text, texts, 'must be an object, such as { "status": ["active"] }'),
  stakes: sideFile,
  present: sideFile,
  people: sideFile,
  attributes: z.union([sideFile, z.array(sideFile)], `${SIDE_FILE}, or a list of those`),
  tables: z.record(text, sideFile, 'must be an object, such as { "departments": "departments.csv" }'),
  missing: z.union([numberOrText, z.array(numberOrText)], "must be a list of codes, such as [9, 10]"),
  missingCost: numberOrText,
  maxWeight: numberOrText,
  subjectTo: z.union([text, texts], 'must be a list of rows, such as ["travel <= 40"]'),
  force: delegations,
  forbid: delegations,
};

function shapeOf({ type }: OptionSpec): z.ZodType {
  if (type === "switch") return z.boolean("must be true or false");
  if (type === "whole") return z.int("must be a whole number").min(0, "must be 0 or more");
  return typeof type === "string" ? text : oneOf(type);
}

/** It is made from the table of options, so that a new option for reading is a new key. */
export const problemSchema = z.strictObject(
  {
    $schema: text.optional(),
    version: z.literal(5, "must be 5"),
    kind: z.literal("problem", 'must be "problem"'),
    election: path.describe("the ballots' file, from this file's folder"),
    ...Object.fromEntries(
      Object.entries<OptionSpec>({ ...READ_OPTIONS, ...PROBLEM_OPTIONS }).flatMap(([name, spec]) =>
        spec.help ? [[name, (SHAPES[name] ?? shapeOf(spec)).describe(spec.help).optional()]] : [],
      ),
    ),
  },
  "must be one JSON object",
);
