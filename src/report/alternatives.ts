// The next best branchings, the regrets and the corners of a trade-off in words, for the terminal and the page alike.
import { describeConditions } from "../election/data/conditions.js";
import { delegationKey, type Delegation } from "../election/data/delegations.js";
import type { OptionRegret, Sensitivity } from "../election/results/alternatives.js";
import type { ApproximateResult } from "../election/results/audit.js";
import type { Fraction } from "../election/results/common.js";
import type { SolveResult } from "../election/results/solve.js";
import type { Corner, TradeoffResult } from "../election/results/tradeoff.js";
import { formatFraction, fractionValue } from "../math/exact/notation.js";
import { abs, compare, divide, sign, subtract, type Rational } from "../math/exact/rational.js";
import { counted, grouped, listed, printable, shorten } from "../runtime/text.js";
import { chanceText, choiceText } from "./lottery-table.js";
import { objectiveName } from "./problem.js";
import { numberOf, shown } from "./sentences.js";

/** Headings and rows of plain text. `total` counts the rows that there would be without a limit. */
export interface TextTable {
  readonly title: string;
  readonly headings: readonly string[];
  readonly rows: readonly (readonly string[])[];
  readonly total: number;
}

const MOST_CHANGES_NAMED = 4;
const DIGITS_SHOWN = 10;

/** In full if it is whole or short, and otherwise rounded. */
export function valueText(value: Fraction | Rational): string {
  const fraction = typeof value === "string" ? value : formatFraction(value);
  if (!fraction.includes("/")) return grouped(fraction);
  const rounded = Number(numberOf(fraction).toPrecision(DIGITS_SHOWN));
  return rounded === numberOf(fraction) ? grouped(rounded) : `≈${grouped(Number(rounded.toPrecision(7)))}`;
}

const differenceText = (difference: Rational): string =>
  sign(difference) > 0 ? valueText(difference).replace(/^≈?/, "$&+") : valueText(difference);

/** An id is shown only where it tells parallel delegations apart. */
const optionText = (option: Delegation, isParallel: boolean): string =>
  `${shown(option.voter)} ${choiceText(option, isParallel)}`;

/** "Ada → Ben, not Cy; Ben votes directly, not Ada". `choiceOf` has each voter's choice before the changes. */
function changesText(changes: readonly Delegation[], choiceOf: ReadonlyMap<string, Delegation>): string {
  const named = changes.slice(0, MOST_CHANGES_NAMED).map((change) => {
    const old = choiceOf.get(change.voter)?.delegate ?? null;
    if (old === change.delegate) return optionText(change, true);
    return `${optionText(change, false)} (was ${old === null ? "direct" : shown(old)})`;
  });
  const more = changes.length - named.length;
  return `${named.join(", ")}${more > 0 ? `, and ${grouped(more)} more` : ""}`;
}

const choicesByVoter = (branching: readonly Delegation[] | null | undefined): Map<string, Delegation> =>
  new Map(branching?.map((choice) => [choice.voter, choice]));

export function nextBestTable({ best = [], branching }: SolveResult, most: number): TextTable {
  const listedOnes = best.slice(1, most + 1);
  const changing = new Set(listedOnes.flatMap(({ changes }) => changes.map(({ voter }) => voter)));
  const choiceOf = choicesByVoter(branching?.filter(({ voter }) => changing.has(voter)));
  const hasSecond = best[0]?.secondValue !== undefined;
  return {
    title: "The next best popular branchings",
    headings: [
      "place",
      "value",
      "difference",
      ...(hasSecond ? ["second value"] : []),
      "changes from the best",
    ],
    rows: listedOnes.map(({ exactValue, secondValue, changes }, at) => [
      String(at + 2),
      valueText(exactValue),
      differenceText(subtract(fractionValue(exactValue), fractionValue(best[0].exactValue))),
      ...(secondValue === undefined ? [] : [valueText(secondValue)]),
      changesText(changes, choiceOf),
    ]),
    total: Math.max(0, best.length - 1),
  };
}

/** Says why the list is shorter than was asked for, or may have gaps. */
export function bestStatusSentence({ best = [], bestStatus, conditions }: SolveResult): string | false {
  const within = Object.keys(conditions).length > 0 ? " within the conditions" : "";
  if (best.length === 0 || bestStatus === "complete") return false;
  if (bestStatus === "limit")
    return "Time ran out: these are the best that were found, and others may belong between them.";
  return best.length === 1
    ? `This is the only popular branching${within}.`
    : `These ${grouped(best.length)} are all the popular branchings${within}.`;
}

export function popularityPriceSentence(
  { exactValue, objective, conditions }: SolveResult,
  { withoutPopularity }: Sensitivity,
): string {
  const price = abs(subtract(fractionValue(exactValue ?? "0"), fractionValue(withoutPopularity)));
  const hasConditions = Object.keys(conditions).length > 0;
  const cause = hasConditions ? "Popularity and the conditions cost" : "Popularity costs";
  return price === 0
    ? `${cause} nothing: no branching at all does better.`
    : `${cause} ${valueText(price)}: among all branchings, the best ${objectiveName(objective)} is ${valueText(withoutPopularity)}.`;
}

/** Options in use whose loss costs most come first, and options not in use that come closest. */
export function regretTables({ options }: Sensitivity, most: number): TextTable[] {
  const tableOf = (used: boolean, title: string, heading: string): TextTable => {
    const open: { at: number; regret: Rational }[] = [];
    options.forEach((option, at) => {
      // A bound of 0 says nothing.
      const regret = option.regret ?? (option.atLeast === "0" ? undefined : option.atLeast);
      if (option.used === used && regret !== undefined) open.push({ at, regret: fractionValue(regret) });
    });
    open.sort((a, b) => (used ? compare(b.regret, a.regret) : compare(a.regret, b.regret)));
    return {
      title,
      headings: [heading, "option"],
      rows: open
        .slice(0, most)
        .map(({ at, regret }) => [
          `${options[at].atLeast === undefined ? "" : "≥ "}${valueText(regret)}`,
          optionText(options[at], isParallel(options, at)),
        ]),
      total: open.length,
    };
  };
  return [
    tableOf(true, "The choices that are dearest to give up", "regret"),
    tableOf(false, "The other options that are cheapest to take", "regret"),
  ].filter(({ total }) => total > 0);
}

function isParallel(options: readonly OptionRegret[], at: number): boolean {
  const { voter, delegate, id } = options[at];
  return (
    id !== undefined &&
    options.some((other) => other.voter === voter && other.delegate === delegate && other.id !== id)
  );
}

/** Counts the options that have no number as their regret. */
export function fixedOptionsSentence({ conditions }: SolveResult, { options }: Sensitivity): string {
  const counts = { always: 0, never: 0, unknown: 0 };
  for (const { used, regret } of options) {
    if (regret === undefined) counts.unknown++;
    else if (regret === null) counts[used ? "always" : "never"]++;
  }
  const within = Object.keys(conditions).length > 0 ? " within the conditions" : "";
  const fixed = `Of ${counted(options.length, "option")}, ${counted(counts.always, "is", "are")} in every popular branching${within}, and ${grouped(counts.never)} in none.`;
  if (counts.unknown === 0) return fixed;
  const floors = options.flatMap(({ atLeast }) => atLeast ?? []);
  if (floors.length === 0)
    return `${fixed} Time ran out before ${grouped(counts.unknown)} of the others were looked at.`;
  const exact = options.length - counts.always - counts.never - counts.unknown;
  const positive = floors.filter((floor) => floor !== "0").length;
  return `${fixed} Time allowed ${counted(exact, "exact regret")}. The other ${grouped(counts.unknown)} have a proved lower bound, marked ≥, which is above 0 for ${grouped(positive)} of them.`;
}

export function alternativesChecks({ best = [], sensitivity }: SolveResult): string | false {
  const sentences = [
    best.length > 1 && "Each of the next best is checked too, but no certificate shows that none is missing.",
    sensitivity &&
      `The price of popularity ${sensitivity.certificate.floors ? "and the lower bounds have" : "has"} a certificate; the exact regrets have none.`,
  ];
  return sentences.filter(Boolean).join(" ") || false;
}

export function approximateValueSentence(result: ApproximateResult): string | false {
  const { objective, exactValue = "0", maximize, provedLeast, measure, certificate } = result;
  if (objective === undefined) return false;
  const value = `The ${objectiveName(objective)} is ${valueText(exactValue)}`;
  const extreme = maximize ? "greatest" : "least";
  if (!provedLeast) return `${value}. That is not proved to be the ${extreme} at this ${measure}.`;
  const basis = certificate.value ? "as the certificate proves" : "by a search that no certificate covers";
  return `${value}, the ${extreme} at this ${measure}, ${basis}.`;
}

export const REGRET_MEANING =
  "An option's regret is how much worse the best popular branching is that does the opposite with it.";

/** What a corner of lotteries does differently: the probabilities that rose. */
function risenText(before: Corner, { marginals = [] }: Corner): string {
  const old = new Map(
    before.marginals?.map((marginal) => [delegationKey(marginal), fractionValue(marginal.probability)]),
  );
  const risen = marginals.filter(
    (marginal) => compare(fractionValue(marginal.probability), old.get(delegationKey(marginal)) ?? 0) > 0,
  );
  const named = risen
    .slice(0, MOST_CHANGES_NAMED)
    .map((marginal) => `${optionText(marginal, false)} (${chanceText(marginal.probability)})`);
  return `${named.join(", ")}${risen.length > named.length ? `, and ${grouped(risen.length - named.length)} more` : ""}`;
}

const isSameChoice = (one: Delegation, other: Delegation | undefined): boolean =>
  one.delegate === other?.delegate && one.id === other.id;

/** Of the points, if the result has them. With more than `most`, both ends and some between them, evenly spread. */
export function cornerTable(result: TradeoffResult, most: number): TextTable {
  const { objectives, lottery, points: corners = result.corners } = result;
  const noun = result.points ? "point" : "corner";
  const [first, second] = objectives.map((name) => printable(shorten(name, 24)));
  const count = Math.min(most, corners.length);
  const places = new Set(
    Array.from({ length: count }, (_, at) =>
      Math.round((at * (corners.length - 1)) / Math.max(1, count - 1)),
    ),
  );
  const choiceOf = choicesByVoter(corners.at(0)?.branching);
  const rows: string[][] = [];
  // A row tells what has changed since the row above, whatever corners lie between.
  let above = corners[0];
  const latest = new Map<string, Delegation>();
  corners.forEach((corner, at) => {
    for (const change of corner.changes ?? []) latest.set(change.voter, change);
    if (!places.has(at)) return;
    const { values } = corner;
    if (at === 0) rows.push(["1", ...values.map(valueText), "", ""]);
    else {
      const [paid, saved] = [0, 1].map((axis) =>
        abs(subtract(fractionValue(values[axis]), fractionValue(above.values[axis]))),
      );
      const changes = [...latest.values()].filter(
        (change) => !isSameChoice(change, choiceOf.get(change.voter)),
      );
      const story = lottery ? risenText(above, corner) : changesText(changes, choiceOf);
      rows.push([String(at + 1), ...values.map(valueText), valueText(divide(paid, saved)), story]);
    }
    for (const [voter, change] of latest) choiceOf.set(voter, change);
    latest.clear();
    above = corner;
  });
  const isSpread = count < corners.length;
  const before = isSpread ? "the row above" : `the ${noun} before`;
  return {
    title: `${isSpread ? `${count} ${noun}s, evenly spread` : `The ${noun}s`}. The rate is the ${first} paid for each unit of ${second} saved since ${before}`,
    headings: [noun, first, second, "rate", lottery ? "likelier than before" : `changes from ${before}`],
    rows,
    total: corners.length,
  };
}

/** The answer, and what it means. */
export function tradeoffSentences({
  status,
  objectives,
  corners,
  points,
  lottery,
  conditions,
}: TradeoffResult): string[] {
  const given = describeConditions(conditions).map(printable);
  const within = given.length > 0 ? [`Conditions: ${given.join("; ")}.`] : [];
  const [kind, kinds] = lottery ? ["lottery", "lotteries"] : ["branching", "branchings"];
  const both = listed(objectives.map((name) => printable(shorten(name, 60))));
  if (status === "none")
    return ["There is no popular branching, and so no trade-off. Popular lotteries always have one."];
  if (status === "infeasible") return [`No popular ${kind} meets the conditions.`, ...within];
  if (status === "limit")
    return [
      `The search reached its limit with ${points ? counted(points.length, "point") : counted(corners.length, "corner")} of the trade-off between ${both}. Better ${kinds} may lie ${points ? "between or " : ""}below them.`,
      ...within,
    ];
  if (corners.length === 1)
    return [`There is nothing to trade: one popular ${kind} is the best in both ${both}.`, ...within];
  const among = `Among the popular ${kinds}${given.length > 0 ? " within the conditions" : ""}`;
  if (points)
    return [
      `${among}, the trade-off between ${both} has ${grouped(points.length)} points, of which ${grouped(corners.length)} are corners.`,
      "At each point, neither objective can be lowered without raising the other. A corner is also the best for some weighting of the two.",
      ...within,
    ];
  return [
    `${among}, the trade-off between ${both} has ${grouped(corners.length)} corners.`,
    lottery
      ? "Each point between two neighbours is a popular lottery too, and none lies below."
      : "Each is the best for some weighting of the two, and no such branching lies below the line through them. Between two corners there may be further points that nothing dominates.",
    ...within,
  ];
}

export function tradeoffChecks({ status, corners, points, certificate }: TradeoffResult): string {
  const { refutation, sides, between, lotterySides } = certificate;
  const CHECKED = "Checked exactly against its certificate";
  if (refutation)
    return "proof" in refutation && refutation.proof === "search"
      ? "This rests on a search, which no certificate covers."
      : `${CHECKED}.`;
  if (corners.length === 0) return "There is nothing to check yet.";
  const each = `${CHECKED}: each ${points ? "point" : "corner"} is popular and has its values`;
  if (status === "limit") return `${each}.`;
  if (points)
    return sides && between
      ? `${each}, and none is missing.`
      : `${each}. That none is missing rests on the search, and has no certificate.`;
  return (sides ?? lotterySides)
    ? `${each}, and nothing lies below.`
    : `${each}. That nothing lies below rests on the search, and has no certificate.`;
}
