import { delegationOf, namesOf } from "../../election/data/delegations.js";
import type { Election } from "../../election/data/election.js";
import type { CaseBlock, ProofNode, SolveCertificate } from "../../election/results/solve-certificate.js";
import { formatFraction } from "../../math/exact/notation.js";
import { divide, equal, multiply, type Rational } from "../../math/exact/rational.js";
import type { BlockTreeProof, GateTree } from "../search/evidence.js";
import { weightedSets } from "./sets.js";

/** `scale` is that of the prices. */
export function namedBlockTrees(
  { face: { election, lottery }, blocks }: BlockTreeProof,
  scale: Rational,
): CaseBlock[] {
  return blocks.map(({ voters, election: block, origin, tree }) => ({
    voters: namesOf(election, voters),
    tree: tree.map((node): ProofNode => {
      if ("split" in node) return { split: delegationOf(election, origin[node.split]) };
      const { leaf } = node;
      if (leaf.kind === "crowded") return { crowded: election.names[leaf.delegate] };
      const { z, multiplier, dual } = leaf.rival;
      const unit = leaf.kind === "impossible" ? 1 : scale;
      const changed = new Set(
        block.voter.filter((_, option) => !equal(z[option], lottery.x[origin[option]])),
      );
      return {
        ...(leaf.kind === "impossible" && { impossible: true }),
        multiplier: formatFraction(divide(multiplier, multiply(unit, election.stakeUnit))),
        rival: z.flatMap((mass, option) =>
          mass !== 0 && changed.has(block.voter[option])
            ? [{ ...delegationOf(election, origin[option]), probability: formatFraction(mass) }]
            : [],
        ),
        sets: weightedSets(block, dual, unit),
      };
    }),
  }));
}

export const namedGateTree = (election: Election, tree: GateTree): ProofNode[] =>
  tree.map((node) =>
    "split" in node ? { split: delegationOf(election, node.split) } : { gates: namesOf(election, node.leaf) },
  );

/** Whether a certificate holds what only version 3 has. */
export const needsVersion3 = (certificate: Pick<SolveCertificate, "lottery"> = {}): boolean =>
  certificate.lottery?.marginals !== undefined ||
  ["cases", "gateCases", "obstructions"].some((field) => field in certificate);
