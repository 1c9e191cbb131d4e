import * as z from "zod";
import {
  delegation,
  delegations,
  exact,
  fraction,
  groups,
  listOf,
  optimalityProof,
  weightedSets,
} from "./schema-parts.js";

export const popularityProof = z.object({ sets: groups.optional(), weightedSets: weightedSets.optional() });

/** The fields of `Alternatives`. */
export const alternatives = {
  best: listOf({
    value: z.number(),
    exactValue: fraction,
    secondValue: exact,
    changes: delegations,
    branching: delegations.optional(),
    certificate: popularityProof.optional(),
  }).optional(),
  bestStatus: z.enum(["complete", "exhausted", "limit"]).optional(),
  sensitivity: z
    .object({
      withoutPopularity: fraction,
      status: z.enum(["complete", "limit"]),
      options: listOf({
        ...delegation,
        used: z.boolean(),
        regret: fraction.nullable().optional(),
        atLeast: exact,
      }),
      certificate: z.object({
        changes: delegations,
        sets: weightedSets,
        floors: z.object(optimalityProof).optional(),
      }),
    })
    .optional(),
};
