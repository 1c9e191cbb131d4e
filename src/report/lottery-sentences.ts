import type { Conditions } from "../election/data/conditions.js";
import type { LotteryAnswer } from "../election/results/lottery.js";
import { extremeOf, objectiveName } from "./problem.js";
import { conditionSentences, conflictSentences, withDecimal } from "./sentences.js";

const isBest = ({ minimized, maximize, status = "popular" }: LotteryAnswer): boolean =>
  status === "popular" && (minimized || maximize === true);

/** A maximum is that of the expected values, which is less than the expected maximum. */
function expectedName(objective: string): string {
  if (objective === "max-followers") return "most followers that one voter can expect";
  const isExtreme = /\b(max|min)\s*\(/.test(objective);
  return isExtreme
    ? `${objectiveName(objective)}, over expected values,`
    : `expected ${objectiveName(objective)}`;
}

const capSentences = ({ maxFollowers }: Conditions): string[] =>
  maxFollowers === undefined ? [] : ["Followers count in expectation. A single draw may give a voter more."];

function headlineOf({ status, expectedValue, parts }: LotteryAnswer): string {
  if (expectedValue === null)
    return "Time ran out before a popular lottery was found that meets the conditions.";
  if (status === "limit") return "Found a popular lottery, but time ran out before it was proved the best.";
  if (parts.every(({ outcomes }) => outcomes.length === 1))
    return "Found a popular lottery that needs no draw: one popular branching, with probability 1.";
  return "Found a popular lottery: no choice of delegations can expect to win a majority vote against it.";
}

/** The answer, and what it means. */
export function answerOfLottery(result: LotteryAnswer): [headline: string, ...details: string[]] {
  const { expectedValue, second, secondValue, bound, conditions = {} } = result;
  if (result.status === "infeasible")
    return [
      "No popular lottery meets the conditions.",
      ...conflictSentences(result.conflict ?? conditions, result.rows),
      ...capSentences(result.conflict ?? conditions),
    ];
  const stated = conditionSentences(conditions);
  const any = `any popular lottery${stated.length > 0 ? " within the conditions" : ""}`;
  const name = expectedName(result.objective);
  const details: string[] = [];
  if (expectedValue !== null)
    details.push(
      `The ${name} is ${withDecimal(expectedValue)}${isBest(result) ? `, the ${extremeOf(result)} of ${any}` : ""}.`,
    );
  // Under the same conditions `solve` would have minimised by default.
  if (result.status === "popular" && !isBest(result))
    details.push("No objective was given, so a lottery within the conditions may do better.");
  if (second && secondValue) {
    const among = isBest(result) ? `, the ${extremeOf(second)} among those` : "";
    details.push(`The ${expectedName(second.objective)} is ${withDecimal(secondValue)}${among}.`);
  }
  if (bound !== undefined)
    details.push(`In ${any}, the ${name} is at ${result.maximize ? "most" : "least"} ${withDecimal(bound)}.`);
  if (second && result.secondBound !== undefined)
    details.push(
      `Among those that are as good, the ${expectedName(second.objective)} is at ${second.maximize ? "most" : "least"} ${withDecimal(result.secondBound)}.`,
    );
  if (result.even)
    details.push(
      `Of all ${isBest(result) ? "such" : "popular"} lotteries, this one spreads its chances most evenly.`,
    );
  return [headlineOf(result), ...details, ...stated, ...capSentences(conditions)];
}

export function checksOfLottery(result: LotteryAnswer): string {
  const claims: string[] = [];
  if (result.status === "infeasible") claims.push("no popular lottery meets the conditions");
  if (result.expectedValue !== null) claims.push("the lottery is popular");
  if (isBest(result)) claims.push(`none is ${result.maximize || result.second ? "better" : "cheaper"}`);
  if (result.bound !== undefined) claims.push("the bound holds");
  if (result.even) claims.push("none of those is more even");
  if (claims.length === 0) return "There is nothing to check yet.";
  return `Checked exactly against its certificate: ${claims.join(", and ")}.`;
}
