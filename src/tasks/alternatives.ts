import { isPlainRanking } from "../election/data/election.js";
import type { Program } from "../election/data/program.js";
import type { Alternatives } from "../election/results/alternatives.js";
import type { TieRecord } from "../election/results/common.js";
import type { SolveCertificate } from "../election/results/solve-certificate.js";
import { kBest } from "../methods/alternatives/k-best.js";
import { NO_CHANGE } from "../methods/alternatives/neighbourhood.js";
import { regretsIn } from "../methods/alternatives/regrets.js";
import { isProduct, neighbourhoodOf, type Solved } from "../methods/alternatives/solved.js";
import { namedBest, namedSensitivity } from "../methods/proofs/alternatives.js";
import type { Answer } from "../methods/proofs/answer.js";
import { faceProof } from "../methods/proofs/lottery.js";
import type { Settings } from "../methods/search/settings.js";
import { InputError, unlessLimit, wholeNumber } from "../runtime/errors.js";
import { grouped } from "../runtime/text.js";
import { regretFloors } from "../methods/alternatives/regret-floors.js";

/** What `solve` can tell besides the best branching. */
export interface AlternativeOptions {
  /** Also list up to so many distinct popular branchings, best first. At most 100,000. */
  readonly best?: number;
  /** Also give the optimum without popularity, and each option's regret. The objective must be a sum. */
  readonly sensitivity?: boolean;
}

const MOST_BEST = 100_000;

/** Before any search starts. */
export function checkAlternativeOptions(
  { problem: { objective }, goals }: Program,
  { best, sensitivity }: AlternativeOptions,
): void {
  if (best !== undefined && wholeNumber("best", best, 1) > MOST_BEST)
    throw new InputError(`The list of the best can have at most ${grouped(MOST_BEST)} branchings.`, {
      code: "bad-option",
      mends: [{ option: "best", value: String(MOST_BEST) }],
    });
  if (sensitivity && goals[0].kind !== "sum")
    throw new InputError(`The sensitivity needs an objective that is a sum, and ${objective} is none.`, {
      code: "conflicting-options",
      mends: [{ option: "sensitivity", value: null }],
    });
}

/** The answer with the fields that were asked for. `solved` is there if it has a branching. */
export async function withAlternatives(
  answer: Answer,
  solved: Solved | undefined,
  asked: AlternativeOptions,
  settings: Settings,
): Promise<Answer> {
  if (asked.best === undefined && !asked.sensitivity) return answer;
  if (!solved || answer.status !== "popular") {
    if (asked.sensitivity && solved)
      settings.notes.add(
        "There are no regrets: they are measured from the best branching, and the search stopped before it knew that.",
      );
    if (asked.best === undefined) return answer;
    const best = solved ? namedBest(solved, [NO_CHANGE]) : [];
    return { ...answer, best, bestStatus: answer.status === "limit" ? "limit" : "exhausted" };
  }
  // The LP has confirmed the first answer, and would only slow down the many that follow.
  settings.crossCheckWork = Infinity;
  const { face } = solved;
  const cores: SolveCertificate =
    isPlainRanking(face.election) && !answer.certificate.cores ? faceProof(face) : {};
  return {
    ...answer,
    ...(await alternativesTo(solved, asked, settings)),
    certificate: { ...answer.certificate, ...cores },
  };
}

async function alternativesTo(
  solved: Solved,
  { best, sensitivity }: AlternativeOptions,
  settings: Settings,
): Promise<Alternatives> {
  const { control } = settings;
  const { face, program } = solved;
  const [goal] = program.goals;
  const hasRegrets = sensitivity && goal.kind === "sum";
  // Where each regret is a search, their floors come before all else.
  const floors =
    hasRegrets && !isProduct(face, program)
      ? await regretFloors(solved, goal, settings).catch(unlessLimit)
      : null;
  // The list leaves the regrets half of the time.
  const listing = sensitivity ? control.share(1 / 2) : control;
  const ranking = best !== undefined && (await kBest(neighbourhoodOf(solved, listing), best, listing));
  const listed = ranking ? { best: namedBest(solved, ranking.answers), bestStatus: ranking.status } : {};
  if (!hasRegrets) return listed;
  // Regrets are in the first objective alone.
  const firstOnly: Solved = { ...solved, program: { ...program, goals: [goal] } };
  const regrets = await regretsIn(neighbourhoodOf(firstOnly, control), control, floors?.floors);
  return { ...listed, sensitivity: namedSensitivity(solved, goal, regrets, floors) };
}

/** Whether another answer is as good, where the list of the best settles that. */
export function equallyGoodBy({ best = [], bestStatus }: Alternatives): TieRecord["equallyGood"] {
  const [first, next] = best;
  if (!first) return undefined;
  if (!next) return bestStatus === "exhausted" ? "none" : undefined;
  if (next.exactValue === first.exactValue && next.secondValue === first.secondValue) return "some";
  return bestStatus === "limit" ? undefined : "none";
}
