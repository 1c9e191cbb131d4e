import { compileAim } from "../../../../election/data/compile.js";
import { delegationsOf, Lookup, type Delegation } from "../../../../election/data/delegations.js";
import { drawBranching } from "../../../../election/data/draw.js";
import type { Election } from "../../../../election/data/election.js";
import { electorateOf } from "../../../../election/data/electorate.js";
import { objectiveValue } from "../../../../election/data/program.js";
import type { LotteryOutcome, LotteryPart } from "../../../../election/results/lottery.js";
import { lottery } from "../../../../library.js";
import { fractionValue } from "../../../../math/exact/notation.js";
import { valueText } from "../../../../report/alternatives.js";
import { answerOfLottery, checksOfLottery } from "../../../../report/lottery-sentences.js";
import { choiceText, uncertainParts } from "../../../../report/lottery-table.js";
import { objectiveName } from "../../../../report/problem.js";
import { numberOf, shown } from "../../../../report/sentences.js";
import type { RunOptions } from "../../../../runtime/control.js";
import { counted, listed, quote } from "../../../../runtime/text.js";
import { asBranching } from "../../../../tasks/branching-input.js";
import { asElection } from "../../../../tasks/input.js";
import { brief } from "../../explore/brief-number.js";
import { SMALL_ELECTION } from "../../explore/document.js";
import { isSame } from "../../explore/edits.js";
import type { Chances, Findings, Limit, TextTable } from "../../explore/findings.js";
import type { RequestFor } from "../../explore/request.js";
import { chancesOf, changesBetween } from "./chances.js";
import type { JobRunner } from "./job.js";
import { limitsOf } from "./limits.js";
import { certificateSets } from "./nests.js";
import { notesOf, promiseOf, sentences, tieNote } from "./texts.js";

const MOST_CHOICES_NAMED = 8;

let lastSolved:
  { readonly election: Election; readonly key: string; readonly result: LotteryOutcome } | undefined;

/** A new seed needs no new lottery. */
async function drawnLottery(
  whole: Election,
  { draw: seed, ...options }: RequestFor<"lottery">["options"],
  run: RunOptions,
): Promise<LotteryOutcome> {
  const key = JSON.stringify(options);
  // Any seed will do to give the draw's two fields their places in the result.
  if (lastSolved?.election !== whole || lastSolved.key !== key)
    lastSolved = { election: whole, key, result: await lottery(whole, { ...options, draw: "0", ...run }) };
  const { result } = lastSolved;
  if (seed === undefined || result.expectedValue === null)
    return { ...result, seed: undefined, branching: undefined };
  const election = await asElection(whole, options.tieSeed);
  const lookup = new Lookup(election);
  const parts = result.parts.map(({ outcomes }) =>
    outcomes.map(({ probability, delegations }) => ({
      probability: fractionValue(probability),
      options: delegations.map((choice) => lookup.options(choice)[0]),
    })),
  );
  return { ...result, seed, branching: delegationsOf(election, drawBranching(election, parts, seed)) };
}

const choicesText = (choices: readonly Delegation[]): string =>
  listed(
    choices.map((choice, at) =>
      at < MOST_CHOICES_NAMED ? `${shown(choice.voter)} ${choiceText(choice)}` : "",
    ),
    MOST_CHOICES_NAMED,
  );

/** The likeliest outcome by the choices that are not certain, and each other by how it differs from the one before. */
function outcomeRows({ outcomes }: LotteryPart, part: number): string[][] {
  const sorted = outcomes.toSorted((a, b) => numberOf(b.probability) - numberOf(a.probability));
  return sorted.map(({ probability, delegations }, at) => {
    const others = at === 0 ? sorted : [sorted[at - 1]];
    const differing = delegations.filter((choice, place) =>
      others.some((other) => !isSame(other.delegations[place], choice)),
    );
    return [
      String(part + 1),
      brief(probability),
      `${at === 0 ? "" : "As above, but "}${choicesText(differing)}`,
    ];
  });
}

function outcomeTables(result: LotteryOutcome): TextTable[] {
  if (result.expectedValue === null) return [];
  const parts = uncertainParts(result);
  if (parts.length === 0) return [];
  const rows = parts.flatMap(outcomeRows);
  return [
    {
      title:
        parts.length === 1 ? "The outcomes" : `The outcomes of ${counted(parts.length, "independent group")}`,
      headings: ["Group", "Chance", "The choices that vary"],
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

/** The draw's own values, which may be far from the lottery's. */
function drawSentences(whole: Election, result: LotteryOutcome, limits: readonly Limit[]): string[] {
  const { branching, objective } = result;
  const average = limits.length > 0 && result.expectedValue !== null;
  if (!branching) return sentences(average && "A limit holds on average, and one draw may break it.");
  const election = electorateOf(whole);
  const goal = compileAim(election, { objective });
  const value = objectiveValue(election, asBranching(election, branching), goal);
  const broken = limits.flatMap(({ name, row, drawn: own }) =>
    own?.holds === false ? [`${shown(name ?? row)} with ${valueText(own.value)}`] : [],
  );
  const verdict = broken.length > 0 ? `breaks ${listed(broken, 3)}` : "happens to meet all";
  return sentences(
    `In the drawn branching, the ${objectiveName(objective)} is ${valueText(value)}.`,
    average && `A limit holds on average only, and this draw ${verdict}.`,
  );
}

export const lotteryJob: JobRunner<"lottery"> = async (election, { options }, run) => {
  const result = await drawnLottery(election, options, run);
  const limits = limitsOf(election, options.subjectTo, result.rows, result.branching);
  const [headline, ...details] = answerOfLottery(result);
  const chances = chancesOf(election, result.marginals);
  const casters = result.weights
    .filter(({ direct }) => direct !== "0")
    .sort((a, b) => numberOf(b.weight) - numberOf(a.weight));
  const isFound = result.expectedValue !== null;
  const findings: Findings = {
    isPositive: isFound && limits.every((limit) => limit.drawn?.holds !== false),
    offers:
      result.status === "infeasible"
        ? [{ label: "Find the least unpopular plan", view: { job: "solve", leastUnpopular: true } }]
        : [],
    headline,
    details: [...details, ...drawSentences(election, result, limits)],
    notes: sentences(tieNote(result), checksOfLottery(result), ...notesOf(result)),
    chances,
    weights: new Map(casters.map(({ voter, weight }) => [voter, weight])),
    variants: drawn(election, result, chances),
    limits,
    tables: outcomeTables(result),
    sets:
      isFound && election.voterCount <= SMALL_ELECTION
        ? [certificateSets("lottery", result.certificate.sets)]
        : [],
    model: {
      kind: "lottery",
      promise: result.status === "limit" ? undefined : promiseOf(result.secondValue ?? result.expectedValue),
    },
  };
  return { result, findings };
};
