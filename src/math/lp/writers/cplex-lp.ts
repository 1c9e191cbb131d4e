import { merged, type Model } from "../model.js";
import {
  coefficientTexts,
  comment,
  costText,
  header,
  neverEmpty,
  rhsText,
  signedTerms,
  wrapped,
} from "./layout.js";

export function* writeLp(given: Model): Generator<string> {
  const model = neverEmpty(given);
  const { columns } = model;
  const names = columns.map(({ name }) => name);
  yield header("\\", model);
  yield "\\\n";
  for (const { name, meaning } of columns) yield comment("\\", `${name}: ${meaning}`);

  yield model.sense === "minimize" ? "\nMinimize\n" : "\nMaximize\n";
  yield wrapped(["value:", ...signedTerms(names, columns.map(costText))], " ");
  yield "\nSubject To\n";
  for (const row of model.rows.map(merged)) {
    const terms = signedTerms(
      row.columns.map((column) => names[column]),
      coefficientTexts(row),
    );
    yield comment(" \\", `${row.family}: ${row.meaning}`);
    yield wrapped(
      [`${row.name}:`, ...(terms.length > 0 ? terms : [`0 ${names[0]}`]), `${row.relation} ${rhsText(row)}`],
      " ",
    );
  }

  const bounded = columns.filter(({ lower, upper }) => lower !== 0 || upper < Infinity);
  if (bounded.length > 0) yield "\nBounds\n";
  const bound = (value: number): string =>
    Number.isFinite(value) ? String(value) : value < 0 ? "-inf" : "+inf";
  for (const { name, lower, upper } of bounded) yield ` ${bound(lower)} <= ${name} <= ${bound(upper)}\n`;
  const integers = columns.filter(({ integer }) => integer).map(({ name }) => name);
  if (integers.length > 0) yield `\nGenerals\n${wrapped(integers, " ")}`;
  yield "\nEnd\n";
}
