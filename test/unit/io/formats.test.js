import { strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { convert, parseElection, solve } from "../../../src/index.ts";
import { inFlagTerms, printedNotes } from "../../support/advice.js";
import { tiersOf } from "../../support/examples.js";
import { workbook } from "../../support/workbook.js";

const read = async (content, options) => tiersOf(convert(await parseElection(content, options)));
const notesOf = async (content, options) => printedNotes(await parseElection(content, options));
const RANK = { values: "rank" };
const NAMED = { Ida: [["Joe"], ["Kim"]], Joe: [["Kim"]], Kim: [] };
const NUMBERED = { 1: [["2"], ["3"]], 2: [["3"]], 3: [] };
const BOTH_WAYS = { 1: [["2"]], 2: [["1"], ["3"]], 3: [["2"]] };

const graphml = (direction, edges, names = [1, 2, 3]) =>
  `<?xml version="1.0"?>\n<graphml><key id="w" for="edge" attr.name="weight"><default>1</default></key><key id="l" for="node" attr.name="label"/>
  <graph edgedefault="${direction}">${names.map((name, at) => `<node id="n${at + 1}"><data key="l">${name}</data></node>`).join("")}
  ${edges.map(([from, to, weight]) => `<edge source="n${from}" target="n${to}">${weight ? `<data key="w">${weight}</data>` : ""}</edge>`).join("\n")}</graph></graphml>`;
const gexf = (type, edges) =>
  `<gexf><graph${type}><nodes>${[1, 2, 3].map((id) => `<node id="${id}"/>`).join("")}</nodes><edges>${edges}</edges></graph></gexf>`;

test.each([
  ["a list in a cell", "name,delegates\nIda,Joe;Kim;\nJoe,Kim;\nKim,", { lists: "ranked" }],
  ["a list with commas", 'name,delegates\nIda,"Joe, Kim"\nJoe,Kim\nKim,', { lists: "ranked" }],
  ["a list in a choice column", "name,first choice\nIda,Joe;Kim\nJoe,Kim\nKim,", { lists: "ranked" }],
  ["lists of names", "Ida Joe Kim\nJoe Kim\nKim", { layout: "lists", lists: "ranked" }],
  [
    "Qualtrics, by its short headings",
    'StartDate,Q1,Q2,Q3\nStart Date,Who,A,B\n"{""ImportId"":1}",x,y,z\n1,Ida,Joe,Kim\n2,Joe,Kim,\n3,Kim,,',
    { columns: { voter: "Q1", choices: ["Q2", "Q3"] } },
  ],
  [
    "a form's grid",
    "Time,Name,Order these [Ida],Order these [Joe],Order these [Kim]\n1,Ida,,1,2\n2,Joe,,,1\n3,Kim,,,",
  ],
  ["a grid of ordinals", "Name,Joe,Kim\nIda,First choice,Second choice\nJoe,,1st"],
  ["a stand-in", "member,Alternate delegate,delegate\nIda,Kim,Joe\nJoe,,Kim\nKim,,"],
  ["shares", "from,to,percentage\nIda,Kim,12.5%\nIda,Joe,87.5 %\nJoe,Kim,100%", { values: "score" }],
  ["words for nobody", "voter,delegate,rank\nIda,Joe,1\nIda,Kim,2\nJoe,Kim,1\nKim,none,NA"],
  [
    "a topic, over the general rows",
    "voter,delegate,rank,topic\nIda,Kim,1,\nIda,Joe,1,Roof\nIda,Kim,2,roof\nJoe,Kim,1,\nKim,Ida,1,Tax",
    { topic: "roof" },
  ],
  ["a topic in a form", "name,area,choice 1,choice 2\nIda,a,Joe,Kim\nIda,b,Kim,\nJoe,,Kim,", { topic: "a" }],
  ["a labelled matrix", ";Ida;Joe;Kim\nIda;-;1;2\nJoe;0;-;1\nKim;;;-", RANK],
  [
    "R's matrix without a corner",
    '"Ida" "Joe" "Kim"\n"Ida" 0 9 5\n"Joe" 0 0 1\n"Kim" NA 0 0',
    { values: "score" },
  ],
  [
    "a matrix in a workbook",
    workbook({
      Notes: [["See over"]],
      M: [
        ["", "Ida", "Joe", "Kim"],
        ["Ida", 0, 1, 2],
        ["Joe", 0, 0, 1],
        ["Kim", 0, 0, 0],
      ],
    }),
    RANK,
  ],
  [
    "GraphML",
    graphml(
      "directed",
      [
        [1, 2],
        [1, 3, 2],
        [2, 3],
      ],
      Object.keys(NAMED),
    ),
    RANK,
  ],
  [
    "NetworkX",
    "Ida Joe {'weight': 0.9, 'note': 'a, b'}\nIda Kim {'weight': 0.2}\nJoe Kim {'weight': 1}",
    { values: "score" },
  ],
  [
    "DL with embedded labels",
    "dl n=3 format=edgelist1\nlabels embedded\ndata:\nIda Joe 1\nIda Kim 2\nJoe Kim 1",
    RANK,
  ],
  [
    "DL's second matrix",
    "DL N=3, NM=2\nDIAGONAL ABSENT\nLABELS:\nIda,Joe,Kim\nMATRIX LABELS:\nfoes,friends\nDATA:\n0 0 1 0 1 0\n1 2 0 1 0 0",
    { ...RANK, relation: "friends" },
  ],
  [
    "a network of a Pajek project",
    '*Network a\n*Vertices 1\n*Network b\n*Vertices 3\n1 "Ida"\n2 "Joe"\n3 "Kim"\n*Matrix\n0 1 2\n0 0 1\n0 0 0\n*Vector v\n*Vertices 3\n1\n2\n3',
    { ...RANK, relation: "b" },
  ],
])("reads %s", async (_, content, options) => expect(await read(content, options)).toEqual(NAMED));

test.each([
  ["pandas' floats", "voter,delegate,rank\n1,2.0,1.0\n1,3.0,2.0\n2,3.0,1.0\n3,,", {}, NUMBERED],
  ["a matrix without labels", ",1,2\n,,1\n,,\n", { layout: "matrix", ...RANK }, NUMBERED],
  ["a matrix labelled with numbers", ",1,2,3\n1,0,1,2\n2,0,0,1\n3,0,0,0", RANK, NUMBERED],
  [
    "a Matrix Market array",
    "%%MatrixMarket matrix array real general\n3 3\n0\n0\n0\n1\n0\n0\n2\n1\n0",
    RANK,
    NUMBERED,
  ],
  [
    "GEXF",
    gexf(
      ' defaultedgetype="directed"',
      '<edge source="1" target="2"/><edge source="1" target="3" weight="2"/><edge source="2" target="3"/>',
    ),
    RANK,
    NUMBERED,
  ],
  [
    "undirected GEXF",
    gexf("", '<edge source="1" target="2"/><edge source="2" target="3" weight="2"/>'),
    RANK,
    BOTH_WAYS,
  ],
  [
    "undirected GraphML",
    graphml("undirected", [
      [1, 2],
      [2, 3, 2],
    ]),
    RANK,
    BOTH_WAYS,
  ],
  ["undirected KONECT", "% sym positive\n1 2 1\n2 3 2", RANK, BOTH_WAYS],
  ["undirected Gephi", "Source,Target,Type,Weight\n1,2,Undirected,1\n2,3,Undirected,2", RANK, BOTH_WAYS],
  ["half a DL matrix", "dl n=3 format=lowerhalf\ndata:\n0\n1 0\n0 2 0", RANK, BOTH_WAYS],
  ["007 beside 7.0", "voter,delegate\n007,7.0\n7,", {}, { "007": [["7"]], 7: [] }],
  ["2.0 among other names", "voter,delegate\nv,2.0\n2,", {}, { v: [["2.0"]], 2: [], "2.0": [] }],
  ["a voter called None", "voter,delegate\nIda,None\nNone,", {}, { Ida: [["None"]], None: [] }],
  ["a name with a comma", 'voter,delegate\nIda,"Doe, Jane"', {}, { Ida: [["Doe, Jane"]], "Doe, Jane": [] }],
])("reads %s", async (_, content, options, ballots) => expect(await read(content, options)).toEqual(ballots));

test.each([
  ["name,delegates\nIda,Joe;Kim", {}, /line 2.*--lists/],
  ['name,delegates\nIda,"Joe, Kim"\nJoe,', {}, /line 2.*--lists/],
  ["Ida Joe Kim\nJoe Kim", { layout: "lists" }, /--lists/],
  ["voter,delegate,Otherwise\nIda,Joe,Kim\nJoe,Kim,Ida", {}, /"Otherwise" names voters/],
  ["voter,delegate,share\nIda,Joe,0.1\nIda,Kim,0.9", RANK, /whole.*--values score/],
  ["voter,delegate,scope\nIda,Joe,a\nJoe,Kim,b", {}, /line 3.*"a" and "b".*--topic/],
  ["voter,delegate,scope\nIda,Joe,a", { topic: "c" }, /No row has the topic "c"/],
  ["1 2 3 4\n2 1 4\n3 1", RANK, /differ in length.*--layout/],
  ["1 2 3\n2 3 1\n3 1 2", RANK, /--layout lists/],
  ["0 1 2\n2 0 1\n1 2 0", RANK, /square.*--layout/],
  ["0 1 2\n2 0 1", { layout: "matrix", ...RANK }, /must have 3 rows/],
  [",a,b\na,0,2\nb,1,0", {}, /matrix.*--values/],
  ['*Vertices 2\n*Arcs :1 "likes"\n1 2\n*Arcs :2 "shuns"\n2 1', {}, /1 "likes" and 2 "shuns".*--relation/],
  ["*Vertices 2\n*Matrix\n0 1\n1", {}, /has 3 numbers, but needs 4/],
  ["%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 2", {}, /1 entries, but announces 2/],
  [
    graphml("directed", [
      [1, 2, 1],
      [1, 2, 2],
    ]),
    RANK,
    /line 5.*also given on line 4/,
  ],
  ["<graphml><graph>\n<node id='a'></graph>", {}, /line 2.*damaged/],
  ["# DATA TYPE: toc\n3: 1,{2,3}", RANK, /PrefLib.*anonymous/],
  ["graph [\n node [ id 1 ]\n]", RANK, /GML/],
  ["digraph g {\n a -> b\n}", RANK, /DOT/],
  ...["#NV", "#¡VALOR!", "#ЗНАЧ!", "#N/B", "Err:522"].map((error) => [
    `voter,delegate\nIda,${error}`,
    {},
    /line 2.*spreadsheet error/,
  ]),
  [Uint8Array.of(...strToU8("voter,delegate\nДа,Нет\nb,"), 0xe9), {}, /line 3.*UTF-8/],
  ["voter,delegate,score\na,b,100000000000000000001\na,c,100000000000000000002", {}, /too close/],
])("refuses %j", (content, options, message) =>
  expect(inFlagTerms(parseElection(content, options))).rejects.toThrow(message),
);

test.each([
  ["name,first choice\nIda,Joe;Kim", {}, /tie.*--lists ranked/],
  ["voter,delegate,share\nIda,Joe,1", { values: "score" }, /not split/],
  ["voter,delegate\n1,2.0", {}, /whole number/],
  ["voter,delegate\nIda,NA", {}, /"NA" to mean nobody/],
  ["voter,delegate\nIda,Joe\nＩｄａ,Kim", {}, /"Ｉｄａ".*"Ida".*typo/],
])("says what it made of %j", async (content, options, note) =>
  expect(await notesOf(content, options)).toMatch(note),
);

test("numbers in JSON keep all their digits", async () => {
  const text =
    '{"delegations":[{"voter":12345678901234567891,"delegate":"b \\" 12345678901234567890","cost":0.10000000000000000001}]}';
  expect(await solve(await parseElection(text))).toMatchObject({
    exactValue: "10000000000000000001/100000000000000000000",
    branching: [{ voter: "12345678901234567891", delegate: 'b " 12345678901234567890' }, {}],
  });
});

describe("workbooks", () => {
  const HEAD = ["voter", "delegate", "cost"];
  const STYLES =
    '<styleSheet><numFmts><numFmt numFmtId="164" formatCode="000"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="164"/><xf numFmtId="16"/></cellXfs></styleSheet>';
  /** Rewrites the parts: each change gets the text and the name of each. */
  const edited = (rows, change = (text) => text, rename = (name) => name) => {
    const parts = Object.entries(unzipSync(workbook({ S: [HEAD, ...rows] }, { "xl/look.xml": STYLES })));
    const withStyles = (text) =>
      text.replace('<Relationship Id="t"', '<Relationship Id="y" Type="x/styles" Target="/xl/look.xml"/>$&');
    const bytesOf = (content) => (typeof content === "string" ? strToU8(content) : content);
    return zipSync(
      Object.fromEntries(
        parts.map(([name, bytes]) => [
          rename(name),
          bytesOf(change(withStyles(Buffer.from(bytes).toString()), name)),
        ]),
      ),
      { level: 0 },
    );
  };
  const ONE = [["Ida", "Joe"]];

  test.each([
    [
      "merged cells",
      edited([...ONE, ["Kim"]], (text) =>
        text.replace("</sheetData>", '$&<mergeCells><mergeCell ref="B2:B3"/></mergeCells>'),
      ),
      { Ida: [["Joe"]], Kim: [["Joe"]], Joe: [] },
    ],
    ["leading zeros", edited([["Ida", { xml: ' s="1"><v>7</v>' }]]), { Ida: [["007"]], "007": [] }],
    ["escapes in lower case", edited([["Ida", "Zo_x00eb_"]]), { Ida: [["Zoë"]], Zoë: [] }],
    ["UTF-16", edited(ONE, (text) => Buffer.from(`\ufeff${text}`, "utf16le")), { Ida: [["Joe"]], Joe: [] }],
    [
      "parts of other names",
      edited(
        ONE,
        (text) => text.replaceAll("sharedStrings.xml", "../w%20ords.xml"),
        (name) => name.replace("xl/sharedStrings", "W ords"),
      ),
      { Ida: [["Joe"]], Joe: [] },
    ],
  ])("with %s", async (_, bytes, ballots) => expect(await read(bytes)).toEqual(ballots));

  test.each([
    [edited([["Ida", "Joe", { xml: ' s="2"><v>46143</v>' }]]), /line 2.*"2026-05-01" is not a number/],
    [
      edited([["Ida", "Joe", { xml: "><f>1+1</f><v>0</v>" }]], (text) =>
        text.replace("</sheets>", '$&<calcPr fullCalcOnLoad="1"/>'),
      ),
      /never calculated/,
    ],
    [edited([["Ida", { xml: ' t="e"><v>#busy</v>' }]]), /spreadsheet error/],
    [Buffer.from(Buffer.from(edited(ONE)).toString("latin1").replace("Joe", "Jon"), "latin1"), /damaged/],
  ])("refuses fault %#", (bytes, message) => expect(parseElection(bytes)).rejects.toThrow(message));
});
