import { chmodSync, cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { meeting, openMeeting, readElection, readVotes, tally } from "../../src/index.ts";
import { parseMeeting } from "../../src/counting/io/meeting/document.ts";
import { tablesIn } from "../../src/counting/io/meeting/tables.ts";
import { popbranch, scratch } from "../support/cli.js";
import { ROOT } from "../support/examples.js";
import { confirmed, countAnswering } from "../support/meetings.js";

const SHARED = join(ROOT, "../shared");
const isThere = existsSync(join(SHARED, "meetings/expected.json"));
const cases = isThere ? JSON.parse(readFileSync(join(SHARED, "meetings/expected.json"), "utf8")) : [];
const file = scratch();
const winnersOf = ({ questions }) => questions.map(({ winners }) => winners);

/** For the cases that stop: the cause that must be named, and the answers that only the organiser knows. */
const STOPS = {
  "backup-proxy-dropped": [/"If absent" names voters/],
  "catch-all-topic": [/"All topics" may stand for every topic/],
  "changed-vote-local-time": [/"Ada" voted twice/],
  "header-as-voters": [/"Mandant" and "Mandataire"/],
  "no-answer-wins": [/"N\/A"/],
  "rank-columns-as-approval": [/a ranking/],
  "scores-as-ranks": [/higher numbers are better/],
  "several-lots": [/several holdings/, /^Admit/],
  "snapshot-weighted": [/split each vote/],
  "space-separated-ranking": [/several answers/],
  "stake-column-guessed": [/"Ownership %"/],
  "unsubmitted-counted": [/never have been submitted/],
  "dot-thousands": [/"1.250"/, /comma/],
  "draft-drops-column": [/"Issue loan notes"/],
  "draft-ranking-tie": [/a ranking/],
  "draft-stake-column": [/"Shares".*"Votes"/],
  "name-spelling": [/"Jose Nunez" and "José Núñez"/],
  "stakes-status": [/"status"/, /version 4|holds the stakes/],
  "stranger-votes": [/"Dan {2}Orr"/],
  "total-rows": [/"Block A total"/, /version 4|holds the stakes/],
};

describe.skipIf(!isThere)("meetings", () => {
  test.each(cases)("$folder", async ({ folder, steps, winners, mayStop }) => {
    const cwd = file(folder);
    cpSync(join(SHARED, "meetings", folder), cwd, { recursive: true });
    chmodSync(cwd, 0o755);
    for (const step of steps.slice(0, -1)) expect(popbranch(step, { cwd }).status).toBe(0);
    const result = popbranch([...steps.at(-1), "--json"], { cwd });
    if (!STOPS[folder]) return expect(winnersOf(result.json)).toEqual(winners);

    const [cause, answer] = STOPS[folder];
    expect([mayStop, result.status, result.stderr]).toEqual([true, 2, expect.stringMatching(cause)]);
    if (winners === null) return;
    // The mend that the message names must lead to the right winners.
    const command = /run: popbranch (meeting .*) -o/.exec(result.stderr)?.[1];
    if (command) expect(popbranch([...command.split(" "), "-o", "m.json"], { cwd }).status).toBe(0);
    const { data } = parseMeeting(readFileSync(join(cwd, "m.json")));
    const mended = await countAnswering(confirmed(data), (name) => readFileSync(join(cwd, name)), answer);
    expect(winnersOf(mended)).toEqual(winners);
  });

  const dropped = (folder, ...names) =>
    names.map((name) => ({ file: name, content: readFileSync(join(SHARED, "app", folder, name)) }));

  async function draftOf(files) {
    const placed = (await tablesIn(files)).filter(({ role }) => role !== "ignore");
    const tables = placed.map(({ role, file: name, sheet }) => [
      role,
      { ...files.find((own) => own.file === name), sheet },
    ]);
    const contents = Object.fromEntries(files.map((own) => [own.file, own.content]));
    return { ...(await meeting(Object.fromEntries(tables))), contents };
  }

  async function totalsOf(files) {
    const { meeting: data, contents } = await draftOf(files);
    const { questions } = await tally(await openMeeting(confirmed(data), contents));
    return questions.map(({ totals }) => totals.map(({ weight }) => weight));
  }

  const mistakes = (votes) => dropped("mistakes", "members.csv", "proxies.csv", votes);

  test("one workbook, and a misspelt name, give the totals of the plain files", async () => {
    const right = await totalsOf(mistakes("votes.csv"));
    expect(await totalsOf(dropped("workbook", "coop.xlsx"))).toEqual(right);
    expect(await totalsOf(mistakes("votes-misspelt.csv"))).toEqual(right);
  });

  test("German headings are drafted by what their columns hold", async () => {
    const files = dropped(
      "german",
      "Abstimmung (Antworten).csv",
      "Anteile.csv",
      "Vollmachten (Antworten).csv",
    );
    expect((await draftOf(files)).meeting).toMatchObject({
      members: { voter: "Mitglied", stake: "Anteile" },
      delegates: { columns: { voter: "Ihr Name", choices: ["Erste Wahl", "Zweite Wahl", "Dritte Wahl"] } },
      votes: { voter: "Ihr Name", time: "Zeitstempel" },
    });
    expect(await totalsOf(files)).toHaveLength(3);
  });

  test.each([
    ["votes-dup.csv", "double-vote"],
    ["votes-late.csv", "late-vote"],
    ["votes-empty.csv", "question-kind"],
  ])("the draft of %s asks %s", async (votes, code) =>
    expect((await draftOf(mistakes(votes))).queries.map((query) => query.code)).toContain(code),
  );

  test.each([
    ["no-show", ["d.csv", "s.csv", "v.csv"], ["d.csv", "s.csv", "v-after.csv"]],
    ["split-stake", ["d.csv", "s.csv", "v.csv"], ["d-after.csv", "s-after.csv", "v.csv"]],
  ])("the even count has the paradox %s", async (folder, ...stages) => {
    const winners = [];
    for (const stage of stages) {
      const [ballots, stakes, votes] = stage.map((name) => join(SHARED, "paradoxes", folder, name));
      const election = await readElection(ballots, { stakes, awaitsPresence: true });
      winners.push(winnersOf(await tally(election, await readVotes(votes), { rule: "even" })).join());
    }
    expect(winners).toEqual(["No", "Yes"]);
  });
});
