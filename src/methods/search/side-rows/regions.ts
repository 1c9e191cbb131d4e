import { massesOf } from "../../../election/data/parts.js";
import { add, zeros, type Rational } from "../../../math/exact/rational.js";
import { DantzigWolfe } from "../../../math/lp/decomposition/dantzig-wolfe.js";
import type { Column, Multipliers } from "../../../math/lp/decomposition/master.js";
import { BranchAndPrice, type RowLeaf, type RowProblem, type RowProof } from "./branch-and-price.js";
import { Kernel, type KernelVertex } from "./kernel.js";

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
export async function cheapestPoint({
  region,
  usable,
  units,
  inequalities,
  control,
}: RowProblem): Promise<RegionOptimum> {
  const kernel = new Kernel(region, usable, units, inequalities);
  const open = kernel.within([]);
  const proofBy = (leaf: RowLeaf): RowProof => ({ inequalities, cuts: [], root: { ...leaf, kernel } });
  const start: Multipliers = { cost: 1, rows: [] };
  const first = kernel.cheapest(open, start);
  if (!("point" in first))
    return { x: null, proved: true, proof: proofBy({ multipliers: { cost: 0, rows: [] }, dual: first }) };
  const oracle = async (multipliers: Multipliers): Promise<Column<KernelVertex>> => {
    await control.pause();
    control.check();
    return kernel.cheapest(open, multipliers) as Column<KernelVertex>;
  };
  const lp = new DantzigWolfe(oracle, start, first);
  await lp.solve();
  const proof = proofBy({ multipliers: lp.bound.multipliers, dual: lp.bound.column.point.dual });
  const mixture = lp.mixture();
  if (!mixture) return { x: null, proved: true, proof };
  const x = zeros(usable.length);
  for (const { column, share } of mixture)
    for (const option of kernel.branchingOf(column.point.arcs)) x[option] = add(x[option], share);
  return { x, proved: true, proof };
}

/** Among its branchings. */
export async function cheapestVertex(problem: RowProblem): Promise<RegionOptimum> {
  const search = new BranchAndPrice(problem);
  await search.search(Infinity);
  return {
    x: search.best && massesOf(problem.region.election, search.best.branching),
    proved: search.isFinished,
    ...(search.isCertified && { proof: search.proof }),
  };
}
