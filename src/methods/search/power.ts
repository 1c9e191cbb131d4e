import { isPlainRanking } from "../../election/data/election.js";
import { totalStake } from "../../election/data/electorate.js";
import { roughly } from "../../math/exact/notation.js";
import { less, type Rational } from "../../math/exact/rational.js";
import type { Control } from "../../runtime/control.js";
import { isExit, type Face } from "../branchings/face.js";
import { balancedArcs } from "../branchings/power/balance.js";
import { narrowestBottleneck } from "../branchings/power/bottleneck.js";
import { bundlesOf, type Bundles } from "../branchings/power/bundles.js";
import { CapSearch } from "../branchings/power/cap-search.js";
import type { Evidence } from "./evidence.js";
import { NO_ANSWER, type Search } from "./search.js";

/** In arcs looked at. */
const MOST_WORK = 25_000_000;
const FIRST_BRANCHES = 20;

/** What can be said of power from the bundles alone: an answer, and a bound by gates that often meets it. */
export async function spreadPower(search: Search, face: Face, control: Control): Promise<void> {
  const { method, methods } = search.settings;
  const isLimit = search.goal.kind !== "max-weight";
  const keepGoing = (): boolean => control.secondsLeft > 0;
  const bundles = bundlesOf(face, search.usable);
  const { gates, bound } = narrowestBottleneck(bundles, keepGoing);
  const isCheckable = gates.length > 0 && isPlainRanking(face.election);
  raiseWeight(search, bound, isCheckable ? { gates: gates.map(bundles.gateOf) } : undefined);
  if (search.isFinished) return;
  const { weightCap } = search;
  offer(
    search,
    face,
    bundles,
    balancedArcs(bundles, roughly(isLimit ? (weightCap ?? bound) : bound), keepGoing),
  );

  if (
    (!isLimit || !search.best) &&
    !search.isFinished &&
    (method === "auto" || method === "combinatorial") &&
    less(totalStake(face.election), 2 ** 52)
  ) {
    methods.add("branch-and-bound");
    await closeGap(search, face, bundles, control);
  }
}

/** In every answer someone casts at least so many stake units. */
function raiseWeight(search: Search, least: Rational, evidence?: Evidence): void {
  const { maxWeight } = search.constraints;
  if (maxWeight !== undefined && less(maxWeight, least)) search.raiseBound(NO_ANSWER, evidence);
  else if (search.goal.kind === "max-weight") search.raiseBound(least, evidence);
}

function offer(search: Search, face: Face, bundles: Bundles, arcOf: Int32Array): void {
  const exits = bundles.exitsBy(arcOf);
  search.offerCheapest((option) => Number(isExit(face, option) && !exits.has(option)));
}

/** Bisection on the cap, again and again with more branches for each try. With prices only the given cap is tried. */
async function closeGap(search: Search, face: Face, bundles: Bundles, control: Control): Promise<void> {
  const caps = new CapSearch(bundles.graph, Float64Array.from(bundles.votes, roughly));
  const hasTime = (): boolean => caps.work < MOST_WORK && control.secondsLeft > 0;
  // From here up the bundles have an answer, though other conditions may rule it out.
  let possible = Infinity;
  for (let branches = FIRST_BRANCHES; hasTime(); branches *= 1.5) {
    let high = Math.min(possible - 1, roughly(search.weightCap ?? totalStake(face.election)));
    let low = roughly((search.goal.kind === "max-weight" ? search.bound : search.weightCap) ?? 0);
    if (search.isFinished || search.isNear || low > high) return;
    for (let cap = high; low <= high && hasTime(); cap = Math.floor((low + high) / 2)) {
      await control.pause({ stage: "Caps on power, bound", done: low });
      let left = branches;
      const answer = caps.decide(cap, () => {
        left--;
        return left >= 0 && hasTime();
      });
      if (answer === "impossible") {
        low = cap + 1;
        raiseWeight(search, low);
      } else high = cap - 1;
      if (typeof answer === "string") continue;
      possible = cap;
      offer(search, face, bundles, answer);
    }
  }
}
