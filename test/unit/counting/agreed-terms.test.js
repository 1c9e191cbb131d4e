// What a meeting agreed stays agreed, whatever becomes of its files in the app.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { add, set, withEdits } from "../../../src/counting/io/meeting/queries.ts";
import {
  fromKept,
  withNewGuess,
  withoutEntry,
  withTableRole,
} from "../../../src/ui/app/count/preparation.ts";
import {
  withColumnOfQuestion,
  withColumnRole,
  withoutQuestion,
  withQuestion,
} from "../../../src/ui/app/page/count/edits.ts";
import { holds } from "../../support/arbitraries.js";
import { Organiser } from "../../support/organiser.js";

const MEMBERS = `Name,Shares,E-mail
Ines Roth,9,i@x.org
Jon Vik,2,j@x.org
Kai Berg,3,k@x.org
Lea Moss,4,l@x.org
Max Oake,5,m@x.org`;
const PROXIES = "Name,First proxy,Second proxy\nLea Moss,Ines Roth,Jon Vik";
/** Max votes after 20:00. Without him the roof has 13 of 18 by shares, and 2 of 4 by heads. */
const VOTES = `Timestamp,Email Address,Your name,Item 1: Roof,Item 2: Fee
2026-05-20 19:00:00,i@x.org,Ines Roth,Yes,No
2026-05-20 19:01:00,j@x.org,Jon Vik,No,Yes
2026-05-20 19:02:00,k@x.org,Kai Berg,No,Yes
2026-05-20 20:30:00,m@x.org,Max Oake,Yes,Yes`;
const CLOSE = "2026-05-20 20:00";

const withHeader = (table, header) => table.replace(/.*/, header);
const editing =
  (...edits) =>
  (data) =>
    withEdits(data, edits);
const ONE_VOTE = editing(set(["members", "stake"]), add(["members", "ignore"], "Shares"));
const totalsOf = ({ totals }) => totals.map(({ vote, weight }) => `${vote} ${weight}`).join(", ");

async function withFiles(files) {
  const organiser = new Organiser();
  await organiser.drop(files);
  return organiser;
}

/** The roof needs three quarters, and voting closes at 20:00. */
async function prepared(...names) {
  const organiser = await withFiles({ "members.csv": MEMBERS, "proxies.csv": PROXIES });
  await organiser.confirmGuesses();
  for (const name of names) await organiser.change((data) => withQuestion(data, name));
  await organiser.change(
    editing(set(["votes", "closes"], CLOSE), set(["questions", 0, "majority"], ">=3/4")),
  );
  return organiser;
}

describe.each([
  ["in the same sitting", (organiser) => organiser.save()],
  ["after a reload", (organiser) => organiser.reload()],
  ["from its saved file", (organiser) => organiser.reopen()],
])("a prepared meeting, %s,", (_, interrupt) => {
  test("counts the form's export by the agreed terms, and asks nothing", async () => {
    const organiser = await prepared("Item 1: Roof", "Item 2: Fee");
    await interrupt(organiser);
    await organiser.drop({ "Form responses.csv": VOTES });
    const [roof] = await organiser.count();
    expect([totalsOf(roof), roof.passed]).toEqual(["Yes 13, No 5", false]);
  });

  test("asks which column and which answer is which", async () => {
    const organiser = await prepared("Roof", "Fee");
    await interrupt(organiser);
    await organiser.drop({ "votes.csv": VOTES.replace("Roth,Yes", "Roth,Build it") });
    await organiser.reply(/no column "Roof"/, /Item 1/);
    await organiser.reply(/no column "Fee"/, /Item 2/);
    await organiser.reply(/"Build it" is no answer/, /is for/);
    expect((await organiser.count())[0]).toMatchObject({
      question: "Roof",
      passed: false,
      procedure: { kind: "motion", majority: ">=3/4" },
    });
  });
});

describe("no dead end", () => {
  const counted = async () => {
    const organiser = await withFiles({ "members.csv": MEMBERS, "proxies.csv": PROXIES, "votes.csv": VOTES });
    await organiser.confirmGuesses();
    organiser.save();
    return organiser;
  };
  const RIGHT = "Yes 18, No 5";

  test.each([
    [
      "members",
      withHeader(MEMBERS, "Owner,Flat size,Phone"),
      [
        [/no column "Name"/, /Owner/],
        [/no column "Shares"/, /Flat/],
      ],
    ],
    [
      "delegates",
      withHeader(PROXIES, "Wer,Zuerst,Danach"),
      [
        [/no column "Name"/, /Wer/],
        [/"First proxy"/, /Zuerst/],
        [/"Second proxy"/, /Danach/],
      ],
    ],
    ["delegates", "Name,First proxy\nLea Moss,Ines Roth", [[/"Second proxy"/, /None/]]],
    [
      "votes",
      withHeader(VOTES, "Sent,E-mail,Member,Item 1: Roof,Item 2: Fee"),
      [
        [/no column "Your name"/, /Member/],
        [/no column "Timestamp"/, /Sent/],
      ],
    ],
  ])("at a table of %s with other headings (%#)", async (role, content, replies) => {
    const organiser = await counted();
    await organiser.replace(role, "second.csv", content);
    for (const [question, answer] of replies) await organiser.reply(question, answer);
    expect(totalsOf((await organiser.count())[0])).toBe(RIGHT);
  });

  test("where one role is set by hand, and the agreed stakes still lack their column", async () => {
    const organiser = await counted();
    await organiser.replace("members", "second.csv", withHeader(MEMBERS, "Member,Flat size,Phone"));
    await organiser.change((data) =>
      withColumnRole(data, "members", organiser.read.previews.members, 0, "voter"),
    );
    expect(organiser.asked).toEqual([expect.stringContaining('no column "Shares"')]);
  });

  test("at delegations of another shape, whose columns can be guessed anew", async () => {
    const organiser = await counted();
    await organiser.replace(
      "delegates",
      "long.csv",
      "voter,delegate,rank\nLea Moss,Jon Vik,2\nLea Moss,Ines Roth,1",
    );
    await organiser.update(withNewGuess(organiser.given, "delegates"));
    expect(totalsOf((await organiser.count())[0])).toBe(RIGHT);
  });

  test("where the members are removed for good", async () => {
    const organiser = await counted();
    await organiser.remove("members.csv");
    expect(organiser.read.missing).toEqual(["members"]);
    await organiser.update(withoutEntry(organiser.given, "members"));
    await organiser.reply(/no table of members/, /Yes/);
    expect(totalsOf((await organiser.count())[0])).toBe("Yes 3, No 2");
  });

  test("where two tables were taken for each other", async () => {
    const organiser = await withFiles({ "votes.csv": MEMBERS, "members.csv": VOTES });
    await organiser.update(withTableRole(organiser.given, { file: "members.csv" }, "votes"));
    await organiser.update(withTableRole(organiser.given, { file: "votes.csv" }, "members"));
    await organiser.confirmGuesses();
    expect((await organiser.count()).map(totalsOf)).toEqual(["Yes 14, No 5", "Yes 10, No 9"]);
  });

  test("at a close before all the votes", async () => {
    const organiser = await counted();
    await organiser.change(editing(set(["votes", "closes"], "2025-05-20 20:00")));
    expect([organiser.read.awaitsVotes, organiser.asked]).toEqual([
      false,
      [expect.stringMatching(/4 rows after the close/)],
    ]);
    await organiser.reply(/none of them counts/, /without a close/);
    expect(totalsOf((await organiser.count())[0])).toBe(RIGHT);
  });

  const ELECTION = "Name,Treasurer\nInes Roth,Ada\nJon Vik,Bo\nKai Berg,Abstain";
  test("at an empty form: an election is not taken for a motion", async () => {
    const organiser = await withFiles({ "members.csv": MEMBERS, "votes.csv": "Name,Treasurer\n" });
    await organiser.confirmGuesses();
    await organiser.reply(/"Treasurer" has no votes yet/, /an election/);
    await organiser.change(editing(set(["questions", 0, "answers"], ["Ada", "Bo"])));
    await organiser.drop({ "votes.csv": ELECTION });
    expect(organiser.read.queries[0].choices[0]).toMatchObject({ label: "It abstains", isGuess: true });
    await organiser.confirmGuesses();
    expect((await organiser.count())[0].winners).toEqual(["Ada"]);
  });

  test("at an election that was confirmed as a motion", async () => {
    const organiser = await withFiles({ "members.csv": MEMBERS, "votes.csv": "Name,Treasurer\n" });
    await organiser.confirmGuesses();
    await organiser.reply(/"Treasurer"/, /^Yes/);
    await organiser.drop({ "votes.csv": ELECTION });
    await organiser.reply(/"Ada" is no answer/, /no motion, but a choice among "Ada" and "Bo"/);
    expect((await organiser.count())[0].winners).toEqual(["Ada"]);
  });

  test("at a row for each vote, under other names of the questions", async () => {
    const organiser = await prepared("Roof");
    const rows = ["Ines Roth,Q1,Yes", "Jon Vik,Q1,No", "Jon Vik,Q2,No"].map(
      (row) => `2026-05-20 19:00,${row}`,
    );
    await organiser.drop({ "votes.csv": ["Timestamp,voter,question,vote", ...rows].join("\n") });
    await organiser.reply(/no question "Q1"/, /It is "Roof"/);
    await organiser.reply(/no question "Q2"/, /Leave out/);
    expect(await organiser.count()).toMatchObject([{ passed: true, procedure: { majority: ">=3/4" } }]);
  });

  test("at a left-out row that has moved", async () => {
    const organiser = await counted();
    await organiser.change(editing(add(["votes", "skip"], { line: 5, voter: "Max Oake" })));
    await organiser.drop({ "votes.csv": VOTES.replace(/.*Kai.*\n/, "") });
    await organiser.reply(/Line 5 .* no row of "Max Oake"/, /line 4/);
    expect(totalsOf((await organiser.count())[0])).toBe("Yes 13, No 2");
  });
});

test("a left-out ballot stays left out when the export is sorted anew", async () => {
  const [header, first, ...rows] = VOTES.split("\n");
  const changed = "2026-05-20 19:30:00,i@x.org,Ines Roth,No,No";
  const organiser = await prepared("Item 1: Roof", "Item 2: Fee");
  await organiser.drop({ "votes.csv": [header, first, ...rows, changed].join("\n") });
  await organiser.confirmGuesses(({ code }) => code !== "double-vote");
  await organiser.reply(/voted twice/, /line 2/);
  await organiser.reopen();
  await organiser.drop({ "votes.csv": [header, changed, ...rows, first].join("\n") });
  expect(totalsOf((await organiser.count())[0])).toBe("No 18, Yes 0");
});

test("a decided motion outlives the role of its column, and two motions can exchange theirs", async () => {
  const organiser = await prepared("Item 1: Roof", "Item 2: Fee");
  await organiser.drop({ "votes.csv": VOTES });
  const { questions } = organiser.data;
  for (const role of ["ignore", "answers"]) {
    await organiser.change((data) => withColumnRole(data, "votes", organiser.read.previews.votes, 3, role));
    expect([organiser.data.questions, organiser.asked.length]).toEqual([
      questions,
      Number(role === "ignore"),
    ]);
  }
  await organiser.change((data) => withColumnOfQuestion(data, 0, "Item 2: Fee"));
  expect((await organiser.count()).map(totalsOf)).toEqual(["No 13, Yes 5", "Yes 13, No 5"]);
});

test("a further column of Yes and No is asked about, and most likely is a question", async () => {
  const organiser = await prepared("Item 1: Roof");
  await organiser.drop({ "votes.csv": VOTES });
  expect(organiser.data.questions).toHaveLength(1);
  await organiser.confirmGuesses();
  expect((await organiser.count()).map(totalsOf)).toEqual(["Yes 13, No 5", "No 13, Yes 5"]);
});

test("a second table of members is not taken for the votes that are still to come", async () => {
  const organiser = await prepared("Roof");
  await organiser.drop({ "second.csv": MEMBERS.replaceAll("@x.org", " street") });
  expect([organiser.data.votes.file, organiser.read.awaitsVotes]).toEqual(["votes.csv", true]);
});

test("a guess that nobody confirmed gives way to the next file's", async () => {
  const organiser = await withFiles({
    "members.csv": "Owner,Area\nInes Roth,3\nJon Vik,4",
    "votes.csv": "Owner,Old?\nInes Roth,No",
  });
  await organiser.drop({ "members.csv": MEMBERS, "votes.csv": VOTES });
  expect(organiser.asked).toEqual([/"Shares"/, /Roof/, /Fee/].map((text) => expect.stringMatching(text)));
});

test("work that the last release kept opens with its terms and its open question", async () => {
  const confirm = 'Is the column "Shares" of members.csv the stake? If not, change "stake" in "members".';
  const query = {
    code: "stake-column",
    columns: ["Shares"],
    file: "members.csv",
    text: 'Is the column "Shares" of members.csv the stake?',
    confirm,
    choices: [{ label: "Yes", edits: [], isGuess: true }],
  };
  const kept = {
    files: [new File([MEMBERS], "members.csv")],
    added: [],
    withheld: [],
    needsDraft: false,
    asked: { queries: [query], questions: [] },
    data: {
      version: 4,
      confirm: [confirm],
      members: { file: "members.csv", voter: "Name", stake: "Shares", ignore: ["E-mail"] },
      votes: { file: "votes.csv", voter: "Name", time: "Timestamp", closes: CLOSE },
      questions: [{ name: "Item 1: Roof", kind: "motion", for: ["Yes"], against: ["No"], majority: ">=3/4" }],
    },
  };
  const organiser = new Organiser();
  await organiser.update(fromKept(kept));
  expect([organiser.data, organiser.asked]).toEqual([kept.data, [query.text]]);
  await organiser.drop({ "votes.csv": VOTES });
  await organiser.confirmGuesses();
  expect((await organiser.count())[0]).toMatchObject({ passed: false, turnout: { voters: 3 } });
});

test("under any order of dropping, removing, renaming and reloading, no decided term changes", async () => {
  const TABLES = {
    members: [MEMBERS, `${MEMBERS}\nNia Holt,7,n@x.org`, withHeader(MEMBERS, "Member,stake,Mail")],
    delegates: [PROXIES, `${PROXIES}\nKai Berg,Jon Vik,`, withHeader(PROXIES, "voter,choice 1,choice 2")],
    votes: [
      VOTES,
      VOTES.split("\n")[0],
      withHeader(VOTES, "Time,Email,Name,Roof,Fee"),
      VOTES.replaceAll("Yes", "Build").replaceAll("No", "Wait"),
    ],
  };
  const questionIn = (data, name) => data.questions.find((own) => own.name === name);
  const pathIn = (data, path) => path.reduce((own, key) => own?.[key], data);
  const setting = (path, value) => async (organiser, terms) => {
    if (path.length > 1 && path[0] !== "aliases" && !organiser.data[path[0]]?.file) return;
    await organiser.change(editing(set(path, value)));
    terms.set(path.join("."), (data) => pathIn(data, path));
  };
  const decidingQuestion = (terms, name) => terms.set(name, (data) => questionIn(data, name));
  /** Each makes a decision, if it can be made now, and says how to look its term up. */
  const DECISIONS = {
    close: setting(["votes", "closes"], CLOSE),
    keepLast: setting(["delegates", "keepLast"], true),
    zone: setting(["votes", "zone"], "Europe/Oslo"),
    repeats: setting(["members", "repeats"], "sum"),
    alias: setting(["aliases", "I. Roth"], "Ines Roth"),
    rule: setting(["rule"], "bfd"),
    chains: setting(["chains"], false),
    async oneVote(organiser, terms) {
      if (organiser.data.members?.stake !== "Shares") return;
      await organiser.change(ONE_VOTE);
      terms.set("stake", (data) => data.members?.stake);
    },
    async type(organiser, terms) {
      await organiser.change((data) => withQuestion(data, "Roof"));
      await organiser.change((data) =>
        withEdits(data, [
          set(["questions", data.questions.indexOf(questionIn(data, "Roof")), "quorum"], ">1/4"),
        ]),
      );
      decidingQuestion(terms, "Roof");
    },
    async majority(organiser, terms) {
      const [first] = organiser.data.questions;
      if (first?.kind !== "motion") return;
      await organiser.change(editing(set(["questions", 0, "majority"], ">=3/4")));
      decidingQuestion(terms, first.name);
    },
    async removeQuestion(organiser, terms) {
      const last = organiser.data.questions.at(-1);
      if (!last) return;
      await organiser.change((data) => withoutQuestion(data, data.questions.length - 1));
      decidingQuestion(terms, last.name);
    },
    async confirm(organiser, terms) {
      const query = organiser.read.queries.find(({ confirm, code }) => confirm && /stake|kind/.test(code));
      if (!query) return;
      await organiser.choose(query, query.choices[0]);
      if (query.question) decidingQuestion(terms, query.question);
      else terms.set("stake", (data) => data.members?.stake);
    },
  };
  const role = fc.constantFrom(...Object.keys(TABLES));
  const step = fc.oneof(
    { weight: 3, arbitrary: fc.record({ decide: fc.constantFrom(...Object.keys(DECISIONS)) }) },
    {
      weight: 3,
      arbitrary: fc.record({ drop: role, variant: fc.nat(3), suffix: fc.constantFrom("", " (1)", "-new") }),
    },
    fc.record({ remove: role }),
    fc.record({ interrupt: fc.constantFrom("reload", "save", "reopen") }),
  );
  const act = (organiser, { drop, variant, suffix, remove, interrupt }) => {
    if (drop)
      return organiser.replace(drop, `${drop}${suffix}.csv`, TABLES[drop][variant % TABLES[drop].length]);
    if (remove) return organiser.remove(organiser.data[remove]?.file ?? "none.csv");
    return interrupt === "reload" || organiser.read.text ? organiser[interrupt]() : undefined;
  };
  let compared = 0;
  await holds(
    40,
    fc.shuffledSubarray(Object.keys(TABLES), { minLength: 1 }),
    fc.array(step, { minLength: 8, maxLength: 16 }),
    async (first, steps) => {
      const organiser = await withFiles(
        Object.fromEntries(first.map((own) => [`${own}.csv`, TABLES[own][0]])),
      );
      const terms = new Map();
      const values = () =>
        Object.fromEntries(Array.from(terms, ([name, valueIn]) => [name, valueIn(organiser.data)]));
      for (const own of steps) {
        if (own.decide) {
          await DECISIONS[own.decide](organiser, terms);
          continue;
        }
        const before = values();
        await act(organiser, own);
        expect(values()).toEqual(before);
        compared += terms.size;
        // Whatever stands in the way has a button.
        expect([
          organiser.read.problem,
          organiser.read.queries.filter(({ choices }) => choices.length === 0),
        ]).toEqual([undefined, []]);
      }
    },
  );
  expect(compared).toBeGreaterThan(100);
});
