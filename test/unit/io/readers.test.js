import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { convert, createElection, InputError, LimitError, parseElection } from "../../../src/index.ts";
import { Rows } from "../../../src/io/read/cells/rows.ts";
import { writeElectionCsv } from "../../../src/io/write/csv.ts";
import { writeJson } from "../../../src/io/write/json.ts";
import { errorLines } from "../../../src/ui/cli/advice.ts";
import { printedNotes } from "../../support/advice.js";
import { elections, holds, index, pick } from "../../support/arbitraries.js";
import { AWKWARD_NAMES, circleOf } from "../../support/examples.js";
import { workbook } from "../../support/workbook.js";

const read = async (content, options) => convert(await parseElection(content, options));
const csvOf = (election) => [...writeElectionCsv(election)].join("");
/** The election as "a>b:1 a>c:2", with "$cost" where there is one. */
const brief = async (content, options) =>
  (await read(content, options)).delegations
    .map(
      ({ voter, delegate, rank, cost }) =>
        `${voter}>${delegate ?? ""}${rank ? `:${rank}` : ""}${cost ? `$${cost}` : ""}`,
    )
    .join(" ");
const notesOf = async (content, options) => printedNotes(await parseElection(content, options));

async function errorOf(content, options) {
  const error = await parseElection(content, { file: "votes", ...options }).then(
    () => null,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return errorLines(error).join("\n");
}

const LONG = "voter,delegate,rank,cost\nZoë,Ben,1,1.5\nZoë,Šárka,2,0\nBen,Zoë,1,-2\nŠárka,,,3\n";
const WIDE = "voter,choice 1,choice 2\nZoë,Ben,Šárka\nBen,Zoë;Šárka,\nŠárka,,\n";
const cellsOf = (csv) =>
  csv
    .trim()
    .split("\n")
    .map((line) => line.split(",").map((cell) => (cell !== "" && Number.isFinite(+cell) ? +cell : cell)));
const utf16 = (text) => Buffer.from(text, "utf16le");
const eachLine = (change) => (text) => text.replace(/.+/g, change);

const SAVED_AS = {
  "a byte-order mark": (text) => Buffer.from(`\ufeff${text}`),
  "UTF-16": (text) => utf16(`\ufeff${text}`),
  "UTF-16, big-endian": (text) => utf16(`\ufeff${text}`).swap16(),
  "UTF-16 with no mark": utf16,
  "Windows-1252": (text) => Buffer.from(text.replaceAll("Š", "\x8a"), "latin1"),
  "decomposed accents on some rows": (text) => text.replace(/Ben,Zoë/, (cell) => cell.normalize("NFD")),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "no last line end": (text) => text.trim(),
  tabs: (text) => text.replaceAll(",", "\t"),
  "semicolons and decimal commas": (text) =>
    text
      .replace(/[^,\n]*;[^,\n]*/, '"$&"')
      .replaceAll(",", ";")
      .replace("1.5", "1,5"),
  "a sep line": (text) => `sep=~\n${text.replaceAll(",", "~")}`,
  quotes: (text) => text.replace(/[^,\n]+/g, '"$&"'),
  "spaces round cells": (text) => text.replaceAll(",", " ,\u00a0 "),
  "headings in capitals": (text) => text.replace(/.+/, (line) => line.toUpperCase()),
  "columns in reverse": eachLine((line) => line.split(",").reverse().join(",")),
  "title rows": (text) => `Delegations from members to proxies\n"Spring, 2026",,\n\n${text}`,
  "empty rows": eachLine((line) => `${line}\n,,\n\u00a0\n`),
  "an extra column": eachLine((line, at) => `${at === 0 ? "Remark" : "ok"},${line},`),
  "a repeated header and a comment": (text) => `${text}# second file\n${text.split("\n")[0]}\n`,
  "another letter case": (text) => text.replace("Zoë,Ben", "Zoë,BEN"),
  "a workbook": (text) => workbook({ Notes: [["Nothing here"]], Ballots: [["Title"], [], ...cellsOf(text)] }),
};

describe.each([
  ["one delegation a row", LONG, "Zoë>Ben:1$1.5 Zoë>Šárka:2 Ben>Zoë:1$-2 Šárka>$3"],
  ["one voter a row", WIDE, "Zoë>Ben:1 Zoë>Šárka:2 Ben>Zoë:1 Ben>Šárka:1"],
])("%s reads the same with", (_, text, expected) => {
  test.each(Object.keys(SAVED_AS))("%s", async (way) => {
    expect(await brief(SAVED_AS[way](text))).toBe(expected);
    expect((await parseElection(SAVED_AS[way](text))).names).toEqual(["Zoë", "Ben", "Šárka"]);
  });
});

test.each([
  [
    "ranks as people write them",
    "voter,delegate,rank\na,b,1st\na,c,1.0\na,d,second\na,e,10",
    {},
    "a>b:1 a>c:1 a>d:2 a>e:3",
  ],
  ["no ranks", "from,to\na,b\na,c", {}, "a>b:1 a>c:1"],
  ["usual header words", "Delegator Name,Proxy,Preference (1 = best)\na,b,2\na,c,1", {}, "a>c:1 a>b:2"],
  ["scores", "voter,delegate,score\na,b,.5\na,c,9\na,d,0\na,a,5", {}, "a>c:1 a>b:2"],
  ["a weight with --values", "source,target,weight\na,b,1\na,c,2", { values: "score" }, "a>c:1 a>b:2"],
  [
    "--columns",
    "Wer;An wen;Platz\na;b;2\na;c;1",
    { columns: { voter: "Wer", delegate: "an wen", rank: "3" } },
    "a>c:1 a>b:2",
  ],
  [
    "--columns for choices",
    "Wer,A,B\na,b,c",
    { columns: { voter: "Wer", choices: ["B", "A"] } },
    "a>c:1 a>b:2",
  ],
  ["a ranked direct vote", "voter,delegate,rank\na,b,1\na,a,2\na,c,2\na,d,3", {}, "a>b:1"],
  ["names that look like numbers", "voter,delegate\n007,7", {}, "007>7:1"],
  ["--case-sensitive", "voter,delegate\na,A", { caseSensitive: true }, "a>A:1"],
  ["parallel delegations", "voter,delegate,rank,id\na,b,1,x\na,b,2,y\na,b,2,y", {}, "a>b:1 a>b:2"],
  ["thousands", 'voter,delegate,cost\na,b,"1,234.5"\na,c,"2,000"', {}, "a>b:1$1234.5 a>c:1$2000"],
  ["--decimal", "voter;delegate;cost\na;b;1.234", { decimal: "comma" }, "a>b:1$1234"],
  ["--encoding", Buffer.from("voter,delegate\n\xe8,b", "latin1"), { encoding: "windows-1250" }, "č>b:1"],
  [
    "a SNAP edge list",
    "# FromNodeId\tToNodeId\n1,2,-1,99\n1,3,4,99\n1,4,5,99",
    { values: "score" },
    "1>4:1 1>3:2",
  ],
  ["a KONECT edge list", "% asym\n% 2 3\n1 2\t.8\n1  3 1\n", { values: "score" }, "1>3:1 1>2:2"],
  ["an edge list with other words", "who whom stars_given\nA a 1", { values: "rank" }, "A>a:1"],
  [
    "Pajek",
    '% c\n*Vertices 3\n1 "A B" 0.1 0.2\n2 "C"\n*Arcs\n1 2 2\n*Edges\n1 3 1',
    { values: "rank" },
    "A B>3:1 A B>C:2 3>A B:1",
  ],
  [
    "a form's export",
    "Timestamp,Email,Your name,Who is your second choice?,First choice\n1/2/26,x,a,none,b",
    {},
    "a>b:1",
  ],
  [
    "names with commas",
    'Name,1st choice\n"Doe, J","Roe, R"\n"Roe, R",\nx,"Doe, J; y"',
    {},
    "Doe, J>Roe, R:1 x>Doe, J:1 x>y:1",
  ],
  ["a tie with a comma", 'Name,1st choice\na,"b, c"\nb,', {}, "a>b:1 a>c:1"],
  [
    "a form's export with semicolons",
    "Timestamp;Your name;First choice;Second choice\n1;a;b;c",
    {},
    "a>b:1 a>c:2",
  ],
  [
    "a form's export with tabs and a comma",
    "Your name, please\tFirst choice\tSecond choice\na\tb\tc",
    {},
    "a>b:1 a>c:2",
  ],
  [
    "a workbook's typed and stored numbers",
    workbook({
      A: [
        ["voter", "delegate", "cost"],
        ["a", "b", "1.234"],
        ["a", "c", 1.234],
        ["a", "d", "0,5"],
      ],
    }),
    {},
    "a>b:1$1234 a>c:1$1.234 a>d:1$0.5",
  ],
  [
    "--decimal beside a stored number",
    workbook({
      A: [
        ["voter", "delegate", "cost"],
        ["a", "b", 1.234],
      ],
    }),
    { decimal: "comma" },
    "a>b:1$1.234",
  ],
  ["--keep-last", "voter,choice 1\na,b\nA,c", { keepLast: true }, "a>c:1"],
  [
    "--sheet",
    workbook({ A: cellsOf("voter,delegate\na,b"), B: cellsOf("voter,delegate\na,c") }),
    { sheet: "b" },
    "a>c:1",
  ],
  [
    "a workbook's inline text and stored floats",
    workbook({
      A: [
        ["voter", "delegate", "cost"],
        [
          { xml: ' t="inlineStr"><is><r><t>a,</t></r><r><t>x</t></r></is>' },
          7,
          { xml: "><v>0.10000000000000001</v>" },
        ],
      ],
    }),
    {},
    "a,x>7:1$0.1",
  ],
  [
    "JSON with numbers as text",
    '{"delegations":[{"voter":1,"delegate":" b ","rank":"2","cost":"0.5"}]}',
    {},
    "1>b:1$0.5",
  ],
])("reads %s", async (_, content, options, expected) => expect(await brief(content, options)).toBe(expected));

const json = (delegations, more = "") =>
  `{\n"delegations": [\n${delegations.map((one) => JSON.stringify(one)).join(",\n")}\n]${more}\n}`;
const ORDERED = ["b", "c", "d"].map((id) => ({ id, voter: id === "d" ? "z" : "a", delegate: id }));

test.each([
  ["", /^votes: The file is empty/],
  ["voter,rank\na,1", /^votes, line 1: There is no delegate column .*--columns/],
  ["voter,delegate,rank\n\na,b,best", /^votes, line 3: The rank "best" is not a number/],
  ["voter,delegate,rank\na,b,", /line 2: .*has no rank/],
  ["voter,delegate,rank\n,b,1", /line 2: The voter's name is missing/],
  ["voter,delegate,rank\na,b,1\na,b,2", /line 3: .*also given on line 2/],
  ['voter,delegate\n"a\nb",c\nd,"e\nf,g', /line 4: A quote opens/],
  ["voter,delegate,cost\na,b,1,5", /line 2: The cell "5" has no heading/],
  ["voter;delegate;cost\na;b;1.234", /line 2: .*--decimal/],
  [
    workbook({
      A: [
        ["voter", "delegate", "cost"],
        ["a", "b", "1.200"],
        ["a", "c", 1.5],
      ],
    }),
    /line 2: .*--decimal/,
  ],
  ["voter,delegate,weight\na,b,1", /line 1: .*--values rank/],
  ["voter,delegate,Rang\na,b,1", /line 1: .*"Rang"/],
  ["voter,delegate,rank,cots\na,b,1,1", /line 1: .*meant to be "cost"/],
  ["voter,delegate,rank (5 = best)\na,b,1", /line 1: .*--values/],
  ["voter,delegate,rank,score\na,b,1,1", /line 1: Both .*--values/],
  ["voter,delegate,rank,rank\na,b,1,1", /line 1: Both .*--columns/],
  ["voter,delegate,rank\na,#N/A,1", /line 2: .*spreadsheet error/],
  ["voter,delegate,rank\na,b,1\nTotal,,1", /line 3: .*totals/],
  ["voter,delegate,rank\na,b,1\nExported on Monday", /line 3: .*one cell/],
  ["1,2,3", /line 1: .*--values/],
  ["Wer,Wen\na,b", /line 1: No header/],
  ["voter,choice 1\na,b\nb,\na,c", /line 4: "a" answered twice, on lines 2 and 4.*--keep-last/],
  ["voter,Frist choice,Second choice\na,b,c", /line 1: .*"Frist choice"/],
  ["voter,choice 1\na,Smith & Sons", /line 2: .*--tie-separator/],
  ['*Vertices 2\n1 "a"\n2 "a"', /line 3: .*same label/],
  ["*Vertices 2\n*Arcs\n1 3", /line 3: "3" is no vertex/],
  ["*Vertices 2\n*Arcs\n1 2 1", /line 3: .*--values/],
  [
    Buffer.concat([Buffer.from("voter,delegate\né,b\n"), Buffer.from("é,c", "latin1")]),
    /line 3: .*--encoding/,
  ],
  [Buffer.from([0xd0, 0xcf, 0x11, 0xe0, 0]), /old \.xls/],
  [workbook({ A: [["voter"]] }).subarray(0, 200), /damaged/],
  [workbook({ A: cellsOf("voter,delegate"), B: cellsOf("voter,delegate") }), /"A" and "B".*--sheet/],
  [
    workbook({ A: [[], ["voter", "delegate", "rank"], ["a\nb", "c", 1], ["a", "b", "x"]] }),
    /^votes, sheet "A", line 4: The rank/,
  ],
  ['{\n"delegations": [\n{"voter": "a",}\n]}', /line 3: This is not valid JSON/],
  ['{"delegations": [],\n"delegations": []}', /line 2: The key "delegations" appears twice/],
  ['{"version": 3, "delegations": []}', /version must be the number 1, 2, 4 or 5/],
  [json([{ voter: "a", delegate: "b" }, { voter: "a" }]), /line 4: delegations\[1\]\.delegate must be/],
  [json([{ voter: "a", delegate: "b", Rank: 1 }]), /line 3: .*Did you mean "rank"/],
  [json([{ voter: "a", delegate: "b", score: 1 }]), /line 3: .*"rank"/],
  [json(ORDERED, ',\n"prefer": [["b", "c"], ["c", "b"]]'), /line 7: The preferences of "a" form a cycle/],
  [json(ORDERED, ',\n"prefer": [["b", "d"]]'), /line 7: .*two voters/],
  [json(ORDERED, ',\n"prefer": [["b", "x"]]'), /line 7: .*no delegation has/],
])("bad input %# names its line and the mend", async (content, message) =>
  expect(await errorOf(content)).toMatch(message),
);

test.each([
  ["voter,delegate,score\na,b,0\na,a,1\na,c,-1", /Skipped 2 scores of 0 or less and 1 self-rating/],
  ["voter,delegate,rank\na,b,1\na,b,1", /Counted 1 repeated delegation once/],
  ["voter,delegate,rank\na,,1\na,b,2", /Dropped 1 delegation ranked at or below the direct vote/],
  ["voter,delegate\nada,Ben\nBen,ADA", /--case-sensitive/],
  [
    "voter,delegate\nMargaret,Ben\nBen,Margret",
    /1 delegate has no ballot.*\n"Margret" .*close to the voter "Margaret"/,
  ],
  ["voter,delegate\nAda,Ｂｅｎ\nBen,", /close to the voter "Ben"/],
  ['{"voters": ["Ben"], "delegations": [{"voter": "BEN", "delegate": "Ben"}]}', /does not list them: "BEN"/],
  ["voter,delegate\na,NULL", /"NULL" to mean nobody/],
])("%j is read with a note", async (content, note) => expect(await notesOf(content)).toMatch(note));

test("a partial order that is a ranking is treated as one", async () => {
  const delegations = ["b", "c", "d"].map((id) => ({ id, voter: "a", delegate: id }));
  const kindWith = (...prefer) => createElection({ delegations, prefer }).preferences;
  expect([kindWith(["b", "c"], ["c", "d"]), kindWith(["b", "c"], ["b", "d"]), kindWith(["b", "c"])]).toEqual([
    "strict",
    "weak",
    "partial",
  ]);
});

describe("limits", () => {
  /** Deflate can expand a thousandfold, so the size that this archive claims is possible. */
  const unpackingLarge = () => {
    const noise = fc.sample(index, { numRuns: 200_000, seed: 1 }).join();
    const bytes = Buffer.from(workbook({ A: [["voter"]] }, { "xl/last.xml": noise }));
    bytes.writeUInt32LE(2 ** 28, bytes.lastIndexOf("PK\x01\x02") + 24);
    return bytes;
  };

  test.each([
    ["a long name", `voter,delegate\n${"x".repeat(1001)},b`, /line 2: .*1,000 characters/],
    ["deep JSON", `{"delegations":${"[".repeat(100_000)}`, /64 levels/],
    ["too many Pajek vertices", "*Vertices 5000001", /5,000,000 voters/],
    ["a workbook that unpacks large", unpackingLarge(), /256 MiB/],
  ])("%s is refused", async (_, content, message) => {
    await expect(parseElection(content)).rejects.toThrow(LimitError);
    await expect(parseElection(content)).rejects.toThrow(message);
  });
});

describe("what convert writes reads back", () => {
  const expectRoundTrip = async (data) => {
    const election = createElection(data);
    const written = convert(election);
    expect(await read([...writeJson(written)].join(""))).toEqual(written);
    if (election.preferences !== "partial") expect(await read(csvOf(election))).toEqual(written);
  };

  test("for any election", () => holds(200, elections(), expectRoundTrip));

  test("for any names", async () => {
    await expectRoundTrip(circleOf([...AWKWARD_NAMES, "voter", "Voter", "Total", "#N/A", "'+1", "@x", "-"]));
    const name = fc
      .string({ unit: fc.constantFrom(..."aA#\"',;=-\t\n é"), minLength: 1, maxLength: 4 })
      .filter((text) => text === text.trim());
    await holds(300, fc.uniqueArray(name, { minLength: 3, maxLength: 5 }), (names) =>
      expectRoundTrip(circleOf(names)),
    );
  });

  test("and no cell of it is a formula", () => {
    expect(
      parse(csvOf(createElection(circleOf(["=1+1", "+a", "-b", "@c"]))))
        .flat()
        .filter((cell) => /^[=+\-@]/.test(cell)),
    ).toEqual([]);
  });
});

test("the tokenizer agrees with csv-parse", () => {
  const cell = fc.string({ unit: fc.constantFrom(...'ab,"\né'), maxLength: 4 });
  return holds(
    300,
    fc.array(fc.array(cell, { minLength: 1, maxLength: 4 })),
    fc.constantFrom("\n", "\r\n"),
    async (table, lineEnd) => {
      const text = table
        .map((cells) =>
          cells.map((one) => (/[",\n]/.test(one) ? `"${one.replaceAll('"', '""')}"` : one)).join(","),
        )
        .join(lineEnd);
      const rows = new Rows({ bytes: Buffer.from(text) }, ",");
      const found = [];
      while (rows.next()) found.push(Array.from({ length: rows.width }, (_, at) => rows.text(at)));
      expect(found).toEqual(
        parse(text, { relax_column_count: true }).filter((cells) => cells.join("") !== ""),
      );
    },
  );
});

describe("damaged files end in an election or an input error", () => {
  const PIECES = [
    '"',
    ",",
    ";",
    "\n",
    "\0",
    "\xff",
    "{",
    "[",
    "}",
    "null",
    "-",
    "1e999",
    "*Arcs",
    "__proto__",
    " ",
    "#",
    "rank",
    "<",
    'r="Z9"',
  ];
  const edits = fc.array(fc.tuple(index, fc.nat(6), fc.constantFrom("", ...PIECES)), {
    minLength: 1,
    maxLength: 4,
  });
  const damaged = (text, changes) =>
    changes.reduce(
      (soFar, [at, length, piece]) =>
        soFar.slice(0, at % (soFar.length || 1)) + piece + soFar.slice((at % (soFar.length || 1)) + length),
      text,
    );
  const SHEET =
    '<worksheet><row r="1"><c r="A1" t="s"><v>0</v></c><c r="B1" t="s"><v>1</v></c></row><row r="2"><c><v>1</v></c><c t="str"><f>A</f><v>b</v></c></row></worksheet>';
  const inBytes = (content) => (changes) =>
    Buffer.from(damaged(Buffer.from(content).toString("latin1"), changes), "latin1");

  test.each([
    ["long CSV", inBytes(LONG)],
    ["wide CSV", inBytes(WIDE)],
    ["UTF-16", inBytes(utf16(LONG))],
    ["edge list", inBytes("% c\n1 2 3\n2 1 .5\n2 3 -1\n")],
    ["Pajek", inBytes('*Vertices 3\n1 "a"\n2 "b"\n*Arcs\n1 2 1\n*Edgeslist\n1 2 3\n')],
    ["JSON", inBytes(json(ORDERED, ',"voters":["a"],"prefer":[["b","c"]]'))],
    ["workbook archive", inBytes(workbook({ A: cellsOf(LONG) }))],
    [
      "workbook sheet",
      (changes) =>
        workbook({ A: [["voter", "delegate"]] }, { "xl/worksheets/sheet1.xml": damaged(SHEET, changes) }),
    ],
  ])("%s", (_, damage) =>
    holds(400, edits, index, async (changes, number) => {
      const outcome = await parseElection(damage(changes), {
        values: pick([undefined, "rank", "score"], number),
      }).catch((error) => error);
      if (outcome instanceof Error)
        expect(["InputError", "LimitError"], outcome.stack).toContain(outcome.name);
      else expect(convert(createElection(convert(outcome)))).toEqual(convert(outcome));
    }),
  );

  test("plain objects of any shape", () => {
    const field = fc.oneof(fc.jsonValue({ maxDepth: 1 }), fc.constantFrom("a", "b", 1, NaN));
    const delegation = fc.record(
      { voter: field, delegate: field, rank: field, cost: field, id: field },
      { requiredKeys: ["voter", "delegate"] },
    );
    return holds(
      500,
      fc.oneof(fc.jsonValue(), fc.record({ delegations: fc.array(delegation, { maxLength: 2 }) })),
      async (data) => {
        const outcome = await (async () => createElection(data))().catch((error) => error);
        expect(outcome instanceof InputError || outcome.voterCount >= 0, outcome.stack).toBe(true);
      },
    );
  });
});
