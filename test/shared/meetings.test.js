import { chmodSync, cpSync, existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { meeting, openMeeting, readElection, readVotes, tally } from "../../src/index.ts";
import { parseMeeting } from "../../src/counting/io/meeting/document.ts";
import { set, withEdits } from "../../src/counting/io/meeting/queries.ts";
import { withQuestion } from "../../src/ui/app/page/count/edits.ts";
import { tablesIn } from "../../src/counting/io/meeting/tables.ts";
import { popbranch, scratch } from "../support/cli.js";
import { ROOT } from "../support/examples.js";
import { confirmed, countAnswering } from "../support/meetings.js";
import { Organiser } from "../support/organiser.js";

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

  test("three clean tables raise three questions, and a late vote one more", async () => {
    const files = dropped("prepared", "members.csv", "proxies.csv", "votes.csv");
    const inTime = files.with(2, {
      file: "votes.csv",
      content: String(files[2].content).replace(/.*Xavier.*/, ""),
    });
    expect([(await draftOf(inTime)).doubts.length, (await draftOf(files)).doubts.length]).toEqual([3, 4]);
  });

  test.each(["votes.csv", "votes-worded.csv"])("the prepared meeting keeps its terms at %s", async (name) => {
    const contents = (...names) =>
      Object.fromEntries(dropped("prepared", ...names).map((own) => [own.file, own.content]));
    const organiser = new Organiser();
    await organiser.drop(contents("members.csv", "proxies.csv"));
    await organiser.confirmGuesses();
    for (const question of ["Install solar panels", "Raise the annual fee"])
      await organiser.change((data) => withQuestion(data, question));
    await organiser.change((data) =>
      withEdits(data, [
        set(["votes", "closes"], "2026-05-20 20:00"),
        set(["questions", 0, "majority"], ">=3/4"),
      ]),
    );
    await organiser.reopen();
    await organiser.drop(contents(name));
    const meanings = {
      "Install them": /is for/,
      "Do not install": /against/,
      Opposed: /against/,
      "No opinion": /abstains/,
    };
    for (await organiser.confirmGuesses(); organiser.asked.length > 0; await organiser.confirmGuesses())
      await organiser.reply(/is no answer/, meanings[organiser.asked[0].split('"')[1]]);
    const [{ totals, passed }] = await organiser.count();
    expect([passed, totals.map(({ weight }) => weight).filter((weight) => weight !== "0")]).toEqual([
      false,
      ["119", "57", "12"],
    ]);
  });

  test("a second table of members is fitted by questions", async () => {
    const contents = (...names) =>
      Object.fromEntries(dropped("unused-stakes", ...names).map((own) => [own.file, own.content]));
    const organiser = new Organiser();
    await organiser.drop({
      ...contents("proxies.csv", "votes.csv"),
      "members.csv": "Name,Shares\nAnna,1\nBen,2\nClara,1\nDavid,1\nEva,1",
    });
    await organiser.confirmGuesses();
    await organiser.replace("members", "owners.csv", contents("owners.csv")["owners.csv"]);
    await organiser.confirmGuesses();
    expect((await organiser.count())[0].winners).toEqual(["No"]);
  });

  test.each([
    ["rounded-total", ["m.json"], /"Whole building" looks like a row of totals/],
    ["answers-in-one-cell", ["d.csv", "v.csv"], /may hold several answers/],
    ["unknown-zone", ["m.json"], /which zone "CST" is/],
  ])("the miscount %s stops", (folder, files, cause) =>
    expect(popbranch(["tally", ...files], { cwd: join(SHARED, "faults", folder) })).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(cause),
    }),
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
