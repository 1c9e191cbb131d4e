// A field that is missing from the table of versions would let a forger claim an earlier version with it.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as z from "zod";
import { certifiedResultSchema } from "../../../src/election/results/schema.ts";
import { newestIn } from "../../../src/election/results/versions.ts";
import { ROOT } from "../../support/examples.js";
import { fieldsOf } from "../../support/schema-fields.js";

/** By kind, from the schema of the last release of version 3. */
const EARLIER = JSON.parse(readFileSync(join(ROOT, "test/support/version-3-fields.json"), "utf8"));
/** These only say how an answer was found, and so a result of version 3 may have them. */
const RECORDS = ["notes", "questions[].method"];

/** An object that has nothing but this field. */
const holding = (field) =>
  field
    .split(".")
    .reduceRight(
      (inner, step) => (step.endsWith("[]") ? { [step.slice(0, -2)]: [inner] } : { [step]: inner }),
      {},
    );

const schemas = z.toJSONSchema(certifiedResultSchema, { io: "input" }).oneOf;

test.each(schemas.map((schema) => [schema.properties.kind.const, schema]))(
  "each field of %s that version 3 lacked needs version 4",
  (kind, schema) => {
    const isNew = (field) => !EARLIER[kind].includes(field) && !RECORDS.includes(field);
    if (!EARLIER[kind]) return expect(newestIn({ kind, version: 1 })?.version).toBe(4);
    const unlisted = fieldsOf(schema)
      .filter(isNew)
      .filter((field) => newestIn({ ...holding(field), kind })?.version !== 4);
    expect(unlisted).toEqual([]);
  },
);
