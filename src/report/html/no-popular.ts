import { limitsPower, type Conditions } from "../../election/data/conditions.js";
import type { Election } from "../../election/data/election.js";
import type { LotteryPart, LotteryOutcome } from "../../election/results/lottery.js";
import type { SolveResult } from "../../election/results/solve.js";
import { safeFaceOf } from "../../methods/branchings/safe-face.js";
import { counted, grouped, percent } from "../../runtime/text.js";
import { MOST_COLUMNS, tableOf, uncertainParts } from "../lottery-table.js";
import { markup, type Content } from "../markup.js";
import { MOST_IN_A_RING, obstructionPicture } from "../pictures/obstruction.js";
import { label } from "../pictures/picture.js";
import { casesInWords, namesIn, numberOf, OBSTRUCTION_MEANINGS, tiesOf } from "../sentences.js";
import { aside, barTable, fitted, notShown, paragraph, table, type Section } from "./blocks.js";
import { answerOfLottery } from "../lottery-sentences.js";
import { rowBlock } from "./rows.js";

const MOST_OBSTRUCTIONS = 4;
const MOST_PARTS = 6;
const MOST_ROWS = 30;

export function obstructionSection(election: Election, result: SolveResult): Section {
  const { obstructions = [] } = result;
  const shown = obstructions.slice(0, MOST_OBSTRUCTIONS);
  const face = safeFaceOf(election);
  const pictures = shown.flatMap((names) =>
    face && names.length <= MOST_IN_A_RING
      ? [fitted(obstructionPicture(face, names.map(election.voterNamed)))]
      : [],
  );
  const meaning = OBSTRUCTION_MEANINGS[face ? "cycle" : "outvoted"];
  return {
    id: "reason",
    title: "Why none is popular",
    body: [
      paragraph(
        obstructions.length === 0
          ? casesInWords(result).join(" ")
          : `The reason is ${counted(obstructions.length, "group")} of voters. ${meaning}`,
      ),
      markup`<ul>${shown.map((names) => markup`<li>${namesIn(names, 30)}</li>`)}</ul>`,
      notShown(obstructions.length, MOST_OBSTRUCTIONS, "groups"),
      pictures.length > 0 &&
        aside(
          "The arrows are all the delegations that a popular branching could give them. A dashed arrow is a lower choice, with its rank.",
        ),
      markup`<div class="pictures">${pictures}</div>`,
    ],
  };
}

/** `conditions` are those that were asked of a branching. */
export function lotterySection(result: LotteryOutcome | string, conditions: Conditions): Section {
  const heading = { id: "lottery", title: "A popular lottery" };
  if (typeof result === "string")
    return { ...heading, body: paragraph(`One always exists, but it is left out here. ${result}`) };
  const [headline, ...details] = answerOfLottery(result);
  if (result.expectedValue === null) return { ...heading, body: paragraph([headline, ...details].join(" ")) };
  const parts = uncertainParts(result);
  const casters = result.weights
    .filter(({ direct }) => direct !== "0")
    .sort((a, b) => numberOf(b.weight) - numberOf(a.weight));
  const total = casters.reduce((sum, { weight }) => sum + numberOf(weight), 0) || 1;
  const bars = casters.slice(0, 10).map(({ voter, direct, weight }) => ({
    cells: [label(voter), percent(numberOf(direct)), String(Number(numberOf(weight).toFixed(2)))],
    share: numberOf(weight) / total,
  }));
  return {
    ...heading,
    body: [
      paragraph(
        "If the delegations are drawn by lot with these probabilities, no other choice can expect to win a majority vote against the draw. Voters who are in no table always get the same delegate.",
      ),
      paragraph(details.join(" ")),
      limitsPower(conditions) && paragraph("Limits on followers and weight do not apply to a lottery."),
      rowBlock(result.rows),
      aside(tiesOf(result)),
      parts
        .slice(0, MOST_PARTS)
        .map((part, index) =>
          partBlock(part, parts.length > 1 ? `Draw ${index + 1} of ${grouped(parts.length)}` : "The draw"),
        ),
      notShown(parts.length, MOST_PARTS, "independent draws"),
      markup`<div class="columns">${barTable("Who can expect to cast the votes", ["Voter", "Votes directly", "Expected votes", "Share"], bars)}</div>`,
    ],
  };
}

function partBlock(part: LotteryPart, title: string): Content {
  const { probabilities, rows } = tableOf(part);
  const chances = probabilities
    .slice(0, MOST_COLUMNS)
    .map((chance) => `${chance.length > 12 ? "" : `${chance} = `}${percent(numberOf(chance))}`);
  const cells = rows.slice(0, MOST_ROWS).map(({ voter, choices }) => [voter, ...choices]);
  return [
    markup`<h3>${title}: ${counted(probabilities.length, "outcome")}, each a column under its probability</h3>`,
    table(title, ["Voter", ...chances], cells, "lottery"),
    notShown(probabilities.length, MOST_COLUMNS, "outcomes"),
    notShown(rows.length, MOST_ROWS, "voters"),
  ];
}
