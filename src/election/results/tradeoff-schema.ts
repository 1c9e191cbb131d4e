import * as z from "zod";
import { popularityProof } from "./alternatives-schema.js";
import {
  cheapestProof,
  conditions,
  delegations,
  fraction,
  groups,
  listOf,
  marginals,
  optimalityProof,
  parts,
  tagged,
  texts,
} from "./schema-parts.js";
import type { TradeoffCertificate, TradeoffResult } from "./tradeoff.js";

const corners = listOf({
  values: z.tuple([fraction, fraction]),
  branching: delegations.optional(),
  changes: delegations.optional(),
  marginals: marginals.optional(),
  parts: parts.optional(),
  certificate: popularityProof.optional(),
});

/** `refutation` is the schema of the results that can be one. */
export const tradeoffSchema = (refutation: z.ZodType<NonNullable<TradeoffCertificate["refutation"]>>) =>
  z.object({
    ...tagged("tradeoff"),
    status: z.enum(["complete", "limit", "none", "infeasible"]),
    objectives: z.tuple([z.string(), z.string()]),
    lottery: z.boolean(),
    conditions,
    corners,
    points: corners.optional(),
    tieSeed: z.string().optional(),
    certificate: z.object({
      cores: groups.optional(),
      sides: listOf(optimalityProof).optional(),
      between: listOf(optimalityProof).optional(),
      lotterySides: z.array(cheapestProof).optional(),
      refutation: refutation.optional(),
    }),
    methods: texts,
  }) satisfies z.ZodType<TradeoffResult>;
