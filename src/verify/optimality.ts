import type { Branching } from "../election/data/election.js";
import { openUnder } from "../election/data/fixings.js";
import { inequalitiesOf } from "../election/data/inequalities.js";
import { goalValue, isLinear, keeping, unconstrained, type Constraints } from "../election/data/program.js";
import type { Stage } from "../election/data/stages.js";
import type { OptimalityCertificate } from "../election/results/solve-certificate.js";
import { ceiling, divide, less, multiply, subtract, type Rational } from "../math/exact/rational.js";
import { allowedBy, dualProves, narrowedTo } from "./allowed.js";
import { demand, type Claims } from "./claims.js";
import { gateBound } from "./gates.js";
import type { Region } from "./lagrangian.js";
import { provesCheapest } from "./lottery-bounds.js";
import { impliedInequalities, provesByRows } from "./side-rows.js";
import { checkTree, provesGoal } from "./trees.js";

/** Whether no popular branching within the stage's conditions has a lower value of its goal than this one. */
export function provesBest(
  claims: Claims,
  certificate: OptimalityCertificate,
  stage: Stage,
  branching: Branching,
): boolean {
  const { goal, constraints } = stage;
  // Each block of the cases is bounded by what the branching pays in it.
  if (goal.kind === "sum" && certificate.cases)
    return provesGoal(claims, certificate, { ...constraints, best: { ...goal, branching } }, branching);
  return provesAtLeast(claims, certificate, stage, goalValue(claims.election, branching, goal), branching);
}

/** Whether none has a value below `least`. The certificate may take what it leaves out from `base`. */
export function provesAtLeast(
  claims: Claims,
  certificate: OptimalityCertificate,
  { goal, constraints }: Stage,
  least: Rational,
  base?: Branching,
): boolean {
  const { election } = claims;
  if (!isLinear(goal)) {
    // Values are whole steps, but a claimed bound need not be: this is the largest value below it.
    const step = goal.kind === "max-rank" ? 1 : election.stakeUnit;
    const below = multiply(subtract(ceiling(divide(least, step)), 1), step);
    return least === 0 || provesNone(claims, certificate, keeping(election, constraints, goal, below), base);
  }
  const { cheapest, sideRows, dual } = certificate;
  const value = ceiling(multiply(least, goal.scale));
  if (sideRows)
    return provesByRows(claims, sideRows, regionOf(claims, certificate, constraints, base), { goal, value });
  if (goal.kind === "maximum") return false;
  if (cheapest) return provesCheapest(claims, cheapest, goal, value, unconstrained(election));
  const allowed = allowedBy(claims, certificate, base);
  return dualProves(claims, dual, allowed, constraints.open, { ...goal, value: least });
}

/** Whether no popular branching meets the conditions. */
export function provesNone(
  claims: Claims,
  certificate: OptimalityCertificate,
  constraints: Constraints,
  base?: Branching,
): boolean {
  const { sideRows, cores, gates, gateCases = gates && [{ gates }] } = certificate;
  const { open, maxWeight } = constraints;
  if (sideRows) return provesByRows(claims, sideRows, regionOf(claims, certificate, constraints, base));
  if (!gateCases) return provesGoal(claims, certificate, constraints, base);
  if (maxWeight === undefined) return false;
  const weightBehind = gateBound(claims, cores);
  checkTree(claims, gateCases, open.length, (leaf, fixings) => {
    if (!("gates" in leaf)) return false;
    const least = weightBehind(leaf.gates, openUnder(claims.election, open, fixings));
    return least === null || less(claims.inStake(maxWeight), least);
  });
  return true;
}

/** What the certificate shows that every popular branching within the constraints meets. */
export function regionOf(
  claims: Claims,
  certificate: OptimalityCertificate,
  constraints: Constraints,
  base?: Branching,
): Region {
  const allowed = allowedBy(claims, certificate, base);
  demand(allowed, "The proof under side rows needs the cores, or a popular lottery.");
  return {
    ...narrowedTo(allowed, constraints.open),
    inequalities: [
      ...inequalitiesOf(constraints.rows, true),
      ...impliedInequalities(claims, certificate.sideRows?.implied ?? [], constraints),
    ],
  };
}
