import * as z from "zod";
import { INSPECTED_POLYTOPES, ROW_FAMILIES } from "./polytope.js";
import { aim, count, delegation, delegations, fraction, listOf, texts } from "./schema-parts.js";

const coordinates = listOf({ ...delegation, probability: fraction });
const digits = z.string().regex(/^\d+$/).nullable();
const rows = listOf({
  family: z.enum(ROW_FAMILIES),
  text: z.string(),
  meaning: z.string(),
  voters: texts,
  terms: listOf({ ...delegation, coefficient: fraction }),
  relation: z.enum(["<=", ">=", "="]),
  rhs: fraction,
  slack: fraction.optional(),
});

/** The fields of `inspect` that are about factors, the support, inequalities, ranges, projections and samples. */
export const polytopeFields = {
  polytopeName: z.enum(INSPECTED_POLYTOPES).optional(),
  polytope: z
    .object({
      name: z.enum(INSPECTED_POLYTOPES),
      facetCount: count.nullable(),
      vertexCount: digits,
      optimum: z.object({ ...aim, value: fraction }).optional(),
      fixed: coordinates,
      factors: listOf({
        voters: texts,
        dimension: count,
        shape: z.string(),
        vertexCount: digits,
        equations: rows,
        facets: rows,
        complete: z.boolean(),
        vertices: z.array(coordinates).optional(),
      }),
    })
    .optional(),
  inequality: z
    .object({
      text: z.string(),
      valid: z.boolean(),
      faceDimension: z.int().nullable(),
      isFacet: z.boolean(),
      slack: fraction.nullable(),
      witness: coordinates.nullable(),
    })
    .optional(),
  support: delegations.optional(),
  outsideSupport: delegations.optional(),
  constantShares: coordinates.optional(),
  ranges: listOf({
    expression: z.string(),
    least: fraction.nullable(),
    greatest: fraction.nullable(),
  }).optional(),
  projection: z
    .object({ axes: z.tuple([z.string(), z.string()]), corners: z.array(z.tuple([fraction, fraction])) })
    .optional(),
  samples: z.array(delegations).optional(),
  seed: z.string().optional(),
  shares: coordinates.optional(),
};
