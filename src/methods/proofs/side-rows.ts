import { delegationOf, delegationsOf, namesOf } from "../../election/data/delegations.js";
import type { Election } from "../../election/data/election.js";
import type { Side } from "../../election/data/inequalities.js";
import { multiplierFields } from "../../election/results/bound.js";
import type { ImpliedRow, RowBound, RowCertificate } from "../../election/results/side-rows.js";
import { formatFraction } from "../../math/exact/notation.js";
import { divide, multiply, type Rational } from "../../math/exact/rational.js";
import type { Cut } from "../search/region.js";
import type { RowLeaf, RowProof } from "../search/evidence.js";
import { weightOfGoal, type Kernel } from "../search/tree/kernel.js";
import { weightedSets } from "./sets.js";

/** `placeOf` gives an inequality's place in the certificate. */
function namedBound(
  election: Election,
  kernel: Kernel,
  { multipliers, dual }: RowLeaf,
  { inequalities, isMaximum }: RowProof,
  placeOf: (row: number) => number,
  scale: Rational,
): RowBound {
  const weight = weightOfGoal(multipliers);
  const unit = weight === 0 ? 1 : multiply(weight, scale);
  const names = dual.sets.parent.length > 0 ? namesOf(election, kernel.voters) : [];
  const pieces = multipliers.pieces.map(
    ([piece, own]) => [piece, formatFraction(divide(own, weight))] as const,
  );
  return {
    ...(weight === 0 && { impossible: true }),
    ...(weight !== 0 && isMaximum && { pieces }),
    ...multiplierFields(
      multipliers.rows.map(([row, own]) => [
        placeOf(row),
        divide(multiply(own, inequalities[row].scale), unit),
      ]),
    ),
    exitPenalty: formatFraction(divide(dual.exitPenalty, unit)),
    sets: names.length > 0 ? weightedSets({ ...election, names }, dual.sets, unit) : [],
  };
}

/** Null for a side of a row, which needs no reason. */
function reasonFor(election: Election, cut: Side | Cut): ImpliedRow | null {
  if ("rival" in cut) return { rival: delegationsOf(election, cut.rival) };
  if ("crowded" in cut) return { crowded: election.names[cut.crowded] };
  if (!("overweight" in cut)) return null;
  return { overweight: election.names[cut.overweight], by: delegationsOf(election, cut.by) };
}

/** It lists only the cuts that some bound uses. */
export function rowCertificate(election: Election, proof: RowProof, scale: Rational): RowCertificate {
  const { inequalities, root, tree } = proof;
  const isCut = (side: Side | Cut): boolean =>
    ["rival", "crowded", "overweight"].some((kind) => kind in side);
  const sides = inequalities.filter((side) => !isCut(side)).length;
  const places = new Map<number, number>();
  const placeOf = (row: number): number => {
    if (row >= sides && !places.has(row)) places.set(row, sides + places.size);
    return places.get(row) ?? row;
  };
  const bound = (kernel: Kernel, leaf: RowLeaf): RowBound =>
    namedBound(election, kernel, leaf, proof, placeOf, scale);
  const bounds = {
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
  return {
    implied: [...places.keys()].flatMap((row) => reasonFor(election, inequalities[row]) ?? []),
    ...bounds,
  };
}
