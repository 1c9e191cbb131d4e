// A field that is missing from the table of versions would let a forger claim an earlier version with it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as z from "zod";
import { certifiedResultSchema } from "../../../src/election/results/schema.ts";
import { newestIn } from "../../../src/election/results/versions.ts";
import { tallySchema } from "../../../src/counting/results/schema.ts";
import { COUNT_HISTORY } from "../../../src/counting/results/versions.ts";
import { ROOT } from "../../support/examples.js";
import { fieldsOf } from "../../support/schema-fields.js";

/** By kind, from the schema of the last release of version 3. */
const EARLIER = JSON.parse(readFileSync(join(ROOT, "test/support/version-3-fields.json"), "utf8"));
/** These only say how an answer was found, and so a result of version 3 may have them. */
const RECORDS = /^(notes|solvers|steps\b.*|questions\[\]\.method)$/;

/** An object that has nothing but this field. */
const holding = (field) =>
  field
    .split(".")
    .reduceRight(
      (inner, step) => (step.endsWith("[]") ? { [step.slice(0, -2)]: [inner] } : { [step]: inner }),
      {},
    );

const schemas = [...certifiedResultSchema.options, tallySchema]
  // The second shape of a kind has `conditions`, and so version 5.
  .map((schema) => schema.options?.[0] ?? schema)
  .map((schema) => z.toJSONSchema(schema, { io: "input" }));
const versionOf = (result) =>
  newestIn(result, result.kind === "tally" ? COUNT_HISTORY : undefined)?.version ?? 1;

test.each(schemas.map((schema) => [schema.properties.kind.const, schema]))(
  "each field of %s that version 3 lacked needs a later version",
  (kind, schema) => {
    const isNew = (field) => !EARLIER[kind].includes(field) && !RECORDS.test(field);
    if (!EARLIER[kind]) return expect(newestIn({ kind, version: 1 })?.version).toBe(4);
    const unlisted = fieldsOf(schema)
      .filter(isNew)
      .filter((field) => versionOf({ ...holding(field), kind }) < 4);
    expect(unlisted).toEqual([]);
  },
);
