import type { AuditResult, Judgement } from "../../election/results/audit.js";
import { counted, grouped } from "../../runtime/text.js";
import { choiceText } from "../lottery-table.js";
import { shown, solverName, verdictOf } from "../sentences.js";
import { andMore, branchingParagraphs, paragraphs, table, type Paragraph } from "./layout.js";

const MOST_CHANGES = 20;
export const CHECKED = "Checked exactly against its certificate: the margin and the factor.";

export function rivalLines({ rival, branching }: Judgement): Paragraph {
  if (!rival) return [];
  const sides = new Map([
    ...rival.supporters.map((voter) => [voter, "for"] as const),
    ...rival.opponents.map((voter) => [voter, "against"] as const),
  ]);
  const changed = branching.flatMap((own, at) =>
    rival.branching[at].delegate === own.delegate && rival.branching[at].id === own.id ? [] : [at],
  );
  const rows = changed
    .slice(0, MOST_CHANGES)
    .map((at) => [
      shown(branching[at].voter),
      choiceText(branching[at]),
      choiceText(rival.branching[at]),
      sides.get(branching[at].voter) ?? "abstains",
    ]);
  return [
    "The strongest rival changes:",
    ...table([["voter", "now", "in the rival", "vote on the rival"], ...rows]),
    andMore(changed.length, MOST_CHANGES),
  ];
}

export function summariseAudit(result: AuditResult): string {
  const { lp } = result;
  return paragraphs(
    [`Audited the branching. ${verdictOf(result)}`],
    rivalLines(result),
    branchingParagraphs(result.branching, result.weights)[0],
    [
      lp &&
        `${lp.solver === "none" ? "With no solver needed" : `On ${solverName(lp.solver)}`}, LP1 (${counted(lp.lp1Rows, "row")}) has the optimum ${grouped(lp.lp1)} and LP2 (${counted(lp.lp2Columns, "column")}) ` +
          `has ${grouped(lp.lp2)}: all votes less the margin, as the combinatorial algorithm has it.`,
      CHECKED,
    ],
  );
}
