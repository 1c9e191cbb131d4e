import { delegationOf, delegationsOf, namesOf } from "../../election/data/delegations.js";
import type { Election } from "../../election/data/election.js";
import type { Inequality } from "../../election/data/inequalities.js";
import type { Fraction } from "../../election/results/common.js";
import type { RowBound, RowCertificate } from "../../election/results/side-rows.js";
import { formatFraction } from "../../math/exact/notation.js";
import { divide, multiply, type Rational } from "../../math/exact/rational.js";
import type { Multipliers } from "../../math/lp/decomposition/master.js";
import type { RowLeaf, RowProof } from "../search/side-rows/branch-and-price.js";
import type { Kernel } from "../search/side-rows/kernel.js";
import { weightedSets } from "./sets.js";

/** By what the multipliers' prices exceed those in the objective's own unit. `scale` is that of the objective's prices. */
export const unitOf = ({ cost }: Multipliers, scale: Rational): Rational =>
  cost === 0 ? 1 : multiply(cost, scale);

/** For each inequality: how much of the objective one unit of it is worth. */
export const namedMultipliers = (
  multipliers: Multipliers,
  inequalities: readonly Inequality[],
  scale: Rational,
): Fraction[] =>
  multipliers.rows
    .slice(0, inequalities.length)
    .map((multiplier, row) =>
      formatFraction(divide(multiply(multiplier, inequalities[row].scale), unitOf(multipliers, scale))),
    );

function namedBound(
  election: Election,
  kernel: Kernel,
  { multipliers, dual }: RowLeaf,
  inequalities: readonly Inequality[],
  scale: Rational,
): RowBound {
  const unit = unitOf(multipliers, scale);
  const names = dual.sets.parent.length > 0 ? namesOf(election, kernel.voters) : [];
  return {
    ...(multipliers.cost === 0 && { impossible: true }),
    rowMultipliers: namedMultipliers(multipliers, inequalities, scale),
    exitPenalty: formatFraction(divide(dual.exitPenalty, unit)),
    sets: names.length > 0 ? weightedSets({ ...election, names }, dual.sets, unit) : [],
  };
}

export function rowCertificate(
  election: Election,
  { inequalities, cuts, root, tree }: RowProof,
  scale: Rational,
): RowCertificate {
  const bound = (kernel: Kernel, leaf: RowLeaf): RowBound =>
    namedBound(election, kernel, leaf, inequalities, scale);
  return {
    implied: cuts.map((cut) =>
      "rival" in cut
        ? { rival: delegationsOf(election, cut.rival) }
        : { crowded: election.names[cut.crowded] },
    ),
    ...(root && { root: bound(root.kernel, root) }),
    ...(tree && {
      kernel: {
        voters: namesOf(election, tree.kernel.voters),
        tree: tree.nodes.map((node) =>
          "split" in node
            ? { split: delegationOf(election, tree.kernel.graph.origin[node.split]) }
            : bound(tree.kernel, node.leaf),
        ),
      },
    }),
  };
}
