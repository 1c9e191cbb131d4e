import { describeConditions, splitConditions } from "../../election/data/conditions.js";
import type { AuditResult, Judgement } from "../../election/results/audit.js";
import { counted, grouped, printable, shorten } from "../../runtime/text.js";
import { choiceText } from "../lottery-table.js";
import { exactText, objectiveName } from "../problem.js";
import { shown, solverName, verdictOf } from "../sentences.js";
import { andMore, branchingParagraphs, paragraphs, table, type Paragraph } from "./layout.js";

const MOST_CHANGES = 20;
const MOST_BROKEN = 20;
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

/** The value of an audited branching, and whether it meets the conditions. */
export function appraisalSentences(result: AuditResult): string[] {
  const { objective, exactValue, second, secondValue, conditions = {}, rows = [], unmet = {} } = result;
  if (objective === undefined || exactValue === undefined) return [];
  const then =
    second && secondValue ? `, and its ${objectiveName(second.objective)} is ${exactText(secondValue)}` : "";
  const value = `Its ${objectiveName(objective)} is ${exactText(exactValue)}${then}.`;
  const count = rows.length + splitConditions({ ...conditions, subjectTo: [] }).length;
  const broken = splitConditions(unmet).length;
  if (count === 0) return [value];
  if (count === 1) return [value, `It ${broken > 0 ? "breaks" : "meets"} the condition.`];
  return [
    value,
    `It ${broken > 0 ? `breaks ${grouped(broken)} of the` : "meets all"} ${grouped(count)} conditions.`,
  ];
}

function brokenLines({ rows = [], unmet = {} }: AuditResult): Paragraph {
  const broken = rows.filter(({ slack }) => slack?.startsWith("-"));
  const lines = broken
    .slice(0, MOST_BROKEN)
    .map(({ name, row, value, relation, rhs, slack }) => [
      printable(shorten(name ?? row, 60)),
      exactText(value ?? "0"),
      `${relation} ${exactText(rhs)}`,
      exactText(slack?.slice(1) ?? "0"),
    ]);
  const others = describeConditions({ ...unmet, subjectTo: [] });
  return [
    ...(lines.length > 0 ? table([["broken row", "value", "must be", "off by"], ...lines]) : []),
    andMore(broken.length, MOST_BROKEN),
    ...others.slice(0, MOST_BROKEN).map((text) => `  Not met: ${printable(text)}.`),
    andMore(others.length, MOST_BROKEN),
  ];
}

export function summariseAudit(result: AuditResult): string {
  const { lp } = result;
  return paragraphs(
    [`Audited the branching. ${verdictOf(result)}`, ...appraisalSentences(result)],
    brokenLines(result),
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
