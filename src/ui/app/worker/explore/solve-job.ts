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
import { SMALL_ELECTION, type Chances, type Findings, type NestedSets } from "../../workbench.js";
import { chancesOf, changesFrom } from "./chances.js";
import type { JobRunner } from "./job.js";
import { certificateSets, groups } from "./nests.js";
import { solveOptions } from "./options.js";
import { notesOf, rowTables, sentences, tieNote } from "./texts.js";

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

export const solveJob: JobRunner = async (election, question, run) => {
  const options = solveOptions(question);
  const result = await solve(election, { ...options, ...run });
  const { branching, weights, sensitivity, status } = result;
  const [headline, ...details] = answerOf(result);
  const chances = chancesOf(election, branching);
  const findings: Findings = {
    isPositive: status === "popular",
    offer: status === "none" ? { label: "Find a popular lottery", changes: { job: "lottery" } } : undefined,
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
    weights: weights
      ? new Map(weights.map(({ voter, weight, exactWeight }) => [voter, exactWeight ?? String(weight)]))
      : undefined,
    variants: nextBest(election, result, chances),
    regrets: regretsOf(election, result),
    tables: [...rowTables(result), ...(sensitivity ? regretTables(sensitivity, MOST_REGRETS_LISTED) : [])],
    sets: setsOf(election, result),
  };
  return { result, options, table: branching, findings };
};
