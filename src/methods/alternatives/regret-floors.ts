import { optionsOf } from "../../election/data/election.js";
import { totalUnits } from "../../election/data/objectives.js";
import type { SumGoal } from "../../election/data/program.js";
import { add, ceiling, divide, max, min, subtract, type Rational } from "../../math/exact/rational.js";
import type { RowProof } from "../search/evidence.js";
import { checkable, popularBranchings } from "../search/region.js";
import { Search } from "../search/search.js";
import type { Settings } from "../search/settings.js";
import { ExactTree } from "../search/tree/exact-tree.js";
import { weightOfGoal } from "../search/tree/kernel.js";
import type { Solved } from "./solved.js";

/** A lower bound on every regret, all from one bound of the linear relaxation. */
export interface RegretFloors {
  /** For each option, in the goal's units. Null where no answer does the opposite with it. */
  readonly floors: readonly (Rational | null)[];
  readonly proof: RowProof;
}

/** Work for the LP, and none for a dive: the best answer is known. */
const WORK = { root: 300_000_000, dive: 0 };

/** Null where the relaxation was not solved in time. */
export async function regretFloors(
  { face, program, best }: Solved,
  goal: SumGoal,
  settings: Settings,
): Promise<RegretFloors | null> {
  const { election } = face;
  const { control } = settings;
  const search = new Search(popularBranchings(face), goal, program, settings);
  await new ExactTree(search, await checkable(search.region, control)).start(WORK, control);
  search.accept(best);
  const { sideRows, partial } = search.found;
  const proof = sideRows ?? partial?.sideRows;
  const weight = proof?.root ? weightOfGoal(proof.root.multipliers) : 0;
  if (!proof?.root || weight === 0) return null;

  const { kernel, multipliers } = proof.root;
  const bound = kernel.bound(kernel.within([]), multipliers);
  const least = totalUnits(goal.units, best);
  const floors = new Array<Rational | null>(election.voter.length).fill(null);
  kernel.reducedCosts(bound).forEach((increase, arc) => {
    floors[kernel.graph.origin[arc]] = max(
      0,
      subtract(ceiling(divide(add(bound.total, increase), weight)), least),
    );
  });
  // To give up an option is to take one of the voter's others.
  best.forEach((used, voter) => {
    const others = optionsOf(election, voter).flatMap((option) =>
      option === used ? [] : (floors[option] ?? []),
    );
    floors[used] = others.length > 0 ? others.reduce(min) : null;
  });
  return { floors, proof: { ...proof, root: { ...bound, kernel } } };
}
