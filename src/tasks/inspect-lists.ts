import { delegationsOf, type Delegation } from "../election/data/delegations.js";
import type { Branching, Election } from "../election/data/election.js";
import type { InspectResult } from "../election/results/inspect.js";
import { coordinatesOf } from "../methods/polytope/describe.js";
import { drawSamples } from "../methods/polytope/samples.js";
import type { Survey } from "../methods/polytope/survey.js";
import type { Control } from "../runtime/control.js";
import { InputError, LimitError, wholeNumber } from "../runtime/errors.js";
import { grouped } from "../runtime/text.js";
import { ONLY_RANKINGS, type Parts } from "./inspect-parts.js";

const MOST_LISTED = 5_000_000;

interface Sampling {
  readonly count: number;
  readonly seed: string;
}

export function samplingOf({ sample, seed }: { sample?: number; seed?: string | number }): Sampling | null {
  if (sample !== undefined) return { count: wholeNumber("sample", sample, 0), seed: String(seed ?? 1) };
  if (seed === undefined) return null;
  throw new InputError("A seed is for drawing samples, and none was asked for.", {
    code: "missing-option",
    mends: [{ option: "sample", value: "1" }],
  });
}

export async function samplesOf(
  election: Election,
  { exists, draw, shares }: Survey,
  { count, seed }: Sampling,
  parts: Parts,
  control: Control,
): Promise<Pick<InspectResult, "samples" | "seed" | "shares">> {
  if (!exists) return { samples: [], seed, shares: [] };
  if (!draw || !shares) {
    parts.omit("samples", ONLY_RANKINGS);
    return {};
  }
  const samples = await parts.attempt("samples", () => {
    demandListable(count, election);
    return drawSamples(draw, count, seed, control);
  });
  const exact = await parts.attempt("shares", shares);
  return {
    ...(samples && { samples: samples.map((sample) => delegationsOf(election, sample)), seed }),
    ...(exact && { shares: coordinatesOf(election, exact) }),
  };
}

function demandListable(count: number, { voterCount }: Election): void {
  if (count <= 1 || count * Math.max(1, voterCount) <= MOST_LISTED) return;
  throw new LimitError(`The list is past the limit of ${grouped(MOST_LISTED)} delegations. Ask for fewer.`, {
    code: "size-limit",
  });
}

export function listVertices(
  election: Election,
  vertices: Iterable<Branching>,
  wanted: number,
): Delegation[][] {
  const branchings: Delegation[][] = [];
  for (const vertex of vertices) {
    branchings.push(delegationsOf(election, vertex));
    if (branchings.length === wanted) break;
    demandListable(branchings.length, election);
  }
  return branchings;
}
