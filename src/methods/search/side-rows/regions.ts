import { sparseForm } from "../../../election/data/forms.js";
import { inequalitiesOf } from "../../../election/data/inequalities.js";
import { massesOf } from "../../../election/data/parts.js";
import type { Constraints, SumGoal } from "../../../election/data/program.js";
import { zeros, type Rational } from "../../../math/exact/rational.js";
import type { Control } from "../../../runtime/control.js";
import { inBoth } from "../../branchings/face.js";
import { bestIn } from "../optimiser.js";
import type { Region } from "../region.js";
import { Settings } from "../settings.js";
import type { RowProof } from "../evidence.js";
import { Kernel } from "../tree/kernel.js";
import { Mixtures } from "../tree/mixtures.js";

/** The cheapest point of a polytope whose vertices Edmonds' algorithm finds, under side rows. */
interface RegionOptimum {
  /** Null where no point meets the rows, or none was found in time. */
  readonly x: readonly Rational[] | null;
  /** Whether nothing is cheaper or, with no point, whether there is none. */
  readonly proved: boolean;
  /** Absent where the search has no proof that is short enough to keep. */
  readonly proof?: RowProof;
}

/** Among all points of the region, fractional ones too. */
export async function cheapestPoint(
  region: Region,
  goal: SumGoal,
  { open, rows }: Constraints,
  control: Control,
): Promise<RegionOptimum> {
  const inequalities = inequalitiesOf(rows, false);
  const kernel = new Kernel(
    region,
    inBoth(region.options, open),
    [{ ...sparseForm(goal), constant: 0 }],
    inequalities,
  );
  const all = kernel.within([]);
  const advice = await new Mixtures(kernel, async () => {
    await control.pause();
    control.check();
  }).solve(all);
  const bound = kernel.bound(all, advice.multipliers());
  const proof = { isMaximum: false, inequalities, root: { ...bound, kernel } };
  if (!advice.x || !bound.vertex) return { x: null, proved: true, proof };
  const x = zeros(open.length);
  for (const option of kernel.branchingOf(bound.vertex)) x[option] = 1;
  advice.x.forEach((mass, arc) => {
    x[kernel.graph.origin[arc]] = mass;
  });
  return { x, proved: true, proof };
}

/** Among its branchings. */
export async function cheapestVertex(
  region: Region,
  goal: SumGoal,
  constraints: Constraints,
  control: Control,
): Promise<RegionOptimum> {
  const settings = new Settings("auto", undefined, control);
  const { branching, proved, sideRows } = await bestIn(region, goal, constraints, settings);
  return { x: branching && massesOf(region.election, branching), proved, proof: sideRows };
}
