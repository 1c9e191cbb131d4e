import * as z from "zod";
import { certifiedResultSchema, uncertifiedSchemas } from "../../election/results/schema.js";
import {
  amount,
  count,
  delegations,
  plainEven,
  faceProof,
  fraction,
  groups,
  listOf,
  marginals,
  parts,
  tagged,
  texts,
  weightedSets,
  weights,
} from "../../election/results/schema-parts.js";
import { MAJORITY_BASES, QUESTION_KINDS } from "../data/questions/procedure.js";
import { UNCOUNTED_REASONS } from "../data/uncounted.js";
import { RULES, type CompareResult, type TallyResult } from "./count.js";
import type { VerifyResult } from "./verdict.js";

const totals = listOf({
  vote: z.string(),
  weight: fraction,
  least: fraction.nullable(),
  most: fraction.nullable(),
});

const procedure = z.object({
  kind: z.enum(QUESTION_KINDS),
  answers: texts.optional(),
  for: texts.optional(),
  against: texts.optional(),
  abstain: texts.optional(),
  majority: z.string().optional(),
  of: z.enum(MAJORITY_BASES).optional(),
  quorum: z.string().optional(),
  seats: count.optional(),
});

export const tallySchema = z.object({
  version: z.literal([2, 3, 4]),
  kind: z.literal("tally"),
  rule: z.enum(RULES),
  tieSeed: z.string(),
  title: z.string().optional(),
  chains: z.boolean().optional(),
  keepLast: z.boolean().optional(),
  caseSensitive: z.boolean().optional(),
  uncounted: listOf({ voter: z.string(), line: count, reason: z.enum(UNCOUNTED_REASONS) }).optional(),
  questions: listOf({
    question: z.string().nullable(),
    topic: z.string().nullable(),
    totals,
    winners: texts,
    decided: z.boolean().nullable(),
    procedure: procedure.optional(),
    quorate: z.boolean().optional(),
    passed: z.boolean().optional(),
    tied: texts.optional(),
    method: z.literal("schulze-winning-votes").optional(),
    pairwise: z.array(z.array(fraction)).optional(),
    unrepresented: fraction,
    turnout: z.object({ voters: count, stake: fraction }),
    weights,
    basis: z.enum(["branching", "lottery", "draw", "split", "paths"]),
    marginals: marginals.optional(),
    branching: delegations.optional(),
    parts: parts.optional(),
    seed: z.string().optional(),
    casters: listOf({ voter: z.string(), caster: z.string() }).optional(),
    error: amount.optional(),
    certificate: z
      .object({
        weightedSets: weightedSets.optional(),
        ...faceProof,
        obstructions: groups.optional(),
        even: plainEven,
        circling: listOf({ voter: z.string(), stake: fraction }).optional(),
      })
      .optional(),
  }),
  notes: texts,
}) satisfies z.ZodType<TallyResult>;

const measure = amount.nullable();

const compare = z.object({
  ...tagged("compare"),
  tieSeed: z.string(),
  question: z.string().nullable().optional(),
  rules: listOf({
    rule: z.enum(RULES),
    weights,
    unrepresented: texts,
    error: amount.optional(),
    maxRank: measure,
    meanRank: measure,
    maxLength: measure,
    meanLength: measure,
    maxSum: measure,
    maxWeight: amount,
    margin: measure,
    exactMargin: fraction.nullable(),
    totals: totals.optional(),
    winners: texts.optional(),
  }),
  notes: texts,
}) satisfies z.ZodType<CompareResult>;

const verify = z.object({
  ...tagged("verify"),
  problem: z.string().optional(),
  valid: z.boolean(),
  reason: z.string().nullable(),
  answerProved: z.boolean().optional(),
  recounted: z.literal(true).optional(),
  mends: listOf({
    option: z.string(),
    value: z.union([z.string(), z.number(), z.boolean()]).nullable().optional(),
    choices: texts.optional(),
    when: z.string().optional(),
  }).optional(),
  checked: texts,
  unchecked: texts,
  assumed: texts.optional(),
  questions: listOf({
    question: z.string().nullable(),
    outcome: z.string(),
    winners: texts,
    decided: z.boolean().nullable(),
    proved: z.boolean(),
    restsOnTieSeed: z.literal(true).optional(),
  }).optional(),
  uncheckedFields: texts.optional(),
}) satisfies z.ZodType<VerifyResult>;

/** Any result of the package. */
export const resultSchema = z.discriminatedUnion("kind", [
  ...certifiedResultSchema.options,
  tallySchema,
  ...uncertifiedSchemas,
  verify,
  compare,
]);
