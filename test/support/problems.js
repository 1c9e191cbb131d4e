import fc from "fast-check";
import { elections, index, KINDS, pick } from "./arbitraries.js";
import { asDelegation, BruteForce } from "./brute-force.js";
import { fraction, total } from "./fractions.js";
import { StakedBruteForce, stakedElections } from "./staked.js";

const lots = (length) => fc.array(index, { minLength: length, maxLength: length });

/** Small elections, with or without stakes, whose options have the attributes `travel` and `time`; and their brute force. */
export const attributedElections = (kinds = KINDS, sizes = { least: 3, most: 5 }) =>
  fc
    .tuple(fc.oneof(elections(kinds, sizes), stakedElections(kinds, sizes)), lots(31))
    .map(([plain, numbers]) => {
      const delegations = plain.delegations.map((option, at) => ({
        ...option,
        attributes: { travel: numbers[at % 31] % 10, time: ((numbers[at % 31] >> 5) % 13) / 4 - 1 },
      }));
      const data = { ...plain, version: 4, delegations };
      return { data, brute: new (plain.version === 2 ? StakedBruteForce : BruteForce)(data) };
    });

const attribute = (name) => (branching) =>
  total(branching.map(({ attributes }) => fraction(attributes?.[name] ?? 0)));

/** Expressions, each with its value on a branching of the brute force, worked out without the parser. */
export function expressionsFor(brute) {
  const builtIn = (name) => (branching) => fraction(brute.value(branching, name));
  const [travel, time, cost] = [attribute("travel"), attribute("time"), builtIn("cost")];
  const [someone] = brute.voters;
  return [
    ["travel", travel],
    ["time", time],
    ["cost", cost],
    ["rank", builtIn("rank")],
    ["direct", builtIn("direct")],
    ["cost - 1/3 travel", (branching) => cost(branching).sub(travel(branching).div(3))],
    [
      `time + 2 followers(${someone})`,
      (branching) => time(branching).add(2 * branching.filter(({ delegate }) => delegate === someone).length),
    ],
  ].map(([text, value]) => ({ text, value }));
}

const HOLDS = { "<=": (order) => order <= 0, ">=": (order) => order >= 0, "=": (order) => order === 0 };

/** Lots from which `problemFrom` makes a problem. */
export const problemLots = lots(24);

/** Objectives, rows near the values that the `candidates` have, and now and then a forced or forbidden option. */
export function problemFrom(brute, candidates, numbers) {
  const draws = [...numbers];
  const draw = (list) => pick(list, draws.pop());
  const expressions = expressionsFor(brute);
  const aim = () => ({ ...draw(expressions), side: draw([1, 1, -1]) });
  const [first, second] = [aim(), draw([true, false, false]) ? aim() : undefined];
  const rows = Array.from({ length: draw([0, 1, 1, 2, 2, 3]) }, () => {
    const { text, value } = draw(expressions);
    const relation = draw(["<=", "<=", ">=", ">=", "="]);
    const rhs = value(draw(candidates)).add(draw([0, 0, 0.5, -0.5]));
    const holds = (branching) => HOLDS[relation](value(branching).compare(rhs));
    return { text: `${text} ${relation} ${rhs.toFraction()}`, value, relation, rhs, holds };
  });
  const ban = draw(["force", "forbid", undefined, undefined, undefined]);
  const options = {
    [first.side > 0 ? "minimize" : "maximize"]: first.text,
    ...(second && { [second.side > 0 ? "thenMinimize" : "thenMaximize"]: second.text }),
    subjectTo: rows.map(({ text }) => text),
    ...(ban && { [ban]: [asDelegation(draw(draw(candidates)))] }),
  };
  return { options, first, second, rows };
}

/** The branchings that are best by an aim, and their value. */
export function bestBy({ value, side }, branchings) {
  const best = branchings.map(value).reduce((most, own) => (side * own.compare(most) < 0 ? own : most));
  return { value: best, branchings: branchings.filter((branching) => value(branching).equals(best)) };
}
