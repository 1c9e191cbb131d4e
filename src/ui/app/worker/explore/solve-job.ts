import { Lookup } from "../../../../election/data/delegations.js";
import type { Election } from "../../../../election/data/election.js";
import type { SolveResult } from "../../../../election/results/solve.js";
import { solve } from "../../../../library.js";
import {
  bestStatusSentence,
  nextBestTable,
  popularityPriceSentence,
  regretTables,
  valueText,
} from "../../../../report/alternatives.js";
import {
  answerOf,
  casesInWords,
  checksOf,
  methodsOf,
  OBSTRUCTION_MEANINGS,
} from "../../../../report/sentences.js";
import { SMALL_ELECTION, type Offer } from "../../explore/document.js";
import type { Chances, Findings, NestedSets } from "../../explore/findings.js";
import { chancesOf, changesFrom, weightsOf } from "./chances.js";
import { branchingsModel, type JobRunner } from "./job.js";
import { limitsOf } from "./limits.js";
import { certificateSets, groups } from "./nests.js";
import { notesOf, promiseOf, sentences, tieNote } from "./texts.js";

const MOST_REGRETS_LISTED = 300;

function nextBest(election: Election, result: SolveResult, chances: Chances): Findings["variants"] {
  const { best = [] } = result;
  if (best.length === 0) return undefined;
  const { rows } = nextBestTable(result, best.length);
  const list = best.map(({ exactValue, changes }, at) => ({
    name: `No. ${at + 1}`,
    cells: [valueText(exactValue), rows[at - 1]?.at(-1) ?? "the best"],
    changes: changesFrom(election, chances, changes),
  }));
  return { title: "The next best", headings: ["Value", "What changes"], list, shown: 0 };
}

function regretsOf(election: Election, { sensitivity }: SolveResult): Findings["regrets"] {
  if (!sensitivity) return undefined;
  const lookup = new Lookup(election);
  const regrets = new Map<number, string | null>();
  for (const option of sensitivity.options)
    if (option.regret !== undefined)
      regrets.set(lookup.options(option)[0], option.regret && valueText(option.regret));
  return regrets;
}

function setsOf(
  election: Election,
  { obstructions = [], methods, branching, certificate }: SolveResult,
): NestedSets[] {
  if (obstructions.length > 0) {
    const meaning = OBSTRUCTION_MEANINGS[methods.includes("games") ? "outvoted" : "cycle"];
    return [{ title: "The groups that rule it out", meaning, nests: groups(obstructions), isOpen: true }];
  }
  if (!branching || election.voterCount > SMALL_ELECTION) return [];
  return [certificateSets("branching", certificate.weightedSets, certificate.sets)];
}

function modelPromise({ status, gap, second, exactValue }: SolveResult): string | undefined {
  if (status === "limit" || gap !== undefined) return undefined;
  if (!second || exactValue === null) return promiseOf(exactValue);
  return "Its best plans have both values on the screen. Its optimum may be a weighted sum of the two: see its header.";
}

const WAYS_ON: readonly Offer[] = [
  { label: "Find the least unpopular plan", view: { leastUnpopular: true } },
  { label: "Find a popular lottery", view: { job: "lottery" } },
];

export const solveJob: JobRunner<"solve"> = async (election, { options }, run) => {
  const result = await solve(election, { ...options, ...run });
  const { branching, weights, sensitivity, status } = result;
  const [headline, ...details] = answerOf(result);
  const chances = chancesOf(election, branching);
  const stopped = branching && { start: branching };
  const searchOn =
    stopped && result.gap !== undefined ? [{ label: "Search to the end", view: { stopped, gap: "" } }] : [];
  const findings: Findings = {
    isPositive: status === "popular",
    offers: status === "none" || status === "infeasible" ? WAYS_ON : searchOn,
    headline,
    details: sentences(
      ...details,
      sensitivity && popularityPriceSentence(result, sensitivity),
      bestStatusSentence(result),
    ),
    notes: sentences(
      tieNote(result),
      methodsOf(result),
      checksOf(result),
      ...(result.obstructions?.length ? [] : casesInWords(result)),
      ...notesOf(result),
    ),
    chances,
    weights: weightsOf(weights),
    variants: nextBest(election, result, chances),
    regrets: regretsOf(election, result),
    limits: limitsOf(election, options.subjectTo, result.rows),
    tables: sensitivity ? regretTables(sensitivity, MOST_REGRETS_LISTED) : [],
    sets: setsOf(election, result),
    model: { ...branchingsModel(election), promise: modelPromise(result) },
  };
  return { result, findings };
};
