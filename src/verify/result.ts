import type { Election } from "../election/data/election.js";
import type { Poll } from "../election/data/poll.js";
import type { CertifiedResult, CheckedQuestion, VerifyResult } from "../election/results/checks.js";
import type { TallyResult } from "../election/results/count.js";
import { outcomeOf } from "../election/results/minutes.js";
import { counted, quote } from "../runtime/text.js";
import { checkApproximate, checkAudit } from "./audit.js";
import { Claims, demand, reject, Rejection } from "./claims.js";
import type { Recounts, SharedEvidence } from "./count/derived.js";
import { checkQuestion } from "./count/question.js";
import { checkLottery } from "./lottery.js";
import { checkSolve } from "./solve.js";

export const rejected = (reason: string): VerifyResult => ({
  version: 1,
  kind: "verify",
  valid: false,
  reason,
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
    else if (result.kind === "audit") checkAudit(claims, result);
    else checkApproximate(claims, result);
    return claims;
  });

/** The same for the count of some questions. */
export const checkCount = (
  polls: readonly Poll[],
  { version, rule, questions }: Pick<TallyResult, "version" | "rule" | "questions">,
  recounts: Recounts,
  shared?: SharedEvidence,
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
        const proved = checkQuestion(
          claims,
          version === 2 ? { ...poll, procedure: undefined } : poll,
          rule,
          result,
          recounts,
          shared ?? {},
        );
        const { question, winners, decided } = result;
        all.questions.push({ question, outcome: outcomeOf(result), winners, decided, proved });
        if (winners.some((winner) => poll.procedure?.abstain?.includes(winner)))
          claims.unchecked.push(
            "an abstention is among the winners, as version 2 allowed; in a count of today it never wins",
          );
      } catch (error) {
        throw error instanceof Rejection ? new Rejection(label + error.message) : error;
      }
      for (const list of ["checked", "unchecked"] as const)
        all[list].push(...claims[list].map((claim) => label + claim));
    }
    return all;
  });

function verdictOf(
  version: VerifyResult["version"],
  check: () => Pick<VerifyResult, "checked" | "unchecked" | "questions">,
): VerifyResult {
  try {
    const { checked, unchecked, questions } = check();
    return {
      version,
      kind: "verify",
      valid: true,
      reason: null,
      checked,
      unchecked,
      ...(questions && { questions }),
    };
  } catch (error) {
    if (error instanceof Rejection) return rejected(error.message);
    throw error;
  }
}
