import { membersOfSets } from "../../../math/graph/arborescence.js";
import type { Spend } from "../budget.js";
import { arcsOf, choiceRow, subsetRow, type FactorRow } from "../product.js";
import type { Fork } from "./arc-classes.js";
import { measureFace, optimalFace, type FactorGraph } from "./optimal-face.js";

/** What it costs to name and print a term, in steps. */
const STEPS_OF_A_TERM = 30;

/** Independent equations of a factor's affine hull: as many as it has arcs, less its dimension. */
export function findEquations(factor: FactorGraph, spend: Spend): FactorRow[] {
  const { graph } = factor;
  const equations = Array.from({ length: graph.size }, (_, node) => choiceRow(graph, node));
  if (factor.leastPrimaryCost === 0) return equations;
  const whole = optimalFace(factor, () => 0);
  for (const core of membersOfSets(whole.sets))
    equations.push({ ...subsetRow(graph, core), family: "safe-set", relation: "=" });
  measureFace(whole, spend, (fork) => {
    spend(STEPS_OF_A_TERM * fork.waysOut.length);
    equations.push(directionRow(factor, fork));
  });
  return equations;
}

/** A voter takes an arc of a class exactly when the safe set is left through a way out of that class. */
function directionRow({ graph, primaryCost }: FactorGraph, { node, arcs, waysOut }: Fork): FactorRow {
  const exits = waysOut.flatMap((wayOut) => arcsOf(graph, wayOut)).filter((arc) => primaryCost(arc) > 0);
  return {
    family: "direction",
    nodes: [node, ...waysOut],
    columns: [...arcs, ...exits],
    coefficients: [...arcs.map(() => 1), ...exits.map(() => -1)],
    relation: "=",
    rhs: 0,
  };
}
