import { describeConditions, splitConditions, type Conditions } from "../election/data/conditions.js";
import type { Aim } from "../election/data/problem.js";
import type { ApproximateResult, Judgement } from "../election/results/audit.js";
import type { Fraction, TieRecord } from "../election/results/common.js";
import type { ConstraintRow, InspectResult } from "../election/results/inspect.js";
import type { RowReport } from "../election/results/side-rows.js";
import type { SearchStep, SolveResult } from "../election/results/solve.js";
import { formatDecimal, fractionValue, parseRational, toNumber } from "../math/exact/notation.js";
import type { Rational } from "../math/exact/rational.js";
import type { SolverName } from "../math/lp/solver-names.js";
import { counted, grouped, listed, printable, quote, shorten } from "../runtime/text.js";
import { byFamily, familiesInConflict } from "./families.js";
import { attainableSentences, exactText, extremeOf, objectiveName } from "./problem.js";

const SOLVER_NAMES: Record<SolverName, string> = { glpk: "GLPK", highs: "HiGHS", js: "javascript-lp-solver" };

export const solverName = (solver: string): string => SOLVER_NAMES[solver as SolverName];

/** A voter's name, fit for one line. */
export const shown = (name: string): string => printable(shorten(name, 40));

export const namesIn = (voters: readonly string[], most = 10): string =>
  listed(
    voters.map((name, at) => (at < most ? shown(name) : "")),
    most,
  );

export const numberOf = (fraction: Fraction): number => toNumber(fractionValue(fraction));

/** "71/2 (35.5)". */
export function withDecimal(fraction: Fraction): string {
  const decimal = Number(numberOf(fraction).toPrecision(9));
  if (!fraction.includes("/")) return fraction;
  if (fraction.length > 40) return `about ${decimal}`;
  return `${fraction} (${decimal === numberOf(fraction) ? "" : "about "}${decimal})`;
}

const MOST_CONDITIONS = 8;
const MOST_IN_A_CONFLICT = 50;

const theFirst = (texts: readonly string[], most: number): readonly string[] =>
  texts.length > most ? [...texts.slice(0, most), `and ${grouped(texts.length - most)} more`] : texts;

/** Which conditions clash, and what would mend that. */
export function conflictSentences(conflict: Conditions, rows?: readonly RowReport[]): string[] {
  const texts = new Set(conflict.subjectTo);
  const { families } = byFamily((rows ?? []).filter(({ row }) => texts.has(row)));
  for (const { row } of [...families.values()].flat()) texts.delete(row);
  const others = describeConditions({ ...conflict, subjectTo: [...texts] }).map(printable);
  const conditions = [...familiesInConflict(families), ...theFirst(others, MOST_IN_A_CONFLICT)];
  const lead = splitConditions(conflict).length > 1 ? "These cannot hold together" : "This cannot hold";
  return [`${lead}: ${conditions.join("; ")}.`, ...attainableSentences(rows)];
}

export function conditionSentences(conditions: Conditions): string[] {
  const described = theFirst(describeConditions(conditions), MOST_CONDITIONS).map(printable);
  return described.length > 0 ? [`Conditions: ${described.join("; ")}.`] : [];
}

/** The answer, and what it means. Only what the certificate proves is stated as a fact. */
export function answerOf(result: SolveResult): [headline: string, ...details: string[]] {
  const { status, exactValue, proof, gap } = result;
  const searcher = searcherOf(result);
  if (status === "none")
    return [
      proof === "search"
        ? `No popular branching was found: ${searcher} ruled out each, which no certificate covers.`
        : "There is no popular branching: whichever delegations are chosen, others win a majority vote against them.",
    ];
  if (status === "infeasible")
    return [
      `Popular branchings exist, but ${proof === "search" ? `${searcher} found none that meets` : "none meets"} the conditions.`,
      ...conflictSentences(result.conflict ?? result.conditions, result.rows),
    ];
  const conditions = conditionSentences(result.conditions);
  const any = `any popular branching${conditions.length > 0 ? " within the conditions" : ""}`;
  const details = [...valueSentences(result, any), ...conditions];
  if (exactValue === null)
    return [
      "The search reached its limit before it found a popular branching that meets the conditions.",
      ...details,
    ];
  if (status === "limit")
    return [
      "Found a popular branching, but the search reached its limit before it was proved the best.",
      ...details,
    ];
  if (gap !== undefined)
    return [
      `Found a popular branching within ${percentage(gap)} of the bound. It need not be the best.`,
      ...details,
    ];
  return [
    "Found a popular branching: no other choice of delegations wins a majority vote against it.",
    ...details,
  ];
}

const percentage = (share: Fraction): string => `${Number((100 * numberOf(share)).toPrecision(6))}%`;

/** Whose word a claim is that has no certificate. */
function searcherOf({ steps = [] }: SolveResult): string {
  const program = steps.findLast(({ method, effect }) => method === "integer-program" && effect !== "none");
  const solver = program?.solvers.at(-1);
  return solver ? `the solver ${solverName(solver)}` : "the search";
}

function valueSentences(result: SolveResult, any: string): string[] {
  const { exactValue, bound, exactBound, provedBound, proof, second, secondValue, secondBound } = result;
  const name = objectiveName(result.objective);
  const searcher = searcherOf(result);
  const sideOf = ({ maximize }: Aim): string => (maximize ? "at most" : "at least");
  const noneBetter = ({ maximize }: Aim): string =>
    `and ${searcher} found none ${maximize ? "higher" : "lower"}`;
  const isProved = proof === "certificate" || (exactValue !== null && provedBound === exactValue);
  const isSettled =
    exactValue !== null && bound === result.value && (exactBound ?? exactValue) === exactValue;
  const sentences: string[] = [];
  if (exactValue !== null) {
    const quality = isProved ? `, the ${extremeOf(result)} of ${any}` : `, ${noneBetter(result)}`;
    sentences.push(`The ${name} is ${exactText(exactValue)}${isProved || isSettled ? quality : ""}.`);
  }
  if (!isProved && provedBound !== undefined)
    sentences.push(`It is proved that in ${any} the ${name} is ${sideOf(result)} ${exactText(provedBound)}.`);
  if (
    !isProved &&
    !isSettled &&
    bound !== null &&
    (provedBound === undefined || numberOf(provedBound) !== bound)
  )
    sentences.push(
      `By ${searcher}, which no certificate covers, the ${name} is ${sideOf(result)} ${bound} in ${any}.`,
    );
  if (!second || !secondValue) return sentences;

  let quality = "";
  if (proof === "certificate") quality = `, the ${extremeOf(second)} among those`;
  else if (secondBound !== undefined)
    quality = `; by ${searcher} it is ${sideOf(second)} ${exactText(secondBound)} among those that are as good`;
  else if (result.status === "popular") quality = `, ${noneBetter(second)} among those that are as good`;
  return [...sentences, `The ${objectiveName(second.objective)} is ${exactText(secondValue)}${quality}.`];
}

export const OBSTRUCTION_MEANINGS = {
  outvoted:
    "Whatever the voters of such a group choose, some of them can change so that more of their stake gains than loses.",
  cycle:
    "In a popular branching these voters could only delegate among themselves, which would be a cycle with nobody to cast their votes.",
};

const MOST_CASES_TOLD = 7;

/** A short tree of cases in words, and a long one by its size. */
export function casesInWords({ status, certificate: { cases = [], lottery }, proof }: SolveResult): string[] {
  if (cases.length === 0) {
    if (status !== "none") return [];
    return [
      proof === "certificate" && lottery
        ? "No branching is a best response to every popular lottery, as a popular one would be."
        : "No small group of voters shows why; a search found that every branching loses to some rival.",
    ];
  }
  const nodes = cases.flatMap(({ tree }) => tree);
  const among = `Among ${namesIn(
    cases.flatMap(({ voters }) => voters),
    6,
  )}`;
  if (cases.length > 1 || nodes.length > MOST_CASES_TOLD || nodes.length === 1)
    return [
      `${among}, the proof goes through ${counted(nodes.filter((node) => !("split" in node)).length, "case")}, and finds ${status === "popular" ? "nothing better" : "no answer"} in any.`,
    ];
  const told: string[] = [];
  const above: [yes: string, no: string][] = [];
  for (const node of nodes) {
    if ("split" in node) {
      const [voter, to] = [shown(node.split.voter), node.split.delegate && shown(node.split.delegate)];
      above.push(
        to
          ? [`${voter} delegates to ${to}`, `${voter} does not delegate to ${to}`]
          : [`${voter} votes directly`, `${voter} does not vote directly`],
      );
      continue;
    }
    let end = "no popular branching is better";
    if ("crowded" in node) end = `${shown(node.crowded)} has too many followers`;
    else if ("impossible" in node) end = "no popular branching is left";
    told.push(`If ${listed(above.map(([own]) => own))}, ${end}.`);
    while (above.at(-1)?.[1] === "") above.pop();
    if (above.length > 0) above[above.length - 1] = [above[above.length - 1][1], ""];
  }
  return [`${among}, there are ${told.length} cases:`, ...told];
}

/** A stake in full if it has few decimals, and otherwise rounded. */
export function amountText(value: Rational | Fraction | number | undefined): string {
  const exact = typeof value === "object" ? value : (parseRational(String(value)) ?? 0);
  const text = formatDecimal(exact);
  return /\.\d{25}/.test(text) ? `about ${grouped(formatDecimal(exact, 4))}` : grouped(text);
}

const STEP_NAMES: Record<SearchStep["method"], string> = {
  combinatorial: "the combinatorial algorithm",
  obstructions: "a search for obstructions",
  repair: "a local search",
  cases: "cases",
  gates: "a search for bottlenecks",
  relaxation: "the linear relaxation",
  tree: "an exact branch and bound",
  "integer-program": "an integer program",
};

/** From the record of what each method did. */
export function methodsOf({ methods, steps = [] }: SolveResult): string {
  const named = (...effects: SearchStep["effect"][]): string[] => [
    ...new Set(
      steps
        .filter(({ effect }) => effects.includes(effect))
        .map(({ method, solvers }) => {
          // The solvers of the cases only play their games.
          const on = method === "cases" || method === "combinatorial" ? [] : solvers.map(solverName);
          return STEP_NAMES[method] + (on.length > 0 ? ` on ${listed(on)}` : "");
        }),
    ),
  ];
  const [solving, proving] = [named("solved"), named("proved")];
  if (solving.length === 0)
    return named("progress").length > 0 ? `Searched by ${listed(named("progress"))}.` : "";
  const isByEdmonds = solving.join() === STEP_NAMES.combinatorial;
  const proved = proving.length > 0 ? `, and proved by ${listed(proving)}` : "";
  if (methods.includes("games") || methods.includes("cases")) {
    const by = isByEdmonds || solving.join() === STEP_NAMES.obstructions ? "" : ` by ${listed(solving)}`;
    const checked = methods.includes("rising-levels") ? ", and cross-checked by rising levels" : "";
    return `Solved${by} among the best responses to a popular lottery${proved}${checked}.`;
  }
  const lp = methods.includes("extended") ? "the extended formulation" : "the face of the polytope";
  const [solver] = steps.flatMap(({ effect, solvers }) => (effect === "solved" ? solvers : []));
  if (isByEdmonds && solver)
    return `Solved by ${solverName(solver)} on ${lp}, and cross-checked by the combinatorial algorithm.`;
  if (isByEdmonds && (methods.includes("face") || methods.includes("extended")))
    return `Solved on ${lp}, whose rows left nothing for a solver to decide, and cross-checked by the combinatorial algorithm.`;
  return `Solved by ${listed(solving)}${proved}.`;
}

export function checksOf(result: SolveResult): string {
  const { status, proof, branching, provedBound } = result;
  if (status === "none" && proof === "search") return "This rests on a search, which no certificate covers.";
  if (status === "none") return "Checked exactly against its certificate: no branching is popular.";
  const claim = status === "infeasible" ? "no popular branching meets the conditions" : "none is better";
  let base = status === "infeasible" ? "a popular branching exists" : "the branching is popular";
  if (provedBound !== undefined) base += `, and none is better than ${exactText(provedBound)}`;
  if (proof === "certificate") return `Checked exactly against its certificate: ${base}, and ${claim}.`;
  if (proof === "search")
    return `Checked exactly against its certificate: ${base}. That ${claim}${branching ? " than this one" : ""} is the word of ${searcherOf(result)}, which the certificate does not cover.`;
  return branching ? `Checked exactly against its certificate: ${base}.` : "There is nothing to check yet.";
}

export function verdictOf({ rival, margin, exactMargin, factor }: Judgement): string {
  if (!rival) return `It is popular: no rival wins a majority vote against it (margin 0, factor ${factor}).`;
  const ratio =
    factor === "infinity"
      ? "some rival has supporters and no opponent"
      : `no rival gets more than ${factor} votes for each vote against`;
  return `It is not popular: its strongest rival wins ${amountText(rival.exactVotesFor ?? rival.votesFor)} to ${amountText(rival.exactVotesAgainst ?? rival.votesAgainst)}. The margin is ${amountText(exactMargin ?? margin)}. The factor is ${factor}: ${ratio}.`;
}

export function qualityOf({
  status,
  measure,
  bound,
  obstructions,
  proof,
  conditions,
}: ApproximateResult): string {
  const any = conditions ? "branching within the conditions" : "branching";
  const reason =
    obstructions.length > 0 && proof === "certificate" && !conditions
      ? `, since the election has ${counted(obstructions.length, "obstruction")}`
      : "";
  const basis = proof === "search" ? ", by a search that no certificate covers" : "";
  if (status === "optimal") return `No ${any} has a lower ${measure}${reason}${basis}.`;
  return `${status === "limit" ? "Time ran out, so it" : "It"} is not proved to have the least ${measure}; no ${any} has one below ${bound}${basis}.`;
}

/** A count in full while that can be read, and otherwise by its size. */
export const countText = (count: string): string =>
  count.length <= 30 ? grouped(count) : `about ${count[0]}.${count.slice(1, 3)} × 10^${count.length - 1}`;

/** Rows that carry a dual value first, then the other tight ones. */
export function byInterest(rows: readonly ConstraintRow[]): ConstraintRow[] {
  const interest = ({ slack, dual }: ConstraintRow): number =>
    Number(slack === "0") + Number(dual !== null && dual !== "0");
  return rows.toSorted((a, b) => interest(b) - interest(a));
}

/** Says that there was a choice, and what made it. */
export function tiesOf({ equallyGood, tieSeed }: TieRecord): string | false {
  if (!equallyGood || equallyGood === "none") return false;
  const others = `Other answers ${equallyGood === "some" ? "are" : "may be"} equally good.`;
  return tieSeed === undefined
    ? `${others} The order of the rows chose this one; --tie-seed SEED chooses by lot instead.`
    : `${others} This one was chosen by --tie-seed ${quote(tieSeed)}.`;
}

/** A sentence for each reason to leave parts out. */
export const omissions = ({ omitted }: InspectResult): string[] =>
  [...new Set(omitted.map(({ reason }) => reason))].map((reason) => {
    const parts = omitted.filter((other) => other.reason === reason).map(({ part }) => part);
    return `Left out (${parts.join(", ")}): ${reason}`;
  });
