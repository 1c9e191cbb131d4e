import type { Aim } from "../../election/data/problem.js";
import type { CheckedQuestion, CrosscheckResult, VerifyResult } from "../../election/results/checks.js";
import { listed, printable } from "../../runtime/text.js";
import { paragraphs, table } from "./layout.js";

/** The first word is "Valid" only where the answer itself is proved. */
export function verdictLine({
  valid,
  reason,
  answerProved,
  unchecked,
  questions = [],
}: VerifyResult): string {
  if (!valid) return `${unchecked.length > 0 ? "Unproved" : "Not valid"}. ${printable(reason ?? "")}`;
  if (questions.some(({ proved }) => !proved))
    return "Unproved. Nothing false was found, but the totals and the winners could not be checked.";
  if (questions.some(({ restsOnTieSeed }) => restsOnTieSeed))
    return "Unproved. Nothing false was found, but nothing shows that the tie seed chose the winners.";
  if (answerProved === false) return "Unproved. Nothing false was found, but its main claim has no proof.";
  return unchecked.length > 0 ? "Valid in part: some claims are not proved." : "Valid.";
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
  const { checked, unchecked, uncheckedFields = [], assumed = [], questions = [] } = result;
  const items = (claims: readonly string[]): string[] => claims.map((claim) => `  ${printable(claim)}`);
  return paragraphs(
    [verdictLine(result), ...items(questions.map(checkedOutcome))],
    [result.problem && `The problem, as the result states it: ${printable(result.problem)}.`],
    assumed.length > 0 && [
      `Taken from the result itself: ${assumed.join(", ")}. To hold it to what was agreed, give --rule, --tie-seed, --draw, --keep-last or --case-sensitive.`,
    ],
    checked.length > 0 && [
      `Proved in exact arithmetic, ${result.recounted ? "and by a recount" : "with no solver"}:`,
      ...items(checked),
    ],
    unchecked.length > 0 && ["Not proved:", ...items(unchecked)],
    uncheckedFields.length > 0 && [
      `Only a record, and not checked: ${listed(uncheckedFields.map(printable), 20)}.`,
    ],
  );
}

const aimText = ({ objective, maximize }: Aim): string =>
  `${maximize ? "maximising" : "minimising"} ${printable(objective)}`;

export function summariseCrosscheck(result: CrosscheckResult): string {
  const { agree, second, runs } = result;
  const aims = second ? `${aimText(result)}, then ${aimText(second)}` : aimText(result);
  const rows = runs.map(({ task, method, solver, status, answer, seconds }) => [
    task,
    method,
    solver ?? "",
    status === "skipped" ? "" : seconds.toFixed(3),
    printable(status === "answered" ? answer : `${status}: ${answer.split(". ")[0]}`),
  ]);
  return paragraphs(
    [
      `${aims[0].toUpperCase()}${aims.slice(1)}:`,
      ...table([["task", "method", "solver", "seconds", "answer"], ...rows], [3]),
    ],
    [
      agree
        ? "All methods that ran agree."
        : "The methods DISAGREE. This is a fault of this package or of a solver; please report it with the election.",
    ],
  );
}
