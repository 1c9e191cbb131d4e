import { isAcyclic } from "../../election/data/branching.js";
import { optionGraph, type Branching, type Election } from "../../election/data/election.js";
import { restrictElection } from "../../election/data/restrict.js";
import { toNumber } from "../../math/exact/notation.js";
import { DROP, selectArcs } from "../../math/graph/digraph.js";
import { groupBy, membersOf } from "../../math/graph/partition.js";
import { strongComponents } from "../../math/graph/strong-components.js";
import { NON_NEGATIVE } from "../../math/lp/model.js";
import { solveByRowGeneration } from "../../math/lp/row-generation.js";
import { InternalError } from "../../runtime/errors.js";
import { marginOf } from "../branchings/audit.js";
import type { Face } from "../branchings/face.js";
import { settle } from "../branchings/min-margin.js";
import { arborescenceModel } from "../formulations/arborescence.js";
import { separateRivals } from "../formulations/rivals.js";
import { MOST_MARGIN_OPTIONS, regionTest } from "./margin-bound.js";
import { MARGIN_SOLVER, type Settings } from "./settings.js";

export interface LeastMargin {
  readonly branching: Branching;
  readonly bound: number;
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
  const held = new Map<number, number[]>();
  obstructions.forEach(([voter], index) => {
    if (!held.get(components.groupOf[voter])?.push(index)) held.set(components.groupOf[voter], [index]);
  });

  // The quick bounds come first, so that one hard component cannot use up their time.
  const surelyCostsAVote = regionTest(face, obstructions, settings);
  const open: { component: number; least: number }[] = [];
  let bound = 0;
  for (const [component, own] of held) {
    const isHard =
      own.length > 1 && membersOf(components, component).some((voter) => election.partialOrders.has(voter));
    let least = isHard ? 0 : own.length;
    for (const obstruction of isHard ? own : []) least += Number(await surelyCostsAVote(obstruction));
    least = Math.max(1, least);
    if (least < own.length) open.push({ component, least });
    else bound += least;
  }

  for (const { component, least } of open) {
    const voters = membersOf(components, component);
    const { election: part, origin } = restrictElection(election, components, component);
    if (origin.length > MOST_MARGIN_OPTIONS) {
      bound += least;
      continue;
    }
    const start = voters.map((voter, index) => part.first[index] + branching[voter] - election.first[voter]);
    const found = await improve(part, start, least, settings);
    found.branching.forEach((option, index) => (branching[voters[index]] = origin[option]));
    bound += found.bound;
  }
  return { branching, bound };
}

/**
 * Looks for binary x with Δ(x, A) ≥ −k for each rival A that the audit finds, for k from `least` upwards. The sum of
 * levels is minimised only to keep the proposals sensible.
 */
async function improve(
  election: Election,
  start: Branching,
  least: number,
  settings: Settings,
): Promise<LeastMargin> {
  let best = { branching: start, margin: toNumber(marginOf(election, start).margin) };
  const x = arborescenceModel(
    election,
    { integer: true, price: (option) => election.level[option] },
    false,
    "The least margin",
  );
  const column = {
    name: "margin",
    family: "margin",
    meaning: "the most by which a rival wins",
    symbol: "k",
    ...NON_NEGATIVE,
  };
  const marginColumn = x.addColumn(column);
  separateRivals(x, {
    groups: groupBy(new Int32Array(election.voterCount), 1),
    wholeOnly: true,
    marginColumn,
  });
  const onPoint = (values: Float64Array): void => {
    const branching = x.choices(values);
    if (!branching || !isAcyclic(election, branching)) return;
    const margin = toNumber(marginOf(election, branching).margin);
    if (margin < best.margin) best = { branching, margin };
  };

  const solver = settings.solver ?? MARGIN_SOLVER;
  for (let bound = least; bound < best.margin; bound++) {
    settings.methods.add("integer-program");
    x.model.columns[marginColumn] = { ...column, lower: bound, upper: bound };
    const { status } = await solveByRowGeneration(x, { solver, control: settings.control, onPoint });
    if (best.margin <= bound) break;
    if (status === "limit") return { branching: best.branching, bound };
    if (status !== "infeasible")
      throw new InternalError(`The least margin that ${solver} found fails the exact check.`);
  }
  return { branching: best.branching, bound: best.margin };
}
