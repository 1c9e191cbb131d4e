import { optionsOf } from "../../election/data/election.js";
import type { InspectedPolytope } from "../../election/results/polytope.js";
import { formatFraction, roughly } from "../../math/exact/notation.js";
import { less, product as productOfAll, type Rational } from "../../math/exact/rational.js";
import { constraintOf, exactRow } from "../../math/lp/exact/problem.js";
import { sumOf } from "../../math/lp/model.js";
import { demandWritable } from "../../math/lp/writers/polyhedra.js";
import { LimitError } from "../../runtime/errors.js";
import { grouped } from "../../runtime/text.js";
import { OptionModel, type OptionModelSettings } from "../formulations/option-model.js";
import { namedRow } from "./named-rows.js";
import type { Product } from "./product.js";
import type { Subject } from "./subject.js";

const MOST_VERTICES = 200_000;

const NAMES: Record<InspectedPolytope, string> = {
  face: "The polytope of popular branchings",
  lottery: "The polytope of popular lotteries",
  arborescence: "The polytope of all branchings",
};

/** A variable for every option, independent equations, and one row for each facet. It is refused unless complete. */
export async function irredundantModel(
  subject: Subject,
  price: OptionModelSettings["price"],
): Promise<OptionModel> {
  const { election, effort } = subject;
  const x = new OptionModel(NAMES[subject.name], election, { price });
  const product = await subject.product();
  if (!product) {
    const ballot = optionsOf(election, 0);
    x.addRow(
      "empty",
      "empty_1",
      "no branching is popular, so these two rows contradict",
      sumOf(ballot, ">=", 1),
    );
    x.addRow(
      "empty",
      "empty_2",
      "no branching is popular, so these two rows contradict",
      sumOf(ballot, "<=", 0),
    );
    return x;
  }
  const varies = new Uint8Array(election.voter.length);
  (await product.rows()).forEach(({ equations, facets, complete }, at) => {
    const factor = product.factors[at];
    if (!complete) throw incomplete(factor.voters.length, facets.length, effort);
    for (const option of factor.options) varies[option] = 1;
    for (const row of [...equations, ...facets]) {
      const terms = row.columns.map(
        (column, term) => [factor.options[column], row.coefficients[term]] as const,
      );
      const name = x.labels.next(row.relation === "=" ? "equation" : "facet");
      const { meaning } = namedRow(election, factor, row);
      x.addRow(
        row.family,
        name,
        meaning.replace(/\.$/, ""),
        constraintOf(exactRow(terms, row.relation, row.rhs)),
      );
    }
  });
  varies.forEach((isFree, option) => {
    if (isFree) return;
    const meaning = `${x.labels.arrow(option)} has the share ${formatFraction(product.fixed[option])} throughout`;
    const row = constraintOf(exactRow([[option, 1]], "=", product.fixed[option]));
    x.addRow("fixed", `fixed_${x.labels.option(option)}`, meaning, row);
  });
  return x;
}

function incomplete(voters: number, found: number, effort: number): LimitError {
  return new LimitError(
    `The description is not complete: the budget ran out after ${grouped(found)} facets of a factor of ${grouped(voters)} voters.`,
    { code: "size-limit", mends: [{ option: "effort", value: String(10 * effort) }] },
  );
}

/** Every vertex, with an entry for each option. */
export function allVertices(product: Product | null): Rational[][] {
  if (!product) return [];
  const count = productOfAll(product.factors.map((factor) => factor.vertexCount()));
  if (less(MOST_VERTICES, count))
    throw new LimitError(`The polytope has more than the limit of ${grouped(MOST_VERTICES)} vertices.`, {
      code: "size-limit",
    });
  demandWritable(roughly(count), product.fixed.length);
  let vertices = [Array.from(product.fixed)];
  for (const { options, vertices: listOwn } of product.factors) {
    const own = [...listOwn()];
    vertices = vertices.flatMap((start) =>
      own.map((part) => {
        const vertex = [...start];
        options.forEach((option, at) => {
          vertex[option] = part[at];
        });
        return vertex;
      }),
    );
  }
  return vertices;
}
