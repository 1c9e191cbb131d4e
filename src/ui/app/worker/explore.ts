import { createElection } from "../../../election/build/create.js";
import { dataOf, type AnyElectionData } from "../../../election/build/data.js";
import type { Delegation } from "../../../election/data/delegations.js";
import type { Election } from "../../../election/data/election.js";
import { defaultObjective } from "../../../election/data/objectives.js";
import type { Rival } from "../../../election/results/audit.js";
import type { WeightedSet } from "../../../election/results/common.js";
import type { LotteryPart, Marginal } from "../../../election/results/lottery.js";
import type { ModelFormat, ModelKind } from "../../../election/results/model.js";
import { parseElection } from "../../../io/read/election.js";
import type { ReadOptions } from "../../../io/read/options.js";
import { writeModel } from "../../../io/write/model.js";
import type { RunOptions } from "../../../runtime/control.js";
import { InputError } from "../../../runtime/errors.js";
import { counted } from "../../../runtime/text.js";
import { audit } from "../../../tasks/audit.js";
import { generate } from "../../../tasks/generate.js";
import { inspect } from "../../../tasks/inspect.js";
import { lottery } from "../../../tasks/lottery.js";
import { model } from "../../../tasks/model.js";
import { solve } from "../../../tasks/solve.js";
import { aside, paragraph } from "../../report/html/blocks.js";
import { constraintBlocks } from "../../report/html/polytope.js";
import { markup } from "../../report/markup.js";
import {
  answerOf,
  casesInWords,
  countText,
  namesIn,
  OBSTRUCTION_MEANINGS,
  omissions,
  verdictOf,
} from "../../report/sentences.js";
import { bytesOf } from "./files.js";

export type Editable = AnyElectionData;

const MOST_VOTERS = 64;

/** A file, or the paper's G_k, as data that the page can edit. */
export async function openElection(
  source: { file: File; options?: ReadOptions } | { hypercube: number },
): Promise<Editable> {
  if ("hypercube" in source) return generate("hypercube", { voters: 2 ** source.hypercube });
  const election = await parseElection(await bytesOf(source.file), {
    ...source.options,
    file: source.file.name,
  });
  if (election.voterCount > MOST_VOTERS)
    throw new InputError(
      `${counted(election.voterCount, "voter")} are too many to draw. Explore takes up to ${MOST_VOTERS}; the command line takes any number.`,
      { file: source.file.name },
    );
  return dataOf(election);
}

/** A set that holds its own voters and those of its inner sets. */
export interface Nest {
  readonly voters: readonly string[];
  readonly inner: readonly Nest[];
  readonly note?: string;
}

export interface Explored {
  readonly isPopular: boolean;
  readonly headline: string;
  readonly details: readonly string[];
  /** The cheapest popular branching, or else the cheapest popular lottery. */
  readonly marginals: readonly Marginal[];
  readonly parts: readonly LotteryPart[];
  readonly obstructions: readonly (readonly string[])[];
  readonly safeSets: readonly Nest[];
  readonly proof: readonly Nest[];
  readonly polytopeHtml: string;
  /** How the user's own branching fares. */
  readonly own?: { readonly verdict: string; readonly rival: Rival | null };
}

/** Of sets that are nested or apart. */
function nested(sets: readonly (readonly string[])[], notes: readonly string[] = []): Nest[] {
  let outer: (Nest & { all: readonly string[] })[] = [];
  for (const [at, all] of [...sets.entries()].sort(([, a], [, b]) => a.length - b.length)) {
    const inner = outer.filter((nest) => nest.all.every((voter) => all.includes(voter)));
    const voters = all.filter((voter) => !inner.some((nest) => nest.all.includes(voter)));
    outer = [...outer.filter((nest) => !inner.includes(nest)), { all, voters, inner, note: notes[at] }];
  }
  return outer;
}

const nestedWithin = (sets: readonly WeightedSet[], parent: number | null = null): Nest[] =>
  sets.flatMap((set, at) =>
    set.parent === parent
      ? [{ voters: set.voters, inner: nestedWithin(sets, at), note: `weight ${set.weight}` }]
      : [],
  );

async function judge(election: Election, own: readonly Delegation[]): Promise<Explored["own"]> {
  try {
    const result = await audit(election, own);
    return { verdict: verdictOf(result), rival: result.rival };
  } catch (error) {
    if (error instanceof InputError)
      return { verdict: `This is no branching yet. ${error.problem}`, rival: null };
    throw error;
  }
}

export async function explore(
  { data, own }: { data: Editable; own?: readonly Delegation[] },
  run: RunOptions,
): Promise<Explored> {
  const election = createElection(data);
  const solved = await solve(election, run);
  const mixed = solved.branching
    ? null
    : await lottery(election, { ...run, minimize: defaultObjective(election) });
  const polytope = await inspect(election, { ...run, constraints: true });
  const [headline, ...details] = answerOf(solved);
  const { obstructions = [], certificate } = solved;
  const facts =
    polytope.popularExists && polytope.count !== null && `Popular branchings: ${countText(polytope.count)}.`;
  return {
    isPopular: !mixed,
    headline,
    details: [
      ...details,
      ...(obstructions.length > 0
        ? [
            `${obstructions.map((voters) => namesIn(voters, 12)).join("; ")}: ${OBSTRUCTION_MEANINGS[solved.methods.includes("games") ? "outvoted" : "cycle"]}`,
          ]
        : casesInWords(solved)),
      ...(mixed
        ? [
            `The graph shows a popular lottery with the least expected ${mixed.objective}, ${mixed.expectedValue}.`,
          ]
        : []),
    ],
    marginals:
      mixed?.marginals ?? (solved.branching ?? []).map((delegation) => ({ ...delegation, probability: "1" })),
    parts: mixed?.parts ?? [],
    obstructions,
    safeSets: nested(
      polytope.safeSets,
      polytope.entryVoters.map((voters) => `way out: ${voters.join(", ") || "none"}`),
    ),
    proof: mixed
      ? nestedWithin(mixed.certificate.sets)
      : certificate.weightedSets
        ? nestedWithin(certificate.weightedSets)
        : nested(certificate.sets ?? []),
    polytopeHtml:
      markup`${[paragraph(facts), polytope.constraints && constraintBlocks(polytope.constraints), omissions(polytope).map(aside)]}`
        .text,
    own: own && (await judge(election, own)),
  };
}

export async function exportModel(
  {
    data,
    kind,
    format,
    branching,
  }: { data: Editable; kind: ModelKind; format: ModelFormat; branching?: readonly Delegation[] },
  run: RunOptions,
): Promise<File> {
  const isJudging = kind === "lp1" || kind === "lp2";
  if (isJudging && !branching)
    throw new InputError("LP1 and LP2 judge a branching, and none is popular. Build one of your own first.");
  const result = await model(data, kind, { ...run, branching: isJudging ? branching : undefined });
  return new File([...writeModel(result, format)], `${kind}.${format === "text" ? "txt" : format}`);
}
