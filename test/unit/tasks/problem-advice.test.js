import { expect, test } from "vitest";
import { formatModel, formulate, model, parseElection, solve } from "../../../src/index.ts";

const election = {
  delegations: [
    { voter: "Ada", delegate: "Ben", cost: 1 },
    { voter: "Ben", delegate: "Ada", cost: 3 },
  ],
};
const adaToBen = { voter: "Ada", delegate: "Ben" };

test("formulate names the term or side that is no number, and a misspelt coefficient", async () => {
  const face = await formulate(election, "face");
  const adding = (terms, rhs) => () => face.addRow({ terms, relation: "<=", rhs });
  expect(adding([{ ...adaToBen, coeff: 2 }], 1)).toThrow(/no field "coeff"\. Did you mean coefficient\?/);
  expect(adding(({ attributes }) => attributes.travel, 1)).toThrow(
    /^The coefficient of "Ada" → "Ben" must be/,
  );
  expect(adding([adaToBen], "many")).toThrow(/^The right-hand side must be a finite number/);
  // No refused row stays behind.
  expect((await face.solve()).exactObjective).toBe("1");
});

test("a row called value does not take the objective's name", async () => {
  const text = formatModel(await model(election, "face", { subjectTo: "value: cost <= 2" }), "mps");
  expect(text.match(/^ [NLGE] value\S*/gm)).toEqual([" N value", " L value.1"]);
});

test("where an election has no attributes, the error says how to read one", () =>
  expect(solve(election, { minimize: "travel" })).rejects.toMatchObject({
    code: "unknown-attribute",
    mends: [{ option: "columns.attributes", value: "travel" }, { option: "attributes" }],
  }));

test("a network's unread attributes are noted, and read once they are named", async () => {
  const text = "Ada Ben {'travel': 4, 'mode': 'ferry'}\nBen Ada {'travel': 4, 'mode': 'bus'}";
  expect((await parseElection(text)).notes).toEqual(
    expect.arrayContaining([
      'Ignored the edge attribute "travel", with one value on all edges.',
      'Ignored the edge attribute "mode", of text.',
    ]),
  );
  const named = await parseElection(text, { columns: { attributes: ["travel"] } });
  expect(named.notes.join()).not.toContain('Ignored the edge attribute "travel"');
  expect((await solve(named, { minimize: "travel" })).value).toBe(4);
});
