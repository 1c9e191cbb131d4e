import type { ApproximateOutcome, NoBranchingResult } from "../../election/results/audit.js";
import { approximateValueSentence } from "../alternatives.js";
import { rowTable } from "../problem.js";
import { conditionSentences, conflictSentences, qualityOf, tiesOf, verdictOf } from "../sentences.js";
import { CHECKED, rivalLines } from "./audit.js";
import { branchingParagraphs, paragraphs, table } from "./layout.js";

function summariseNoBranching({ conflict, rows, proof }: NoBranchingResult): string {
  return paragraphs(
    ["No branching at all meets the conditions, popular or not.", ...conflictSentences(conflict, rows)],
    [
      proof === "certificate"
        ? "Checked exactly against its certificate."
        : "This rests on a search, which no certificate covers.",
    ],
  );
}

export function summariseApproximate(result: ApproximateOutcome): string {
  if (result.status === "infeasible") return summariseNoBranching(result);
  return paragraphs(
    [
      `Found a branching. ${verdictOf(result)}`,
      ...conditionSentences(result.conditions ?? {}),
      qualityOf(result),
      result.status !== "optimal" && result.guarantee,
      approximateValueSentence(result),
    ],
    table(rowTable(result.rows)),
    ...branchingParagraphs(result.branching, result.weights),
    rivalLines(result),
    [tiesOf(result), CHECKED],
  );
}
