import { isAcyclic } from "../../election/data/branching.js";
import { optionGraph, type Branching, type Election } from "../../election/data/election.js";
import { restrictElection } from "../../election/data/restrict.js";
import { toNumber } from "../../math/exact/notation.js";
import { less, subtract, type Rational } from "../../math/exact/rational.js";
import { DROP, selectArcs } from "../../math/graph/digraph.js";
import { groupBy, membersOf } from "../../math/graph/partition.js";
import { strongComponents } from "../../math/graph/strong-components.js";
import { NON_NEGATIVE } from "../../math/lp/model.js";
import { solveByRowGeneration } from "../../math/lp/row-generation.js";
import { solverFor } from "../../math/lp/solver-choice.js";
import { appendTo } from "../../runtime/arrays.js";
import { InternalError } from "../../runtime/errors.js";
import { marginOf } from "../branchings/audit.js";
import type { SafeFace } from "../branchings/face.js";
import { minMarginBranching, settle } from "../branchings/min-margin.js";
import { rowsAgainst } from "../formulations/answers-to-rivals.js";
import { arborescenceModel } from "../formulations/arborescence.js";
import { separateRivals } from "../formulations/rivals.js";
import { MOST_MARGIN_OPTIONS, regionTest } from "./margin-bound.js";
import type { Settings } from "./settings.js";

export interface LeastMargin {
  readonly branching: Branching;
  /** No branching has a lower margin, in stake units. */
  readonly bound: Rational;
}

/** Without a time limit the program for a general election is for small ones, and for so many proposals. */
const SMALL = { options: 300, proposals: 150 };

/** The least margin of a plain election. */
export async function leastMargin(face: SafeFace, settings: Settings): Promise<LeastMargin> {
  const obstructions = face.obstructions();
  return face.election.preferences === "partial" && obstructions.length > 1
    ? byComponents(face, obstructions, settings)
    : { branching: minMarginBranching(face, obstructions), bound: obstructions.length };
}

/**
 * The least margin under partial orders. The settled voters keep their popular branching. The margins of the
 * strong components of the others add up, and one that holds k obstructions has a least margin from 1 to k; so only
 * those with several obstructions and a partial order need the integer program.
 */
async function byComponents(
  face: SafeFace,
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
    appendTo(held, components.groupOf[voter], index);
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
    const { election: part, origin } = restrictElection(election, voters);
    if (origin.length > MOST_MARGIN_OPTIONS) {
      bound += least;
      continue;
    }
    const start = voters.map((voter, index) => part.first[index] + branching[voter] - election.first[voter]);
    const found = await improve(part, start, least, settings);
    found.branching.forEach((option, index) => {
      branching[voters[index]] = origin[option];
    });
    bound += toNumber(found.bound);
  }
  return { branching, bound };
}

/** Binary x, and the best of its proposals so far. The sum of levels is minimised only to keep them sensible. */
function marginProgram(election: Election, start: Branching) {
  const price = (option: number): number => election.level[option];
  const x = arborescenceModel(election, { integer: true, price }, false, "The least margin");
  const best = { branching: start, margin: marginOf(election, start).margin };
  const judge = (values: Float64Array): { branching: Branching; rival: Branching } | null => {
    const branching = x.choices(values);
    if (!branching || !isAcyclic(election, branching)) return null;
    const { margin, rival } = marginOf(election, branching);
    if (less(margin, best.margin)) Object.assign(best, { branching, margin });
    return { branching, rival };
  };
  return { x, best, judge };
}

/** With stakes the margins are too many to try each, so each row asks for a branching that beats the best so far. */
export async function lowerMargin(
  election: Election,
  start: LeastMargin,
  settings: Settings,
): Promise<LeastMargin> {
  const { control } = settings;
  const solver = solverFor("margin-program", control);
  const isTimed = control.secondsLeft < Infinity;
  if (election.voter.length > (isTimed ? MOST_MARGIN_OPTIONS : SMALL.options)) return start;
  const { x, best, judge } = marginProgram(election, start.branching);
  if (!less(start.bound, best.margin)) return start;
  settings.methods.add("integer-program");
  let proposals = 0;
  x.separators.push((values) => {
    const judged = judge(values);
    if (!judged || !less(start.bound, best.margin)) return [];
    proposals++;
    if (!isTimed && proposals > SMALL.proposals) return [];
    return rowsAgainst(x, judged.branching, judged.rival, subtract(best.margin, 1));
  });
  const { status } = await solveByRowGeneration(x, { solver, control });
  return { branching: best.branching, bound: status === "infeasible" ? best.margin : start.bound };
}

/** Looks for Δ(x, A) ≥ −k against each rival A that the audit finds, for k from `least` upwards. */
async function improve(
  election: Election,
  start: Branching,
  least: number,
  settings: Settings,
): Promise<LeastMargin> {
  const { x, best, judge: onPoint } = marginProgram(election, start);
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
    integralOnly: true,
    marginColumn,
  });

  const solver = solverFor("margin-program", settings.control);
  for (let bound = least; less(bound, best.margin); bound++) {
    settings.methods.add("integer-program");
    x.model.columns[marginColumn] = { ...column, lower: bound, upper: bound };
    const { status } = await solveByRowGeneration(x, { solver, control: settings.control, onPoint });
    if (!less(bound, best.margin)) break;
    if (status === "limit") return { branching: best.branching, bound };
    if (status !== "infeasible")
      throw new InternalError(`The least margin that ${solver} found fails the exact check.`);
  }
  return { branching: best.branching, bound: best.margin };
}
