// A first answer where rounding the LP gives none, as under dozens of rows that every option is in.
import { DIRECT, optionsOf, type Branching, type Election } from "../../election/data/election.js";
import { roughly } from "../../math/exact/notation.js";
import { divide } from "../../math/exact/rational.js";
import { largestOf } from "../../math/lp/precision.js";
import type { Control } from "../../runtime/control.js";
import { cheapestOnFace } from "../branchings/cheapest.js";
import type { Search } from "./search.js";

/** It gives up after so many passes over the voters, or so many terms read. */
const MOST = { passes: 2_000, terms: 50_000_000 };
/** An excess below this share of a row's largest term is left to the exact check. */
const TOLERANCE = 1e-9;

/** It starts one largest term short of the bound, so that a row with little room already steers the search. */
const penaltyFor = (excess: number): number => Math.max(0, excess + 1) ** 2;

interface Term {
  readonly row: number;
  readonly size: number;
}

function closesCycle({ voter, delegate }: Election, branching: Branching, option: number): boolean {
  let next = delegate[option];
  while (next !== DIRECT && next !== voter[option]) next = delegate[branching[next]];
  return next !== DIRECT;
}

/**
 * Local search by Morris's breakout method. One voter at a time changes to the option that most lowers the weighted
 * penalties of the rows. Where nobody can, the rows that are still broken weigh more. Floats only propose: the search checks the result.
 */
export async function repairRows(search: Search, control: Control): Promise<void> {
  if (search.best) return;
  const { region, usable, goal } = search;
  const { election, primaryCost } = region;
  const { branching } = cheapestOnFace(region, usable, (option) =>
    goal.kind === "sum" ? goal.units[option] : 0,
  );
  if (!branching) return;

  const termsOf = Array.from(usable, (): Term[] => []);
  const excess = Float64Array.from(search.stated(), ({ options, units, bound }, row) => {
    const largest = largestOf(units) || 1;
    options.forEach((option, at) => {
      if (usable[option]) termsOf[option].push({ row, size: roughly(divide(units[at], largest)) });
    });
    return -roughly(divide(bound, largest));
  });
  const weights = new Float64Array(excess.length).fill(1);
  let termsRead = 0;
  /** Takes an option in, or with −1 out, and gives the rise of the weighted penalties. */
  const shift = (option: number, side: 1 | -1): number => {
    let rise = 0;
    for (const { row, size } of termsOf[option]) {
      const before = penaltyFor(excess[row]);
      excess[row] += side * size;
      rise += weights[row] * (penaltyFor(excess[row]) - before);
    }
    termsRead += termsOf[option].length + 1;
    return rise;
  };
  const improve = (voter: number): boolean => {
    const old = branching[voter];
    let least = -shift(old, -1) - TOLERANCE;
    for (const option of optionsOf(election, voter)) {
      if (option === old || !usable[option] || primaryCost(option) !== primaryCost(old)) continue;
      const rise = shift(option, 1);
      shift(option, -1);
      if (rise >= least || closesCycle(election, branching, option)) continue;
      branching[voter] = option;
      least = rise;
    }
    shift(branching[voter], 1);
    return branching[voter] !== old;
  };

  for (const option of branching) shift(option, 1);
  const choosers = [...branching.keys()].filter(
    (voter) => optionsOf(election, voter).filter((option) => usable[option]).length > 1,
  );
  for (let pass = 1; pass <= MOST.passes && termsRead < MOST.terms; pass++) {
    const broken = [...excess.keys()].filter((row) => excess[row] > TOLERANCE);
    if (broken.length === 0) break;
    await control.pause({ stage: "Repairing the rows, pass", done: pass });
    control.check();
    const moved = choosers.filter(improve);
    if (moved.length === 0) for (const row of broken) weights[row]++;
  }
  search.offer(branching);
}
