import type { Branching, Election } from "../../election/data/election.js";
import { massesOf } from "../../election/data/parts.js";
import type { Rational } from "../../math/exact/rational.js";
import type { Control } from "../../runtime/control.js";
import { LimitError } from "../../runtime/errors.js";
import { isPopular } from "../branchings/audit.js";
import { faceVertices } from "../branchings/enumerate.js";
import type { Face, ResponseFace } from "../branchings/face.js";
import { responseFace } from "../branchings/response-face.js";
import { Optimiser } from "../search/optimiser.js";
import type { Settings } from "../search/settings.js";
import { budget } from "./budget.js";
import { independentGroups, type Groups } from "./from-vertices/independent-groups.js";
import { MOST_STEPS, STEPS_TO_SEPARATE } from "./from-vertices/limits.js";
import { surveyOfGroups, type Survey } from "./survey.js";

const MOST_SEARCHES = 300;
/** Vertices times options. */
const MOST_WORK = 3_000_000;

/** In a general election: flags the options that some popular branching uses. Each search finds one with as many new ones as it can. */
async function possibleBySearch(face: Face, optimiser: Optimiser): Promise<Uint8Array> {
  const possible = new Uint8Array(face.options.length);
  for (let searches = 0; searches < MOST_SEARCHES; searches++) {
    const { branching, proved } = await optimiser.cheapest(possible.slice());
    if (!proved) break;
    if (!branching || branching.every((option) => possible[option])) return possible;
    for (const option of branching) possible[option] = 1;
  }
  throw new LimitError(`It takes more than the limit of ${MOST_SEARCHES} searches, or more time.`, {
    code: "size-limit",
  });
}

/** The popular ones among the best responses. */
function* popularVertices(face: Face, checkpoint: () => void): Generator<Branching> {
  let work = 0;
  for (const vertex of faceVertices(face, checkpoint)) {
    work += face.options.length + 100;
    if (work > MOST_WORK)
      throw new LimitError("There are too many branchings to try them one by one.", { code: "size-limit" });
    if (isPopular(face.election, vertex)) yield vertex;
  }
}

/** The popular branchings of each independent group; null if there is none. */
export function popularGroups(face: ResponseFace, control: Control): Groups | null {
  const spend = budget(control, MOST_STEPS);
  const list = (own: Election, x: readonly Rational[]): { vertices: Rational[][] } | null => {
    const responses = responseFace(own, x, new Int32Array(own.voterCount));
    const popular = popularVertices(responses, () => spend(STEPS_TO_SEPARATE * x.length));
    const vertices = Array.from(popular, (branching) => massesOf(own, branching));
    return vertices.length > 0 ? { vertices } : null;
  };
  return independentGroups(face, list, spend);
}

/** A general election's popular branchings are only some vertices of their face, so they are searched for. */
export async function surveyBySearch(
  face: ResponseFace,
  settings: Settings,
  groups: () => Groups | null,
): Promise<Survey> {
  const optimiser = new Optimiser(face, settings);
  const found = face.obstructions().length === 0 ? await optimiser.any() : null;
  if (found && !found.proved && !found.branching) throw settings.control.limitError();
  const exists = Boolean(found?.branching);
  const vertices = (): Iterable<Branching> =>
    exists ? popularVertices(face, () => settings.control.check()) : [];
  return {
    ...surveyOfGroups(face.election, exists, () => (exists ? groups() : null)),
    vertices,
    possible: async () => (exists ? possibleBySearch(face, optimiser) : null),
  };
}
