// The files under fixtures/ were saved by the release that brought their version. They never change.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import Ajv from "ajv/dist/2020.js";
import { expect, test } from "vitest";
import * as library from "../../src/index.ts";
import { ROOT } from "../support/examples.js";

const FOLDER = join(ROOT, "test/fixtures");
const json = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));
const ajv = new Ajv({ allowUnionTypes: true });
const [isElection, isResult] = ["election", "result"].map((name) =>
  ajv.compile(json(ROOT, `schemas/${name}.schema.json`)),
);

const elections = ["version-1", "version-2", "version-3", "version-4", "version-5"].flatMap((version) =>
  readdirSync(join(FOLDER, version))
    .filter((name) => name !== "meeting" && name !== "problem")
    .map((name) => `${version}/${name}`),
);
const results = elections.flatMap((name) =>
  readdirSync(join(FOLDER, name))
    .filter((saved) => !/^(election|votes)\./.test(saved))
    .map((saved) => [name, saved]),
);

test.each(elections)("the saved election %s opens whole", async (name) => {
  const saved = json(FOLDER, name, "election.json");
  expect(isElection(saved)).toBe(true);
  for (const path of readdirSync(join(FOLDER, name)).filter((one) => one.startsWith("election.")))
    expect(library.convert(await library.readElection(join(FOLDER, name, path)))).toEqual(saved);
});

test.each(results)("the saved result %s/%s fits the schema, and still holds", async (name, path) => {
  const [election, saved] = [json(FOLDER, name, "election.json"), json(FOLDER, name, path)];
  expect(isResult(saved), JSON.stringify(isResult.errors)).toBe(true);
  if (saved.kind === "tally")
    expect(
      library.verify(election, saved, { votes: await library.readVotes(join(FOLDER, name, "votes.csv")) })
        .reason,
    ).toBeNull();
  if (saved.certificate || saved.kind === "tradeoff")
    expect(library.verify(election, saved).reason).toBeNull();
  if (saved.kind === "inspect")
    expect(await library.inspect(election)).toMatchObject({ count: saved.count, safeSets: saved.safeSets });
  if (saved.kind === "model") expect(library.formatModel(saved)).toContain(`${saved.rows.at(-1).name}:`);
});

test.each([3, 4])(
  "the saved meeting of version %i opens, its result still holds, and it is counted to the same totals",
  async (version) => {
    const folder = join(FOLDER, `version-${version}/meeting`);
    const [meeting, saved] = [
      await library.readMeeting(join(folder, "meeting.json")),
      json(folder, "tally.json"),
    ];
    expect(isResult(saved)).toBe(true);
    expect(library.verify(meeting, saved)).toMatchObject({ valid: true, unchecked: [] });
    const outcomes = ({ questions }) =>
      questions.map(({ totals, winners, passed, quorate }) => ({ totals, winners, passed, quorate }));
    expect(outcomes(await library.tally(meeting))).toEqual(outcomes(saved));
  },
);

test("the saved problem file opens, its result still holds, and it is solved to the same value", async () => {
  const folder = join(FOLDER, "version-5/problem");
  const { election, options } = await library.readProblem(join(folder, "plan.json"));
  const saved = json(folder, "result.json");
  expect(library.verify(election, saved, { ...options, strict: true }).reason).toBeNull();
  expect((await library.solve(election, options)).exactValue).toBe(saved.exactValue);
});

test("there is a saved result of each kind and status", () => {
  const kinds = results
    .map((path) => json(FOLDER, ...path))
    .map(({ kind, status }) => (kind === "solve" ? status : kind));
  expect([...new Set(kinds)].sort().join(" ")).toBe(
    "approximate audit compare crosscheck formulation infeasible inspect limit lottery model none popular tally tradeoff verify",
  );
});

test("the schemas reject what is malformed", () => {
  expect([isElection({ delegations: [{ voter: "a" }] }), isResult({ version: 1, kind: "solve" })]).toEqual([
    false,
    false,
  ]);
});

test("the library exports these names and no others", () => {
  expect(Object.keys(library).sort().join(" ")).toBe(
    "InputError InternalError LimitError applyChoice applyRule approximate audit compare convert createElection crosscheck drawFactor drawForest drawProjection drawTradeoff formatModel formatProblem " +
      "formulate generate inspect lottery meeting model openMeeting openProblem parseElection parsePoint parseSolution parseVotes queriesOf readElection readMeeting readProblem readVotes report reportComparison reportTally solve tally tradeoff verify verifyByRecount withChanges",
  );
});
