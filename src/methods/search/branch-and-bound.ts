import type { Branching, Election } from "../../election/data/election.js";
import { totalUnits } from "../../election/data/objectives.js";
import { less } from "../../math/exact/rational.js";
import type { Control } from "../../runtime/control.js";
import { cheapestOnFace } from "../branchings/cheapest.js";
import type { Search } from "./search.js";

/** Exact and without a solver, but for small elections only: Edmonds' algorithm bounds, and culprits branch. */
export async function branchAndBound(search: Search, control: Control): Promise<void> {
  const { face, goal } = search;
  const stack: Iterator<Uint8Array, void>[] = [[search.usable].values()];
  for (let nodes = 1; stack.length > 0 && !search.finished; nodes++) {
    await control.pause({ stage: "Branch and bound, step", done: nodes });
    if (control.secondsLeft === 0) return;
    const next = stack[stack.length - 1].next();
    if (next.done) {
      stack.pop();
      continue;
    }
    const { branching } = cheapestOnFace(face, next.value, (option) =>
      goal.kind === "sum" ? goal.units[option] : 0,
    );
    if (
      !branching ||
      (goal.kind === "sum" && search.best && !less(totalUnits(goal.units, branching), search.best.value))
    )
      continue;
    search.offer(branching);
    const culprits = search.culprits(branching, search.weightCap);
    if (culprits) stack.push(firstToChange(face.election, next.value, branching, culprits));
  }
  search.exhausted = true;
}

/** One case for each voter: they change their choice, and those before them do not. */
function* firstToChange(
  { first }: Election,
  usable: Uint8Array,
  branching: Branching,
  voters: Int32Array,
): Generator<Uint8Array, void> {
  const kept = usable.slice();
  for (const voter of voters) {
    const ballot = kept.subarray(first[voter], first[voter + 1]);
    if (ballot.indexOf(1) === ballot.lastIndexOf(1)) continue;
    yield kept.with(branching[voter], 0);
    ballot.fill(0);
    kept[branching[voter]] = 1;
  }
}
