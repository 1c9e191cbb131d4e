import { parseThreshold, reaches } from "../data/questions/procedure.js";
import type { Fraction } from "../../election/results/common.js";
import type { QuestionResult } from "../results/count.js";
import { supportIn, thresholdText, turnoutIn } from "../results/minutes.js";
import { toNumber } from "../../math/exact/notation.js";
import { divide, type Rational } from "../../math/exact/rational.js";
import { aside, notShown, table } from "../../report/html/blocks.js";
import { markup, type Content } from "../../report/markup.js";
import { label } from "../../report/pictures/picture.js";
import { amountText, numberOf } from "../../report/sentences.js";
import { castOf, contestTable, totalsKeyOf } from "./sentences.js";
import { percent } from "../../runtime/text.js";

const MOST_BARS = 20;

/** The totals, with their bounds where the rule leaves any open. */
export function totalBars(question: QuestionResult): Content {
  const shownTotals = question.totals.slice(0, MOST_BARS);
  const longest = Math.max(...shownTotals.map(({ weight, most }) => numberOf(most ?? weight))) || 1;
  const place = (value: Fraction): number => (100 * numberOf(value)) / longest;
  const hasRanges = shownTotals.some(({ least, most }) => least !== most);
  const rows = shownTotals.map(({ vote, weight, least, most }) => [
    question.winners.includes(vote) ? markup`<b>${label(vote, 30)}</b>` : label(vote, 30),
    amountText(weight),
    percent(numberOf(weight) / (castOf(question) || 1)),
    ...(hasRanges ? [`${amountText(least ?? weight)} to ${amountText(most ?? weight)}`] : []),
    markup`<span class="track"><span class="bar${!question.winners.includes(vote) && " other"}" style="width:${place(weight)}%"></span>${least && most && least !== most && markup`<span class="range" style="left:${place(least)}%;width:${place(most) - place(least)}%"></span>`}</span>`,
  ]);
  const [headings, ...contests] = contestTable(question);
  return [
    rows.length > 0 &&
      table("Totals", ["Vote", "Total", "Share", ...(hasRanges ? ["Bounds"] : []), ""], rows, "bars"),
    notShown(question.totals.length, MOST_BARS, "votes"),
    hasRanges &&
      aside(
        "The line over a bar shows its bounds: no popular choice of delegations gives that vote less, or more.",
      ),
    aside(totalsKeyOf(question)),
    contests.length > 0 && table("Contests", headings, contests),
    thresholdBars(question),
  ];
}

/** The majority and the quorum, each as a bar with a mark where it is reached. */
function thresholdBars(question: QuestionResult): Content {
  const { procedure } = question;
  if (!procedure) return null;
  const gauge = (name: string, [part, whole]: readonly Rational[], threshold: string): Content => {
    const [share, needed] = [
      toNumber(divide(part, whole || 1)),
      toNumber(parseThreshold(threshold)?.share ?? 0),
    ];
    return markup`<div class="gauge"><p><b>${name}:</b> ${amountText(part)} of ${amountText(whole)} (${percent(share)}); ${thresholdText(threshold)} needed, at the mark</p><span class="track"><span class="bar${!reaches(part, whole, threshold) && " other"}" style="width:${100 * share}%"></span><span class="mark" style="left:${100 * needed}%"></span></span></div>`;
  };
  const { represented, all } = turnoutIn(question);
  return [
    procedure.majority && gauge("For", supportIn(question, procedure), procedure.majority),
    procedure.quorum && gauge("Quorum", [represented, all], procedure.quorum),
  ];
}
