import type { Election, Prices } from "../../election/data/election.js";
import { densePrices } from "../../election/data/forms.js";
import type { Row } from "../../election/data/program.js";
import type { InequalityReport } from "../../election/results/polytope.js";
import { formatFraction } from "../../math/exact/notation.js";
import { divide, less, multiply, sign, subtract, type Rational } from "../../math/exact/rational.js";
import { coordinatesOf } from "./describe.js";
import { dimensionOf, innerProduct, lowestFaceOf, type LowestFace, type Product } from "./product.js";

/** Where a row has the least slack. */
interface Tightest {
  readonly slack: Rational;
  readonly vertex: readonly Rational[];
  readonly faces: readonly LowestFace[];
}

/** A row is valid if its least slack is not negative. If that is 0, its face is the product of each factor's. */
export async function testInequality(
  election: Election,
  product: Product | null,
  row: Row,
): Promise<InequalityReport> {
  const { text } = row;
  if (!product) return { text, valid: true, faceDimension: -1, isFacet: false, slack: null, witness: null };
  const prices = densePrices(election, row);
  const sides = { ">=": [1], "<=": [-1], "=": [1, -1] }[row.relation];
  const ends: Tightest[] = [];
  for (const side of sides) ends.push(await tightest(product, prices, row.rhs, side));
  const { slack, vertex, faces } = ends.reduce((worst, other) =>
    less(other.slack, worst.slack) ? other : worst,
  );
  const found = { text, isFacet: false, slack: formatFraction(slack) };
  if (sign(slack) > 0) return { ...found, valid: true, faceDimension: -1, witness: null };
  const witness = coordinatesOf(election, vertex);
  if (sign(slack) < 0) return { ...found, valid: false, faceDimension: null, witness };
  let faceDimension = 0;
  for (const face of faces) faceDimension += await face.dimension();
  return {
    ...found,
    valid: true,
    faceDimension,
    isFacet: faceDimension === dimensionOf(product) - 1,
    witness,
  };
}

/** `side` is 1 for "≥" and −1 for "≤". */
async function tightest(product: Product, prices: Prices, rhs: Rational, side: number): Promise<Tightest> {
  const { vertex, faces } = await lowestFaceOf(product, (option) => multiply(side, prices.units[option]));
  const value = divide(innerProduct(prices.units, vertex), prices.scale);
  return { slack: multiply(side, subtract(value, rhs)), vertex, faces };
}
