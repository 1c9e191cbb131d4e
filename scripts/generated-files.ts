import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { transformSync } from "esbuild";
import * as z from "zod";
import { electionSchema } from "../src/election/build/schema.js";
import { approximate, drawForest, formatModel, model, readElection, solve } from "../src/index.js";
import { MODEL_KINDS } from "../src/election/results/model.js";
import { meetingSchema } from "../src/counting/io/meeting/schema.js";
import { resultSchema } from "../src/counting/results/schema.js";
import { problemSchema } from "../src/tasks/problem-file/schema.js";

const SMALL_EXAMPLES = ["four-voters.csv", "three-friends.csv", "partial-order.json"];

const example = (name: string) =>
  readElection(fileURLToPath(new URL(`../examples/${name}`, import.meta.url)));

const schemaText = (schema: z.ZodType, title: string): string =>
  `${JSON.stringify({ title, ...z.toJSONSchema(schema, { io: "input" }) }, null, 2)}\n`;

/** The sources of each script, by its name. */
function pageScripts(sources: Readonly<Record<string, string>>): string {
  const compiled = Object.entries(sources).map(([name, path]) => {
    const source = readFileSync(new URL(`../src/${path}`, import.meta.url), "utf8");
    return [name, transformSync(source, { loader: "ts" }).code.replace(/^export /gm, "")];
  });
  return `${JSON.stringify(Object.fromEntries(compiled), null, 2)}\n`;
}

/** The files that are made from the code, by their path in the project. */
export async function generatedFiles(): Promise<Map<string, string>> {
  const committee = await example("committee.csv");
  const files = new Map([
    [
      "schemas/election.schema.json",
      schemaText(electionSchema, "An election of popular-branchings, version 1, 2, 4 or 5"),
    ],
    [
      "schemas/result.schema.json",
      schemaText(resultSchema, "A result of popular-branchings, version 1 to 5"),
    ],
    [
      "schemas/meeting.schema.json",
      schemaText(meetingSchema, "A meeting of popular-branchings, version 3 or 4"),
    ],
    ["schemas/problem.schema.json", schemaText(problemSchema, "A problem of popular-branchings, version 5")],
    [
      "src/report/html/page-scripts.json",
      pageScripts({
        searchScript: "report/html/search-field-script.ts",
        describeVoter: "report/html/search-script.ts",
      }),
    ],
    [
      "src/counting/report/page-scripts.json",
      pageScripts({ describeFate: "counting/report/fate-script.ts" }),
    ],
    ["docs/pictures/committee.svg", await drawForest(committee, await solve(committee, { maxWeight: 6 }))],
  ]);
  for (const name of SMALL_EXAMPLES) {
    const election = await example(name);
    const branching = await approximate(election);
    for (const kind of MODEL_KINDS) {
      files.set(
        `models/${name.replace(/\.\w+$/, "")}/${kind}.lp`,
        formatModel(await model(election, kind, { branching })),
      );
    }
  }
  return files;
}
