import * as toolkit from "../../report/text/verdict.js";
import { printable } from "../../runtime/text.js";
import type { CheckedQuestion, VerifyResult } from "../results/verdict.js";

/** The first word is "Valid" only where the winners themselves are proved. */
export function verdictLine(result: VerifyResult): string {
  const { valid, questions = [] } = result;
  if (valid && questions.some(({ proved }) => !proved))
    return "Unproved. Nothing false was found, but the totals and the winners could not be checked.";
  if (valid && questions.some(({ restsOnTieSeed }) => restsOnTieSeed))
    return "Unproved. Nothing false was found, but nothing shows that the tie seed chose the winners.";
  return toolkit.verdictLine(result);
}

function certaintyOf({ proved, restsOnTieSeed, decided }: CheckedQuestion): string {
  if (!proved || restsOnTieSeed) return " This is not proved.";
  if (decided === null) return "";
  return decided ? " This is decided." : " This is not decided: another popular choice may change it.";
}

export function checkedOutcome(question: CheckedQuestion): string {
  const certainty = certaintyOf(question);
  const outcome = `${printable(question.outcome)}${certainty}`;
  if (question.question === null) return outcome;
  const colon = question.question.endsWith("?") ? "" : ":";
  return `${printable(question.question)}${colon} ${outcome}`;
}

export function summariseVerify(result: VerifyResult): string {
  if (!result.questions) return toolkit.summariseVerdict(result);
  return toolkit.summariseVerdict(result, {
    head: [verdictLine(result), ...toolkit.indented(result.questions.map(checkedOutcome))],
    agreeBy: "--rule, --tie-seed, --draw, --keep-last or --case-sensitive",
    ...(result.recounted && { provedBy: "and by a recount" }),
  });
}
