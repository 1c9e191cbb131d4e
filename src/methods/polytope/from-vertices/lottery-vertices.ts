import { seededRandom } from "../../../election/build/families.js";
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
import { Cone } from "../../../math/exact/double-description.js";
import { integerVector, type Vector } from "../../../math/exact/integer-vectors.js";
import {
  add,
  commonUnit,
  divide,
  multiply,
  ratio,
  sign,
  subtract,
  zeros,
  type Rational,
} from "../../../math/exact/rational.js";
import { membersOfSets } from "../../../math/graph/arborescence.js";
import { smallCuts } from "../../../math/graph/min-cut.js";
import { indices } from "../../../runtime/arrays.js";
import { cheapestBranching } from "../../branchings/audit.js";
import { cheapestOnFace } from "../../branchings/cheapest.js";
import type { ResponseFace } from "../../branchings/face.js";
import type { KnownRow, VertexList } from "./independent-groups.js";
import { demandSmallGroup, STEPS_TO_SEPARATE, type SpendOnRays } from "./limits.js";

/**
 * The vertices of the polytope of popular lotteries, and rows that describe it. It lies in the face of best responses
 * to any one of them. A cone over that face is cut by a row of LP3 that one of its rays violates, until none does.
 */
export function lotteryVertices(face: ResponseFace, spend: SpendOnRays): VertexList {
  const { election, options, lottery } = face;
  demandSmallGroup(election);
  // A ray has an entry for each of these, and a last one for the constant 1.
  const columns = Array.from(indices(options.length).filter((option) => options[option]));
  const homogeneous = ({ coefficients, rhs }: KnownRow): Vector =>
    integerVector([...columns.map((option) => coefficients[option]), multiply(-1, rhs)]);
  const cone = new Cone(columns.length + 1, spend);
  for (let voter = 0; voter < election.voterCount; voter++)
    cone.addEquation(homogeneous(sumRow(election, optionsOf(election, voter), 1)));
  for (const voters of membersOfSets(lottery.sets)) cone.addEquation(homogeneous(cutRow(election, voters)));
  for (const rival of tyingRivals(face, 4 * columns.length))
    cone.addEquation(homogeneous(rivalRow(election, rival)));
  for (const option of columns) {
    const row = homogeneous(sumRow(election, [option], 0));
    if (cone.cutsLine(row)) cone.addInequality(row);
  }
  cone.addInequality([...columns.map(() => 0n), 1n]);

  const massesOf = (ray: Vector): Rational[] => {
    const masses = zeros(options.length);
    columns.forEach((option, at) => {
      masses[option] = ratio(ray[at]);
    });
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

/**
 * Branchings that tie with every popular lottery: those that can be an outcome of the known one, x. That is so when x
 * can move a little away from them and stay a lottery. Their equations only spare work, so a random choice will do.
 */
function* tyingRivals(face: ResponseFace, tries: number): Generator<Branching> {
  const { election, options, lottery } = face;
  const random = seededRandom(1);
  const step = divide(commonUnit(lottery.x), election.voterCount + 1);
  for (let tried = 0; tried < tries; tried++) {
    const rival = cheapestOnFace(face, options, () => Math.floor(1000 * random())).branching;
    if (!rival) return;
    const moved = lottery.x.map((mass) => multiply(mass, add(1, step)));
    for (const option of rival) moved[option] = subtract(moved[option], step);
    if (moved.every((mass) => sign(mass) >= 0) && smallCuts(optionGraph(election), moved, 1).length === 0)
      yield rival;
  }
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
