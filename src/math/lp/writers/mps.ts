import type { Rational } from "../../exact/rational.js";
import { merged, type Model } from "../model.js";
import { comment, header, neverEmpty } from "./layout.js";
import { coefficientTexts, costText, decimalText, exactRhsOf, inDecimals, MPS_DIGITS } from "./numbers.js";

const ROW_TYPE = { "<=": "L", ">=": "G", "=": "E" };

const text = (value: Rational): string => decimalText(value, MPS_DIGITS);

/** Free MPS. */
export function* writeMps(given: Model): Generator<string> {
  const model = inDecimals(neverEmpty(given), MPS_DIGITS);
  const { columns, rows } = model;
  const sign = model.sense === "maximize" ? -1 : 1;
  yield header(
    "*",
    model,
    sign < 0 ? ["MPS has no portable way to maximise, so the objective is negated: so is the optimum."] : [],
  );
  // Without the word FREE, CBC reads any line that happens to fit the fixed format's fields by those fields.
  yield "NAME popbranch FREE\nROWS\n N value\n";
  for (const { name, family, meaning, relation } of rows) {
    yield `${comment("*", `${family}: ${meaning}`)} ${ROW_TYPE[relation]} ${name}\n`;
  }

  yield "COLUMNS\n";
  const entries = columns.map(() => "");
  for (const row of rows.map(merged))
    coefficientTexts(row, MPS_DIGITS).forEach((coefficient, at) => {
      const column = row.columns[at];
      entries[column] += ` ${columns[column].name} ${row.name} ${coefficient}\n`;
    });
  for (const [index, column] of columns.entries()) {
    const { name, meaning, integer } = column;
    yield comment("*", meaning);
    if (integer) yield " MARKER 'MARKER' 'INTORG'\n";
    yield ` ${name} value ${costText(column, MPS_DIGITS, sign)}\n`;
    yield entries[index];
    if (integer) yield " MARKER 'MARKER' 'INTEND'\n";
  }

  yield "RHS\n";
  for (const row of rows) if (row.rhs !== 0) yield ` rhs ${row.name} ${text(exactRhsOf(row))}\n`;
  yield "BOUNDS\n";
  for (const { name, lower, upper, integer } of columns) {
    if (lower !== 0) yield lower === -Infinity ? ` MI bound ${name}\n` : ` LO bound ${name} ${lower}\n`;
    if (upper < Infinity) yield ` UP bound ${name} ${upper}\n`;
    // Readers take an integer column with no upper bound to be binary.
    else if (integer) yield ` PL bound ${name}\n`;
  }
  yield "ENDATA\n";
}
