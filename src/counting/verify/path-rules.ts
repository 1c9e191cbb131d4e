import {
  ballotLevels,
  DIRECT,
  optionsOf,
  stakeOf,
  type Branching,
  type Election,
} from "../../election/data/election.js";
import { Links } from "../../election/data/links.js";
import type { QuestionResult, RuleName } from "../results/count.js";
import { add, compare, ratio, zeros, type Rational } from "../../math/exact/rational.js";
import { indices, lazily } from "../../runtime/arrays.js";
import { demand, type Claims } from "../../verify/claims.js";
import type { Derived } from "./derived.js";

/** Steps of the searches for dfd, and more for each option. */
const MOST_STEPS = { always: 20_000_000, perOption: 50 };

/** The rules that give each vote one way. Ties go by the order of the options, which the tie seed has set. */
export function byPaths(
  claims: Claims,
  rule: Exclude<RuleName, "popular" | "even" | "borda" | "mixed-borda">,
  result: QuestionResult,
): Derived {
  const { election } = claims;
  const claim = `the rule ${rule} sends the votes this way`;
  const failure = `The rule ${rule} sends the votes another way.`;
  let casters: Int32Array;
  if (rule === "dfd") {
    casters = new Int32Array(election.voterCount).fill(-1);
    for (const { voter, caster } of result.casters ?? []) casters[claims.voter(voter)] = claims.voter(caster);
    demand(
      result.casters?.length === casters.length && !casters.includes(-1),
      "The casters do not list every voter once.",
    );
    const found = depthFirstCasters(election);
    if (!found) {
      claims.unchecked.push(`${claim}, which would take too long to follow`);
      return { weights: weightsCastBy(election, casters), isUnproved: true };
    }
    demand(
      found.every((caster, voter) => caster === casters[voter]),
      failure,
    );
  } else if (rule === "top-choice") {
    const choices = firstChoices(election);
    casters = castersAlong(election, choices);
    const listed = (result.branching ?? [])
      .map((delegation) => claims.option(delegation))
      .sort((a, b) => a - b);
    demand(listed.join() === choices.filter((_, voter) => casters[voter] >= 0).join(), failure);
  } else {
    const branching = claims.branching(result.branching ?? []);
    demand(
      rule === "diffusion" ? isDiffusion(election, branching) : takesLeastWays(election, branching, rule),
      failure,
    );
    casters = castersAlong(election, branching);
  }
  claims.checked.push(claim);
  return { weights: weightsCastBy(election, casters) };
}

function weightsCastBy(election: Election, casters: Int32Array): Rational[] {
  const weights = zeros(election.voterCount);
  casters.forEach((caster, voter) => {
    if (caster >= 0) weights[caster] = add(weights[caster], stakeOf(election, voter));
  });
  return weights;
}

/** The voters whose choices lead to someone present, each after their delegate. A choice may be −1. */
function outwards(election: Election, choices: Int32Array): number[] {
  const { voter, delegate } = election;
  const links = new Links(election, (option) => choices[voter[option]] === option);
  const order = Array.from(indices(choices.length).filter((own) => delegate[choices[own]] === DIRECT));
  const follow = (option: number): number => order.push(voter[option]);
  for (const own of order) links.eachOptionTo(own, follow);
  return order;
}

/** −1 for a vote that is lost. */
function castersAlong(election: Election, choices: Int32Array): Int32Array {
  const casters = new Int32Array(choices.length).fill(-1);
  for (const voter of outwards(election, choices))
    casters[voter] = casters[election.delegate[choices[voter]]] ?? voter;
  return casters;
}

/** −1 where the first choice on the ballot is someone unrepresented. */
function firstChoices({ first, delegate, names, whole: present }: Election): Int32Array {
  const whole = present?.withChains ?? present;
  return first
    .slice(0, -1)
    .map((option, voter) =>
      !whole ||
      delegate[option] === DIRECT ||
      whole.names[whole.delegate[whole.first[whole.voterNamed(names[voter])]]] === names[delegate[option]]
        ? option
        : -1,
    );
}

/** Bellman's condition: no single option gives its voter a way of less size, or of the same size and better levels. */
function takesLeastWays(
  election: Election,
  branching: Branching,
  rule: "bfd" | "minsum" | "leximax",
): boolean {
  if (rule !== "leximax")
    return noOptionImproves(
      election,
      branching,
      0,
      (size, level) => size + (rule === "bfd" ? 1 : level),
      (a, b) => a - b,
    );
  // Where a level counts for more than any number of lower ones, the sum orders ways as leximax does.
  const [base, powers] = [election.voterCount + 1, new Map<number, Rational>()];
  for (const level of [...new Set(ballotLevels(election))].sort((a, b) => a - b))
    powers.set(level, ratio(BigInt(base) ** BigInt(powers.size)));
  return noOptionImproves<Rational>(
    election,
    branching,
    0,
    (size, level) => add(size, powers.get(level) ?? 0),
    compare,
  );
}

function noOptionImproves<Size>(
  election: Election,
  branching: Branching,
  empty: Size,
  longer: (size: Size, level: number) => Size,
  order: (a: Size, b: Size) => number,
): boolean {
  const { voter, delegate } = election;
  const levels = ballotLevels(election);
  const sizes = new Array<Size>(branching.length).fill(empty);
  const sizeBy = (option: number): Size =>
    delegate[option] === DIRECT ? empty : longer(sizes[delegate[option]], levels[option]);
  const voters = outwards(election, branching);
  for (const own of voters) sizes[own] = sizeBy(branching[own]);
  /** Among ways of one size, each voter's place in the dictionary order of their levels. */
  const places = lazily(() => {
    const place = new Int32Array(branching.length);
    const byLevels = (a: number, b: number): number =>
      levels[branching[a]] - levels[branching[b]] ||
      (place[delegate[branching[a]]] ?? 0) - (place[delegate[branching[b]]] ?? 0);
    voters.sort((a, b) => order(sizes[a], sizes[b]));
    for (let from = 0, to = 0; from < voters.length; from = to) {
      while (to < voters.length && order(sizes[voters[to]], sizes[voters[from]]) === 0) to++;
      const run = voters.slice(from, to).sort(byLevels);
      run.forEach((own, at) => {
        place[own] = at > 0 && byLevels(run[at - 1], own) === 0 ? place[run[at - 1]] : at;
      });
    }
    return place;
  });
  return voter.every((own, option) => {
    const held = branching[own];
    return (
      option === held ||
      (order(sizeBy(option), sizes[own]) ||
        levels[option] - levels[held] ||
        places()[delegate[option]] - places()[delegate[held]] ||
        option - held) > 0
    );
  });
}

/** Replays the rounds, a level at a time, and sees that each voter who is settled takes the option that settled them. */
function isDiffusion(election: Election, branching: Branching): boolean {
  const { voter, delegate } = election;
  const levels = ballotLevels(election);
  const links = new Links(election, () => true);
  const settledIn = new Int32Array(branching.length);
  const offered: number[][] = [Array.from(branching.filter((option) => delegate[option] === DIRECT))];
  for (let round = 1, level = 0; level < offered.length; round++) {
    const options = offered[level]?.splice(0).filter((option) => settledIn[voter[option]] === 0) ?? [];
    if (options.length === 0) level++;
    const taken = options.filter((option) => branching[voter[option]] === option);
    for (const option of taken) settledIn[voter[option]] = round;
    if (options.some((option) => settledIn[voter[option]] === 0 || option < branching[voter[option]]))
      return false;
    for (const option of taken)
      links.eachOptionTo(voter[option], (next) => {
        if (settledIn[voter[next]] !== 0) return;
        offered[levels[next]] ??= [];
        offered[levels[next]].push(next);
        level = Math.min(level, levels[next]);
      });
  }
  return true;
}

/** A plain depth-first search from each voter. Null where that takes too many steps. */
function depthFirstCasters(election: Election): Int32Array | null {
  const levels = ballotLevels(election);
  const ballots = election.names.map((_, voter) =>
    optionsOf(election, voter).sort((a, b) => levels[a] - levels[b]),
  );
  const atOnce = castersAlong(
    election,
    Int32Array.from(ballots, ([best]) => best),
  );
  const seenFrom = new Int32Array(ballots.length).fill(-1);
  let left = MOST_STEPS.always + MOST_STEPS.perOption * levels.length;
  const casters = atOnce.map((_, start) => {
    for (const stack = [start]; left > 0;) {
      const voter = stack.pop() ?? start;
      if (atOnce[voter] >= 0) return atOnce[voter];
      if (seenFrom[voter] === start) continue;
      seenFrom[voter] = start;
      left -= ballots[voter].length;
      for (let at = ballots[voter].length - 1; at >= 0; at--)
        stack.push(election.delegate[ballots[voter][at]]);
    }
    return -1;
  });
  return left > 0 ? casters : null;
}
