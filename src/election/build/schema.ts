import * as z from "zod";

// Tools that export numbered voters often write the numbers bare.
const name = z.union([z.string(), z.int()], { error: "must be text" });
const number = z.union([z.number(), z.string()], { error: "must be a number" });
const list = { error: "must be a list" };

export const delegationSchema = z.object(
  {
    id: name.nullish().describe("Needed for parallel delegations, and for those that `prefer` names."),
    voter: name,
    delegate: z
      .union([z.string(), z.int(), z.null()], { error: "must be text, or null for the direct vote" })
      .describe("Null for the direct vote."),
    rank: number.nullish().describe("Lower is better, and equal ranks tie."),
    cost: number.nullish().describe("0 if absent. Text keeps digits that a number would lose."),
    attributes: z
      .record(z.string(), number.nullable(), { error: 'must be an object such as { "travel": 4 }' })
      .nullish()
      .describe("Version 4. Further numbers by name, for objectives and rows. Each is 0 where it is absent."),
    forbidden: z
      .boolean({ error: "must be true or false" })
      .nullish()
      .describe("Version 5. Its cost is unknown, so no answer may use it. Rivals may."),
  },
  { error: "must be an object with a voter and a delegate" },
);

const voterSchema = z.object({
  name,
  stake: number.describe("Version 2. A voter given by name alone has stake 1."),
});

const tableSchema = z.array(
  z.record(
    z.string(),
    z.union([z.string(), z.number(), z.boolean(), z.null()], { error: "must be text, a number or null" }),
    { error: 'must be an object such as { "name": "Ada", "capacity": 4 }' },
  ),
  list,
);

export const electionSchema = z.object(
  {
    version: z
      .literal([1, 2, 4, 5], {
        error: "must be the number 1, 2, 4 or 5; a later version needs a later release of this package",
      })
      .optional(),
    fallback: z
      .enum(["direct", "abstain"], { error: 'must be "direct" or "abstain"' })
      .optional()
      .describe(
        "Version 2. With abstain, only those who have a direct vote among their delegations may vote directly.",
      ),
    voters: z
      .array(
        z.union([name, voterSchema], { error: "must be text, or an object with a name and a stake" }),
        list,
      )
      .nullish()
      .describe("Everyone named in a delegation is a voter too."),
    delegations: z.array(delegationSchema, list),
    prefer: z
      .array(z.tuple([name, name], { error: "must be a pair of ids, the better first" }), list)
      .nullish()
      .describe("Pairs of ids, the better first, for voters who give a partial order and no ranks."),
    people: tableSchema
      .nullish()
      .describe("Version 5. A row for each voter: their `name`, and any other cells."),
    tables: z
      .record(z.string(), tableSchema, { error: "must be an object with a list of rows for each table" })
      .nullish()
      .describe("Version 5. Other tables by name. The first key of a row names it."),
  },
  { error: 'must be an object with a list of "delegations"' },
);

/** Before version 5, "people", "tables" and "forbidden" were keys like any other that the reader did not know. */
export const tablelessSchema = electionSchema.omit({ people: true, tables: true }).extend({
  delegations: z.array(delegationSchema.omit({ forbidden: true }), list),
});

/** Before version 4, so was "attributes". */
export const earlierElectionSchema = tablelessSchema.extend({
  delegations: z.array(delegationSchema.omit({ attributes: true, forbidden: true }), list),
});
