import { openUnder } from "../../../election/data/fixings.js";
import { optionsOf } from "../../../election/data/election.js";
import { totalUnits } from "../../../election/data/objectives.js";
import { less } from "../../../math/exact/rational.js";
import { branchAndBound } from "../../../math/lp/branch-and-bound.js";
import type { Control } from "../../../runtime/control.js";
import { cheapestOnFace } from "../../branchings/cheapest.js";
import type { Search } from "../search.js";

/** Exact and without a solver, but for small elections only: Edmonds' algorithm bounds, and a choice in the conflict set splits. */
export async function branchAndBoundOnFace(search: Search, control: Control): Promise<void> {
  const { face, goal } = search;
  const { election } = face;
  let nodes = 0;
  const tree = await branchAndBound<number, null>(async (path) => {
    nodes++;
    await control.pause({ stage: "Branch and bound, step", done: nodes });
    if (search.finished || control.secondsLeft === 0) return null;
    // The voter gives up their choice in the first child, which finds answers sooner.
    const open = openUnder(
      election,
      search.usable,
      path.map(([option, isFirst]) => [option, !isFirst]),
    );
    const { branching } = cheapestOnFace(face, open, (option) =>
      goal.kind === "sum" ? goal.units[option] : 0,
    );
    if (
      !branching ||
      (goal.kind === "sum" && search.best && !less(totalUnits(goal.units, branching), search.best.value))
    )
      return { leaf: null };
    search.offer(branching);
    const inConflict = search
      .conflictSet(branching, search.weightCap)
      ?.find((voter) =>
        optionsOf(election, voter).some((option) => open[option] && option !== branching[voter]),
      );
    return inConflict === undefined ? { leaf: null } : { split: branching[inConflict] };
  });
  if (tree) search.exhausted = true;
}
