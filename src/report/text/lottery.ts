import type {
  LotteryAnswer,
  LotteryOutcome,
  LotteryPart,
  LotteryResult,
} from "../../election/results/lottery.js";
import { counted, grouped, listed, quote, percent } from "../../runtime/text.js";
import { answerOfLottery, checksOfLottery } from "../lottery-sentences.js";
import { DUALS_EXPLAINED, rowTable } from "../problem.js";
import { chanceText, choiceText, tableOf, uncertainParts } from "../lottery-table.js";
import { numberOf, shown, solverName, tiesOf, withDecimal } from "../sentences.js";
import { andMore, MOST_ROWS, paragraphs, SMALL_ELECTION, table, type Paragraph } from "./layout.js";

const MOST_PARTS = 3;
const MOST_OUTCOMES = 6;

export function summariseLottery(result: LotteryOutcome): string {
  const record = [methodsInWords(result), checksOfLottery(result), ...(result.notes ?? [])];
  if (result.expectedValue === null) return paragraphs(answerOfLottery(result), record);
  const { branching, seed, marginals, weights, rows = [] } = result;
  const parts = uncertainParts(result);
  const isSmall = weights.length <= SMALL_ELECTION;
  const certain = marginals.filter(({ probability }) => probability === "1");
  const choices = (list: typeof branching = []): string[] =>
    table(list.map((choice) => [shown(choice.voter), choiceText(choice)]));
  return paragraphs(
    [
      ...answerOfLottery(result),
      parts.length > 0 &&
        `Chance decides for ${counted(weights.length - certain.length, "voter")} of ${grouped(weights.length)}, in ${counted(parts.length, "draw", "independent draws")}.`,
    ],
    [
      ...table(rowTable(rows)),
      rows.some(({ dual }) => dual !== undefined) && DUALS_EXPLAINED,
      rows.length > 0 && parts.length > 0 && "The rows hold in expectation. A single draw may break them.",
    ],
    ...parts.slice(0, MOST_PARTS).map(partLines),
    [andMore(parts.length, MOST_PARTS, "more draws; -o lottery.json holds them all")],
    isSmall && certain.length > 0 && ["Certain:", ...choices(certain)],
    powerLines(result),
    result.outcomes && [
      `The same chances come from ${counted(result.outcomes.length, "whole branching")}, which --json and -o list.`,
    ],
    branching && [
      `The seed ${quote(seed ?? "")} draws${isSmall ? ":" : " a branching, which -o writes."}`,
      ...(isSmall ? choices(branching) : []),
    ],
    [tiesOf(result), ...record],
  );
}

function methodsInWords({ methods, solvers }: LotteryAnswer): string {
  const on = solvers.length > 0 ? ` on ${listed(solvers.map(solverName))}` : "";
  if (methods[0] === "cuts" && !methods.includes("lp")) return `Solved by rival cuts${on}.`;
  let first = methods.includes("games") ? "set games" : "the combinatorial algorithm";
  if (methods.includes("lp")) first = "the set games as one LP";
  // A saved result of version 4 may name it.
  if (methods.includes("dantzig-wolfe")) first += " and Dantzig–Wolfe decomposition";
  if (methods.includes("cuts")) return `Solved by ${first}, and cross-checked by the paper's LP3${on}.`;
  return on ? `Solved by ${first}${on}.` : `Solved by ${first}, with no LP solver.`;
}

function partLines(part: LotteryPart, index: number): Paragraph {
  const title = `Draw ${index + 1} has ${counted(part.outcomes.length, "outcome")}`;
  const shownPart = part.outcomes.length <= MOST_OUTCOMES && tableOf(part);
  if (!shownPart || shownPart.rows.length > SMALL_ELECTION) return [`${title}; -o lottery.json lists them.`];
  const { probabilities, rows } = shownPart;
  return [
    `${title}, one in each column:`,
    ...table([
      ["probability", ...probabilities.map(chanceText)],
      ...rows.map(({ voter, choices }) => [voter, ...choices]),
    ]),
  ];
}

function powerLines({ weights }: LotteryResult): Paragraph {
  const casters = weights
    .filter(({ direct }) => direct !== "0")
    .map((entry) => ({ ...entry, votes: numberOf(entry.weight) }));
  const rows = casters.sort((a, b) => b.votes - a.votes).slice(0, MOST_ROWS);
  if (rows.length === 0) return [];
  const cells = rows.map(({ voter, direct, weight }) => [
    shown(voter),
    percent(numberOf(direct)),
    withDecimal(weight),
  ]);
  return [
    ...table([["", "votes directly", "expected votes"], ...cells], [1]),
    andMore(casters.length, MOST_ROWS),
  ];
}
