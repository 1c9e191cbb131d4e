import type { Branching, Prices } from "../election/data/election.js";
import { totalUnits } from "../election/data/objectives.js";
import { expectedUnits, marginalsOf } from "../election/data/parts.js";
import { isCorner, normalsOf, valuesAfter, weightedPrices, type Pair } from "../election/data/plane.js";
import { meetsConstraints, pricesWithConstant, type Constraints } from "../election/data/program.js";
import type { Corner, TradeoffResult } from "../election/results/tradeoff.js";
import { divide, equal, less } from "../math/exact/rational.js";
import { demand, fractionOf, type Claims } from "./claims.js";
import { checkLottery } from "./lottery.js";
import { provesCheapest, provesPopular } from "./lottery-bounds.js";
import { readMarginals } from "./marginals.js";
import { provesBest } from "./optimality.js";
import { readLottery } from "./parts.js";
import { checkProblem, demandPointWithin, demandLinear } from "./problem.js";
import { checkSolve } from "./solve.js";
import { checkMarginAtMost } from "./standards.js";
import { VariantChecker } from "./variants.js";
import { keepingBelow } from "../election/data/front.js";

/** A corner's own proof of a side: that nothing is cheaper than it under these prices. */
type SideCheck = (side: number, prices: Prices) => boolean;

export function checkTradeoff(claims: Claims, result: TradeoffResult): void {
  const { status, objectives, conditions, corners, certificate } = result;
  const second = { objective: objectives[1] };
  const program = checkProblem(claims, { objective: objectives[0], second, conditions });
  if (result.lottery) demandLinear(program);
  const prices = program.goals.map((goal) => {
    demand(goal.kind === "sum", "The objectives of a trade-off are sums.");
    return pricesWithConstant(claims.election, goal);
  });
  demand(
    result.points ? !result.lottery : !certificate.between,
    "Only a trade-off of branchings has points, and only points have proofs between them.",
  );
  demand(
    corners.length > 0 || (!result.points?.length && !certificate.between),
    "There are points but no corners.",
  );
  if (status === "none" || status === "infeasible") {
    checkNoCorners(claims, result);
    return;
  }
  demand(
    !(result.lottery ? certificate.sides : certificate.lotterySides),
    "The proofs of the sides are of the wrong kind.",
  );
  demand(!certificate.refutation, `A trade-off with status ${status} has no refutation.`);
  if (corners.length === 0) {
    demand(status === "limit", "A complete trade-off has at least one corner.");
    claims.unchecked.push("the search found nothing in time");
    return;
  }

  const points = corners.map(pairOf);
  demand(isConvexChain(points), "The corners do not form a falling convex curve.");
  const sides = result.lottery ? certificate.lotterySides : certificate.sides;
  demand(
    !sides || sides.length === corners.length + 1,
    "The certificate does not have one proof for each side.",
  );
  const normals = normalsOf(points);
  const claim = `no popular ${result.lottery ? "lottery" : "branching"} lies below the curve through them`;
  const checkCorner = (result.lottery ? lotteryCorners : branchingCorners)(
    claims,
    program,
    result,
    prices,
    points,
  );
  corners.forEach((corner, at) => {
    const provesSide = checkCorner(corner, at);
    // Each side is proved at its left end, and the first corner is also the least in the first objective.
    for (const side of sides ? sidesAt(at) : []) {
      claims.steps = 0;
      demand(
        provesSide(side, weightedPrices(normals[side], prices)),
        `The certificate does not prove that ${claim}.`,
      );
    }
  });
  claims.checked.push("each corner is popular, meets the conditions and has its values");
  if (sides) claims.checked.push(claim);
  else if (status === "complete") claims.unchecked.push(claim);
  if (result.points) checkAllPoints(claims, program, result, result.points, prices);
}

const pairOf = ({ values }: Corner): Pair => [fractionOf(values[0]), fractionOf(values[1])];

/** The first and last sides show that nothing lies beyond the two ends, and `between` that nothing is missing in between. */
function checkAllPoints(
  claims: Claims,
  constraints: Constraints,
  result: TradeoffResult,
  listed: readonly Corner[],
  prices: readonly Prices[],
): void {
  const { between, sides } = result.certificate;
  const [points, corners] = [listed.map(pairOf), result.corners.map(pairOf)];
  const isSame = (a: Pair, b?: Pair): boolean => b !== undefined && equal(a[0], b[0]) && equal(a[1], b[1]);
  demand(falls(points), "One of the points dominates another.");
  demand(
    isSame(corners[0], points.at(0)) &&
      isSame(corners[corners.length - 1], points.at(-1)) &&
      corners.every((corner) => points.some((point) => isSame(corner, point))),
    "The points do not run from the first corner through the others to the last.",
  );
  demand(
    !between || between.length === points.length - 1,
    "The certificate does not have one proof between each two points.",
  );
  const claim = "these are all the points that no popular branching dominates";
  const moveTo = branchingWalk(claims, constraints, result, listed, prices, "Point");
  listed.forEach((point, at) => {
    const branching = moveTo(point, at);
    if (!between || at === 0) return;
    const below = keepingBelow(claims.election, constraints, prices[1], points[at - 1][1]);
    claims.steps = 0;
    demand(
      provesBest(
        claims,
        between[at - 1],
        { goal: { kind: "sum", ...prices[0] }, constraints: below },
        branching,
      ),
      `The certificate does not prove that ${claim}.`,
    );
  });
  claims.checked.push("each point is popular, meets the conditions and has its values");
  if (between && sides) claims.checked.push(claim);
  else if (result.status === "complete") claims.unchecked.push(claim);
}

const sidesAt = (corner: number): number[] => (corner === 0 ? [0, 1] : [corner + 1]);

const falls = (points: readonly Pair[]): boolean =>
  points.slice(1).every((point, at) => less(points[at][0], point[0]) && less(point[1], points[at][1]));

const isConvexChain = (points: readonly Pair[]): boolean =>
  falls(points) && points.slice(2).every((right, at) => isCorner(points[at], points[at + 1], right));

function checkNoCorners(
  claims: Claims,
  { status, lottery, conditions, corners, certificate }: TradeoffResult,
): void {
  const { refutation } = certificate;
  demand(
    corners.length === 0 &&
      refutation?.kind === (lottery ? "lottery" : "solve") &&
      refutation.status === status &&
      JSON.stringify(refutation.conditions) === JSON.stringify(conditions),
    "The refutation is missing, or is that of another problem.",
  );
  if (refutation.kind === "solve") checkSolve(claims, refutation);
  else checkLottery(claims, refutation);
}

/** Checks branchings in their order, since each is told by its changes to the one before. Each call gives the next. */
function branchingWalk(
  claims: Claims,
  constraints: Constraints,
  { certificate }: TradeoffResult,
  [first]: readonly Corner[],
  prices: readonly Prices[],
  noun: "Corner" | "Point",
): (corner: Corner, at: number) => Branching {
  demand(
    first.branching && first.changes?.length === 0,
    `The first ${noun.toLowerCase()} has no branching of its own.`,
  );
  const start = claims.branching(first.branching);
  checkMarginAtMost(claims, start, first.certificate ?? {}, 0);
  demand(meetsConstraints(claims.election, start, constraints), `${noun} 1 does not meet the conditions.`);
  const variants = new VariantChecker(claims, start, constraints, certificate.cores);
  const [a, b] = prices.map(({ units, scale }) => divide(totalUnits(units, start), scale));
  let values: Pair = [a, b];
  return ({ changes, marginals, parts, ...corner }, at) => {
    const name = `${noun} ${at + 1}`;
    demand(changes && !marginals && !parts, `${name} is no branching.`);
    if (at > 0) values = valuesAfter(values, prices, variants.moveTo({ ...corner, changes }, name));
    demand(
      pairOf(corner).every((value, axis) => equal(value, values[axis])),
      `${name} does not have the values given.`,
    );
    return variants.current;
  };
}

function branchingCorners(
  claims: Claims,
  constraints: Constraints,
  result: TradeoffResult,
  prices: readonly Prices[],
): (corner: Corner, at: number) => SideCheck {
  const moveTo = branchingWalk(claims, constraints, result, result.corners, prices, "Corner");
  return (corner, at) => {
    const branching = moveTo(corner, at);
    return (side, weighted) =>
      provesBest(
        claims,
        result.certificate.sides?.[side] ?? {},
        { goal: { kind: "sum", ...weighted }, constraints },
        branching,
      );
  };
}

function lotteryCorners(
  claims: Claims,
  constraints: Constraints,
  { certificate }: TradeoffResult,
  prices: readonly Prices[],
  points: readonly Pair[],
): (corner: Corner, at: number) => SideCheck {
  return ({ parts, marginals, branching, changes, certificate: own }, at) => {
    const name = `Corner ${at + 1}`;
    demand(parts && marginals && !branching && !changes, `${name} is no lottery.`);
    const x = marginalsOf(claims.election, readLottery(claims, parts).parts);
    demand(
      readMarginals(claims, marginals).every((mass, option) => equal(mass, x[option])),
      `The outcomes of corner ${at + 1} do not add up to its marginals.`,
    );
    demand(provesPopular(claims, x, own?.weightedSets ?? []), `${name} is not proved popular.`);
    demandPointWithin(claims, constraints, x);
    demand(
      prices.every(({ units, scale }, axis) =>
        equal(divide(expectedUnits(units, x), scale), points[at][axis]),
      ),
      `${name} does not have the values given.`,
    );
    return (side, weighted) => {
      const proof = certificate.lotterySides?.[side];
      return (
        proof !== undefined &&
        provesCheapest(claims, proof, weighted, expectedUnits(weighted.units, x), constraints)
      );
    };
  };
}
