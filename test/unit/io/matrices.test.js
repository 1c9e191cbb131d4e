import { describe, expect, test } from "vitest";
import { convert, createElection, parseElection, solve, verify } from "../../../src/index.ts";
import { inFlagTerms, printedNotes } from "../../support/advice.js";
import { workbook } from "../../support/workbook.js";

/** Each option as "voter>delegate", with its rank or with the number that `pick` takes from it. */
async function read(content, options, pick = ({ rank }) => rank) {
  const { voters, delegations } = convert(await parseElection(content, options));
  const shown = delegations.filter((option) => option.delegate !== null || pick(option));
  return {
    voters: voters.toSorted().join(),
    options: shown
      .map((option) => `${option.voter}>${option.delegate ?? ""} ${pick(option)}`)
      .sort()
      .join(),
  };
}
const costs = async (content, options) => (await read(content, options, ({ cost }) => cost)).options;
const refusal = (content, options) => inFlagTerms(parseElection(content, { file: "m.csv", ...options }));

describe("a matrix of scores", () => {
  const expected = ([a, b, c]) => ({
    voters: [a, b, c].sort().join(),
    options: [`${a}>${b} 2`, `${a}>${c} 1`, `${b}>${c} 1`].sort().join(),
  });
  const [NUMBERS, NAMES] = [
    ["1", "2", "3"],
    ["Ida", "Joe", "Kim"],
  ];

  test.each([
    ["NA on its diagonal", "NA 2 5\n0 NA 4\n0 0 NA", NUMBERS],
    ["nan on its diagonal", "nan,2.0,5.0\n0.0,nan,4.0\n0.0,0.0,nan", NUMBERS],
    ["dashes on its diagonal", "-\t2\t5\n0\t-\t4\n0\t0\t-", NUMBERS],
    ["crosses on its diagonal", "x 2 5\n0 x 4\n0 0 x", NUMBERS],
    ["dots on its diagonal", ". 2 5\n0 . 4\n0 0 .", NUMBERS],
    ["R's headings", '"","V1","V2","V3"\n"1",0,2,5\n"2",0,0,4\n"3",0,0,0', NUMBERS],
    ["R's headings and no corner", '"V1" "V2" "V3"\n"1" NA 2 5\n"2" 0 NA 4\n"3" 0 0 NA', NUMBERS],
    ["R's headings alone", "V1,V2,V3\n0,2,5\n0,0,4\n0,0,0", NUMBERS],
    ["R's headings over names", ",V1,V2,V3\nIda,0,2,5\nJoe,0,0,4\nKim,0,0,0", NAMES],
    ["R's spelling of numbers", ",X31,X17,X20\n31,0,2,5\n17,0,0,4\n20,0,0,0", ["31", "17", "20"]],
    [
      "R's spelling of names",
      ",Ida.Ek,Joe,Kim.Li\nIda Ek,0,2,5\nJoe,0,0,4\nKim-Li,0,0,0",
      ["Ida Ek", "Joe", "Kim-Li"],
    ],
    ["pandas' headings over names", ",0,1,2\nIda,0,2,5\nJoe,0,0,4\nKim,0,0,0", NAMES],
    ["pandas' headings over numbers from 1", ",0,1,2\n1,0,2,5\n2,0,0,4\n3,0,0,0", NUMBERS],
    ["pandas' headings alone", "0,1,2\n0,2,5\n0,0,4\n0,0,0", ["0", "1", "2"]],
    ["names across only", "Ida,Joe,Kim\nNA,2,5\n0,NA,4\n0,0,NA", NAMES],
    ["names across only, and empty cells", "Ida,Joe,Kim\n,2,5\n,,4\n0,,", NAMES],
    ["names across only, and an empty row", "Ida,Joe,Kim\n,2,5\n,,4\n,,", NAMES],
    ["names across and row numbers down", ",Ida,Joe,Kim\n0,0,2,5\n1,0,0,4\n2,0,0,0", NAMES],
    ["names down only", "Ida,0,2,5\nJoe,0,0,4\nKim,0,0,0", NAMES],
    ["numbers down only", "1 0 2 5\n2 0 0 4\n3 0 0 0", NUMBERS],
  ])("with %s", async (_, text, names) => {
    expect(await read(text, { layout: "matrix", values: "score" })).toEqual(expected(names));
    // Without the layout it may ask, but must not read anything else.
    const unaided = await read(text, { values: "score" }).catch((error) => error);
    if (unaided instanceof Error)
      expect(unaided.mends).toContainEqual(expect.objectContaining({ value: "matrix" }));
    else expect(unaided).toEqual(expected(names));
  });

  test.each(["5 1 2 0\n1 5 0 2\n2 0 5 1\n0 2 1 5", "1 2 3 4 5 6\n2 1 4 3 6 5", "2 2 1\n1 3 2\n3 1 1"])(
    "is not taken for edges: %j",
    (text) =>
      expect(refusal(text, { values: "score" })).rejects.toThrow(/looks like a square.*--layout matrix/),
  );

  test("a few edges are not taken for one", async () => {
    expect((await read("1 2 1\n2 3 1\n3 1 2", { values: "rank" })).options).toBe("1>2 1,2>3 1,3>1 1");
    const timed = [1, 2, 3, 4].map((voter) => `${voter},${voter + 1},3,1400000000`).join("\n");
    expect((await read(timed, { values: "score" })).voters).toBe("1,2,3,4,5");
  });

  test("whose headings name none of its rows is refused", () =>
    expect(
      refusal(",I,J,K\nIda,0,2,5\nJoe,0,0,4\nKim,1,0,0", { layout: "matrix", values: "score" }),
    ).rejects.toThrow(/line 1: The headings "I", "J" and "K" name none/));

  test("may hold costs as well", () =>
    expect(refusal(",a,b\na,,3\nb,4,")).rejects.toThrow(/--values score .* --values cost/));
});

describe("codes for no answer", () => {
  const CODED = "0 2 1 0 0 88\n1 0 0 2 0 88\n0 1 0 7 0 88\n0 0 1 0 0 88\n7 7 7 7 7 88\n88 88 88 88 88 88";
  const AS_MATRIX = { layout: "matrix", values: "score" };

  test.each([
    ["a matrix", CODED, AS_MATRIX],
    ["a DL file", `dl n=6\ndata:\n${CODED}`, { values: "score" }],
  ])("are asked about in %s, and the advice settles it", async (_, text, options) => {
    await expect(refusal(text, options)).rejects.toThrow(
      /holds 88 throughout.*--missing 7,88 .*--missing none/,
    );
    for (const missing of ["7,88", [7, 88], ["7.0", "88"]])
      expect((await read(text, { ...options, missing })).options).toBe("1>2 1,1>3 2,2>1 2,2>4 1,3>2 1,4>3 1");
    expect((await read(text, { ...options, missing: "none" })).options).toContain("6>1 1");
  });

  test("a row of one value on the scale gets only a note", async () => {
    const election = await parseElection("0 3 3 3\n1 0 2 3\n2 1 0 0\n0 0 1 0", AS_MATRIX);
    expect(printedNotes(election)).toMatch(/"1" holds 3 throughout.*--missing 3/);
  });

  test.each([
    ["0 2 99\n1 0 4\n3 1 0", "score", /line 1: The score 99 is far off.*--missing 99/],
    ["0 2 1\n1 0 2\n-9 1 0", "rank", /line 3: The rank -9 is far off/],
  ])("are asked about in single cells: %j", (text, values, message) =>
    expect(refusal(text, { layout: "matrix", values })).rejects.toThrow(message),
  );

  test("one that no cell holds gets a note", async () => {
    expect(printedNotes(await parseElection("0 2\n1 0", { ...AS_MATRIX, missing: "9" }))).toMatch(
      /No cell holds "9"/,
    );
  });

  test("hold in another file only where the ballots have none", async () => {
    const attributes = "voter,delegate,km\n1,2,9";
    const km = ({ attributes }) => attributes.km;
    expect((await read("0 2\n9 0", { ...AS_MATRIX, missing: 9, attributes }, km)).options).toBe("1>2 9");
    const election = await parseElection("0 2\n0 0", { ...AS_MATRIX, missing: 9, attributes });
    await expect(solve(election, { minimize: "km" })).rejects.toThrow(
      /line 2: The "km" value "9" was given as a code/,
    );
  });
});

describe("values that are costs", () => {
  test.each([
    ["a matrix", ",Ida,Joe,Kim\nIda,,0,2.5\nJoe,,,-1\nKim,,,"],
    [
      "a matrix with dashes and infinity on its diagonal",
      ";Ida;Joe;Kim\nIda;Inf;0;2,5\nJoe;-;Inf;-1\nKim;-;-;Inf",
    ],
    ["a matrix below a title", "Distances in 2026\n\n,Ida,Joe,Kim\nIda,,0,2.5\nJoe,,,-1\nKim,,,"],
    ["a matrix from column B on", ",km,Ida,Joe,Kim\n,Ida,,0,2.5\n,Joe,,,-1\n,Kim,,,"],
    ["a matrix of money", ",Ida,Joe,Kim\nIda,,$0,$2.50\nJoe,,,-$1\nKim,,,"],
    [
      "a workbook",
      workbook({
        m: [
          ["", "Ida", "Joe", "Kim"],
          ["Ida", 0, 0, 2.5],
          ["Joe", "", 0, -1],
          ["Kim", "", "", 0],
        ],
      }),
    ],
    ["an edge list", "Ida Joe 0\nIda Kim 2.5\nJoe Kim -1"],
    ["an edge list of money", "Ida Joe €0\nIda Kim €2.5\nJoe Kim €-1"],
    ["a column of any name", "from,to,km\nIda,Joe,0\nIda,Kim,2.5\nJoe,Kim,-1\nKim,Ida,"],
    ["a column of weights", "source,target,weight\nIda,Joe,0\nIda,Kim,2.5\nJoe,Kim,-1"],
    ["NetworkX", "Ida Joe {'weight': 0}\nIda Kim {'weight': 2.5}\nJoe Kim {'weight': -1}"],
    ["Pajek", '*Vertices 3\n1 "Ida"\n2 "Joe"\n3 "Kim"\n*Arcs\n1 2 0\n1 3 2.5\n2 3 -1'],
    ["DL", "dl n=3 format=edgelist1\nlabels embedded\ndata:\nIda Joe 0\nIda Kim 2.5\nJoe Kim -1"],
  ])("in %s", async (_, content) => {
    expect(await costs(content, { values: "cost" })).toBe("Ida>Joe 0,Ida>Kim 2.5,Joe>Kim -1");
    expect((await read(content, { values: "cost" })).options).toBe("Ida>Joe 1,Ida>Kim 1,Joe>Kim 1");
  });

  test("are kept where all are alike", async () =>
    expect(await costs("*Vertices 2\n*Edges\n1 2 4", { values: "cost" })).toBe("1>2 4,2>1 4"));

  test("have those of direct votes on the diagonal", async () =>
    expect(await costs(",a,b\na,7,2\nb,,0", { values: "cost" })).toBe("a> 7,a>b 2"));

  test("have no free direct vote where the diagonal has infinity beside amounts", async () => {
    const text = ",a,b,c\na,Inf,4,7\nb,4,5,2\nc,7,2,6";
    await expect(refusal(text, { values: "cost" })).rejects.toThrow(/line 2: The cost "Inf"/);
    expect((await solve(await parseElection(text, { values: "cost", missingCost: "forbid" }))).value).toBe(
      11,
    );
  });

  test("get a note where they fill one triangle", async () => {
    const { notes } = await parseElection(",a,b,c\na,,,\nb,4,,\nc,7,2,", { values: "cost" });
    expect(notes).toContainEqual(expect.stringMatching(/one triangle/));
  });

  test("are asked about where 0 may mean no edge", async () => {
    const text = ",a,b,c\na,0,2,0\nb,0,0,3\nc,0,0,0";
    await expect(refusal(text, { values: "cost" })).rejects.toThrow(/--missing 0 /);
    expect(await costs(text, { values: "cost", missing: 0 })).toBe("a>b 2,b>c 3");
  });

  test.each(["voter,delegate,rank\na,b,1", "1 2\n2 3", "voter,first choice\na,b"])(
    "must be there: %j",
    (text) => expect(refusal(text, { values: "cost" })).rejects.toThrow(/said to be costs.*--values/),
  );
});

describe("money", () => {
  const column = (...cells) =>
    `voter,delegate,cost\n${cells.map((cell, at) => `a,${"bcd"[at]},"${cell}"`).join("\n")}`;

  test.each([
    ["$1,200.50", "($3.00)", "$ -"],
    ["1.200,50 €", "-3,00 €", "0 €"],
    ["CHF 1'200.50", "CHF -3.-", "0"],
    ["1 200,50 kr", "\u22123 kr", "0 kr"],
    ["R$ 1.200,50", "-R$ 3", "R$ 0"],
    ["1200.5 USD", "-3 USD", "0 USD"],
  ])("is read from %s", async (...cells) =>
    expect(await costs(column(...cells))).toBe("a>b 1200.5,a>c -3,a>d 0"),
  );

  test.each([
    [["$4", "€4"], /line 3: This cost is in "€", and the one on line 2 in "\$"/],
    [["€1.200", "€950"], /decimals or thousands/],
    [["4 KWH"], /not a number/],
    [["1".repeat(81)], /more than 80 digits/],
  ])("is refused in %j", (cells, message) => expect(refusal(column(...cells))).rejects.toThrow(message));

  test("may have 80 digits on each side", async () => {
    const long = `${"7".repeat(80)}.${"3".repeat(80)}`;
    expect(await costs(column(long))).toBe(`a>b ${long}`);
  });
});

describe("a cost that is not known", () => {
  const RANKS = "voter,delegate,rank\na,b,1\na,c,1\nb,c,1";
  const ways = (word) => [
    [`voter,delegate,rank,cost\na,b,1,4\na,c,1,${word}\nb,c,1,2`, {}],
    [`a c ${word}\na b 4\nb c 2`, { values: "cost" }],
    [`,a,b,c\na,,4,${word}\nb,,,2\nc,,,`, { values: "cost" }],
    [`a b {'cost': 4}\na c {'cost': ${word}}\nb c {'cost': 2}`, {}],
    [RANKS, { attributes: `voter,delegate,cost\na,b,4\na,c,${word}\nb,c,2` }],
    [RANKS, { attributes: `cost,a,b,c\na,${word},4,${word}\nb,${word},,2\nc,,,` }],
  ];

  test.each(["NA", "nan", "inf", "Infinity", "NULL"].flatMap(ways))(
    "is never free: %j %j",
    async (text, options) => {
      await expect(refusal(text, options)).rejects.toThrow(/line \d: The cost .* --missing-cost forbid/);
      expect((await solve(await parseElection(text, { ...options, missingCost: 0.5 }))).exactValue).toBe(
        "5/2",
      );
      const election = await parseElection(text, { ...options, missingCost: "forbid" });
      for (const input of [election, createElection(convert(election))]) {
        const result = await solve(input);
        expect(result.exactValue).toBe("6");
        expect(verify(input, result).valid).toBe(true);
      }
    },
  );

  test("is no repeat of a cost of 0, in either order", async () => {
    const withRows = (first, second) =>
      parseElection(RANKS, {
        attributes: `voter,delegate,cost\na,b,4\na,c,${first}\na,c,${second}\nb,c,2`,
        missingCost: "forbid",
      });
    await expect(withRows("0", "NA")).rejects.toThrow(/also on line 3, with other values/);
    await expect(withRows("NA", "0")).rejects.toThrow(/also on line 3, with other values/);
    expect((await solve(await withRows("NA", "NA"))).exactValue).toBe("6");
    expect((await solve(await withRows("0", "0"))).exactValue).toBe("2");
  });

  test("stays open to rivals when it is forbidden", async () => {
    const election = await parseElection("voter,delegate,rank,cost\na,b,1,NA\na,c,2,1", {
      missingCost: "forbid",
    });
    expect((await solve(election)).status).toBe("infeasible");
  });

  test("gets a note where one direct vote is free and another is not", async () => {
    const { notes } = await parseElection("voter,delegate,cost\na,b,1\na,,\nb,,5\nc,b,1");
    expect(notes).toContainEqual(expect.stringMatching(/voting directly to be 0 for "a" and "c"/));
  });

  test("is 0 with a note where the cell is empty, and on a direct vote", async () => {
    const election = await parseElection("voter,delegate,rank,cost\na,b,1,\na,c,1,3\nb,NA,NA,NA");
    expect(printedNotes(election)).toMatch(
      /0 for 1 delegation without one. The delegation from "a" to "b" on line 2/,
    );
  });
});

describe("attributes from several files", () => {
  const BALLOTS = "voter,delegate,rank\nIda,Joe,1\nIda,Kim,2\nJoe,Kim,1";
  const values = async (attributes, name) =>
    (await read(BALLOTS, { attributes }, (option) => option.attributes[name])).options;
  const square = (corner) => `${corner},Kim,Ida,Joe\nIda,2,0,1\nJoe,3,1,0\nKim,0,2,3`;

  test.each([
    [square("km"), "km"],
    [{ content: square(""), file: "data/hours.csv" }, "hours"],
    [{ content: square("name"), file: "hours.csv" }, "hours"],
    [{ content: "Ida Joe Kim\n0 1 2\n1 0 3\n2 3 0", file: "hours.txt" }, "hours"],
    [["voter,delegate,fee\nIda,Joe,5", square("km")], "km"],
  ])("take a matrix: %j", async (attributes, name) =>
    expect(await values(attributes, name)).toBe("Ida>Joe 1,Ida>Kim 2,Joe>Kim 3"),
  );

  test("count the pairs that are on no ballot in one note", async () => {
    const { notes } = await parseElection(BALLOTS, { attributes: [square("km"), square("hours")] });
    expect(notes.filter((note) => note.includes("no ballot (such"))).toEqual([
      expect.stringMatching(/6 pairs/),
    ]);
  });

  test("have one note for the gaps of fifty", async () => {
    const attributes = Array.from({ length: 50 }, (_, at) => `voter,delegate,a${at}\nIda,Joe,1`);
    const { notes } = await parseElection(BALLOTS, { attributes });
    expect(notes.filter((note) => note.includes("to be 0"))).toEqual([
      expect.stringMatching(/"a0", .* 4\d more/),
    ]);
  });

  test.each([
    [square("km").replace("\nJoe", "\nJo"), /line 3: "Jo" is no voter.*nearest is "Joe"/],
    [square("km").replace("Ida,2", "Ida,about 2"), /line 2: .*"about 2" is not a number/],
    [square(""), /no name.*corner/],
    ["km,Ida,Joe,Kim\nIda,,,\nJoe,1,,\nKim,2,3,", /line 3: "Ida" → "Joe" has no value.*other direction/],
    [square("cost").replace("Ida,2", "Ida,-"), /line 2: The cost "-" is no amount/],
    [[square("cost"), square("costs")], /costs already/],
    [[square("km"), square("KM")], /attribute "km" already/],
  ])("are refused in %j", (attributes, message) =>
    expect(refusal(BALLOTS, { attributes })).rejects.toThrow(message),
  );
});
