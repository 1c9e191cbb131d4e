import { isPlainRanking, type Election } from "../../election/data/election.js";
import { less, product } from "../../math/exact/rational.js";
import type { Control } from "../../runtime/control.js";
import { LimitError } from "../../runtime/errors.js";
import { counted, grouped } from "../../runtime/text.js";
import { splitIntoFactors } from "../branchings/factors.js";
import { safeFaceOf } from "../branchings/safe-face.js";
import { EXPLICIT_UP_TO } from "../formulations/size.js";
import { graphProduct } from "./from-graph/graph-product.js";
import { measureByRank } from "./paper-rows.js";
import { dimensionOf } from "./product.js";

const MOST_VERTICES = 2_000;

/** The face's dimension and number of facets in words, from its factors' graphs or from the rank of its vertices. */
export async function measureFaceBy(
  method: "factors" | "rank",
  election: Election,
  control: Control,
): Promise<string> {
  const face =
    isPlainRanking(election) && election.voterCount <= EXPLICIT_UP_TO ? safeFaceOf(election) : null;
  const isEmpty = !face || face.obstructions().length > 0;
  const graphs = isEmpty ? null : graphProduct(splitIntoFactors(face), control);
  const vertexCount = product(graphs?.factors.map((factor) => factor.vertexCount()) ?? []);
  if (!face || less(MOST_VERTICES, vertexCount))
    throw new LimitError(
      `It is run on up to ${EXPLICIT_UP_TO} voters and ${grouped(MOST_VERTICES)} popular branchings.`,
      { code: "size-limit" },
    );
  const { dimension, facetCount } =
    method === "rank"
      ? await measureByRank(face, control)
      : {
          dimension: dimensionOf(graphs),
          facetCount: graphs?.rows().flatMap(({ facets }) => facets).length ?? 0,
        };
  // A search for facets that ran out of time would look like a disagreement.
  control.check();
  return `dimension ${dimension}, ${counted(facetCount, "facet")}`;
}
