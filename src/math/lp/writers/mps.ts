import { multiply } from "../../exact/rational.js";
import { merged, type Model } from "../model.js";
import { coefficientTexts, comment, costText, header, neverEmpty, rhsText } from "./layout.js";

const ROW_TYPE = { "<=": "L", ">=": "G", "=": "E" };

/** Free MPS. */
export function* writeMps(given: Model): Generator<string> {
  const model = neverEmpty(given);
  const { columns, rows } = model;
  const sign = model.sense === "maximize" ? -1 : 1;
  yield header(
    "*",
    model,
    sign < 0 ? ["MPS has no portable way to maximise, so the objective is negated: so is the optimum."] : [],
  );
  yield "NAME popbranch\nROWS\n N value\n";
  for (const { name, family, meaning, relation } of rows) {
    yield `${comment("*", `${family}: ${meaning}`)} ${ROW_TYPE[relation]} ${name}\n`;
  }

  yield "COLUMNS\n";
  const entries = columns.map(() => "");
  for (const row of rows.map(merged))
    coefficientTexts(row).forEach(
      (text, at) => (entries[row.columns[at]] += ` ${columns[row.columns[at]].name} ${row.name} ${text}\n`),
    );
  for (const [index, { name, meaning, cost, exactCost, integer }] of columns.entries()) {
    yield comment("*", meaning);
    if (integer) yield " MARKER 'MARKER' 'INTORG'\n";
    yield ` ${name} value ${costText({ cost: sign * cost, exactCost: exactCost && multiply(sign, exactCost) })}\n`;
    yield entries[index];
    if (integer) yield " MARKER 'MARKER' 'INTEND'\n";
  }

  yield "RHS\n";
  for (const row of rows) if (row.rhs !== 0) yield ` rhs ${row.name} ${rhsText(row)}\n`;
  yield "BOUNDS\n";
  for (const { name, lower, upper, integer } of columns) {
    if (lower !== 0) yield lower === -Infinity ? ` MI bound ${name}\n` : ` LO bound ${name} ${lower}\n`;
    if (upper < Infinity) yield ` UP bound ${name} ${upper}\n`;
    // Readers take an integer column with no upper bound to be binary.
    else if (integer) yield ` PL bound ${name}\n`;
  }
  yield "ENDATA\n";
}
