import type { InspectResult } from "../../election/results/inspect.js";
import { InputError, LimitError } from "../../runtime/errors.js";
import { markup } from "../markup.js";
import { polytopeText, productSentences } from "../polytope-sentences.js";
import { omissions } from "../sentences.js";
import { factorPicture, isDrawable } from "./factor.js";
import { svgOf, textWidth, type Picture } from "./picture.js";
import { projectionPicture } from "./polytope.js";

const MOST_FACTORS = 12;
const CAPTION = 44;

/** The text of an SVG file: the projection if there is one, and the first factors that can be drawn. */
export function drawInspection(result: InspectResult): string {
  const { projection, polytope } = result;
  if (!projection && !polytope) throw new LimitError(omissions(result).join(" "), { code: "size-limit" });
  const factors = polytope?.factors.filter(isDrawable).slice(0, MOST_FACTORS) ?? [];
  const pictures = factors.flatMap((factor) => factorPicture(factor) ?? []);
  if (projection) pictures.unshift(projectionPicture(projection, polytopeText(result)));
  if (pictures.length > 0) return sheetOf(pictures);
  if (polytope?.vertexCount === "0")
    throw new InputError(`There is nothing to draw. ${productSentences(result)[0]}`, {
      code: "not-applicable",
      mends: [{ option: "polytope", value: "lottery", when: "for the popular lotteries" }],
    });
  throw new InputError(`No factor of dimension 2 or 3 can be drawn. ${productSentences(result)[0]}`, {
    code: "not-applicable",
    mends: [{ option: "project", when: "with two expressions, to draw a projection" }],
  });
}

/** Pictures one below the other, each under its description, as the text of a file. */
function sheetOf(pictures: readonly Picture[]): string {
  let height = 0;
  const body = pictures.map((picture) => {
    const top = height;
    height += CAPTION + picture.height;
    return markup`<text x="12" y="${top + 28}" font-weight="600">${picture.description}</text><g transform="translate(0 ${top + CAPTION})">${picture.body}</g>\n`;
  });
  const width = Math.max(
    ...pictures.map((picture) => Math.max(picture.width, 1.1 * textWidth(picture.description) + 24)),
  );
  const description = pictures.map((picture) => picture.description).join(" ");
  const paper = markup`<rect width="100%" height="100%" fill="white"/>`;
  return `${svgOf({ width, height, description, body: [paper, body] }).text}\n`;
}
