import type { Election } from "../election/data/election.js";
import type { Poll } from "../counting/data/poll.js";
import type { CertifiedResult, CheckedQuestion, VerifyResult } from "../election/results/checks.js";
import type { QuestionResult, TallyResult } from "../counting/results/count.js";
import { outcomeOf } from "../counting/results/minutes.js";
import { counted, quote } from "../runtime/text.js";
import { checkApproximate, checkAudit } from "./audit.js";
import { Claims, demand, reject, Rejection } from "./claims.js";
import type { Recounts, SharedEvidence } from "../counting/verify/derived.js";
import { checkQuestion } from "../counting/verify/question.js";
import { checkFormulation } from "./formulation.js";
import { checkLottery } from "./lottery.js";
import { problemInWords } from "./problem-in-words.js";
import { checkSolve } from "./solve.js";
import { checkTradeoff } from "./tradeoff.js";

export const rejected = (reason: string): VerifyResult => ({
  version: 1,
  kind: "verify",
  valid: false,
  reason,
  answerProved: false,
  checked: [],
  unchecked: [],
});

/** Checks the claims of a result that is known to have the right shape. */
export const checkResult = (election: Election, result: CertifiedResult): VerifyResult =>
  verdictOf(result.version, () => {
    const claims = new Claims(election);
    claims.about(result);
    if (result.kind === "solve") checkSolve(claims, result);
    else if (result.kind === "lottery") checkLottery(claims, result);
    else if (result.kind === "formulation") checkFormulation(claims, result);
    else if (result.kind === "tradeoff") checkTradeoff(claims, result);
    else if (result.kind === "audit") checkAudit(claims, result);
    else checkApproximate(claims, result);
    const { checked, unchecked } = claims;
    const answerProved = unchecked.length === 0 || !answerNeedsSearch(result);
    return { checked, unchecked, answerProved, problem: problemInWords(result) };
  });

/**
 * Whether the main claim is among those that no certificate covers. That is the optimum, or that there is no answer.
 * A result that claims neither has its branching for its answer, if it has one.
 */
function answerNeedsSearch(result: CertifiedResult): boolean {
  const {
    status,
    proof,
    branching,
  }: { kind: string; status?: string; proof?: unknown; branching?: unknown } = result;
  if (result.kind === "lottery") return result.expectedValue === null;
  if (result.kind === "tradeoff") return true;
  if (status === "limit" || status === "bounded") return !branching;
  return proof === "search";
}

/** The same for the count of some questions. */
export const checkCount = (
  polls: readonly Poll[],
  { version, rule, questions }: Pick<TallyResult, "version" | "rule" | "questions">,
  recounts: Recounts,
  shared?: SharedEvidence,
  /** The checker's own count by the same settings. */
  recount?: readonly QuestionResult[],
): VerifyResult =>
  verdictOf(version, () => {
    demand(
      questions.length === polls.length,
      `The votes are on ${counted(polls.length, "question")}, and the result is on ${questions.length}.`,
    );
    const all = { checked: [] as string[], unchecked: [] as string[], questions: [] as CheckedQuestion[] };
    for (const poll of polls) {
      const label = poll.question === null ? "" : `${quote(poll.question)}: `;
      const result =
        questions.find(({ question, topic }) => question === poll.question && topic === poll.topic) ??
        reject(`${label}This question was not counted.`);
      const claims = new Claims(poll.electorate());
      try {
        // Version 2 knew no abstentions.
        const found = checkQuestion(
          claims,
          version === 2 ? { ...poll, procedure: undefined } : poll,
          rule,
          result,
          recounts,
          shared ?? {},
        );
        const { question, topic, winners, decided } = result;
        const again = recount?.find((other) => other.question === question && other.topic === topic);
        const restsOnTieSeed = found.seedMatters && !confirmsTieSeed(claims, result, again);
        const abstentionWon = winners.some((winner) => poll.procedure?.abstain?.includes(winner));
        if (abstentionWon)
          claims.unchecked.push(
            "an abstention is among the winners, as version 2 allowed; in a count of today it never wins",
          );
        const isSound = found.isProved && !abstentionWon;
        all.questions.push({
          question,
          outcome: outcomeOf(result),
          winners,
          decided,
          proved: isSound,
          ...(isSound && restsOnTieSeed && { restsOnTieSeed }),
        });
      } catch (error) {
        throw error instanceof Rejection ? new Rejection(label + error.message) : error;
      }
      for (const list of ["checked", "unchecked"] as const)
        all[list].push(...claims[list].map((claim) => label + claim));
    }
    return {
      ...all,
      answerProved: all.questions.every(({ proved, restsOnTieSeed }) => proved && !restsOnTieSeed),
    };
  });

/** Another release may break ties in another way, so a recount that differs leaves the claim open, and refutes nothing. */
function confirmsTieSeed(claims: Claims, result: QuestionResult, again: QuestionResult | undefined): boolean {
  const countOf = ({ totals, winners, passed, quorate, tied, pairwise }: QuestionResult): string =>
    JSON.stringify([
      totals.map(({ vote, weight }) => [vote, weight]).sort(),
      winners.toSorted(),
      passed,
      quorate,
      tied,
      pairwise,
    ]);
  if (again && countOf(again) === countOf(result)) {
    claims.checked.push("a recount with the tie seed gives these totals and winners");
    return true;
  }
  const claim = "the tie seed, and not the counter, chose among equally good delegations";
  claims.unchecked.push(
    again
      ? `${claim}: a recount with that seed gives other totals (${outcomeOf(again).replace(/\.$/, "")})`
      : `${claim}, which may change the winners`,
  );
  return false;
}

function verdictOf(
  version: VerifyResult["version"],
  check: () => Pick<VerifyResult, "checked" | "unchecked" | "questions" | "answerProved" | "problem">,
): VerifyResult {
  try {
    const { checked, unchecked, questions, answerProved, problem } = check();
    return {
      version,
      kind: "verify",
      valid: true,
      reason: null,
      answerProved,
      ...(problem && { problem }),
      checked,
      unchecked,
      ...(questions && { questions }),
    };
  } catch (error) {
    if (error instanceof Rejection) return rejected(error.message);
    throw error;
  }
}
