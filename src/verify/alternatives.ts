import { valueAfterChanges } from "../election/data/changes.js";
import { optionsOf, type Branching } from "../election/data/election.js";
import { totalUnits } from "../election/data/objectives.js";
import { goalValueOf, ownValue, type Goal, type Program } from "../election/data/program.js";
import type { OptionRegret, RankedBranching, Sensitivity } from "../election/results/alternatives.js";
import type { SolveResult } from "../election/results/solve.js";
import { toNumber } from "../math/exact/notation.js";
import {
  add,
  ceiling,
  compare,
  divide,
  equal,
  less,
  multiply,
  sign,
  subtract,
  type Rational,
} from "../math/exact/rational.js";
import { quote } from "../runtime/text.js";
import { demand, fractionOf, reject, type Claims } from "./claims.js";
import { provesCost } from "./dual.js";
import { VariantChecker } from "./variants.js";
import { shownBy } from "./lagrangian.js";
import { regionOf } from "./optimality.js";

/** What `best` and `sensitivity` add to a result of `solve` whose own claims have been checked. */
export function checkAlternatives(claims: Claims, program: Program, result: SolveResult): void {
  const { best, bestStatus, sensitivity, status } = result;
  demand(
    (best === undefined) === (bestStatus === undefined),
    "The list of the best and its status come together.",
  );
  if (!best && !sensitivity) return;
  demand(!sensitivity || status === "popular", "Only a branching that is the best has a sensitivity.");
  demand(
    !best || status !== "limit" || bestStatus === "limit",
    "An unfinished search lists the best as unfinished.",
  );
  if (!result.branching) {
    demand(best?.length === 0 && bestStatus !== "complete", "There is a list of the best, but no branching.");
    return;
  }
  const branching = claims.branching(result.branching);
  const variants = new VariantChecker(claims, branching, program, result.certificate.cores);
  if (best) checkBest(claims, program, result, best, variants);
  if (!sensitivity) return;
  checkWithoutPopularity(claims, program.goals[0], sensitivity, branching);
  checkRegrets(claims, sensitivity, variants);
  checkFloors(claims, program, sensitivity, branching);
}

function checkBest(
  claims: Claims,
  { goals: [first, second] }: Program,
  { bestStatus }: SolveResult,
  best: readonly RankedBranching[],
  variants: VariantChecker,
): void {
  demand(best[0]?.changes.length === 0, "The list of the best does not start with the result's branching.");
  const firstOf = valueAfterChanges(claims.election, first, variants.current);
  const secondOf = second && valueAfterChanges(claims.election, second, variants.current);
  const seen = new Set<string>();
  let before: readonly Rational[] | undefined;
  for (const [at, entry] of best.entries()) {
    const name = `Branching ${at + 1} of the best`;
    const exchange = variants.moveTo(entry, name);
    variants.take(exchange.givenUp);
    const [value, secondValue] = [firstOf(exchange.taken), secondOf?.(exchange.taken) ?? 0];
    const goals = [goalValueOf(first, value), second ? goalValueOf(second, secondValue) : 0];
    const hasSecondRight = second
      ? entry.secondValue !== undefined && equal(fractionOf(entry.secondValue), secondValue)
      : entry.secondValue === undefined;
    demand(
      equal(value, fractionOf(entry.exactValue)) && entry.value === toNumber(value) && hasSecondRight,
      `${name} does not have the value given.`,
    );
    demand(seen.add(exchange.taken.toSorted((a, b) => a - b).join()).size > at, `${name} is listed twice.`);
    demand(
      !before || (compare(before[0], goals[0]) || compare(before[1], goals[1])) <= 0,
      `${name} is better than the one before it.`,
    );
    before = goals;
  }
  claims.checked.push(
    "the branchings listed as the best are distinct and popular, meet the conditions, and have their values, in order",
  );
  if (bestStatus === "exhausted")
    claims.unchecked.push("the list of the best has every popular branching that meets the conditions");
  else if (bestStatus === "complete" && best.length > 1)
    claims.unchecked.push("no popular branching that is left out is better than the last of the best");
}

function checkWithoutPopularity(
  claims: Claims,
  goal: Goal,
  { withoutPopularity, certificate }: Sensitivity,
  branching: Branching,
): void {
  demand(goal.kind === "sum", "Only an objective that is a sum has a sensitivity.");
  const { units, scale } = goal;
  const least = totalUnits(units, claims.branching(certificate.changes, branching));
  demand(
    equal(ownValue(goal, divide(least, scale)), fractionOf(withoutPopularity)),
    "No branching in the certificate has the value given without popularity.",
  );
  demand(
    provesCost(claims, certificate.sets, (option) => units[option], { least, scale }),
    "The certificate does not prove the optimum without popularity.",
  );
  claims.checked.push("the optimum without popularity");
}

/** Regrets carry no proof. What can be seen without one is that they fit the branching, the conditions and each other. */
function checkRegrets(
  claims: Claims,
  { options, status }: Sensitivity,
  { current, open, allowed }: VariantChecker,
): void {
  const { election } = claims;
  demand(options.length === election.voter.length, "The sensitivity does not list every option once.");
  const listed = new Array<OptionRegret | undefined>(options.length);
  for (const entry of options) {
    const option = claims.option(entry);
    const { used, regret, voter } = entry;
    if (listed[option]) reject("The sensitivity does not list every option once.");
    listed[option] = entry;
    if (used !== (current[election.voter[option]] === option))
      reject(`The sensitivity is wrong about which option ${quote(voter)} uses.`);
    if (regret === undefined) demand(status === "limit", "A regret is missing from a complete sensitivity.");
    else if (
      regret !== null &&
      (sign(fractionOf(regret)) < 0 || !open[option] || allowed?.flags[option] === 0)
    )
      reject(`${quote(voter)} has a regret that no popular branching within the conditions can have.`);
  }
  for (let voter = 0; voter < election.voterCount; voter++) {
    const ballot = listed.slice(election.first[voter], election.first[voter + 1]) as OptionRegret[];
    if (!isLeastOfOthers(ballot))
      reject(`The regrets of ${quote(election.names[voter])} contradict each other.`);
  }
  claims.checked.push("the sensitivity lists every option, and which are used");
  claims.unchecked.push("the regrets");
}

/** Each `atLeast` must follow from the reduced costs of one bound. */
function checkFloors(
  claims: Claims,
  program: Program,
  { options, certificate: { floors } }: Sensitivity,
  branching: Branching,
): void {
  const { election } = claims;
  const [goal] = program.goals;
  const bounded = options.filter(({ atLeast }) => atLeast !== undefined);
  if (bounded.length === 0) return;
  const root = floors?.sideRows?.root;
  demand(floors && root && goal.kind === "sum", "The lower bounds on regrets have no certificate.");
  const region = regionOf(claims, floors, program, branching);
  const shown = shownBy(claims, root, region, goal);
  const least = totalUnits(goal.units, branching);
  for (const entry of bounded) {
    const option = claims.option(entry);
    const extra = ceiling(multiply(fractionOf(entry.atLeast ?? "0"), goal.scale));
    const opposites = entry.used
      ? optionsOf(election, election.voter[option]).filter((other) => other !== option)
      : [option];
    const isDearer = (other: number): boolean =>
      !region.flags[other] || shown.exceeds(subtract(add(least, extra), 1), other);
    // A bound of 0 only repeats that the branching is the best.
    if (entry.regret !== undefined || (extra !== 0 && !opposites.every(isDearer)))
      reject(`The certificate does not prove the lower bound on a regret of ${quote(entry.voter)}.`);
  }
  claims.checked.push("the lower bounds on regrets");
}

/** To give up the option in use is to take one of the others, so its regret is the least of theirs. */
function isLeastOfOthers(ballot: readonly OptionRegret[]): boolean {
  let own: Rational | null = null;
  let least: Rational | null = null;
  for (const { used, regret } of ballot) {
    if (regret === undefined) return true;
    if (regret === null) continue;
    const value = fractionOf(regret);
    if (used) own = value;
    else if (least === null || less(value, least)) least = value;
  }
  return own === null || least === null ? own === least : equal(own, least);
}
