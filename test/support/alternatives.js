import fc from "fast-check";
import { onTestFinished, vi } from "vitest";
import { elections, index, KINDS, pick } from "./arbitraries.js";
import { asDelegation, BruteForce } from "./brute-force.js";
import { fraction, total } from "./fractions.js";
import { StakedBruteForce, stakedElections } from "./staked.js";

const lots = fc.array(index, { minLength: 40, maxLength: 40 });

/** A small election whose options carry `travel`, with its brute force and some numbers to draw conditions by. */
export const travelElections = ({ kinds = KINDS, staked = false, sizes } = {}) =>
  fc.tuple(staked ? stakedElections(kinds, sizes) : elections(kinds, sizes), lots).map(([plain, drawn]) => {
    const delegations = plain.delegations.map((option, at) => ({
      ...option,
      attributes: { travel: (pick(drawn, at + 8) % 18) / 2 },
    }));
    const data = { ...plain, version: 4, delegations };
    return { data, brute: () => (staked ? new StakedBruteForce(data) : new BruteForce(data)), drawn };
  });

export const travelOf = (branching) =>
  total(branching.map(({ attributes }) => fraction(attributes?.travel ?? 0)));

export const valueBy = (brute, branching, objective) =>
  objective === "travel" ? travelOf(branching) : fraction(brute.value(branching, objective));

/** Often none; otherwise a forced or forbidden option, a budget on travel or a cap, with the popular branchings that meet them. */
export function drawConditions(brute, drawn) {
  const options = brute.ballots.flat();
  const budget = 3 * brute.voters.length + (drawn[5] % 8);
  const conditions = {
    ...(drawn[0] % 5 === 0 && { force: [asDelegation(pick(options, drawn[1]))] }),
    ...(drawn[2] % 3 === 0 && { forbid: [asDelegation(pick(options, drawn[3]))] }),
    ...(drawn[4] % 4 === 0 && { subjectTo: [`travel <= ${budget}`] }),
    ...(drawn[6] % 6 === 0 && { maxFollowers: 2 }),
  };
  const answers = brute.popular.filter(
    (branching) =>
      brute.meets(branching, conditions) &&
      (!conditions.subjectTo || travelOf(branching).compare(budget) <= 0),
  );
  return { conditions, answers };
}

/** By the definition: the points that no other dominates, and that lie below every segment between two that enclose them. */
export function cornersOf(points) {
  const distinct = [
    ...new Map(points.map((point) => [point.map((value) => value.toFraction()).join(), point])).values(),
  ];
  const isDominated = (p) =>
    distinct.some((q) => q !== p && q[0].compare(p[0]) <= 0 && q[1].compare(p[1]) <= 0);
  const front = distinct.filter((point) => !isDominated(point)).sort((p, q) => p[0].compare(q[0]));
  const isBelow = (p, left, right) =>
    p[1]
      .sub(left[1])
      .mul(right[0].sub(left[0]))
      .compare(right[1].sub(left[1]).mul(p[0].sub(left[0]))) < 0;
  return front
    .filter((p, at) =>
      front.slice(0, at).every((left) => front.slice(at + 1).every((right) => isBelow(p, left, right))),
    )
    .map((point) => point.map((value) => value.toFraction()));
}

/** Options under which the clock stands still, and then jumps past the time limit at the `count`-th report of this stage. */
export function timeUpAt(name, count = 1) {
  let reports = 0;
  const clock = vi.spyOn(performance, "now").mockImplementation(() => (reports >= count ? 1e9 : 0));
  onTestFinished(() => clock.mockRestore());
  return { timeLimit: 1000, onProgress: ({ stage }) => (reports += Number(stage.startsWith(name))) };
}

/**
 * Options under which the clock stands still until the integer program on the face starts, which is the second model to
 * report a first round. By then there is an answer, however slow the machine. From there on it has so many real seconds.
 */
export function secondsForIntegerProgram(seconds) {
  let [models, start] = [0, undefined];
  const clock = vi
    .spyOn(performance, "now")
    .mockImplementation(() => (start ? Date.now() - start + 1000 : 0));
  onTestFinished(() => clock.mockRestore());
  const onProgress = ({ stage, done }) => {
    models += Number(stage.startsWith("The popular branching polytope") && done === 1);
    if (models === 2) start ??= Date.now();
  };
  return { timeLimit: 1 + seconds, onProgress };
}
