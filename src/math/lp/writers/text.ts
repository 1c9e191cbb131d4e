import { counted, printable } from "../../../runtime/text.js";
import { merged, type Constraint, type Model } from "../model.js";
import { signedTerms, wrapped } from "./layout.js";
import { exactCoefficientsOf, exactCostOf, exactRhsOf, exactText } from "./numbers.js";

export const RELATION_SIGNS = { "<=": "≤", ">=": "≥", "=": "=" };

function sumInSymbols(
  { columns }: Model,
  terms: readonly number[],
  coefficients: readonly string[],
): string[] {
  return terms.length === 0
    ? ["0"]
    : signedTerms(
        terms.map((column) => columns[column].symbol),
        coefficients,
      );
}

/** "x(a→b) + x(b→a) ≤ 1", in pieces. */
export function rowInSymbols(model: Model, given: Constraint): string[] {
  const row = merged(given);
  return [
    ...sumInSymbols(model, row.columns, exactCoefficientsOf(row).map(exactText)),
    `${RELATION_SIGNS[row.relation]} ${exactText(exactRhsOf(row))}`,
  ];
}

/** The model as the paper would print it, with the voters' names. */
export function* writeText(model: Model): Generator<string> {
  const { columns, rows } = model;
  yield [model.name, ...model.notes].map((line) => `${printable(line)}\n`).join("");
  const priced = columns.flatMap(({ cost }, column) => (cost === 0 ? [] : [column]));
  const objective = sumInSymbols(
    model,
    priced,
    priced.map((column) => exactText(exactCostOf(columns[column]))),
  );
  yield `\n${model.sense}\n${wrapped(objective.map(printable), "    ")}\nsubject to\n`;

  for (const family of new Set(rows.map((row) => row.family))) {
    const members = rows.filter((row) => row.family === family);
    yield `\n  ${printable(family)} (${counted(members.length, "row")})\n`;
    for (const row of members)
      yield `    ${printable(row.meaning)}:\n${wrapped(rowInSymbols(model, row).map(printable), "      ")}`;
  }
  yield `\n  every variable ≥ 0${columns.some(({ lower }) => lower < 0) ? ", unless it is free" : ""}\n`;
  for (const { symbol, lower, upper, integer } of columns) {
    if (lower === -Infinity) yield `  ${printable(symbol)} is free\n`;
    if (lower > 0) yield `  ${printable(symbol)} ≥ ${lower}\n`;
    if (upper < Infinity || integer)
      yield `  ${printable(symbol)}${upper < Infinity ? ` ≤ ${upper}` : ""}${integer ? ", whole" : ""}\n`;
  }
}
