import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { inTieOrder } from "../../../src/election/build/tie-order.ts";
import { delegationOf } from "../../../src/election/data/delegations.ts";
import { electorateOf } from "../../../src/election/data/electorate.ts";
import { restrictElection } from "../../../src/election/data/restrict.ts";
import { convert, createElection, LimitError, parseElection } from "../../../src/index.ts";
import { writeElectionCsv } from "../../../src/io/write/csv.ts";
import { formatDecimal } from "../../../src/math/exact/notation.ts";
import { divide } from "../../../src/math/exact/rational.ts";
import { printedNotes } from "../../support/advice.js";
import { holds } from "../../support/arbitraries.js";
import { stakedElections } from "../../support/staked.js";
import { workbook } from "../../support/workbook.js";

const BALLOTS = "voter,delegate,rank\nIda,Joe,1\nIda,Kim,2\nJoe,Ida,1\nKim,,";

const valueAt = ({ attributes }, name, option) =>
  formatDecimal(divide(attributes.get(name).units[option], attributes.get(name).scale));

/** The values that are not 0, as { "Ida>Joe": "4", "Ida>": "2" }. */
function valuesOf(election, name) {
  const pairs = Array.from(election.voter, (_, option) => {
    const { voter, delegate, id } = delegationOf(election, option);
    return [`${voter}>${delegate ?? ""}${id ? `#${id}` : ""}`, valueAt(election, name, option)];
  });
  return Object.fromEntries(pairs.filter(([, value]) => value !== "0"));
}

const withTable = (content, options, ballots = BALLOTS) =>
  parseElection(ballots, { attributes: { content, file: "travel.csv" }, ...options });

describe("a table of attributes", () => {
  test.each([
    ["plain", "voter,delegate,km\nIda,Kim,1.5\nIda,,-2"],
    ["with semicolons, a title and other letter case", "Distances\n\nFrom;To;km\nida;KIM;1,5\nIda;;-2\n"],
    ["with the voter's own name for the direct vote", "km,delegate,voter\n1.5,Kim,Ida\n-2,Ida,Ida"],
    ["from a data frame", ",voter,delegate,km\n0,Ida,Kim,1.5\n1,Ida,NA,-2.0\n2,Joe,Ida,NaN"],
    ["with a repeated row", "voter,delegate,km\nIda,Kim,1.5\nIda,,-2\nIda,Kim,1.50"],
    ["as JSON", '[{"voter":"Ida","delegate":"Kim","km":1.5},{"voter":"Ida","delegate":null,"km":-2}]'],
    [
      "on a workbook's second sheet",
      workbook({
        Ballots: BALLOTS.split("\n").map((line) => line.split(",")),
        Travel: [
          ["voter", "delegate", "km"],
          ["Ida", "Kim", 1.5],
          ["Ida", null, -2],
        ],
      }),
    ],
  ])("is read %s", async (_, content) => {
    const election = await withTable(content);
    expect([...election.attributes.keys()]).toEqual(["km"]);
    expect(valuesOf(election, "km")).toEqual({ "Ida>Kim": "1.5", "Ida>": "-2" });
    expect(election.notes.at(-1)).toMatch(/"km" to be 0.*2 direct votes and 2 delegations.*"Ida" → "Joe"/);
  });

  test.each([
    ["voter,delegate,km\nIda,Joe,1\nIdaa,Kim,2", { code: "unknown-name", line: 3, choices: ["Ida"] }],
    ["voter,delegate,km\nIda,Kimm,2", { code: "unknown-name", line: 2, choices: ["Kim"] }],
    ["voter,delegate,km\nJoe,Idda,2", { code: "unknown-name", line: 2, choices: ["Ida"] }],
    ["voter,delegate,km\nIda,Joe,1\nIda,Joe,2", { code: "duplicate", line: 3 }],
    ["voter,delegate,km\nIda,Joe,1\nIda,Kim,far", { code: "bad-number", line: 3 }],
    ["voter,delegate,km,fare\nIda,Joe,1,4 km", { code: "bad-number", line: 2 }],
    ['voter,delegate,km\nIda,Joe,"1,234"', { code: "ambiguous", option: "decimal" }],
    ["voter,delegate,Direct\nIda,Joe,1", { code: "bad-attribute", line: 1 }],
    ["voter,delegate,direct\nIda,Joe,1", { code: "bad-attribute", line: 1 }],
    ["voter,delegate,km,KM\nIda,Joe,1,2", { code: "bad-attribute", line: 1 }],
    ["voter,km\nIda,1", { code: "missing-column", line: 1 }],
    ["voter,delegate\nIda,Joe", { code: "missing-column", line: 1 }],
  ])("%j is refused", (content, fields) =>
    expect(withTable(content)).rejects.toMatchObject({ file: "travel.csv", ...fields }),
  );

  test("tells parallel delegations apart by their ids", async () => {
    const ballots = "voter,delegate,rank,id\nIda,Joe,1,bus\nIda,Joe,2,train";
    expect(valuesOf(await withTable("voter,delegate,id,km\nIda,Joe,train,3", {}, ballots), "km")).toEqual({
      "Ida>Joe#train": "3",
    });
    await expect(withTable("voter,delegate,km\nIda,Joe,3", {}, ballots)).rejects.toMatchObject({
      choices: ["bus", "train"],
    });
    await expect(withTable("voter,delegate,id,km\nIda,Joe,trian,3", {}, ballots)).rejects.toMatchObject({
      choices: ["train"],
    });
  });

  test("may have rows for options that presence makes void, and for voters whom other files add", async () => {
    const table = "voter,delegate,km\nIda,Joe,1\nIda,,2\nJoe,Ida,3\nJoe,,4\nLee,,5";
    expect(valuesOf(await withTable(table, { present: "Joe\nLee" }), "km")).toEqual({
      "Ida>Joe": "1",
      "Joe>": "4",
      "Lee>": "5",
    });
  });

  test("names a column of text that it leaves out", async () => {
    expect(printedNotes(await withTable("voter,delegate,km,by\nIda,Joe,1,bus"))).toMatch(
      /Ignored the column "by"/,
    );
  });
});

describe("columns of the election's own table", () => {
  const TABLE = "voter,delegate,rank,time,travel cost\nIda,Joe,1,3,0.25\nIda,,,1,\nJoe,,,2,7";

  test("are attributes when declared, whatever they look like", async () => {
    const election = await parseElection(TABLE, {
      columns: { attributes: ["time", "5"] },
      stakes: "Lee,1\nIda,2",
    });
    expect(election.hasCosts).toBe(false);
    expect(valuesOf(election, "time")).toEqual({ "Ida>Joe": "3", "Ida>": "1", "Joe>": "2" });
    expect(valuesOf(election, "travel cost")).toEqual({ "Ida>Joe": "0.25", "Joe>": "7" });
  });

  test.each([
    [TABLE, {}, /Ignored the column "time"\. Give --columns attribute=time/],
    ["voter,delegate,rank,\nIda,Joe,1,3", {}, /Ignored the column 4/],
    ["voter,delegate,rank,score\nIda,Joe,1,3", { values: "rank" }, /Ignored the column "score"/],
    ["1 2 1 99\n2 1 1 98\n2 3 2 97", { values: "rank" }, /Ignored the column 4/],
  ])("are never left out in silence: %j", async (content, options, note) =>
    expect(printedNotes(await parseElection(content, options))).toMatch(note),
  );

  test.each([
    ["name,first choice,km\nIda,Joe,3", "not-applicable"],
    ['{"delegations":[]}', "not-applicable"],
    [BALLOTS, "missing-column"],
    ["voter,delegate,rank,km\nIda,Joe,1,3\nIda,Joe,1,4", "duplicate"],
  ])("%j cannot give the attribute km", (content, code) =>
    expect(parseElection(content, { columns: { attributes: ["km"] } })).rejects.toMatchObject({ code }),
  );
});

describe("attributes in JSON", () => {
  const dataWith = (attributes, version) => ({
    version,
    delegations: [{ voter: "a", delegate: "b", attributes }],
  });

  test("keep all their digits", () => {
    const km = "123456789012345678901234567890.5";
    expect(valuesOf(createElection(dataWith({ km }, 4)), "km")).toEqual({ "a>b": km });
    expect(valuesOf(createElection(dataWith({ km: 2 })), "km")).toEqual({ "a>b": "2" });
  });

  test.each([
    [{ km: 2 }, 1],
    [{ km: 2 }, 2],
    [{ colour: "red" }, undefined],
    [{ cost: 2 }, undefined],
  ])("%j in version %s are ignored with a note, as earlier releases had it", (attributes, version) => {
    const election = createElection(dataWith(attributes, version));
    expect([election.attributes.size, election.notes[0]]).toEqual([
      0,
      expect.stringContaining('"version": 4'),
    ]);
  });

  test("are checked in version 4", () => {
    expect(() => createElection(dataWith({ km: "far" }, 4))).toThrow(
      /delegations\[0\]\.attributes\.km is "far"/,
    );
    expect(() => createElection(dataWith({ rank: 1 }, 4))).toThrow(/cannot be called "rank"/);
    expect(() => createElection(dataWith(JSON.parse('{"__proto__":1}'), 4))).toThrow(/cannot be called/);
    const many = Object.fromEntries(Array.from({ length: 101 }, (_, at) => [`a${at}`, 1]));
    expect(() => createElection(dataWith(many, 4))).toThrow(LimitError);
  });
});

const NAMES = ["km", "Durée du trajet", "stake", "score", "choice 1", 'a "b", c', "=1+1", "topic", "7"];

const attributed = fc
  .tuple(stakedElections(), fc.constantFrom(...NAMES))
  .filter(([{ delegations }]) => delegations.length > 0)
  .map(([data, name]) => {
    const delegations = data.delegations.map((option, at) => ({
      ...option,
      attributes: { [name]: at / 4 + 1 },
    }));
    return { name, data: { ...data, version: 4, delegations } };
  });

test("each option keeps its own value, however the election is cut or reordered", () =>
  holds(100, attributed, fc.string(), async ({ name, data }, seed) => {
    const expected = (election, option) => {
      const { voter, delegate, id } = delegationOf(election, option);
      const given = data.delegations.find(
        (other) => other.voter === voter && other.delegate === delegate && other.id === id,
      );
      return String(given?.attributes[name] ?? 0);
    };
    const electorate = electorateOf(inTieOrder(createElection(data), seed));
    electorate.voter.forEach((_, option) =>
      expect(valueAt(electorate, name, option)).toBe(expected(electorate, option)),
    );
    const odd = Int32Array.from(electorate.names.keys()).filter((voter) => voter % 2);
    const { election, origin } = restrictElection(electorate, odd);
    origin.forEach((whole, option) =>
      expect(valueAt(election, name, option)).toBe(expected(electorate, whole)),
    );
  }));

test("convert's JSON and CSV read back to the same attributes", () =>
  holds(150, attributed, async ({ data }) => {
    const election = createElection(data);
    const saved = convert(election);
    expect(saved.version).toBe(4);
    expect(convert(await parseElection(JSON.stringify(saved), { awaitsPresence: true }))).toEqual(saved);
    if (election.preferences === "partial") return;
    const again = convert(
      await parseElection([...writeElectionCsv(election)].join(""), { awaitsPresence: true }),
    );
    expect(again.delegations).toEqual(saved.delegations);
  }));
