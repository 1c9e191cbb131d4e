import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compileAim, compileRows } from "../../../src/election/data/compile.ts";
import { Lookup } from "../../../src/election/data/delegations.ts";
import { electorateOf } from "../../../src/election/data/electorate.ts";
import { massesAt } from "../../../src/election/data/forms.ts";
import { objectiveValue, rowValueAt } from "../../../src/election/data/program.ts";
import { createElection, InputError, parseElection } from "../../../src/index.ts";
import { formatFraction } from "../../../src/math/exact/notation.ts";
import { isInteger, subtract } from "../../../src/math/exact/rational.ts";
import { holds } from "../../support/arbitraries.js";
import { asDelegation } from "../../support/brute-force.js";
import { drawing, lots, selectsNothing, tabledElections } from "../../support/families.js";

const BALLOTS = `voter,delegate,rank,cost,hours
Ada,Ben,1,4,2
Ada,Cleo,2,1,1.5
Ben,Cleo,1,3,4
Dan,Cleo,1,2,1
Dan,Ada,2,5,3
`;
const PEOPLE = `name,department,capacity,manager
Ada,Sales,1,Ben
Ben,Sales,2,Cleo
Cleo,IT,2.5,
Dan,it,,Cleo
`;
const DEPARTMENTS = "department,budget\nSales,6\nIT,2\nLegal,0\n";

const office = ({ people = PEOPLE, departments = DEPARTMENTS } = {}) =>
  parseElection(BALLOTS, {
    columns: { attributes: ["hours"] },
    people: { content: people, file: "people.csv" },
    tables: { departments: { content: departments, file: "departments.csv" } },
  });
const election = await office();

/** Such as "2 AB + 1 AC <= 6", where AB is Ada's delegation to Ben and A. her direct vote. */
function written({ options, units, scale, relation, rhs }, { names, voter, delegate } = election) {
  const terms = Array.from(options, (option, at) => {
    const pair = names[voter[option]][0] + (names[delegate[option]]?.[0] ?? ".");
    return `${units[at] / scale} ${pair}`;
  });
  return `${terms.join(" + ") || 0} ${relation} ${formatFraction(rhs)}`;
}
const rowsOf = (text) =>
  Object.fromEntries(compileRows(election, [text]).map((row) => [row.name ?? "", written(row)]));

const BUDGET = "budget: sum(hours where voter.department = d) <= d.budget for each d in departments";

describe("families and conditions", () => {
  it.each([
    [
      BUDGET,
      {
        "budget[Sales]": "2 AB + 1.5 AC + 4 BC <= 6",
        "budget[IT]": "1 DC + 3 DA <= 2",
        "budget[Legal]": "0 <= 0",
      },
    ],
    [
      'followers(p) <= p.capacity for each p in people where p.capacity != "" and p.capacity > 1',
      { "followers[Ben]": "1 AB <= 2", "followers[Cleo]": "1 AC + 1 BC + 1 DC <= 5/2" },
    ],
    ["sum(count where voter.department != delegate.department) <= 1", { "": "1 AC + 1 BC + 1 DA <= 1" }],
    ['sum(count where not delegate.department = "IT" and voter = "ada") >= 1', { "": "1 AB + 1 A. >= 1" }],
    [
      'sum(cost where voter.manager != "" and delegate = voter.manager) = 3',
      { "": "4 AB + 3 BC + 2 DC = 3" },
    ],
    [
      "sum(count where (hours + 1) * 2 > 7 or (rank = 2 and not direct)) <= 1",
      { "": "1 AC + 1 BC + 1 DA <= 1" },
    ],
    ["delegate.capacity <= 9", { "": "2 AB + 2.5 AC + 2.5 BC + 2.5 DC + 1 DA <= 9" }],
    ["x(p direct) <= 0 for each p in people where p = 'Dan'", { "row[Dan]": "1 D. <= 0" }],
    [
      'x(p -> p.manager) = 1 for each p in people where p.department = "IT" and p.manager != ""',
      { "row[Dan]": "1 DC = 1" },
    ],
    ["hours <= sum(d.budget for each d in departments)", { "": "2 AB + 1.5 AC + 4 BC + 1 DC + 3 DA <= 8" }],
    [
      "flow: sum(count where voter.department = a and delegate.department = b) <= 1 for each a in people.department for each b in people.department where a != b",
      { "flow[Sales,IT]": "1 AC + 1 BC <= 1", "flow[IT,Sales]": "1 DA <= 1" },
    ],
  ])("compiles %s", (text, rows) => expect(rowsOf(text)).toEqual(rows));

  it("gives each row a text that stands for it alone", () => {
    const rows = compileRows(election, [
      BUDGET,
      'load: followers(p) <= 2 p.capacity for each p in people where p != "Dan"',
    ]);
    expect(rows[0].text).toBe('budget[Sales]: sum(hours where voter.department = "Sales") <= 6');
    for (const row of rows.filter(({ key }) => key !== "Legal")) {
      const [alone] = compileRows(election, [row.text]);
      expect([written(alone), alone.family, alone.key]).toEqual([written(row), row.family, row.key]);
    }
  });

  it("keeps the codes 4.1 and 4.10 apart where a table has both, and otherwise asks", async () => {
    const people = PEOPLE.replaceAll("Sales", "4.1").replace(/it/gi, (text, at) => (at > 30 ? "4.10" : text));
    const mixing = "sum(count where voter.department != delegate.department) <= 1";
    const family = "sum(hours where voter.department = d) <= 1 for each d in people.department";
    const own = await office({ people, departments: "department,budget\n4.1,6\n4.10,2\n" });
    expect(written(compileRows(own, [mixing])[0])).toBe("1 AC + 1 BC + 1 DA <= 1");
    const [, second] = compileRows(own, [family]);
    expect(written(compileRows(own, [second.text])[0])).toBe("1 DC + 3 DA <= 1");
    const unsure = await office({ people });
    for (const text of [mixing, family])
      expect(() => compileRows(unsure, [text])).toThrow(/line 4: .*both "4.1" and "4.10"/);
  });

  it("refuses a family that repeats the names of another's rows", () =>
    expect(() => compileRows(election, [BUDGET, BUDGET.replace("<=", "<= 2")])).toThrow(
      /"budget\[Sales\]" already/,
    ));

  it("quotes a name that looks like a number among others that do not", async () => {
    const own = await office({ people: PEOPLE.replaceAll("Sales", "12") });
    const [row] = compileRows(own, [
      "sum(hours where voter.department = d) <= 3 for each d in people.department",
    ]);
    expect(compileRows(own, [row.text])[0].options).toEqual(row.options);
  });

  it.each([
    [
      "sum(hours where voter.departmnt = d) <= 1 for each d in departments",
      /character 23: people.csv has no column "departmnt". The nearest name is department/,
    ],
    [
      "hours <= d.budget for each d in departmens",
      /character 33: "departmens" is no table. The nearest name is departments/,
    ],
    [
      'sum(hours where voter.department != "Sails") <= 1',
      /character 37: No "department" in people.csv is "Sails". The nearest is "Sales"/,
    ],
    ["sum(hours where voter.department = Sales) <= 1", /put it in quotes: "Sales"/],
    ["sum(hours where hours > 9) <= 1", /character 17: No option meets the condition "hours > 9"/],
    [
      "hours <= 1 for each d in departments where d.budget > 6",
      /No row of "departments" meets "d.budget > 6"/,
    ],
    ["followers(p) <= p.capacity for each p in people", /people.csv, line 5: "Dan" has no "capacity"/],
    [
      "voter.department <= 1",
      /people.csv, line 2: The "department" of "Ada" is "Sales", where a number is needed/,
    ],
    ['sum(count where hours < "x") <= 1', /"x" is text, where a number is needed/],
    [
      "followers(d) <= 1 for each d in departments",
      /departments.csv, line 2: "Sales", in the column "department", is no voter/,
    ],
    ["followers(p) <= capacity for each p in people", /Write p.capacity/],
    ["followers(p) <= q.capacity for each p in people", /"q" cannot stand here, before a dot/],
    ["hours <= d.budget for each d in people.department", /runs over the values of a column/],
    ["hours <= 1 for each p in people where rank > 1", /loop's condition is about its variable/],
    ["for each p in people: followers(p) <= 1", /ends as in: for each p in people/],
    [
      "hours / d.budget <= 1 for each d in departments",
      /by 0 where d is "Legal" \(departments.csv, line 4\)/,
    ],
    ["sum(cost / hours) <= 1", /by 0 where "Ada" votes directly/],
    ["hours <= 1 for p in people", /for each p in people/],
    ["hours where rank > 1 <= 4", /A condition stands in a sum/],
    ["max(followers(p) for each p in people) <= 2", /write a row that ends in for each/],
    ["x(p -> Dan) <= 1 for each p in people", /is on no ballot/],
    ["sum(sum(hours) where rank = 1) <= 1", /cannot stand in a sum/],
  ])("refuses %s", (text, message) => expect(() => rowsOf(text)).toThrow(message));

  it.each([
    [
      "department,budget\nSails,6\nIT,2\n",
      /people.csv, line 2: "Sales", the "department" of "Ada", has no row in departments.csv. The nearest is "Sails"/,
    ],
    ["no,department,budget\n1,Sales,6\n2,IT,2\n", /Put that column first/],
    ["department,budget\nSales,6\nIT,\n", /departments.csv, line 3: "IT" has no "budget"/],
    ["department,budget\nSales,6\nIT,ample\n", /departments.csv, line 3: .*"ample"/],
  ])("takes no missing budget for 0: %j", async (departments, message) => {
    const own = await office({ departments });
    expect(() => compileRows(own, [BUDGET])).toThrow(message);
  });

  it("puts an attribute before a word of the grammar", () => {
    const attributes = {
      count: 2,
      sum: 3,
      "place where met": 5,
      "fee for each day": 7,
      max: 11,
      followers: 1,
      "not paid": 1,
    };
    const own = createElection({
      version: 4,
      delegations: [{ voter: "A", delegate: "B", rank: 1, attributes }],
    });
    const rowOf = (text) => written(compileRows(own, [text])[0], own);
    expect(rowOf("count + sum + place where met <= 2 fee for each day")).toBe("-4 AB <= 0");
    expect(rowOf("sum(place where met where not paid > 0 and count = 2) <= 1")).toBe("5 AB <= 1");
    expect(compileAim(own, { objective: "max-followers" })).toMatchObject({ kind: "sum", units: [10, 0, 0] });
  });

  it.each([
    [{ objective: "max(followers(p) for each p in people)", maximize: true }, /can only be minimised/],
    [{ objective: "cost - max(followers(p) for each p in people)" }, /can only be minimised/],
    [{ objective: "max(cost, hours) + max(cost, rank)" }, /once in an objective/],
    [{ objective: "followers(p) for each p in people" }, /An objective is one number/],
    [{ objective: "2 + 3" }, /needs a term/],
  ])("refuses the objective %j", (aim, message) => expect(() => compileAim(election, aim)).toThrow(message));

  it("agrees with sums worked out on each branching", async () => {
    let compiled = 0;
    await holds(150, tabledElections(), lots(12), async ({ data, brute }, numbers) => {
      fc.pre(brute.voters.length > 0);
      const own = electorateOf(createElection(data));
      const { family, extreme } = drawing(data, numbers);
      const [drawn, aim] = [family("f"), extreme()];
      let rows, goal;
      try {
        rows = compileRows(own, [drawn.text]);
        goal = compileAim(own, { objective: aim.text, maximize: aim.side < 0 || undefined });
      } catch (error) {
        if (selectsNothing(error)) return;
        throw error;
      }
      compiled++;
      expect(rows.map(({ name }) => name)).toEqual(drawn.rows.map(({ name }) => name));
      for (const { units } of [...rows, ...goal.pieces])
        expect(units.every((unit) => unit !== 0 && isInteger(unit))).toBe(true);
      const lookup = new Lookup(own);
      for (const choices of brute.branchings.slice(0, 12)) {
        const branching = Int32Array.from(choices, (option) => lookup.options(asDelegation(option))[0]);
        const x = massesAt(own, branching);
        expect(rows.map((row) => formatFraction(subtract(rowValueAt(row, x), row.rhs)))).toEqual(
          drawn.rows.map(({ excess }) => excess(choices).toFraction()),
        );
        expect(formatFraction(objectiveValue(own, branching, goal))).toBe(aim.value(choices).toFraction());
      }
    });
    expect(compiled).toBeGreaterThan(100);
  });

  it("reads any text of the grammar's words, or refuses it with a place", async () => {
    const valid = [
      BUDGET,
      'sum ( hours * 2 where not ( voter = "Ada" or rank > 1 ) and delegate.capacity >= 1 ) >= 1',
      "1 + max ( followers(p) / 2 , cost for each p in people where p != 'Dan' )",
      "sum ( x(p direct) for each p in people ) + count",
    ].map((text) => text.split(" "));
    const pieces = [...new Set(valid.flat()), ..."()[]:.,\"'=<!-0", "min", "voter.", "p.manager", "d", ""];
    const edit = fc.tuple(fc.nat(30), fc.nat(2), fc.constantFrom(...pieces));
    await holds(2000, fc.constantFrom(...valid), fc.array(edit, { maxLength: 3 }), async (words, edits) => {
      const text = edits.reduce((own, [at, cut, piece]) => own.toSpliced(at, cut, piece), words).join(" ");
      for (const read of [
        () => compileRows(election, [text]),
        () => compileAim(election, { objective: text }),
      ])
        try {
          read();
        } catch (error) {
          expect(error, text).toBeInstanceOf(InputError);
          expect(error.message).toMatch(/at character \d+|at its end|\.csv, line \d/);
        }
    });
  });
});

describe("limits", () => {
  const voters = Array.from({ length: 12_000 }, (_, at) => `v${at}`);
  const ring = createElection({
    version: 1,
    delegations: voters.map((voter, at) => ({ voter, delegate: voters.at(at - 1), rank: 1, cost: 1 })),
  });

  it.each([
    ["cost + followers(p) <= 1 for each p in people", /limit of 10,000,000 terms/],
    ["sum(cost where voter != p) <= 1 for each p in people", /limit of 100,000,000 steps/],
    ["followers(p) <= 1 for each p in people for each q in people", /up to 100,000 rows/],
  ])("refuses %s", (text, message) => expect(() => compileRows(ring, [text])).toThrow(message));

  it("does not test every option for every row, where an equation links them", () => {
    const rows = compileRows(ring, ["sum(cost where voter = p or delegate = p) <= 1 for each p in people"]);
    expect(new Set(rows.map(({ options }) => options.length))).toEqual(new Set([2]));
  });

  it("takes numbers of up to 400 digits, however they are written", () => {
    for (const number of ["1e399", "1e-399", "9".repeat(400), `0.${"0".repeat(300)}1`])
      expect(compileRows(election, [`cost <= ${number}`])).toHaveLength(1);
    for (const number of ["1e400", "1e-400", "9".repeat(401), "1e999999999"])
      expect(() => compileRows(election, [`cost <= ${number}`])).toThrow(
        /character 9: .* more than 400 digits/,
      );
  });
});
