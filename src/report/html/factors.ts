import type { InspectResult } from "../../election/results/inspect.js";
import type { FactorReport } from "../../election/results/polytope.js";
import { shorten } from "../../runtime/text.js";
import { markup, type Content } from "../markup.js";
import { factorPicture, isDrawable } from "../pictures/factor.js";
import { projectionPicture } from "../pictures/polytope.js";
import { factorSentence, polytopeText } from "../polytope-sentences.js";
import { aside, fitted, gallery, notShown, table } from "./blocks.js";

const MOST_PICTURES = 4;
const MOST_FACTORS = 12;
const MOST_ROWS = 40;

/** Pictures of the first factors that can be drawn, and the rows of the largest. */
export function factorBlocks({ polytope }: InspectResult): Content {
  const factors = polytope?.factors ?? [];
  if (factors.length === 0) return null;
  const pictures = factors
    .filter(isDrawable)
    .slice(0, MOST_PICTURES)
    .flatMap((factor) => factorPicture(factor) ?? []);
  return [
    markup`<h3>Factors and facets</h3>`,
    aside("Each factor is a group of voters whose choices do not depend on anyone else's."),
    pictures.map((picture) => [markup`<p><b>${picture.description}</b></p>`, gallery([picture])]),
    pictures.length > 0 &&
      aside("A vertex shows the choices that vary. Numbers are facets; hollow ones are at the back."),
    factors.slice(0, MOST_FACTORS).map(rowsOf),
    notShown(factors.length, MOST_FACTORS, "factors"),
  ];
}

function rowsOf(factor: FactorReport, index: number): Content {
  const equations = factor.equations.slice(0, MOST_ROWS / 4);
  const facets = factor.facets.slice(0, MOST_ROWS);
  const cells = [...equations, ...facets].map(({ relation, meaning, text }, at) => [
    relation === "=" ? "equation" : `facet ${at - equations.length + 1}`,
    markup`${shorten(meaning, 240)}<br><code>${shorten(text, 300)}</code>`,
  ]);
  return markup`<details><summary>${factorSentence(factor)}</summary>${[
    table(`The rows of factor ${index + 1}`, ["Row", "Meaning"], cells, "rows"),
    notShown(factor.equations.length, equations.length, "equations"),
    notShown(factor.facets.length, facets.length, "facets"),
  ]}</details>\n`;
}

export function projectionBlocks(result: InspectResult): Content {
  const { projection } = result;
  if (!projection || projection.corners.length < 2) return null;
  const [across, up] = projection.axes;
  return [
    markup`<h3>The range of ${across} and ${up}</h3>`,
    aside(
      `Every point of ${polytopeText(result)} lies in this shape, and each corner is one of its vertices.`,
    ),
    fitted(projectionPicture(projection, polytopeText(result))),
  ];
}
