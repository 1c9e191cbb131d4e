import {
  optionGraph,
  optionsOf,
  sayOf,
  splitOptions,
  type Branching,
  type Election,
} from "../../../election/data/election.js";
import { totalUnits } from "../../../election/data/objectives.js";
import { comparisonCosts, vote } from "../../../election/data/preferences.js";
import { Cone, integerVector, type Vector } from "../../../math/exact/double-description.js";
import { divide, multiply, ratio, sign, zeros, type Rational } from "../../../math/exact/rational.js";
import { membersOfSets } from "../../../math/graph/arborescence.js";
import { smallCuts } from "../../../math/graph/min-cut.js";
import { indices } from "../../../runtime/arrays.js";
import { cheapestBranching } from "../../branchings/audit.js";
import type { ResponseFace } from "../../branchings/face.js";
import type { SpendOnRays } from "./limits.js";
import type { KnownRow, VertexList } from "./vertex-product.js";

/** What a search for a violated row costs, in steps for each option. */
const STEPS_TO_SEPARATE = 100;

/**
 * The vertices of the polytope of popular lotteries, and rows that describe it. It lies in the face of best responses
 * to any one of them. A cone over that face is cut by a row of LP3 that one of its rays violates, until none does.
 */
export function lotteryVertices(
  { election, options, lottery }: ResponseFace,
  spend: SpendOnRays,
): VertexList {
  // A ray has an entry for each of these, and a last one for the constant 1.
  const columns = Array.from(indices(options.length).filter((option) => options[option]));
  const homogeneous = ({ coefficients, rhs }: KnownRow): Vector =>
    integerVector([...columns.map((option) => coefficients[option]), multiply(-1, rhs)]);
  const cone = new Cone(columns.length + 1, spend);
  for (let voter = 0; voter < election.voterCount; voter++)
    cone.addEquation(homogeneous(sumRow(election, optionsOf(election, voter), 1)));
  for (const voters of membersOfSets(lottery.sets)) cone.addEquation(homogeneous(cutRow(election, voters)));
  for (const option of columns) {
    const row = homogeneous(sumRow(election, [option], 0));
    if (cone.cutsLine(row)) cone.addInequality(row);
  }
  cone.addInequality([...columns.map(() => 0n), 1n]);

  const massesOf = (ray: Vector): Rational[] => {
    const masses = zeros(options.length);
    columns.forEach((option, at) => (masses[option] = ratio(ray[at])));
    return masses;
  };
  const rows: KnownRow[] = [];
  const checked = new Set<Vector>();
  const unchecked = (): Vector | undefined => cone.rays.find((ray) => !checked.has(ray));
  for (let ray = unchecked(); ray; ray = unchecked()) {
    spend(STEPS_TO_SEPARATE * options.length, 0);
    const row = violatedRow(election, massesOf(ray), ratio(ray[columns.length]));
    if (row) {
      rows.push(row);
      cone.addInequality(homogeneous(row));
    } else checked.add(ray);
  }
  const vertices = cone.rays.map((ray) =>
    massesOf(ray).map((mass) => divide(mass, ratio(ray[columns.length]))),
  );
  return { vertices, rows };
}

/** Each voter has the mass `total`. Rivals come first, since they cut away the most. */
function violatedRow(election: Election, masses: readonly Rational[], total: Rational): KnownRow | null {
  const cost = comparisonCosts(election, masses);
  const strongest = cheapestBranching(election, cost).arcOf;
  if (sign(totalUnits(cost, strongest)) < 0) return rivalRow(election, strongest);
  const negative = masses.findIndex((mass) => sign(mass) < 0);
  if (negative >= 0) return sumRow(election, [negative], 0);
  const cut = smallCuts(optionGraph(election), masses, total).at(0);
  return cut ? cutRow(election, cut.nodes) : null;
}

function sumRow(election: Election, options: readonly number[], rhs: Rational): KnownRow {
  const coefficients = zeros(election.voter.length);
  for (const option of options) coefficients[option] = 1;
  return { coefficients, rhs };
}

const cutRow = (election: Election, voters: Iterable<number>): KnownRow =>
  sumRow(election, splitOptions(election, voters).leaving, 1);

function rivalRow(election: Election, rival: Branching): KnownRow {
  const coefficients = Array.from(election.voter, (voter, option) =>
    multiply(sayOf(election, voter), vote(election, option, rival[voter])),
  );
  return { coefficients, rhs: 0, rival };
}
