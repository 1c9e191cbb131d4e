import type { Branching, Prices } from "../election/data/election.js";
import { openUnder } from "../election/data/fixings.js";
import { inequalitiesOf } from "../election/data/inequalities.js";
import { totalUnits } from "../election/data/objectives.js";
import { goalValue, keeping, unconstrained, type Constraints } from "../election/data/program.js";
import type { Stage } from "../election/data/stages.js";
import type { OptimalityCertificate } from "../election/results/solve-certificate.js";
import { ceiling, divide, less, subtract, type Rational } from "../math/exact/rational.js";
import { allowedBy } from "./allowed.js";
import { demand, type Claims } from "./claims.js";
import { gateBound } from "./gates.js";
import { provesCheapest } from "./lottery-bounds.js";
import { evaluateBound, impliedInequalities, provesByRows, type RowRegion } from "./side-rows.js";
import { checkTree, provesGoal } from "./trees.js";

/** Whether no popular branching within the stage's conditions has a lower value of its goal than this one. */
export function provesBest(
  claims: Claims,
  certificate: OptimalityCertificate,
  { goal, constraints }: Stage,
  branching: Branching,
): boolean {
  if (goal.kind === "sum") return provesCheapestBranching(claims, certificate, constraints, goal, branching);
  const value = goalValue(claims.election, branching, goal);
  if (goal.kind === "max-rank")
    return (
      value === 0 ||
      provesNone(
        claims,
        certificate,
        keeping(claims.election, constraints, goal, subtract(value, 1)),
        branching,
      )
    );
  if (goal.kind === "maximum") return false;
  const { cores, gates = [], gateCases = [{ gates }] } = certificate;
  const { open } = constraints;
  const weightBehind = gateBound(claims, cores);
  checkTree(claims, gateCases, open.length, (leaf, fixings) => {
    if (!("gates" in leaf)) return false;
    const least = weightBehind(leaf.gates, openUnder(claims.election, open, fixings));
    return least === null || !less(least, value);
  });
  return true;
}

function provesCheapestBranching(
  claims: Claims,
  certificate: OptimalityCertificate,
  constraints: Constraints,
  prices: Prices,
  branching: Branching,
): boolean {
  const { cheapest, sideRows } = certificate;
  const value = totalUnits(prices.units, branching);
  if (cheapest) return provesCheapest(claims, cheapest, prices, value, unconstrained(claims.election));
  if (sideRows)
    return provesByRows(claims, sideRows, regionOf(claims, certificate, constraints, branching), {
      ...prices,
      value,
    });
  const { open, maxFollowers } = constraints;
  return provesGoal(claims, certificate, { open, maxFollowers, best: { ...prices, branching } }, branching);
}

/** Whether no popular branching meets the conditions. The certificate may take what it leaves out from `base`. */
export function provesNone(
  claims: Claims,
  certificate: OptimalityCertificate,
  constraints: Constraints,
  base?: Branching,
): boolean {
  const { sideRows } = certificate;
  if (sideRows) return provesByRows(claims, sideRows, regionOf(claims, certificate, constraints, base));
  const { open } = constraints;
  return provesGoal(claims, certificate, { open, maxFollowers: constraints.maxFollowers }, base);
}

/** The lower bound on the goal that the root of a proof under side rows gives, if there is one. */
export function boundByRows(
  claims: Claims,
  certificate: OptimalityCertificate,
  { goal, constraints }: Stage,
  base?: Branching,
): Rational | undefined {
  const root = certificate.sideRows?.root;
  if (!root || goal.kind !== "sum") return undefined;
  const bound = evaluateBound(claims, root, regionOf(claims, certificate, constraints, base), goal);
  return bound ? divide(ceiling(bound.least), goal.scale) : undefined;
}

function regionOf(
  claims: Claims,
  certificate: OptimalityCertificate,
  constraints: Constraints,
  base?: Branching,
): RowRegion {
  const allowed = allowedBy(claims, certificate, base);
  demand(allowed, "The proof under side rows needs the cores, or a popular lottery.");
  const { open } = constraints;
  return {
    allowed: { ...allowed, flags: allowed.flags.map((flag, option) => flag & open[option]) },
    inequalities: [
      ...inequalitiesOf(constraints.rows, true),
      ...impliedInequalities(claims, certificate.sideRows?.implied ?? [], constraints.maxFollowers),
    ],
  };
}
