import { delegationKey } from "../election/data/delegations.js";
import type { Aim } from "../election/data/problem.js";
import type { Fraction } from "../election/results/common.js";
import type { InspectResult } from "../election/results/inspect.js";
import type { Coordinate, FactorReport, InspectedPolytope } from "../election/results/polytope.js";
import { appendTo } from "../runtime/arrays.js";
import { counted, grouped, listed, printable, shorten } from "../runtime/text.js";
import { exactText, extremeOf, objectiveName } from "./problem.js";
import { countText, namesIn, shown, withDecimal } from "./sentences.js";

const POLYTOPE_NAMES: Record<InspectedPolytope, string> = {
  face: "the polytope of popular branchings",
  lottery: "the polytope of popular lotteries",
  arborescence: "the polytope of all branchings",
};

const PLURALS = new Map([
  ["simplex", "simplices"],
  ["tetrahedron", "tetrahedra"],
]);

/** Above this, a shape's name does not tell its dimension. */
const NAMED_UP_TO = 3;

/** Such as "the polytope of popular lotteries". */
export const polytopeText = ({ polytopeName = "face" }: InspectResult): string =>
  POLYTOPE_NAMES[polytopeName];

/** What `constraints` holds. Under partial orders the paper's face is a smaller polytope than the one inspected. */
export function paperRowsText(result: InspectResult): string {
  if (result.preferences === "partial" && result.polytopeName === "face")
    return "The rows of the paper's face, which may hold only some of the popular branchings";
  return `The paper's rows for ${polytopeText(result)}`;
}

/** Such as "the least total cost, 17". */
export const optimumText = (aim: Aim, value: Fraction): string =>
  `the ${extremeOf(aim)} ${objectiveName(aim.objective)}, ${exactText(value)}`;

/** How many branchings there are, and the dimension. */
export function sizeSentences(result: InspectResult): string[] {
  const { count, dimension, polytopeName } = result;
  const sentences: string[] = [];
  if (count !== null && count !== "0")
    sentences.push(
      `${polytopeName === "arborescence" ? "Branchings, popular or not" : "Popular branchings"}: ${countText(count)}.`,
    );
  if (dimension !== null && dimension >= 0)
    sentences.push(`Dimension of ${polytopeText(result)}: ${grouped(dimension)}.`);
  return sentences;
}

/** Whether the popular lottery is unique, whose chances are the same in all, and which delegations never occur. */
export function supportSentences({
  support,
  outsideSupport = [],
  constantShares = [],
  dimension,
}: InspectResult): string[] {
  if (!support) return [];
  const constant = new Set(constantShares.map(delegationKey));
  const varying = new Set(
    support.filter((option) => !constant.has(delegationKey(option))).map(({ voter }) => voter),
  );
  const settled = constantShares.filter(({ voter }) => !varying.has(voter));
  const settledVoters = [...new Set(settled.map(({ voter }) => voter))];
  const never = outsideSupport.filter(({ delegate }) => delegate !== null);
  const neverText = pointText(
    never.map((option) => ({ ...option, probability: "1" })),
    6,
  );
  const chances =
    dimension === 0
      ? [`The popular lottery is unique in every option's chance: ${pointText(settled, 8)}`]
      : [
          `The popular lottery is not unique: the chances of ${counted(varying.size, "voter")} vary (${namesIn([...varying], 6)}).`,
          settled.length === 0
            ? "Nobody has the same chances in all of them."
            : `${counted(settledVoters.length, "voter has", "voters have")} the same chances in all of them: ${pointText(settled, 6)}`,
        ];
  return [
    ...chances,
    `Popular lotteries use ${grouped(support.length)} of the ${counted(support.length + outsideSupport.length, "option")}, direct votes included.`,
    never.length === 0
      ? "Every delegation occurs in some popular lottery."
      : `${counted(never.length, "delegation never occurs", "delegations never occur")}: ${neverText}`,
  ];
}

/** "cost ranges from 14 to 19 on the polytope of popular branchings." */
export function rangeSentences(result: InspectResult): string[] {
  return (result.ranges ?? []).map(({ expression, least, greatest }) => {
    const [name, polytope] = [printable(shorten(expression, 200)), polytopeText(result)];
    if (least === null || greatest === null)
      return `${name} has no value on ${polytope}, which is empty. That of the popular lotteries never is.`;
    if (least === greatest) return `${name} is ${withDecimal(least)} throughout ${polytope}.`;
    return `${name} ranges from ${withDecimal(least)} to ${withDecimal(greatest)} on ${polytope}.`;
  });
}

/** By how much the point that was given loses, and to whom. Nothing unless it is a lottery that loses. */
export function defeatSentences({ point }: InspectResult): string[] {
  if (!point?.margin) return [];
  const supporters = new Set(point.supporters);
  const choices = (point.rival ?? []).filter(({ voter }) => supporters.has(voter));
  return [
    `It can expect to lose the vote against its strongest rival by ${withDecimal(point.margin)}.`,
    `${counted(choices.length, "voter prefers", "voters prefer")} that rival, with: ${pointText(
      choices.map((choice) => ({ ...choice, probability: "1" })),
      12,
    )}`,
  ];
}

/** "4 segments", or "1 polytope of dimension 12". */
function shapesText({ shape, dimension }: FactorReport, count: number): string {
  const shapes = counted(count, shape, PLURALS.get(shape));
  return dimension > NAMED_UP_TO || shape === "polytope"
    ? `${shapes} of dimension ${grouped(dimension)}`
    : shapes;
}

/** The factors by shape and dimension, commonest first. */
function shapeTally(factors: readonly FactorReport[]): string[] {
  const alike = new Map<string, FactorReport[]>();
  for (const factor of factors) {
    const key = `${factor.shape} ${factor.dimension}`;
    appendTo(alike, key, factor);
  }
  return [...alike.values()]
    .sort((a, b) => b.length - a.length)
    .map((same) => shapesText(same[0], same.length));
}

/** What product the polytope is, and how many facets it has. Nothing if the result has no factors. */
export function productSentences(result: InspectResult): string[] {
  const { polytope } = result;
  if (!polytope) return [];
  const { factors, facetCount, vertexCount } = polytope;
  const name = polytopeText(result).replace("the", "The");
  if (factors.length === 0)
    return [`${name} is ${vertexCount === "0" ? "empty" : "a single point"}, and has no facets.`];
  const shapes = listed(shapeTally(factors), 12);
  const product =
    factors.length === 1
      ? `${name} has one factor: ${shapes.replace(/^1/, "a")}.`
      : `${name} is the product of ${grouped(factors.length)} factors: ${shapes}.`;
  const vertices = vertexCount === null ? "" : `${countText(vertexCount)} vertices and `;
  if (facetCount !== null) return [product, `It has ${vertices}${counted(facetCount, "facet")}.`];
  const found = factors.reduce((total, { facets }) => total + facets.length, 0);
  const unfinished = factors.filter(({ complete }) => !complete).length;
  return [
    product,
    `It has ${vertices}at least ${counted(found, "facet")}.`,
    `This list is partial: the budget ran out in ${counted(unfinished, "factor")}.`,
  ];
}

/** "Ada and Ben: a segment, with 2 vertices and 2 facets." */
export function factorSentence(factor: FactorReport): string {
  const { voters, vertexCount, facets, complete } = factor;
  const vertices = vertexCount === null ? "" : `${countText(vertexCount)} vertices and `;
  const facetText = complete
    ? counted(facets.length, "facet")
    : `at least ${counted(facets.length, "facet")} (partial)`;
  return `${namesIn(voters, 6)}: ${shapesText(factor, 1).replace(/^1/, "a")}, with ${vertices}${facetText}.`;
}

/** "a→b", or with a fractional share "1/2 a→b". */
export function coordinateText({ voter, delegate, id, probability }: Coordinate, showsIds = true): string {
  const share = probability === "1" ? "" : `${probability} `;
  if (delegate === null) return `${share}${shown(voter)} direct`;
  return `${share}${shown(voter)}→${shown(delegate)}${showsIds && id !== undefined ? ` #${shown(id)}` : ""}`;
}

export function pointText(coordinates: readonly Coordinate[], most = 30): string {
  const texts = coordinates.slice(0, most).map((coordinate) => coordinateText(coordinate));
  return [...texts, ...(coordinates.length > most ? ["…"] : [])].join(", ");
}

/** The verdict on the inequality, with its witness. Nothing if none was tested. */
export function inequalitySentences(result: InspectResult): string[] {
  const { inequality, dimension } = result;
  if (!inequality) return [];
  const { valid, faceDimension, isFacet, slack, witness } = inequality;
  const row = printable(shorten(inequality.text, 200));
  const name = polytopeText(result);
  const point = result.polytopeName === "lottery" ? "lottery" : "vertex";
  if (slack === null) return [`${row} is valid for ${name}, which is empty.`];
  if (!witness)
    return [
      `${row} is valid for ${name}, and never tight: its least slack is ${withDecimal(slack)}. It is no facet.`,
    ];
  if (!valid)
    return [
      `${row} is not valid for ${name}.`,
      `This ${point} violates it most, by ${withDecimal(slack.slice(1))}: ${pointText(witness)}`,
    ];
  const face = `Its face has dimension ${grouped(faceDimension ?? 0)}`;
  let verdict = isFacet ? `${face}: it is a facet.` : `${face}: it is no facet.`;
  if (faceDimension === dimension) verdict = "It is tight everywhere: an equation, and no facet.";
  return [`${row} is valid for ${name}. ${verdict}`, `It is tight at this ${point}: ${pointText(witness)}`];
}
