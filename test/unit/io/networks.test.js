import { expect, test } from "vitest";
import { convert, parseElection } from "../../../src/index.ts";
import { textCell } from "../../../src/io/write/csv.ts";
import { inFlagTerms } from "../../support/advice.js";
import { tiersOf } from "../../support/examples.js";

const graphml = (body, keys = "") =>
  `<?xml version="1.0"?><graphml xmlns:y="y">${keys}<graph edgedefault="directed">${body}</graph></graphml>`;
const yed = (id, label) =>
  `<node id="${id}"><data key="g"><y:NodeLabel>${label}<y:LabelModel/></y:NodeLabel></data></node>`;

test.each([
  [
    graphml(`${yed("n0", "Uma")}${yed("n1", "Vic")}<edge source="n0" target="n1"/>`),
    {},
    { Uma: [["Vic"]], Vic: [] },
  ],
  [
    graphml(
      '<node id="team"><graph edgedefault="undirected"><node id="u"/><node id="v"/><edge source="u" target="v"/></graph></node>',
    ),
    {},
    { u: [["v"]], v: [["u"]] },
  ],
  [
    "dl n=2 format=rankedlist1 labels embedded data:\nUma Vic\nVIC uma",
    {},
    { Uma: [["Vic"]], Vic: [["Uma"]] },
  ],
  [
    '*Vector size\n*Vertices 2\n5\n6\n*Network n\n*Vertices 2\n1 "Uma"\n2 "Vic"\n*Arcs\n1 2',
    {},
    { Uma: [["Vic"]], Vic: [] },
  ],
  [
    '*Network n\n*Vertices 2\n*Arcs :1 "old"\n1 2\n*Arcs :2 "new"\n2 1\n*Network m\n*Vertices 1',
    { relation: "new" },
    { 1: [], 2: [["1"]] },
  ],
  ['*Vertices 2\n1 "Uma"\n2 "Uma"\n*Arcs\n1 2', { nodes: "numbers" }, { 1: [["2"]], 2: [] }],
])("%s", async (text, options, ballots) =>
  expect(tiersOf(convert(await parseElection(text, options)))).toEqual(ballots),
);

test.each([
  ['*Vertices 2\n1 "Uma"\n2 "Uma"', /--nodes numbers/],
  ["*Vertices 3 2\n*Arcs\n1 3", /two-mode/],
  ["dl n=2 format=nodelist1 labels embedded data:\nUma Vic Wes", /one node more/],
  ["dl n=4000000 data:\n0 1", /ends too early/],
  [
    '<?xml version="1.0"?><gexf><graph><edges><edge source="u" target="v" end="2001"/></edges></graph></gexf>',
    /changes over time/,
  ],
  [
    Buffer.from("766f7465722c64656c65676174650ad5c5c8fd2cc0eecbc40ac2acceb02ccdf5cee5", "hex"),
    /not UTF-8.*gbk/,
  ],
])("%s is refused", (text, reason) => expect(inFlagTerms(parseElection(text))).rejects.toThrow(reason));

test("a graph's own default is no edge's cost", async () =>
  expect(
    (
      await parseElection(
        graphml(
          '<edge source="u" target="v"/>',
          '<key id="k" for="graph" attr.name="cost"><default>3</default></key>',
        ),
      )
    ).hasCosts,
  ).toBe(false));

test("CSV holds no terminal escape, and reads back", async () => {
  const names = ["\u001b[2Jred", "a\\u001b", "\\u005c"];
  const text = `voter,delegate\n${names.map((name) => `${textCell(name)},`).join("\n")}`;
  expect(text).not.toContain("\u001b");
  expect((await parseElection(text)).names).toEqual(names);
});
