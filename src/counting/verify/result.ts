import { counted, quote } from "../../runtime/text.js";
import { Claims, demand, reject, Rejection } from "../../verify/claims.js";
import { verdictOf } from "../../verify/result.js";
import type { Poll } from "../data/poll.js";
import type { QuestionResult, TallyResult } from "../results/count.js";
import { outcomeOf } from "../results/minutes.js";
import type { CheckedQuestion, VerifyResult } from "../results/verdict.js";
import type { Recounts, SharedEvidence } from "./derived.js";
import { checkQuestion } from "./question.js";

/** A count in the newest form. */
export interface CurrentCount extends TallyResult {
  /** It was saved before there were meetings and procedures, when an abstention was an answer like any other. */
  readonly predatesProcedures?: boolean;
}

/** Checks the claims of the count of some questions. */
export const checkCount = (
  polls: readonly Poll[],
  {
    version,
    rule,
    questions,
    predatesProcedures,
  }: Pick<CurrentCount, "version" | "rule" | "questions" | "predatesProcedures">,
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
        const found = checkQuestion(
          claims,
          predatesProcedures ? { ...poll, procedure: undefined } : poll,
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
      answerProved: all.questions.every(({ proved, restsOnTieSeed }) => proved && !restsOnTieSeed),
      ...all,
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
