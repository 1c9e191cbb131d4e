import { totalStake } from "../../election/data/electorate.js";
import { roughly } from "../../math/exact/notation.js";
import { less } from "../../math/exact/rational.js";
import type { Control } from "../../runtime/control.js";
import { isExit } from "../branchings/face.js";
import { balancedArcs } from "../branchings/power/balance.js";
import { narrowestBottleneck, type Bottleneck } from "../branchings/power/bottleneck.js";
import { bundlesOf, type Bundles } from "../branchings/power/bundles.js";
import { CapSearch } from "../branchings/power/cap-search.js";
import type { Search } from "./search.js";
import type { Settings } from "./settings.js";

/** In arcs looked at. */
const MOST_WORK = 25_000_000;
const FIRST_BRANCHES = 20;

/** What can be said of power from the bundles alone: an answer, and a bound that often meets it. The gates are voters. */
export async function spreadPower(
  search: Search,
  { control, method, methods }: Settings,
): Promise<Bottleneck> {
  const { face, usable } = search;
  const isLimit = search.goal.kind === "sum";
  const keepGoing = (): boolean => control.secondsLeft > 0;
  const bundles = bundlesOf(face, usable);
  const { gates, bound } = narrowestBottleneck(bundles, keepGoing);
  if (!isLimit) search.raiseBound(bound);
  const { weightCap } = search;
  if (weightCap !== undefined && less(weightCap, bound)) search.exhausted = true;
  else
    offer(search, bundles, balancedArcs(bundles, roughly(isLimit ? (weightCap ?? bound) : bound), keepGoing));

  const isOpen = !isLimit || (!search.best && weightCap !== undefined);
  if (
    isOpen &&
    !search.finished &&
    (method === "auto" || method === "combinatorial") &&
    less(totalStake(face.election), 2 ** 52)
  ) {
    methods.add("branch-and-bound");
    await closeGap(search, bundles, control);
  }
  return { gates: gates.map(bundles.gateOf), bound };
}

function offer(search: Search, bundles: Bundles, arcOf: Int32Array): void {
  const exits = bundles.exitsBy(arcOf);
  search.offerFromFace((option) => Number(isExit(search.face, option) && !exits.has(option)));
}

/** Bisection on the cap, again and again with more branches for each try. With prices only the given cap is tried. */
async function closeGap(search: Search, bundles: Bundles, control: Control): Promise<void> {
  const caps = new CapSearch(bundles.graph, Float64Array.from(bundles.votes, roughly));
  const hasTime = (): boolean => caps.work < MOST_WORK && control.secondsLeft > 0;
  // From here up the bundles have an answer, though other conditions may rule it out.
  let possible = Infinity;
  for (let branches = FIRST_BRANCHES; hasTime(); branches *= 1.5) {
    let high = Math.min(possible - 1, roughly(search.weightCap ?? totalStake(search.face.election)));
    let low = search.goal.kind === "sum" ? roughly(search.weightCap ?? 0) : roughly(search.bound);
    if (search.finished || low > high) return;
    for (let cap = high; low <= high && hasTime(); cap = Math.floor((low + high) / 2)) {
      await control.pause({ stage: "Caps on power, bound", done: low });
      let left = branches;
      const answer = caps.decide(cap, () => {
        left--;
        return left >= 0 && hasTime();
      });
      if (answer === "impossible") {
        low = cap + 1;
        if (search.goal.kind === "max-weight") search.raiseBound(low);
        if (search.weightCap !== undefined && less(search.weightCap, low)) search.exhausted = true;
      } else high = cap - 1;
      if (typeof answer === "string") continue;
      possible = cap;
      offer(search, bundles, answer);
    }
  }
}
