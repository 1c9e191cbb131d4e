import { seededRandom } from "../../../election/build/families.js";
import { formatFraction } from "../../../math/exact/notation.js";
import { add, commonUnit, divide, zeros, type Rational } from "../../../math/exact/rational.js";
import { tailsOf } from "../../../math/graph/digraph.js";
import { strongBlocks } from "../../../math/graph/strong-blocks.js";
import { lazily } from "../../../runtime/arrays.js";
import { unlessLimit } from "../../../runtime/errors.js";
import type { Spend } from "../budget.js";
import { signRow, slackAt, subsetRow, type FactorRow } from "../product.js";
import { measureFace, optimalFace, OVERHEAD, type FactorGraph } from "./optimal-face.js";

/** Vertices at which rows are compared, before two are suspected of giving the same facet. */
const PROBES = 48;

/** The facets of a factor, each once: first the rows x ≥ 0, and then the subset rows, small sets first. */
export function findFacets(
  factor: FactorGraph,
  dimension: number,
  spend: Spend,
): { facets: FactorRow[]; complete: boolean } {
  if (factor.graph.size === 1)
    return { facets: Array.from(factor.graph.origin, (arc) => signRow(0, arc)), complete: true };
  const search = new FacetSearch(factor, dimension, spend);
  try {
    search.trySignRows();
    // A segment has no more than its two ends.
    if (dimension > 1 || search.facets.length < 2) search.trySubsetRows();
    return { facets: search.facets, complete: true };
  } catch (error) {
    unlessLimit(error);
    return { facets: search.facets, complete: false };
  }
}

export function vertexOf({ graph }: FactorGraph, arcOf: Int32Array): Rational[] {
  const vertex = zeros(graph.head.length);
  for (const arc of arcOf) vertex[arc] = 1;
  return vertex;
}

class FacetSearch {
  readonly facets: FactorRow[] = [];

  constructor(
    private readonly factor: FactorGraph,
    private readonly dimension: number,
    private readonly spend: Spend,
  ) {}

  /** Every arc that a facet never uses gives that same facet, and needs no test of its own. */
  trySignRows(): void {
    const isSettled = new Uint8Array(this.factor.graph.head.length);
    tailsOf(this.factor.graph).forEach((node, arc) => {
      if (isSettled[arc]) return;
      const row = signRow(node, arc);
      const possible = this.arcsOfFacet([row]);
      if (!possible) return;
      this.facets.push(row);
      possible.forEach((isUsed, other) => {
        isSettled[other] |= 1 - isUsed;
      });
    });
  }

  trySubsetRows(): void {
    const byFingerprint = new Map<string, number[]>();
    for (const nodes of strongBlocks(this.factor.graph, this.spend)) {
      const row = subsetRow(this.factor.graph, nodes);
      const possible = this.arcsOfFacet([row]);
      if (!possible || possible.includes(0)) continue;
      const fingerprint = this.fingerprintOf(row);
      const alike = byFingerprint.get(fingerprint) ?? [];
      const same = alike.find((earlier) => this.arcsOfFacet([row, this.facets[earlier]]));
      if (same === undefined) {
        byFingerprint.set(fingerprint, [...alike, this.facets.length]);
        this.facets.push(row);
      } else if (row.columns.length < this.facets[same].columns.length) this.facets[same] = row;
    }
  }

  /** If the face on which all the rows are tight is a facet, flags the arcs that it uses. */
  private arcsOfFacet(rows: readonly FactorRow[]): Int32Array | null {
    const price = zeros(this.factor.graph.head.length);
    this.spend(OVERHEAD + price.length);
    for (const { columns, relation } of rows)
      for (const arc of columns) price[arc] = add(price[arc], relation === ">=" ? 1 : -1);
    const face = optimalFace(this.factor, (arc) => price[arc]);
    const vertex = vertexOf(this.factor, face.arcOf);
    if (rows.some((row) => slackAt(row, vertex) !== 0)) return null;
    const { dimension, possible } = measureFace(face, this.spend);
    return dimension === this.dimension - 1 ? possible : null;
  }

  /** The slacks of two rows that give the same facet are proportional, so this is the same for both. */
  private fingerprintOf(row: FactorRow): string {
    const slacks = this.probes().map((vertex) => slackAt(row, vertex));
    const unit = commonUnit(slacks) || 1;
    return slacks.map((slack) => formatFraction(divide(slack, unit))).join();
  }

  private readonly probes = lazily(() => {
    const random = seededRandom(1);
    const arcCount = this.factor.graph.head.length;
    return Array.from({ length: Math.min(PROBES, arcCount) }, () => {
      this.spend(OVERHEAD + arcCount);
      const price = Array.from({ length: arcCount }, () => Math.floor(1000 * random()));
      return vertexOf(this.factor, optimalFace(this.factor, (arc) => price[arc]).arcOf);
    });
  });
}
