// Small elections with tables, and families of rows and objectives whose values are worked out without the parser.
import fc from "fast-check";
import { index, KINDS, pick } from "./arbitraries.js";
import { fraction, total } from "./fractions.js";
import { attributedElections } from "./problems.js";

const DEPARTMENTS = ["Sales", "R&D", "Post room"];

export const lots = (length) => fc.array(index, { minLength: length, maxLength: length });

/** With or without stakes; each has `people`, `departments` and its brute force. */
export const tabledElections = (kinds = KINDS, sizes = undefined) =>
  fc.tuple(attributedElections(kinds, sizes), lots(12)).map(([{ data, brute }, numbers]) => {
    const people = data.voters.map((voter, at) => ({
      name: voter.name ?? voter,
      department: pick(DEPARTMENTS, numbers[at]),
      capacity: (numbers[at] >> 3) % 4,
      fee: ((numbers[at] >> 6) % 9) / 4,
    }));
    const departments = DEPARTMENTS.map((department, at) => ({
      department,
      budget: 4 + (numbers[9 + at] % 25) / 2,
    }));
    return { data: { ...data, version: 5, people, tables: { departments } }, brute };
  });

const count = (list) => fraction(list.length);

/** Loops, each with its members and the linear expressions that use its variable. */
function loopsOf({ people, tables }) {
  const person = (name) => people.find((row) => row.name === name);
  const travel = (option) => fraction(option.attributes?.travel ?? 0);
  const from = (department) => (option) => person(option.voter).department === department;
  const to = (department) => (option) => person(option.delegate)?.department === department;
  const byDepartment = [
    ["sum(travel where voter.department = d)", (d, taken) => total(taken.filter(from(d)).map(travel))],
    ["sum(count where d = delegate.department)", (d, taken) => count(taken.filter(to(d)))],
    [
      "sum(travel * voter.fee where voter.department = d or delegate.department = d)",
      (d, taken) =>
        total(
          taken
            .filter((option) => from(d)(option) || to(d)(option))
            .map((option) => travel(option).mul(person(option.voter).fee)),
        ),
    ],
    [
      "sum(delegate.fee + 1/3 where not voter.department != d)",
      (d, taken) =>
        total(taken.filter(from(d)).map(({ delegate }) => fraction("1/3").add(person(delegate)?.fee ?? 0))),
    ],
    [
      "sum(followers(q) for each q in people where q.department = d)",
      (d, taken) => count(taken.filter(to(d))),
    ],
  ];
  const followers = (p, taken) => taken.filter(({ delegate }) => delegate === p);
  const byPerson = [
    ["followers(p)", (p, taken) => count(followers(p, taken))],
    ["sum(travel where delegate = p)", (p, taken) => total(followers(p, taken).map(travel))],
    [
      "followers(p) - p.fee * sum(count where voter = p and direct)",
      (p, taken) =>
        count(followers(p, taken)).sub(
          count(followers(null, taken).filter(({ voter }) => voter === p)).mul(person(p).fee),
        ),
    ],
    [
      "sum(count where delegate = p and voter.capacity <= p.capacity + 1)",
      (p, taken) =>
        count(followers(p, taken).filter(({ voter }) => person(voter).capacity <= person(p).capacity + 1)),
    ],
  ];
  const limitsOf = (rows, key, column) => rows.map((row) => ({ key: row[key], limit: row[column] }));
  const used = [...new Set(people.map(({ department }) => department))];
  return [
    ["d in departments", "d.budget", limitsOf(tables.departments, "department", "budget"), byDepartment],
    ["d in people.department", "3", used.map((key) => ({ key, limit: 3 })), byDepartment],
    ["p in people", "p.capacity", limitsOf(people, "name", "capacity"), byPerson],
    [
      "p in people where p.capacity < 3",
      "2 p.fee",
      people.filter(({ capacity }) => capacity < 3).map(({ name, fee }) => ({ key: name, limit: 2 * fee })),
      byPerson,
    ],
  ].map(([loop, limit, members, sums]) => ({ loop, limit, members, sums }));
}

/** Draws from `numbers`. Either may be refused, where its condition meets no option or row. */
export function drawing(data, numbers) {
  const draws = [...numbers];
  const draw = (list) => pick(list, draws.pop());
  const drawSum = () => {
    const { sums, ...loop } = draw(loopsOf(data));
    const [text, value] = draw(sums);
    return { ...loop, text, value };
  };
  /** Each of its `rows` gives the left-hand side less the right at a branching. */
  const family = (name) => {
    const { loop, limit, members, text, value } = drawSum();
    const [relation, share] = draw([
      ["<=", 1],
      ["<=", 1],
      ["<=", 2],
      [">=", 0.125],
    ]);
    const rows = members.map(({ key, limit: own }) => {
      const excess = (branching) => value(key, branching).sub(share * own);
      const holds = (branching) => (relation === "<=" ? 1 : -1) * excess(branching).compare(0) <= 0;
      return { name: `${name}[${key}]`, relation, excess, holds };
    });
    return { text: `${name}: ${text} ${relation} ${share} * ${limit} for each ${loop}`, rows };
  };
  /** The objective is the largest of `side` times its `pieces`, times `side`. */
  const extreme = () => {
    const { loop, limit, members, text, value } = drawSum();
    const side = draw([1, 1, -1]);
    const pieces = members.map(
      ({ key, limit: own }) =>
        (branching) =>
          value(key, branching)
            .sub(own / 2)
            .mul(3)
            .add(1),
    );
    return {
      text: `1 + 3 ${side > 0 ? "max" : "min"}(${text} - ${limit} / 2 for each ${loop})`,
      side,
      pieces,
      value: (branching) =>
        pieces.map((piece) => piece(branching)).reduce((a, b) => (side * a.compare(b) > 0 ? a : b)),
    };
  };
  return { draw, family, extreme };
}

/** The refusal of a condition that selects nothing, which a drawn problem may well have. */
export const selectsNothing = (error) => /No option meets|No row of/.test(error.message);
