import type { Election } from "../../../../election/data/election.js";
import type { LotteryOutcome } from "../../../../election/results/lottery.js";
import { lottery } from "../../../../library.js";
import { counted, listed, quote } from "../../../../runtime/text.js";
import { answerOfLottery, checksOfLottery } from "../../../../report/lottery-sentences.js";
import { choiceText, uncertainParts } from "../../../../report/lottery-table.js";
import { numberOf, shown } from "../../../../report/sentences.js";
import { brief } from "../../brief-number.js";
import { SMALL_ELECTION, type Chances, type Findings, type TextTable } from "../../workbench.js";
import { chancesOf, changesBetween } from "./chances.js";
import type { JobRunner } from "./job.js";
import { certificateSets } from "./nests.js";
import { lotteryOptions } from "./options.js";
import { notesOf, rowTables, sentences, tieNote } from "./texts.js";

const MOST_CHOICES_NAMED = 8;

function outcomeTables(result: LotteryOutcome): TextTable[] {
  if (result.expectedValue === null) return [];
  const parts = uncertainParts(result);
  if (parts.length === 0) return [];
  const rows = parts.flatMap(({ outcomes }, part) =>
    outcomes.map(({ probability, delegations }) => {
      const named = delegations.map((choice, at) =>
        at < MOST_CHOICES_NAMED ? `${shown(choice.voter)} ${choiceText(choice)}` : "",
      );
      return [String(part + 1), brief(probability), listed(named, MOST_CHOICES_NAMED)];
    }),
  );
  return [
    {
      title:
        parts.length === 1 ? "The outcomes" : `The outcomes of ${counted(parts.length, "independent draw")}`,
      headings: ["Draw", "Chance", "Choices"],
      rows,
    },
  ];
}

function drawn(
  election: Election,
  { branching, seed = "" }: LotteryOutcome,
  chances: Chances,
): Findings["variants"] {
  if (!branching) return undefined;
  const list = [
    { name: "The lottery", cells: ["the chance of each delegation"], changes: new Map() },
    {
      name: "The drawn branching",
      cells: [`what the seed ${quote(seed)} draws`],
      changes: changesBetween(chances, chancesOf(election, branching)),
    },
  ];
  return { title: "The draw", headings: ["What it is"], list, shown: 1 };
}

export const lotteryJob: JobRunner = async (election, question, run) => {
  const options = lotteryOptions(question);
  const result = await lottery(election, { ...options, ...run });
  const [headline, ...details] = answerOfLottery(result);
  const chances = chancesOf(election, result.marginals);
  const casters = result.weights
    .filter(({ direct }) => direct !== "0")
    .sort((a, b) => numberOf(b.weight) - numberOf(a.weight));
  const isFound = result.expectedValue !== null;
  const findings: Findings = {
    isPositive: isFound,
    headline,
    details,
    notes: sentences(tieNote(result), checksOfLottery(result), ...notesOf(result)),
    chances,
    weights: new Map(casters.map(({ voter, weight }) => [voter, weight])),
    variants: drawn(election, result, chances),
    tables: [...rowTables(result), ...outcomeTables(result)],
    sets:
      isFound && election.voterCount <= SMALL_ELECTION
        ? [certificateSets("lottery", result.certificate.sets)]
        : [],
  };
  return { result, options, table: isFound ? (result.branching ?? result.marginals) : null, findings };
};
