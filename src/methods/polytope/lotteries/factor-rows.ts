import { optionsOf } from "../../../election/data/election.js";
import { addMultiple, sparseDot, type SparseVector } from "../../../math/exact/linear-system.js";
import { commonUnit, divide, multiply, sign, subtract, type Rational } from "../../../math/exact/rational.js";
import type { Group } from "../from-vertices/independent-groups.js";
import { withoutCommonest } from "../from-vertices/short-rows.js";
import { tailsOf, type Digraph } from "../../../math/graph/digraph.js";
import { choiceRow, signRow, type FactorRow, type FactorRows } from "../product.js";
import type { Hull, HullRow } from "./boundary.js";

/** Some voters of a group. Its graph has their options that popular lotteries use; `origin` is each one's place in the group. */
export interface FactorPlace {
  readonly group: Pick<Group, "voters" | "options">;
  readonly voters: Int32Array;
  readonly graph: Digraph & { readonly origin: Int32Array };
}

/** A factor's equations, and these of its facets, in its own columns and with few terms. */
export function factorRows(
  hull: Hull,
  { group, voters, graph }: FactorPlace,
  facets: readonly HullRow[],
): Omit<FactorRows, "complete"> {
  const { election, x, directions } = hull;
  const tail = tailsOf(graph);
  const columnOf = new Map(Array.from(graph.origin, (option, column) => [option, column]));
  const valueOf = (terms: SparseVector): Rational => sparseDot(terms, (option) => x[option]);

  /** terms · x ≥ rhs in small whole numbers, and turned round if they are all negative. */
  const written = (terms: SparseVector, rhs: Rational): Omit<FactorRow, "family"> => {
    const sorted = [...terms].sort(([a], [b]) => a - b);
    const isTurned = sorted.every(([, term]) => sign(term) < 0);
    const unit = multiply(commonUnit(terms.values()), isTurned ? -1 : 1);
    const columns = sorted.map(([option]) => columnOf.get(option) ?? -1);
    return {
      nodes: [...new Set(columns.map((column) => tail[column]))],
      columns,
      coefficients: sorted.map(([, term]) => divide(term, unit)),
      relation: isTurned ? "<=" : ">=",
      rhs: divide(rhs, unit),
    };
  };

  const equationFor = (option: number): FactorRow => {
    const terms: SparseVector = new Map([[option, 1]]);
    addMultiple(terms, -1, directions.inCoordinates([[option, 1]]));
    return { ...written(terms, valueOf(terms)), family: "hull", relation: "=" };
  };
  const lengthOf = (option: number): number => directions.variables.get(option)?.size ?? 0;
  const equations = Array.from(voters).flatMap((voter) => {
    const dependent = optionsOf(election, voter).filter(
      (option) => columnOf.has(option) && !directions.variables.get(option)?.has(option),
    );
    // The voter's choice row stands for the longest.
    return dependent
      .sort((a, b) => lengthOf(a) - lengthOf(b))
      .slice(0, -1)
      .map(equationFor);
  });

  const facetFor = ({ reason, terms, normal, rhs }: HullRow): FactorRow => {
    if (reason.family === "non-negative") {
      const column = columnOf.get(reason.option) ?? -1;
      return signRow(tail[column], column);
    }
    // The terms of other factors' voters add up to a constant.
    const levelled = withoutCommonest(
      graph,
      Array.from(graph.origin, (option) => terms.get(option) ?? 0),
    );
    const own: SparseVector = new Map(
      Array.from(graph.origin, (option, column) => [option, levelled[column]] as const).filter(
        ([, term]) => term !== 0,
      ),
    );
    const shortest = own.size <= normal.size ? own : normal;
    const row = written(shortest, subtract(valueOf(shortest), subtract(valueOf(terms), rhs)));
    if (reason.family === "subset")
      return { ...row, family: "subset", voters: reason.voters.map((voter) => group.voters[voter]) };
    // What tells this rival from others: its choices that no popular lottery makes, and those of the row's voters.
    const named = new Set(row.nodes.map((node) => voters[node]));
    const isOfNote = (option: number): boolean =>
      named.has(election.voter[option]) || (x[option] === 0 && !directions.variables.has(option));
    return {
      ...row,
      family: "rival",
      rival: Array.from(reason.rival.filter(isOfNote), (option) => group.options[option]),
    };
  };
  return {
    equations: [...Array.from(voters, (_, node) => choiceRow(graph, node)), ...equations],
    facets: facets.map(facetFor),
  };
}
