// HiGHS and SCIP take 10²⁰ for infinity, and HiGHS refuses a coefficient from 10¹⁵ on.
import { powerOfTen, toNumber } from "../../exact/notation.js";
import { divide } from "../../exact/rational.js";
import { counted } from "../../../runtime/text.js";
import { costOf } from "../exact/problem.js";
import type { Model, Row } from "../model.js";
import { exactCoefficientsOf, exactCostOf, exactRhsOf } from "./numbers.js";

const INFINITE = 1e20;
const LARGEST_COEFFICIENT = 1e15;

/** By how many places the point must move for `size` to be below `limit`. */
const placesBelow = (size: number, limit: number): number =>
  size < limit ? 0 : Math.floor(Math.log10(size / limit)) + 1;

/** The same model, with its objective and rows divided by powers of ten where a solver would not take them. Notes say so. */
export function withinRange(model: Model): Model {
  const notes = [...model.notes];
  let { columns } = model;
  // The objective's value must stay finite too.
  const places = placesBelow(
    columns.reduce((total, { cost }) => total + Math.abs(cost), 0),
    INFINITE,
  );
  if (places > 0) {
    columns = columns.map((column) => ({
      ...column,
      ...costOf(divide(exactCostOf(column), powerOfTen(places + 1))),
    }));
    notes.push(
      `Solvers take 1e20 for infinity, so the objective is divided by 1e${places + 1}: so is the optimum. Beside costs so large, a solver in floating point may not tell small ones apart.`,
    );
  }
  const rows = model.rows.map(rowWithinRange);
  const changed = rows.filter((row, at) => row !== model.rows[at]);
  if (changed.length > 0)
    notes.push(
      `Divided ${counted(changed.length, "row")} by a power of ten that its comment gives, since solvers take no numbers so large. ${changed[0].name} is one.`,
    );
  return { ...model, notes, columns, rows };
}

function rowWithinRange(row: Row): Row {
  const largest = row.coefficients.reduce((most, coefficient) => Math.max(most, Math.abs(coefficient)), 0);
  const places = Math.max(
    placesBelow(largest, LARGEST_COEFFICIENT),
    placesBelow(Math.abs(row.rhs), INFINITE),
  );
  if (places === 0) return row;
  const factor = powerOfTen(places);
  const coefficients = exactCoefficientsOf(row).map((coefficient) => divide(coefficient, factor));
  const rhs = divide(exactRhsOf(row), factor);
  return {
    ...row,
    coefficients: coefficients.map(toNumber),
    rhs: toNumber(rhs),
    exact: { coefficients, rhs },
    meaning: `${row.meaning} (divided by 1e${places})`,
  };
}
