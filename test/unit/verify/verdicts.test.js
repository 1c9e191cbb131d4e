// What a verdict may say of a result whose version, proof, tie seed or numbers are not to be trusted.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import * as library from "../../../src/index.ts";
import { verdictLine } from "../../../src/counting/report/verdict.ts";
import { ROOT } from "../../support/examples.js";

const { LimitError, lottery, openMeeting, parseElection, parseVotes, solve, tally, verify, verifyByRecount } =
  library;
const fixture = (path) => JSON.parse(readFileSync(join(ROOT, "test/fixtures", path), "utf8"));
const TORN = "voter,delegate,rank\nIda,Joe,1\nIda,Kim,1";
const VOTES = "voter,vote\nJoe,Yes\nKim,No";

describe("a claimed version", () => {
  test.each([
    [
      "an even lottery",
      async (election) => ({
        ...(await lottery(election, { even: true })),
        value: undefined,
        exactValue: undefined,
        status: undefined,
      }),
      /version 1, but has `even`/,
    ],
    [
      "a list of the unrepresented",
      async (election) => ({ ...(await solve(election)), unrepresented: [] }),
      /`unrepresented`/,
    ],
  ])("1 cannot have %s", async (_, make, reason) => {
    const election = await parseElection(TORN);
    expect(verify(election, { ...(await make(election)), version: 1 })).toMatchObject({
      valid: false,
      reason: expect.stringMatching(reason),
    });
  });

  test("2 cannot have the rule even, by which an abstention would win", async () => {
    const election = await parseElection("voter,delegate\nIda,Joe");
    const votes = await parseVotes("voter,vote\nJoe,Abstain\nKim,Yes");
    const honest = await tally(election, votes, { rule: "even" });
    const question = {
      ...honest.questions[0],
      winners: ["Abstain"],
      procedure: undefined,
      quorate: undefined,
    };
    const verdict = verify(election, { ...honest, version: 2, questions: [question] }, { votes });
    expect(verdictLine(verdict)).toMatch(/^Not valid.*version 2, but has "even" as its `rule`/);
  });

  test("2 under a rule that it had leaves an abstention's win unproved", async () => {
    const election = await parseElection("voter,delegate\nIda,Joe");
    const votes = await parseVotes("voter,vote\nJoe,Abstain\nKim,Yes");
    const honest = await tally(election, votes, { rule: "bfd" });
    const question = {
      ...honest.questions[0],
      winners: ["Abstain"],
      procedure: undefined,
      quorate: undefined,
    };
    const verdict = verify(election, { ...honest, version: 2, questions: [question] }, { votes });
    expect(verdictLine(verdict)).toMatch(/^Unproved/);
  });

  test.each(["cases-none", "cases-popular", "gates"])("before 3 cannot have the proof in %s", (name) => {
    const [election, saved] = ["election", "solve"].map((file) => fixture(`version-3/${name}/${file}.json`));
    expect(verify(election, saved).valid).toBe(true);
    expect(verify(election, { ...saved, version: saved.unrepresented ? 2 : 1 }).reason).toMatch(
      /came with version 3/,
    );
  });
});

describe("the first word", () => {
  const CROWD = "voter,delegate,rank,cost\na,c,1,1\na,d,1,5\nb,c,1,1\nb,d,1,5";

  test("is Unproved where it is only said that nothing meets the conditions", async () => {
    const election = await parseElection(CROWD);
    const cheapest = await solve(election);
    const conditions = { maxFollowers: 1 };
    expect((await solve(election, conditions)).status).toBe("popular");
    const forged = {
      ...cheapest,
      ...{ status: "infeasible", proof: "search", conditions, conflict: conditions },
      ...{ value: null, exactValue: null, bound: null, branching: null, weights: null },
      certificate: { ...cheapest.certificate, witness: cheapest.branching },
    };
    const verdict = verify(election, forged);
    expect(verdict).toMatchObject({ answerProved: false, checked: ["a popular branching exists"] });
    expect(verdictLine(verdict)).toMatch(/^Unproved/);
  });

  test("is Unproved where it is only said that a branching is the best", async () => {
    const election = await parseElection(CROWD);
    const dear = await solve(election, { forbid: ["a", "b"].map((voter) => ({ voter, delegate: "c" })) });
    const verdict = verify(election, { ...dear, conditions: { maxFollowers: 2 }, proof: "search" });
    expect(verdictLine(verdict)).toMatch(/^Unproved/);
  });

  test("is Valid where the answer is proved, whatever else is not", async () => {
    const election = await parseElection(CROWD);
    expect(verdictLine(verify(election, await solve(election)))).toBe("Valid.");
    const verdict = verify(election, await lottery(election, { draw: "7" }));
    expect(verdictLine(verdict)).toMatch(/^Valid in part/);
    expect(verdict.mends).toMatchObject([{ option: "published" }]);
  });
});

describe.each(["popular", "borda"])("a meeting under %s whose winner the tie seed chose", (rule) => {
  const files = { "d.csv": TORN, "v.csv": "voter,Roof\nJoe,Yes\nKim,No" };
  const meetingWith = (tieSeed) =>
    openMeeting(
      JSON.stringify({
        ...{ version: 3, rule, tieSeed },
        delegates: { file: "d.csv" },
        votes: { file: "v.csv", voter: "voter" },
        questions: [{ name: "Roof", kind: "choice", answers: ["Yes", "No"] }],
      }),
      async (name) => files[name],
    );

  test("is proved by a recount, and a count by another seed is not", async () => {
    const seeds = ["1", "2", "3", "4", "5", "6", "7", "8"];
    const meetings = await Promise.all(seeds.map(meetingWith));
    const counts = await Promise.all(meetings.map((meeting) => tally(meeting)));
    for (const [at, meeting] of meetings.entries())
      expect(await verifyByRecount(meeting, counts[at])).toMatchObject({
        valid: true,
        answerProved: true,
        unchecked: [],
      });

    const winner = ({ questions }) => questions[0].winners[0];
    const other = counts.find((count) => winner(count) !== winner(counts[0]));
    const verdict = await verifyByRecount(meetings[0], { ...other, tieSeed: "1" });
    expect(verdict).toMatchObject({ valid: false, answerProved: false });
    expect(verdictLine(verdict)).toMatch(new RegExp(`^Unproved.*other totals.*${winner(counts[0])}`));
  });

  test("is unproved without one", async () => {
    const [election, votes] = [await parseElection(TORN), await parseVotes(VOTES)];
    const count = await tally(election, votes, { rule, tieSeed: "1" });
    expect(verdictLine(verify(election, count, { votes }))).toMatch(/^Unproved/);
    expect(verdictLine(await verifyByRecount(election, count, { votes }))).toBe("Valid.");
  });
});

describe("numbers", () => {
  test("of a million digits are refused, in a result and as a stake", async () => {
    const election = await parseElection(TORN);
    const huge = `${"7".repeat(1e6)}/${"3".repeat(1e6)}1`;
    const result = { ...(await lottery(election)), expectedValue: huge };
    expect(() => verify(election, result)).toThrow(LimitError);
    await expect(parseElection(TORN, { stakes: `voter,stake\nIda,${huge}` })).rejects.toThrow(LimitError);
    const voters = [{ name: "a", stake: huge }];
    expect(() => library.createElection({ version: 2, voters, delegations: [] })).toThrow(LimitError);
  });

  test("that are short, and add up to a long one, are refused", async () => {
    const election = await parseElection(TORN);
    const honest = await lottery(election);
    const { delegations } = honest.parts[0].outcomes[0];
    const outcomes = Array.from({ length: 500 }, (_, at) => ({
      probability: `1/${10n ** 2000n + BigInt(at)}`,
      delegations,
    }));
    expect(() => verify(election, { ...honest, parts: [{ outcomes }] })).toThrow(
      /add up to one that is past the limit/,
    );
    // The limit ends with the check.
    expect(verify(election, honest).valid).toBe(true);
  });
});
