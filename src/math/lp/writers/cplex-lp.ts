import type { Rational } from "../../exact/rational.js";
import { merged, type Model, type Variable } from "../model.js";
import { comment, header, neverEmpty, signedTerms, wrapped } from "./layout.js";
import { coefficientTexts, costText, decimalText, exactRhsOf, inDecimals, LP_DIGITS } from "./numbers.js";

const text = (value: Rational): string => decimalText(value, LP_DIGITS);

const isBinary = ({ integer, lower, upper }: Variable): boolean =>
  Boolean(integer) && lower === 0 && upper === 1;

function boundText(value: number): string {
  if (Number.isFinite(value)) return String(value);
  return value < 0 ? "-inf" : "+inf";
}

export function* writeLp(given: Model): Generator<string> {
  const model = inDecimals(neverEmpty(given), LP_DIGITS);
  const { columns } = model;
  const names = columns.map(({ name }) => name);
  yield header("\\", model);
  yield "\\\n";
  for (const { name, meaning } of columns) yield comment("\\", `${name}: ${meaning}`);

  yield model.sense === "minimize" ? "\nMinimize\n" : "\nMaximize\n";
  yield wrapped(
    [
      "value:",
      ...signedTerms(
        names,
        columns.map((column) => costText(column, LP_DIGITS)),
      ),
    ],
    " ",
  );
  yield "\nSubject To\n";
  for (const row of model.rows.map(merged)) {
    const terms = signedTerms(
      row.columns.map((column) => names[column]),
      coefficientTexts(row, LP_DIGITS),
    );
    yield comment(" \\", `${row.family}: ${row.meaning}`);
    yield wrapped(
      [
        `${row.name}:`,
        ...(terms.length > 0 ? terms : [`0 ${names[0]}`]),
        `${row.relation} ${text(exactRhsOf(row))}`,
      ],
      " ",
    );
  }

  const others = columns.filter((column) => !isBinary(column));
  const bounded = others.filter(({ lower, upper }) => lower !== 0 || upper < Infinity);
  if (bounded.length > 0) yield "\nBounds\n";
  for (const { name, lower, upper } of bounded)
    yield ` ${boundText(lower)} <= ${name} <= ${boundText(upper)}\n`;
  const binaries = columns.filter(isBinary).map(({ name }) => name);
  if (binaries.length > 0) yield `\nBinaries\n${wrapped(binaries, " ")}`;
  const integers = others.filter(({ integer }) => integer).map(({ name }) => name);
  if (integers.length > 0) yield `\nGenerals\n${wrapped(integers, " ")}`;
  yield "\nEnd\n";
}
