import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createElection } from "../../../src/election/build/create.ts";
import { delegationOf } from "../../../src/election/data/delegations.ts";
import { compileRow } from "../../../src/election/data/compile.ts";
import { Parser } from "../../../src/election/data/expressions/parser.ts";
import { expressionPrices } from "../../../src/election/data/expressions/prices.ts";
import { formatExpression, spelledName } from "../../../src/election/data/expressions/syntax.ts";
import { densePrices } from "../../../src/election/data/forms.ts";
import { formatFraction } from "../../../src/math/exact/notation.ts";
import { divide } from "../../../src/math/exact/rational.ts";
import { InputError } from "../../../src/runtime/errors.ts";
import { holds } from "../../support/arbitraries.js";

const election = createElection({
  version: 4,
  delegations: [
    { voter: "Ada", delegate: "Ben Li", rank: 1, cost: 2.5, attributes: { travel: 4, "CO2 (kg)": 0.25 } },
    { voter: "Ada", delegate: "Cleo", rank: 2, cost: 1, attributes: { travel: 1, "time spent": 3 } },
    { voter: "Cleo", delegate: "Ben Li", rank: 1, cost: 7 },
  ],
});

/** The nonzero price of each option. */
function priced({ units, scale }) {
  const entries = Array.from(units, (unit, option) => {
    expect(formatFraction(unit)).not.toContain("/");
    const { voter, delegate } = delegationOf(election, option);
    return [`${voter[0]}${delegate?.[0] ?? "."}`, formatFraction(divide(unit, scale))];
  });
  return Object.fromEntries(entries.filter(([, price]) => price !== "0"));
}

describe("expressions", () => {
  it.each([
    ["cost", { AB: "5/2", AC: "1", CB: "7" }],
    ["Travel", { AB: "4", AC: "1" }],
    ["CO2 (kg)", { AB: "1/4" }],
    ["2 time spent - travel", { AB: "-4", AC: "5" }],
    ["cost + 1/3 'CO2 (kg)'", { AB: "31/12", AC: "1", CB: "7" }],
    ["-(cost - travel) * 2 / 5", { AB: "3/5", CB: "-14/5" }],
    ["1e2*direct", { "A.": "100", "B.": "100", "C.": "100" }],
    ["followers(Ben Li) + x(-> cleo)", { AB: "1", AC: "1", CB: "1" }],
    ['x(Ada→Ben Li) − 0.5 x("Ada" direct) + x(Cleo direct)', { AB: "1", "A.": "-1/2", "C.": "1" }],
  ])("prices %s", (text, prices) => expect(priced(expressionPrices(election, text))).toEqual(prices));

  it("moves a row's terms to the left and its numbers to the right", () => {
    const { name, relation, rhs, ...form } = compileRow(election, "fair share: travel + 1 ≥ 3/2 + cost");
    expect([name, relation, formatFraction(rhs)]).toEqual(["fair share", ">=", "1/2"]);
    expect(priced(densePrices(election, form))).toEqual({ AB: "3/2", CB: "-7" });
  });

  it.each([
    ["travle <= 4", /character 1: "travle" is no attribute\. The nearest name is travel/],
    ["cost + x(Ada -> Clio) <= 4", /character 17: "Clio" is no voter\. The nearest name is "Cleo"/],
    ["co2 <= 4", /The nearest name is "CO2 \(kg\)"/],
    ["x(Cleo -> Ada) = 1", /not on that voter's ballot/],
    ["travel < 4", /character 8: A row cannot be strict/],
    ["travel <= 4,000", /no separator of thousands/],
    ["travel", /at its end: A row needs <=/],
    ["travel <=", /at its end: A number or a term/],
    ["1 <= travel <= 4", /Write two rows/],
    ["cost * travel <= 4", /linear/],
    ["cost / 0 <= 4", /divides by 0/],
    ["1 <= 4", /needs a term/],
    ["max-rank <= 2", /no sums/],
    ["process.exit(1) <= 4", /cannot stand here/],
    [`${"(".repeat(5000)}cost <= 4`, /nested 20 deep/],
    [`${"1e70*".repeat(5000)}cost <= 4`, /400 digits/],
    [`${Array.from({ length: 2000 }, (_, at) => `cost/${at + 2}`).join("+")} <= 4`, /400 digits/],
  ])("refuses the row %#", (text, message) => expect(() => compileRow(election, text)).toThrow(message));

  it("reads any text, or refuses it with a place", async () => {
    const pieces = [
      ..."+-*/()<=>:,.#\"'\\→ 019e",
      "cost",
      "travel",
      "x(",
      "followers(",
      "Ada",
      "->",
      " direct",
    ];
    const texts = fc.array(fc.constantFrom(...pieces), { maxLength: 14 }).map((list) => list.join(""));
    await holds(3000, fc.oneof(texts, fc.string({ unit: "binary" })), async (text) => {
      for (const read of [expressionPrices, compileRow]) {
        try {
          read(election, text);
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
          expect(error.message).toMatch(/at character \d+|at its end/);
        }
      }
    });
  });

  it("reads back what it writes, whatever the names", async () => {
    const name = fc.oneof(
      fc.string({ unit: "binary", minLength: 1 }),
      fc.constantFrom("direct", "x", "e5", "where"),
    );
    const parsed = (text) => new Parser(text, { isQuantity: () => false }).objective();
    await holds(500, name, name, name, async (voter, delegate, id) => {
      expect(parsed(spelledName(voter))).toMatchObject({ kind: "word", text: voter });
      expect(parsed(formatExpression([[{ voter, delegate: null }, 1]]))).toMatchObject({
        voter: { text: voter },
        delegate: null,
      });
      expect(parsed(formatExpression([[{ voter, delegate, id }, 1]]))).toMatchObject({
        voter: { text: voter },
        delegate: { text: delegate },
        id,
      });
    });
  });

  it("reads back the coefficients that it writes", async () => {
    const coefficient = fc
      .tuple(fc.integer({ min: 1 }), fc.integer({ min: 1, max: 99 }))
      .map(([a, b]) => divide(a, b));
    await holds(200, coefficient, coefficient, async (a, b) => {
      const terms = [
        [{ voter: "Ada", delegate: "Ben Li" }, divide(a, -1)],
        [{ voter: "Cleo", delegate: null }, b],
      ];
      expect(priced(expressionPrices(election, formatExpression(terms)))).toEqual({
        AB: `-${formatFraction(a)}`,
        "C.": formatFraction(b),
      });
    });
  });
});
