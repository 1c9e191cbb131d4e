import fc from "fast-check";
import { expect, test } from "vitest";
import { createElection } from "../../../src/index.ts";
import { dataOf } from "../../../src/election/build/data.ts";
import { compileRows } from "../../../src/election/data/compile.ts";
import { rowReports } from "../../../src/election/results/row-reports.ts";
import * as edit from "../../../src/ui/app/explore/edits.ts";
import {
  familyText,
  isChangeable,
  withBound,
  withoutLimits,
} from "../../../src/ui/app/page/explore/limit-texts.ts";
import { groupingsOf } from "../../../src/ui/app/worker/explore/groupings.ts";
import { limitsOf } from "../../../src/ui/app/worker/explore/limits.ts";

const NAMES = ["Ada", 'B "Ben" O', "7", "where"];
const TEAMS = ["R and D", "R and D", "No. 12", "x = y"];
const office = await createElection({
  version: 5,
  delegations: NAMES.map((voter, at) => ({
    voter,
    delegate: NAMES[(at + 1) % 4],
    rank: 1,
    cost: at,
    attributes: { "Travel (km)": at + 1 },
  })),
  people: NAMES.map((name, at) => ({
    name,
    "Their team": TEAMS[at],
    site: at < 2 ? "North" : "South",
    room: at,
  })),
  tables: { teams: [...new Set(TEAMS)].map((team, at) => ({ team, "Budget (km)": 10.5 + at })) },
});

const limitsUnder = (rows) => limitsOf(office, rows, rowReports(compileRows(office, rows), null));
/** Each row by its name, as its bound and its terms. */
const meaningOf = (rows) =>
  Object.fromEntries(
    compileRows(office, rows).map(({ name, options }, at) => [
      name,
      [limitsUnder(rows)[at].rhs, [...options]],
    ]),
  );

const drafts = groupingsOf(office).flatMap((grouping) =>
  [undefined, "Travel (km)"].flatMap((sum) =>
    [{ number: "3" }, ...grouping.bounds.map((column) => ({ column }))].map((bound) => ({
      grouping,
      sum,
      relation: "<=",
      bound,
    })),
  ),
);

test("the menus offer each group that the tables have, and write rows that mean what they say", () => {
  expect(groupingsOf(office).map(({ name, bounds }) => [name, bounds])).toEqual([
    ["Their team", ["Budget (km)"]],
    ["site", []],
    ["person", ["room"]],
  ]);
  const draft = drafts.find(({ sum, bound }) => sum && bound.column === "Budget (km)");
  const voters = (options) => options.map((option) => office.names[office.voter[option]]);
  expect(
    Object.values(meaningOf([familyText(draft, [])])).map(([rhs, options]) => [rhs, voters(options)]),
  ).toEqual([
    ["21/2", NAMES.slice(0, 2)],
    ["23/2", ["7"]],
    ["25/2", ["where"]],
  ]);
});

test.each([
  ...drafts.map((draft) => familyText(draft, [])),
  "few: followers(p) <= 2 for each p in people where p.room = 0 or p.room > 1",
  "single: cost <= 5",
])("changing each bound of %s in turn changes nothing else, and removing the change undoes it", (text) => {
  let rows = [text];
  const expected = meaningOf(rows);
  for (const name of Object.keys(expected)) {
    const limits = limitsUnder(rows);
    const limit = limits.find((own) => own.name === name);
    expect(isChangeable(limit)).toBe(true);
    const siblings = limits.filter(({ entry }) => entry === limit.entry).length - 1;
    const next = withBound(rows, limit, siblings, "99");
    if (siblings > 0) expect(meaningOf(withoutLimits(next, [next[1]]))).toEqual(expected);
    rows = next;
    expected[name][0] = "99";
    expect(meaningOf(rows)).toEqual(expected);
  }
});

test("the last of a family to be changed hands its bound to nobody else", () => {
  let rows = [
    familyText(
      drafts.find(({ grouping }) => grouping.name === "site"),
      [],
    ),
  ];
  rows = withBound(rows, limitsUnder(rows)[0], 1, "5");
  rows = withBound(rows, limitsUnder(rows)[0], 0, "4");
  const left = withoutLimits(
    rows,
    rows.filter((row) => row.includes("[North]")),
  );
  expect(limitsUnder(left).map(({ key, rhs }) => [key, rhs])).toEqual([["South", "4"]]);
});

test("a bound that does not stand by itself is not offered for change", () => {
  expect(limitsUnder(["cost + 1 <= 5", "cost <= rank + 2"]).map(isChangeable)).toEqual([false, false]);
});

test("any edits of the ballots come back from their difference", () => {
  const original = dataOf(office);
  const name = fc.constantFrom(...NAMES, "New");
  const step = fc.oneof(
    name.map((own) => (data) => edit.withVoter(data, own)),
    name.map((own) => (data) => edit.withoutVoter(data, own)),
    name.map((own) => (data) => edit.withStake(data, own, "5")),
    name.map((own) => (data) => edit.withCell(data, own, "site", "East")),
    name.map((own) => (data) => ({
      ...data,
      delegations: data.delegations.filter(({ voter }) => voter !== own),
    })),
    name.map((own) => (data) => ({
      ...data,
      delegations: data.delegations.map((old) => (old.voter === own ? { ...old, cost: "8" } : old)),
    })),
  );
  const contentOf = (data) => ({
    voters: Object.fromEntries(
      edit.namesOf(data).map((own) => [own, [edit.stakeIn(data, own), edit.cellsIn(data, own)]]),
    ),
    delegations: data.delegations,
  });
  fc.assert(
    fc.property(fc.array(step, { maxLength: 3 }), (steps) => {
      const edited = steps.reduce((data, next) => next(data), original);
      expect(contentOf(edit.withEdits(original, edit.editsBetween(original, edited)))).toEqual(
        contentOf(edited),
      );
    }),
    { seed: 1 },
  );
});
