import { isAcyclic } from "../election/branching.js";
import { optionGraph, type Branching, type Election } from "../election/election.js";
import { restrictElection } from "../election/restrict.js";
import { arborescenceModel } from "../formulations/arborescence.js";
import { separateRivals } from "../formulations/rivals.js";
import { DROP, selectArcs } from "../graph/digraph.js";
import { groupBy, membersOf } from "../graph/partition.js";
import { strongComponents } from "../graph/strong-components.js";
import { solveByRowGeneration } from "../lp/row-generation.js";
import { marginOf } from "../popular/audit.js";
import type { Face } from "../popular/face.js";
import { settle } from "../popular/min-margin.js";
import { wholeBound } from "./integer-program.js";
import { INTEGER_SOLVER, type Settings } from "./settings.js";

/** Larger groups keep MinMargin's choices. */
export const MOST_MARGIN_OPTIONS = 2_000;

export interface LeastMargin {
  readonly branching: Branching;
  readonly bound: number;
  readonly outOfTime: boolean;
}

/**
 * The least margin under partial orders. The settled voters keep their popular branching. The margins of the
 * strong components of the others add up, and one that holds k obstructions has a least margin from 1 to k; so only
 * those with several obstructions and a partial order need the integer program.
 */
export async function leastMarginBranching(
  face: Face,
  obstructions: readonly Int32Array[],
  settings: Settings,
): Promise<LeastMargin> {
  const { election } = face;
  const { branching, isSettled } = settle(face, obstructions);
  const components = strongComponents(
    selectArcs(optionGraph(election), (option, voter) =>
      isSettled(voter) ? DROP : election.delegate[option],
    ),
  );
  const held = new Map<number, number>();
  for (const [voter] of obstructions)
    held.set(components.groupOf[voter], (held.get(components.groupOf[voter]) ?? 0) + 1);

  let [bound, outOfTime] = [0, false];
  for (const [component, count] of held) {
    const voters = membersOf(components, component);
    if (count === 1 || !voters.some((voter) => election.partialOrders.has(voter))) {
      bound += count;
      continue;
    }
    const { election: part, origin } = restrictElection(election, components, component);
    if (origin.length > MOST_MARGIN_OPTIONS) {
      bound++;
      continue;
    }
    const start = voters.map((voter, index) => part.first[index] + branching[voter] - election.first[voter]);
    const found = await improve(part, start, settings);
    found.branching.forEach((option, index) => (branching[voters[index]] = origin[option]));
    bound += found.bound;
    outOfTime ||= found.outOfTime;
  }
  return { branching, bound, outOfTime };
}

/** Minimises k over binary x with Δ(x, A) ≥ −k for each rival A that the audit finds. */
async function improve(election: Election, start: Branching, settings: Settings): Promise<LeastMargin> {
  let best = { branching: start, margin: marginOf(election, start).margin };
  if (best.margin === 1) return { branching: start, bound: 1, outOfTime: false };

  const x = arborescenceModel(election, { integer: true }, false, "The least margin");
  const described = {
    name: "margin",
    family: "margin",
    meaning: "the most by which a rival wins",
    symbol: "k",
  };
  const marginColumn = x.addColumn({
    ...described,
    lower: 1,
    upper: best.margin - 1,
    cost: 1,
    integer: true,
  });
  separateRivals(x, {
    groups: groupBy(new Int32Array(election.voterCount), 1),
    wholeOnly: true,
    marginColumn,
  });
  const onPoint = (values: Float64Array): void => {
    const branching = x.choices(values);
    if (!branching || !isAcyclic(election, branching)) return;
    const { margin } = marginOf(election, branching);
    if (margin < best.margin) best = { branching, margin };
  };
  settings.methods.add("integer-program");
  const solution = await solveByRowGeneration(x, {
    solver: settings.solver ?? INTEGER_SOLVER,
    control: settings.control,
    onPoint,
  });
  const reached =
    solution.status === "limit"
      ? (solution.bound ?? 1)
      : solution.status === "optimal"
        ? solution.objective
        : Infinity;
  const bound = wholeBound(Math.min(best.margin, Math.max(1, reached)));
  return { branching: best.branching, bound, outOfTime: bound < best.margin };
}
