// The call of the library that a document asks for. The answer, the command and the model all start from it.
import type { Election } from "../../../election/data/election.js";
import { defaultObjective } from "../../../election/data/objectives.js";
import { isLargest } from "../../../election/data/problem.js";
import { SMALL_ELECTION, type Document, type Terms, type View } from "./document.js";

/** The app has no other. A command must name it, since solvers may choose differently among equal answers. */
export const SOLVER = "highs";

const textOr = (typed = ""): string | undefined => typed.trim() || undefined;

const listOr = <Item>(list: readonly Item[]): readonly Item[] | undefined =>
  list.length > 0 ? list : undefined;

/** What is no number becomes NaN, which the library refuses. */
const numberOr = (typed?: number | string): number | undefined =>
  typed === undefined ? undefined : Number(typed);

/** The sums that an objective or a row can name, with what each means. */
export function quantitiesOf({ hasCosts, attributes }: Election): Record<string, string> {
  return {
    ...(hasCosts && { cost: "the total cost" }),
    ...Object.fromEntries([...attributes.keys()].map((name) => [name, `the total ${name}`])),
    rank: "the sum of ranks",
    direct: "the number of direct voters",
  };
}

/** Fills in what depends on the election: the objective, and the two sides of a trade-off. */
export function withDefaults(document: Document, election: Election): Document {
  const { terms, view } = document;
  const sense = terms.maximize === undefined ? "minimize" : "maximize";
  const stated = textOr(terms[sense]);
  const takesAny = view.job === "audit" || (view.job === "solve" && !view.leastUnpopular);
  const objective = stated && (takesAny || !isLargest(stated)) ? stated : defaultObjective(election);
  const [first, second] = Object.keys(quantitiesOf(election));
  return {
    ...document,
    terms: { ...terms, [sense]: objective },
    view: { ...view, axes: [view.axes[0] || first, view.axes[1] || second] },
  };
}

const runOptions = ({ timeLimit }: View) =>
  ({ solver: SOLVER, timeLimit: numberOr(textOr(timeLimit)) }) as const;

const objectiveOptions = ({ minimize, maximize }: Terms) => ({
  minimize: textOr(minimize),
  maximize: textOr(maximize),
});

const secondObjectiveOptions = ({ thenMinimize, thenMaximize }: Terms) => ({
  thenMinimize: textOr(thenMinimize),
  thenMaximize: textOr(thenMaximize),
});

const rowOptions = ({ subjectTo, force, forbid }: Terms) => ({
  subjectTo: listOr(subjectTo),
  force: listOr(force),
  forbid: listOr(forbid),
});

const capOptions = ({ maxFollowers, maxWeight }: Terms) => ({
  maxFollowers: numberOr(maxFollowers),
  maxWeight,
});

/** All the terms, as the library and a problem file take them. */
export const problemOptions = (terms: Terms) => ({
  ...objectiveOptions(terms),
  ...secondObjectiveOptions(terms),
  ...rowOptions(terms),
  ...capOptions(terms),
});

function branchingRequest({ terms, view }: Document) {
  const { maxFollowers } = capOptions(terms);
  const run = { tieSeed: terms.tieSeed, ...runOptions(view) };
  if (view.leastUnpopular) {
    const options = { ...objectiveOptions(terms), ...rowOptions(terms), maxFollowers, ...run };
    return { task: "approximate", options } as const;
  }
  // Alternatives are measured from the best plan, which a search that was stopped has not reached.
  const { stopped } = view;
  const searching = {
    best: view.best > 1 && !stopped?.gap ? view.best : undefined,
    sensitivity: (view.sensitivity && !stopped?.gap) || undefined,
    gap: stopped?.gap ?? textOr(view.gap),
    start: stopped?.start,
  };
  return { task: "solve", options: { ...problemOptions(terms), ...searching, ...run } } as const;
}

function lotteryRequest({ terms, view }: Document) {
  const options = {
    ...objectiveOptions(terms),
    ...secondObjectiveOptions(terms),
    ...rowOptions(terms),
    maxFollowers: capOptions(terms).maxFollowers,
    tieSeed: terms.tieSeed,
    even: view.even || undefined,
    draw: textOr(view.seed),
    ...runOptions(view),
  };
  return { task: "lottery", options } as const;
}

function tradeoffRequest({ terms, view }: Document) {
  const options = {
    ...rowOptions(terms),
    ...(!view.overLotteries && { ...capOptions(terms), all: view.allPoints || undefined }),
    tieSeed: terms.tieSeed,
    lottery: view.overLotteries || undefined,
    ...runOptions(view),
  };
  return { task: "tradeoff", axes: view.axes, options } as const;
}

function inspectRequest({ view }: Document, { voterCount }: Election) {
  const options = {
    polytope: view.polytope || undefined,
    facets: true,
    families: voterCount <= SMALL_ELECTION || undefined,
    effort: view.effort,
    inequality: textOr(view.inequality),
    range: listOr([view.range.trim()].filter(Boolean)),
    ...runOptions(view),
  };
  return { task: "inspect", options } as const;
}

const auditRequest = ({ terms, view }: Document) =>
  ({ task: "audit", own: view.own, options: { ...problemOptions(terms), ...runOptions(view) } }) as const;

const REQUESTS = {
  solve: branchingRequest,
  lottery: lotteryRequest,
  tradeoff: tradeoffRequest,
  inspect: inspectRequest,
  audit: auditRequest,
};

export type Request = ReturnType<(typeof REQUESTS)[keyof typeof REQUESTS]>;
export type RequestFor<Task extends Request["task"]> = Extract<Request, { task: Task }>;

export const requestOf = (document: Document, election: Election): Request =>
  REQUESTS[document.view.job](withDefaults(document, election), election);
