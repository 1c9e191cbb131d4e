import { MODEL_FORMATS, type ModelFormat, type ModelResult } from "../../election/results/model.js";
import { parseFraction } from "../../math/exact/notation.js";
import type { Rational } from "../../math/exact/rational.js";
import type { Model } from "../../math/lp/model.js";
import { writeLp } from "../../math/lp/writers/cplex-lp.js";
import { writeMps } from "../../math/lp/writers/mps.js";
import { writeText } from "../../math/lp/writers/text.js";
import { oneOf } from "../../runtime/errors.js";
import { writeJson } from "./json.js";

const exactly = (fraction: string): Rational => parseFraction(fraction) ?? 0;

export function writeModel(result: ModelResult, format: ModelFormat): Iterable<string> {
  if (format === "json") return writeJson(result);
  const model: Model = {
    ...result,
    notes: [...result.notes],
    columns: result.columns.map(({ exactCost, ...column }) => ({
      ...column,
      exactCost: exactCost === undefined ? undefined : exactly(exactCost),
      lower: column.lower ?? -Infinity,
      upper: column.upper ?? Infinity,
    })),
    rows: result.rows.map(({ exactCoefficients, exactRhs = "0", ...row }) =>
      exactCoefficients
        ? { ...row, exact: { coefficients: exactCoefficients.map(exactly), rhs: exactly(exactRhs) } }
        : row,
    ),
  };
  return { lp: writeLp, mps: writeMps, text: writeText }[format](model);
}

/** A model as the text of a file. */
export function formatModel(result: ModelResult, format: ModelFormat = "lp"): string {
  return [...writeModel(result, oneOf("format", format, MODEL_FORMATS))].join("");
}
