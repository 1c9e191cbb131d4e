import type { Branching } from "../../election/data/election.js";
import type { FacetRow } from "../../election/results/inspect.js";
import type { Rational } from "../../math/exact/rational.js";
import type { Control } from "../../runtime/control.js";
import { LimitError } from "../../runtime/errors.js";
import { grouped } from "../../runtime/text.js";
import { countVertices } from "../branchings/count.js";
import { faceVertices } from "../branchings/enumerate.js";
import type { SafeFace } from "../branchings/face.js";
import { faceDimension, possibleOptions } from "../branchings/possible.js";
import { classifyRows } from "./facets.js";

/** What can be told of an election's popular branchings. A question that has no answer for its kind is left out. */
export interface Survey {
  readonly exists: boolean;
  readonly vertices: () => Iterable<Branching>;
  /** Flags the options that some popular branching uses; null if there is none. */
  readonly possible?: () => Promise<Uint8Array | null>;
  readonly count?: () => Rational;
  readonly dimension?: () => number;
  readonly facets?: (vertexCount: number) => Promise<FacetRow[]>;
}

/** Steps of exact arithmetic that the count, or the dimension, may take. */
const MOST_WORK = 30_000_000;

export function surveyOfFace(face: SafeFace, control: Control): Survey {
  const exists = face.obstructions().length === 0;
  const vertices = (): Iterable<Branching> => (exists ? faceVertices(face, () => control.check()) : []);
  if (face.election.preferences === "partial") return { exists, vertices };
  const flags = exists ? possibleOptions(face) : null;
  return {
    exists,
    vertices,
    possible: async () => flags,
    count: () => (flags ? countVertices(face, flags, budget(control)) : 0),
    dimension: () => (flags ? faceDimension(face, flags, budget(control)) : -1),
    facets: async (vertexCount) => (flags ? classifyRows(face, vertexCount, control) : []),
  };
}

function budget(control: Control): (work: number) => void {
  let left = MOST_WORK;
  return (work) => {
    control.check();
    if ((left -= work) < 0)
      throw new LimitError(
        `It takes more than the limit of ${grouped(MOST_WORK)} steps of exact arithmetic.`,
      );
  };
}
