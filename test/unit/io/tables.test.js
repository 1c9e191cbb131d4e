import { describe, expect, test } from "vitest";
import { inTieOrder } from "../../../src/election/build/tie-order.ts";
import { electorateOf } from "../../../src/election/data/electorate.ts";
import { restrictElection } from "../../../src/election/data/restrict.ts";
import { named, numberAt } from "../../../src/election/data/tables.ts";
import { convert, createElection, parseElection } from "../../../src/index.ts";
import { workbook } from "../../support/workbook.js";

const BALLOTS = "voter,delegate,rank\nIda,Joe,1\nIda,Kim,2\nJoe,Ida,1\nKim,,";
const PEOPLE = [
  { name: "Ida", team: "North Wing", room: 2.5 },
  { name: "Joe", team: "South", room: 1200 },
  { name: "Kim", team: "South", room: null },
];
const PLAIN = "name,team,room\nIda,North Wing,2.5\nJoe,South,1200\nKim,South,";
const withPeople = (content, options) =>
  parseElection(BALLOTS, { people: { content, file: "p.csv" }, ...options });
const cellsOf = (text) => text.split("\n").map((line) => line.split(","));

describe("a table of people", () => {
  test.each([
    ["plain", PLAIN],
    [
      "with semicolons and decimal commas",
      "name;team;room\r\nIda;North Wing;2,5\r\nJoe;South;1.200\r\nKim;South;\r\n",
    ],
    ["with money", 'name,team,room\nIda,North Wing,$2.50\nJoe,South,"$1,200.00"\nKim,South,'],
    ["below a title", `Staff, 2026\n\n${PLAIN}`],
    ["below a padded title", `Staff,,\n,,\n${PLAIN}`],
    ["with a declared separator", `sep=|\n${PLAIN.replaceAll(",", "|")}`],
    ["with row numbers", ",name,team,room\n0,Ida,North Wing,2.5\n1,Joe,South,1200\n2,Kim,South,"],
    ["with the names in another column", "team,name,room\nNorth Wing,Ida,2.5\nSouth,Joe,1200\nSouth,Kim,"],
    ["with other spellings", PLAIN.replace("Ida", " IDA ")],
    ["with someone who has no ballot", `${PLAIN}\nLea,East,4`],
    ["from column B on", PLAIN.replace(/^/gm, ",")],
    ["below a row that groups the columns", `Who,,Where\n${PLAIN}`],
    ["as JSON", JSON.stringify(PEOPLE)],
    [
      "as a workbook's sheet",
      workbook({
        Ballots: cellsOf(BALLOTS),
        Notes: [
          ["name", "x"],
          ["a", "b"],
        ],
        People: cellsOf(PLAIN),
      }),
    ],
    [
      "as a sheet of another name",
      workbook({
        Ballots: cellsOf(BALLOTS),
        Staff: cellsOf(PLAIN),
        Teams: [
          ["team", "budget"],
          ["South", 1],
        ],
      }),
    ],
  ])("is read %s", async (_, content) => expect(convert(await withPeople(content)).people).toEqual(PEOPLE));

  test.each([
    [PLAIN.replace("Joe", "Jo"), /p.csv, line 3: The voter "Joe" has no row.*nearest name is "Jo"/],
    [PLAIN.replace("\nKim,South,", ""), /p.csv: The voter "Kim" has no row/],
    [`${PLAIN}\nida,East,1`, /line 5: "ida" is also on line 2/],
    [`${PLAIN}\n,East,1`, /line 5: This row has no name/],
    [`${PLAIN}\nTotal,,1202.5`, /line 5: .*totals/],
    [PLAIN.replace("room", "Team"), /line 1: Two columns are called "Team"/],
    ["Ida,3\nJoe,4\nKim,5", /line 1: The table needs a header/],
    ["Ida,North\nJoe,South\nKim,South", /line 1: The table needs a header/],
    ["", /is empty/],
  ])("is refused in %j", (content, message) => expect(withPeople(content)).rejects.toThrow(message));

  test.each([
    ["many", /p.csv, line 3: The "room" of "Joe" is "many", where a number is needed/],
    ["", /p.csv, line 3: "Joe" has no "room"/],
    ["NA", /p.csv, line 3: .* is "NA"/],
    ["4 km", /p.csv, line 3: .*"4 km" is not a number/],
    ["#REF!", /p.csv, line 3: .*spreadsheet error/],
  ])("has no number in %j, which matters only where one is needed", async (cell, message) => {
    const people = (await withPeople(PLAIN.replace("1200", cell))).tables.get("people");
    expect(() => numberAt(people, named(people.columns, "Room"), people.rowOf("Joe"))).toThrow(message);
  });

  test("holds for the electorate, in tie order, and for a part", async () => {
    const election = await parseElection("voter,delegate\nIda,Kim\nJoe,Joe2\nKim,", {
      fallback: "abstain",
      people: "name,number\nJoe2,4\nKim,3\nJoe,2\nIda,1",
    });
    const electorate = electorateOf(inTieOrder(election, "seed"));
    for (const { names, tables } of [electorate, restrictElection(electorate, Int32Array.of(1)).election]) {
      const people = tables.get("people");
      const numbers = names.map((name) => numberAt(people, people.columns[1], people.rowOf(name)));
      expect(numbers).toEqual(names.map((name) => ({ Ida: 1, Kim: 3 })[name]));
    }
  });
});

describe("other tables", () => {
  test("read back from JSON with all their digits and leading zeros", async () => {
    const teams = "code,2026,budget,zip\n007,1,0.12345678901234567891,01234\n8,2,3,NA";
    const data = convert(await withPeople(PLAIN, { tables: { teams } }));
    expect(data).toMatchObject({
      version: 5,
      tables: {
        teams: [{ code: "007", 2026: 1, budget: "0.12345678901234567891", zip: "01234" }, { code: "8" }],
      },
    });
    expect(createElection(data).tables.get("teams").keys).toEqual(["007", "8"]);
    expect(convert(await parseElection(JSON.stringify(data)))).toEqual(data);
  });

  test("may have one column", async () => {
    const election = await parseElection(BALLOTS, { tables: { teams: "team\nNorth Wing\nSouth Wing" } });
    expect(election.tables.get("teams").keys).toEqual(["North Wing", "South Wing"]);
  });

  test.each([
    [{ "my teams": "a,b\nx,1" }, /cannot be called "my teams"/],
    [{ teams: "a,b\nx,1", Teams: "a,b\nx,1" }, /table "Teams" already/],
    [{ teams: [{ a: "x" }] }, /tables.teams is a file/],
    [{ teams: "a,b\nx,1\nx,2" }, /line 3: "x" is also on line 2/],
    [
      { teams: workbook({ One: [["a", "b"]], Two: [["c", "d"]] }) },
      /"One" and "Two" could each hold the table "teams"/,
    ],
  ])("are refused where they are unclear (%#)", (tables, message) =>
    expect(parseElection(BALLOTS, { tables })).rejects.toThrow(message),
  );

  test("are ignored with a note in JSON before version 5", () => {
    const election = createElection({ version: 4, delegations: [], people: "all" });
    expect(election.notes).toEqual([expect.stringMatching(/"people".*"version": 5/)]);
  });
});
