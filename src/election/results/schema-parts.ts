// The pieces that the schemas of several results share.
import * as z from "zod";

export const tagged = <Kind extends string>(kind: Kind) => ({
  version: z.literal([1, 2, 3, 4, 5]),
  kind: z.literal(kind),
  unrepresented: texts.optional(),
  notes: texts.optional(),
});
export const listOf = <Shape extends z.ZodRawShape>(shape: Shape) => z.array(z.object(shape));

export const fraction = z.string().regex(/^-?\d+(\/\d+)?$/);
export const count = z.int().min(0);
export const amount = z.number().min(0);
export const exact = fraction.optional();
export const texts = z.array(z.string());
export const groups = z.array(texts);
export const proof = z.enum(["certificate", "search"]);
export const delegation = { voter: z.string(), delegate: z.string().nullable(), id: z.string().optional() };
export const delegations = listOf(delegation);
export const weights = listOf({ voter: z.string(), weight: amount, exactWeight: exact });
export const weightedSets = listOf({ voters: texts, parent: count.nullable(), weight: fraction });
export const obstructionProof = {
  cores: groups.optional(),
  dependants: groups.optional(),
  entries: groups.optional(),
};
export const tieRecord = {
  equallyGood: z.enum(["none", "some", "unknown"]).optional(),
  tieSeed: z.string().optional(),
};
export const conditions = z.object({
  force: delegations.optional(),
  forbid: delegations.optional(),
  subjectTo: texts.optional(),
  maxFollowers: count.optional(),
  maxWeight: amount.optional(),
  exactMaxWeight: exact,
});

export const aim = { objective: z.string(), maximize: z.literal(true).optional() };
export const objectives = { ...aim, second: z.object(aim).optional() };
export const rowReports = listOf({
  row: z.string(),
  name: z.string().optional(),
  family: z.string().optional(),
  key: z.string().optional(),
  source: count.optional(),
  relation: z.enum(["<=", ">=", "="]),
  rhs: fraction,
  value: fraction.nullable(),
  slack: fraction.nullable(),
  dual: exact,
  attainable: exact,
}).optional();
const lagrangianBound = z.object({
  impossible: z.literal(true).optional(),
  pieces: z.array(z.tuple([count, fraction])).optional(),
  rowMultipliers: z.array(fraction).optional(),
  rowIndices: z.array(count).optional(),
  sets: weightedSets,
});
const rowBound = lagrangianBound.extend({ rowMultipliers: z.array(fraction), exitPenalty: fraction });
export const sideRows = z.object({
  implied: z.array(
    z.union([
      z.object({ rival: delegations }),
      z.object({ crowded: z.string() }),
      z.object({ overweight: z.string(), by: delegations }),
    ]),
  ),
  root: rowBound.optional(),
  kernel: z
    .object({ voters: texts, tree: z.array(z.union([z.object({ split: z.object(delegation) }), rowBound])) })
    .optional(),
});

export const parts = listOf({ outcomes: listOf({ probability: fraction, delegations }) });
export const marginals = listOf({ ...delegation, probability: fraction });
export const cheapestProof = lagrangianBound.extend({
  multiplier: fraction,
  rival: parts,
  marginals: marginals.optional(),
});
export const cheapest = cheapestProof.optional();

const marginalProof = { multiplier: fraction, rival: marginals, sets: weightedSets };
const mostEven = { ...marginalProof, weight: fraction, exitPenalty: fraction };
/** Where there are no rows to weigh. */
export const plainEven = z
  .object({ cheapest: z.object(marginalProof), mostEven: z.object(mostEven) })
  .optional();
export const even = z
  .object({
    cheapest: lagrangianBound.extend(marginalProof),
    mostEven: lagrangianBound.extend(mostEven),
  })
  .optional();

const tree = z.array(
  z.union([
    z.object({ split: z.object(delegation) }),
    z.object({ ...marginalProof, impossible: z.literal(true).optional() }),
    z.object({ crowded: z.string() }),
    z.object({ gates: texts }),
  ]),
);
export const faceProof = {
  lottery: z.object({ parts, marginals: marginals.optional(), sets: weightedSets }).optional(),
  dual: z.object({ exitPenalty: fraction, sets: weightedSets }).optional(),
  cases: listOf({ voters: texts, tree }).optional(),
};
export const optimalityProof = {
  ...obstructionProof,
  ...faceProof,
  sideRows: sideRows.optional(),
  cheapest,
  gateCases: tree.optional(),
  gates: texts.optional(),
};
