import { chmodSync, cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { readElection, readVotes, solve, tally, verify } from "../../src/index.ts";
import { parseMeeting } from "../../src/counting/io/meeting/document.ts";
import { numberOf } from "../support/brute-force.js";
import { popbranch, scratch } from "../support/cli.js";
import { ROOT } from "../support/examples.js";
import { fraction } from "../support/fractions.js";
import { confirmed } from "../support/meetings.js";
import { votesOf } from "../support/staked.js";

const SHARED = join(ROOT, "../shared");
const isThere = existsSync(join(SHARED, "even-cases.json"));
const file = scratch();
const listIn = (path) => (isThere ? JSON.parse(readFileSync(join(SHARED, path), "utf8")) : []);

describe.skipIf(!isThere)("counts", () => {
  test.each(listIn("even-cases.json"))("the even count of $name", async ({ election, expected }) => {
    const [{ marginals, weights }] = (await tally(election, votesOf(election), { rule: "even" })).questions;
    const byId = (shares) =>
      Object.fromEntries(
        shares.filter(({ delegate }) => delegate).map(({ id, probability }) => [id, probability]),
      );
    expect(byId(marginals)).toEqual(byId(expected.shares));
    expect(Object.fromEntries(weights.map(({ voter, exactWeight }) => [voter, exactWeight]))).toEqual(
      expected.weights,
    );
  });

  test.each([
    ["soc-sign-bitcoinotc.csv", 10, 2373.967348, 4798],
    ["out.advogato", 10, 1216.413947, 4098],
    ["out.advogato", 50, 763.956721, 3838],
    ["friends-500.csv", 10, 226, 500],
    ["friends-500.csv", 50, 312, 500],
  ])("the even count of %s with one in %i present", async (name, step, yes, represented) => {
    const election = await readElection(
      join(SHARED, "data", name),
      name.startsWith("friends") ? {} : { values: "score" },
    );
    const votes = election.names.flatMap((voter) => {
      const number = Number(voter.replace(/\D/g, ""));
      return number % step === 0 ? [{ voter, vote: number % (2 * step) === 0 ? "Yes" : "No" }] : [];
    });
    const result = await tally(election, votes, { rule: "even" });
    const [{ totals, unrepresented }] = result.questions;
    expect(fraction(totals.find(({ vote }) => vote === "Yes").weight).valueOf()).toBeCloseTo(yes, 5);
    expect(election.voterCount - numberOf(unrepresented)).toBe(represented);
    expect(verify(election, result, { votes })).toMatchObject({ valid: true, unchecked: [] });
  });

  const forgeries = isThere ? readdirSync(join(SHARED, "forgeries")) : [];

  test("a denial without proof is not valid", () =>
    expect(
      popbranch(["verify", "d.csv", "forged.json", "--strict"], {
        cwd: join(SHARED, "forgeries/false-infeasible"),
      }).status,
    ).toBe(1));

  test.each(forgeries.filter((name) => name !== "false-infeasible"))("the forgery %s is rejected", (name) =>
    expect(
      popbranch(["verify", "d.csv", "forged.json", "--votes", "v.csv"], {
        cwd: join(SHARED, "forgeries", name),
      }),
    ).toMatchObject({ status: 1, stdout: expect.stringMatching(/^Not valid/) }),
  );

  test.each(listIn("votes/expected.json"))(
    "the votes in $folder",
    ({ folder, run, totals, winners, unrepresented, weights, mayRefuse }) => {
      const cwd = file(folder);
      cpSync(join(SHARED, "votes", folder), cwd, { recursive: true });
      chmodSync(cwd, 0o755);
      let result = popbranch([...run, "--json"], { cwd });
      // The mend that a refusal names must work.
      if (mayRefuse && result.stderr.includes("popbranch meeting")) {
        expect(popbranch(["meeting", ...run.slice(1), "-o", "meeting.json"], { cwd }).status).toBe(0);
        const { data } = parseMeeting(readFileSync(join(cwd, "meeting.json")));
        writeFileSync(join(cwd, "meeting.json"), JSON.stringify(confirmed(data)));
        result = popbranch(["tally", "meeting.json", "--json"], { cwd });
      }
      if (totals === null)
        return expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(/line \d/) });
      expect(result.status, result.stderr).toBe(0);
      if (weights)
        return expect(
          Object.fromEntries(result.json.weights.map(({ voter, weight }) => [voter, weight])),
        ).toEqual(weights);
      const { questions } = result.json;
      expect(
        questions.map((own) => Object.fromEntries(own.totals.map(({ vote, weight }) => [vote, weight]))),
      ).toEqual(totals);
      if (winners) expect(questions.map((own) => own.winners)).toEqual(winners);
      if (unrepresented) expect(questions.map((own) => own.unrepresented)).toEqual(unrepresented);
    },
  );

  test("stakes that span 25 orders of magnitude get a proved even count", async () => {
    const [election, votes] = ["club.json", "votes.csv"].map((name) =>
      join(SHARED, `data/wide-stakes-${name}`),
    );
    const given = [await readElection(election), await readVotes(votes)];
    const result = await tally(...given, { rule: "even" });
    expect(verify(given[0], result, { votes: given[1], strict: true })).toMatchObject({
      valid: true,
      unchecked: [],
    });
  });

  test("spatial-600 has a proved none", async () => {
    const election = await readElection(join(SHARED, "data/spatial-600.json"));
    const result = await solve(election);
    expect([result.status, verify(election, result, { strict: true }).reason]).toEqual(["none", null]);
  });

  test.each([..."0123456789", ""])("only one answer can win, under the seed %j", async (tieSeed) => {
    const folder = join(SHARED, "votes/seed-decided");
    const [ballots, votes] = [/json$/, /csv$/].map((kind) =>
      join(
        folder,
        readdirSync(folder).find((name) => kind.test(name)),
      ),
    );
    expect(
      (await tally(await readElection(ballots), await readVotes(votes), { tieSeed })).questions[0],
    ).toMatchObject({ winners: ["C"], decided: true });
  });
});
