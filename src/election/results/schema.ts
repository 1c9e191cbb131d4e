import * as z from "zod";
import { alternatives } from "./alternatives-schema.js";
import type { ApproximateResult, AuditResult, NoBranchingResult } from "./audit.js";
import type { CrosscheckResult } from "./checks.js";
import type { InspectResult } from "./inspect.js";
import type { FormulationResult } from "./formulation.js";
import type { LotteryAnswer } from "./lottery.js";
import { MODEL_KINDS, type ModelResult } from "./model.js";
import { polytopeFields } from "./polytope-schema.js";
import {
  aim,
  amount,
  cheapest,
  cheapestProof,
  sideRows,
  conditions,
  count,
  delegation,
  delegations,
  even,
  exact,
  faceProof,
  fraction,
  groups,
  listOf,
  marginals,
  objectives,
  obstructionProof,
  optimalityProof,
  rowReports,
  parts,
  proof,
  tagged,
  texts,
  tieRecord,
  weightedSets,
  weights,
} from "./schema-parts.js";
import type { SolveResult } from "./solve.js";
import { tradeoffSchema } from "./tradeoff-schema.js";

const branchingProof = { ...optimalityProof, sets: groups.optional(), weightedSets: weightedSets.optional() };

const solve = z.object({
  ...tagged("solve"),
  ...tieRecord,
  status: z.enum(["popular", "none", "infeasible", "limit"]),
  ...objectives,
  conditions,
  value: z.number().nullable(),
  exactValue: fraction.nullable(),
  secondValue: fraction.nullable().optional(),
  bound: z.number().nullable(),
  exactBound: exact,
  provedBound: exact,
  secondBound: exact,
  gap: exact,
  rows: rowReports,
  proof: proof.nullable(),
  branching: delegations.nullable(),
  weights: weights.nullable(),
  obstructions: groups.optional(),
  conflict: conditions.optional(),
  ...alternatives,
  certificate: z.object({
    ...branchingProof,
    witness: delegations.optional(),
    second: z.object(optimalityProof).optional(),
    attainable: listOf({
      row: count,
      branching: delegations,
      proof,
      certificate: z.object(branchingProof),
    }).optional(),
  }),
  steps: listOf({
    method: z.enum([
      "combinatorial",
      "obstructions",
      "cases",
      "gates",
      "repair",
      "relaxation",
      "tree",
      "integer-program",
    ]),
    solvers: texts,
    effect: z.enum(["none", "progress", "solved", "proved"]),
  }).optional(),
  methods: texts,
  solver: z.string().nullable(),
  solvers: texts.optional(),
  notes: texts,
}) satisfies z.ZodType<SolveResult>;

const lottery = z.object({
  ...tagged("lottery"),
  ...tieRecord,
  status: z.enum(["popular", "infeasible", "limit"]).optional(),
  ...objectives,
  minimized: z.boolean(),
  conditions: conditions.optional(),
  value: z.number().nullable().optional(),
  exactValue: fraction.nullable().optional(),
  expectedValue: fraction.nullable(),
  secondValue: fraction.nullable().optional(),
  bound: exact,
  secondBound: exact,
  rows: rowReports,
  conflict: conditions.optional(),
  even: z.literal(true).optional(),
  marginals,
  parts,
  weights: listOf({ voter: z.string(), direct: fraction, weight: fraction }),
  outcomes: listOf({ probability: fraction, branching: delegations }).optional(),
  seed: z.string().optional(),
  branching: delegations.optional(),
  certificate: z.object({
    sets: weightedSets,
    cheapest,
    even,
    second: cheapest,
    attainable: listOf({ row: count, marginals, sets: weightedSets, cheapest: cheapestProof }).optional(),
  }),
  methods: texts,
  solvers: texts,
}) satisfies z.ZodType<LotteryAnswer>;

const formulation = z.object({
  ...tagged("formulation"),
  polytope: z.enum(["arborescence", "face"]),
  integer: z.boolean(),
  status: z.enum(["optimal", "infeasible"]),
  ...objectives,
  conditions,
  exactValue: fraction.nullable(),
  secondValue: fraction.nullable().optional(),
  marginals,
  rows: rowReports.unwrap(),
  proof,
  certificate: z.object({
    cores: groups.optional(),
    sideRows: sideRows.optional(),
    second: sideRows.optional(),
  }),
}) satisfies z.ZodType<FormulationResult>;

const auditProof = {
  sets: groups,
  weightedSets: weightedSets.optional(),
  factor: z.object({ changes: delegations, sets: weightedSets }),
};
const judgement = {
  popular: z.boolean(),
  margin: amount,
  exactMargin: exact,
  factor: z.union([fraction, z.literal("infinity")]),
  branching: delegations,
  weights,
  rival: z
    .object({
      branching: delegations,
      votesFor: amount,
      votesAgainst: amount,
      exactVotesFor: exact,
      exactVotesAgainst: exact,
      supporters: texts,
      opponents: texts,
    })
    .nullable(),
  methods: texts,
};

const audit = z.object({
  ...tagged("audit"),
  ...z.object(objectives).partial().shape,
  conditions: conditions.optional(),
  value: z.number().optional(),
  exactValue: fraction.optional(),
  secondValue: fraction.optional(),
  rows: rowReports,
  meetsConditions: z.boolean().optional(),
  unmet: conditions.optional(),
  ...judgement,
  certificate: z.object(auditProof),
  lp: z
    .object({ solver: z.string(), lp1: amount, lp2: amount, lp1Rows: count, lp2Columns: count })
    .optional(),
}) satisfies z.ZodType<AuditResult>;

const rivalProof = z.object({ rivals: z.array(delegations), amongAll: z.object(optimalityProof) });

const approximate = z.object({
  ...tagged("approximate"),
  ...tieRecord,
  ...judgement,
  status: z.enum(["optimal", "bounded", "limit"]),
  measure: z.enum(["margin", "factor"]),
  conditions: conditions.optional(),
  rows: rowReports,
  bound: amount,
  exactBound: exact,
  proof,
  guarantee: z.string(),
  obstructions: groups,
  objective: z.string().optional(),
  maximize: z.literal(true).optional(),
  value: z.number().optional(),
  exactValue: exact,
  provedLeast: z.boolean().optional(),
  solvers: texts.optional(),
  certificate: z.object({
    ...auditProof,
    ...obstructionProof,
    ...faceProof,
    value: z
      .union([z.object({ sets: weightedSets }), z.object({ popular: solve.shape.certificate }), rivalProof])
      .optional(),
    nonePopular: z.object(optimalityProof).optional(),
    leastMargin: rivalProof.optional(),
  }),
}) satisfies z.ZodType<ApproximateResult>;

const noBranching = z.object({
  ...tagged("approximate"),
  status: z.literal("infeasible"),
  conditions,
  conflict: conditions,
  rows: rowReports,
  margin: z.null(),
  branching: z.null(),
  value: z.null(),
  exactValue: z.null(),
  proof,
  certificate: solve.shape.certificate,
  methods: texts,
  solvers: texts.optional(),
}) satisfies z.ZodType<NoBranchingResult>;

const described = { name: z.string(), family: z.string(), meaning: z.string() };
const rowView = { ...described, text: z.string() };

const inspect = z.object({
  ...tagged("inspect"),
  voters: count,
  delegations: count,
  preferences: z.enum(["strict", "weak", "partial"]),
  safeSets: groups,
  entryVoters: groups,
  popularExists: z.boolean(),
  obstructions: groups,
  count: z.string().regex(/^\d+$/).nullable(),
  dimension: z.int().nullable(),
  possible: delegations.nullable(),
  necessary: delegations.nullable(),
  impossible: listOf({
    ...delegation,
    reason: z.enum(["outranked", "not-an-entry", "cycle", "outvoted", "none-popular"]),
  }).nullable(),
  branchings: z.array(delegations).optional(),
  constraints: z
    .object({
      ...aim,
      value: fraction.nullable(),
      complete: z.boolean(),
      families: listOf({
        family: z.string(),
        rows: listOf({ ...rowView, slack: fraction.nullable(), dual: fraction.nullable() }),
      }),
    })
    .optional(),
  facets: listOf({
    ...rowView,
    role: z.enum(["facet", "equation", "redundant"]),
    sameAs: z.string().optional(),
  }).optional(),
  point: z
    .object({
      inside: z.boolean(),
      violated: z.object({ ...rowView, by: fraction }).nullable(),
      margin: fraction.optional(),
      rival: delegations.optional(),
      supporters: texts.optional(),
    })
    .optional(),
  ...polytopeFields,
  omitted: listOf({ part: z.string(), reason: z.string() }),
}) satisfies z.ZodType<InspectResult>;

const model = z.object({
  ...tagged("model"),
  model: z.enum(MODEL_KINDS),
  name: z.string(),
  complete: z.boolean(),
  notes: texts,
  sense: z.enum(["minimize", "maximize"]),
  columns: listOf({
    ...described,
    symbol: z.string(),
    delegation: z.object(delegation).optional(),
    cost: z.number(),
    exactCost: fraction.optional(),
    lower: z.number().nullable(),
    upper: z.number().nullable(),
    integer: z.boolean(),
  }),
  rows: listOf({
    ...described,
    columns: z.array(count),
    coefficients: z.array(z.number()),
    relation: z.enum(["<=", ">=", "="]),
    rhs: z.number(),
    exactCoefficients: z.array(fraction).optional(),
    exactRhs: fraction.optional(),
  }),
  irredundant: z.boolean().optional(),
  vertices: z.array(z.array(fraction)).optional(),
}) satisfies z.ZodType<ModelResult>;

const crosscheck = z.object({
  ...tagged("crosscheck"),
  agree: z.boolean(),
  objective: z.string(),
  runs: listOf({
    task: z.enum(["solve", "lottery", "audit", "inspect", "hull"]),
    method: z.string(),
    solver: z.string().nullable(),
    status: z.enum(["answered", "skipped", "fault"]),
    answer: z.string(),
    seconds: z.number(),
  }),
}) satisfies z.ZodType<CrosscheckResult>;

export const certifiedResultSchema = z.discriminatedUnion("kind", [
  solve,
  lottery,
  formulation,
  audit,
  z.discriminatedUnion("status", [approximate, noBranching]),
  tradeoffSchema(z.discriminatedUnion("kind", [solve, lottery])),
]);
export const uncertifiedSchemas = [inspect, model, crosscheck] as const;
