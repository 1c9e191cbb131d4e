import { MODEL_FORMATS, type ModelFormat, type ModelResult } from "../../election/results/model.js";
import { INSPECTED_POLYTOPES } from "../../election/results/polytope.js";
import { fractionValue } from "../../math/exact/notation.js";
import type { Model } from "../../math/lp/model.js";
import { writeLp } from "../../math/lp/writers/cplex-lp.js";
import { writeMps } from "../../math/lp/writers/mps.js";
import { writeExt, writeIne } from "../../math/lp/writers/polyhedra.js";
import { withinRange } from "../../math/lp/writers/ranges.js";
import { writeText } from "../../math/lp/writers/text.js";
import { InputError, LimitError, oneOf } from "../../runtime/errors.js";
import { writeJson } from "./json.js";

/** `onNote` hears of what had to be changed for the format's readers. */
export function writeModel(
  result: ModelResult,
  format: ModelFormat,
  onNote?: (note: string) => void,
): Iterable<string> {
  if (format === "json") return writeJson(result);
  const model: Model = {
    ...result,
    notes: [...result.notes],
    columns: result.columns.map(({ exactCost, ...column }) => ({
      ...column,
      exactCost: exactCost === undefined ? undefined : fractionValue(exactCost),
      lower: column.lower ?? -Infinity,
      upper: column.upper ?? Infinity,
    })),
    rows: result.rows.map(({ exactCoefficients, exactRhs = "0", ...row }) =>
      exactCoefficients
        ? {
            ...row,
            exact: { coefficients: exactCoefficients.map(fractionValue), rhs: fractionValue(exactRhs) },
          }
        : row,
    ),
  };
  if (format === "ine" || format === "ext") return writePolyhedron(result, model, format);
  if (format === "text") return writeText(model);
  const fitted = withinRange(model);
  for (const note of fitted.notes.slice(model.notes.length)) onNote?.(note);
  return format === "lp" ? writeLp(fitted) : writeMps(fitted);
}

/** cddlib and lrs would take any list of rows for the whole polytope, so one that is not complete is refused. */
function writePolyhedron(result: ModelResult, model: Model, format: "ine" | "ext"): Iterable<string> {
  // Facets and further rows are a polytope that is of interest in itself, whatever the variables are for a solver.
  if (!result.boundsImplied && result.columns.some(({ integer }) => integer))
    throw new InputError(`An .${format} file cannot say that variables are integers.`, {
      code: "unwritable-file",
    });
  if (format === "ext" && result.vertices)
    return writeExt(
      model,
      result.vertices.map((vertex) => vertex.map(fractionValue)),
    );
  if (!result.complete)
    throw new LimitError(
      `This model is not complete: it holds only what separation generated, so no .${format} file is written.`,
      {
        code: "size-limit",
        mends: INSPECTED_POLYTOPES.some((name) => name === result.model)
          ? [{ option: "irredundant", value: true }]
          : [],
      },
    );
  return format === "ine" ? writeIne(model, !result.irredundant && !result.boundsImplied) : writeExt(model);
}

/**
 * A model as the text of a file.
 *
 * @example
 * const face = await model(await readElection("examples/committee.csv"), "face");
 * console.log(formatModel(face, "lp").includes("Subject To")); // true
 */
export function formatModel(result: ModelResult, format: ModelFormat = "lp"): string {
  return [...writeModel(result, oneOf("format", format, MODEL_FORMATS))].join("");
}
