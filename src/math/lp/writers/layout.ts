import { printable } from "../../../runtime/text.js";
import type { Model } from "../model.js";

const WIDTH = 100;

/** A comment in short lines, so that no name can end it or overrun a reader's buffer. */
export function comment(mark: string, text: string): string {
  const lines = printable(text).match(/.{1,100}(?: |$)|.{100}/gu) ?? [];
  return lines.map((line) => `${mark} ${line.trimEnd()}\n`).join("");
}

export function header(mark: string, model: Model, notes: readonly string[] = []): string {
  return [model.name, ...model.notes, ...notes].map((text) => comment(mark, text)).join("");
}

/** "x + 2 y - z", as pieces that may go on separate lines. */
export function signedTerms(names: readonly string[], coefficients: readonly string[]): string[] {
  return names.map((name, at) => {
    const size = coefficients[at].replace(/^-/, "");
    const plus = at > 0 ? "+ " : "";
    const sign = coefficients[at].startsWith("-") ? "- " : plus;
    return `${sign}${size === "1" ? "" : `${size} `}${name}`;
  });
}

export function wrapped(pieces: readonly string[], indent: string): string {
  const lines = [indent + pieces[0]];
  for (const piece of pieces.slice(1)) {
    if (lines[lines.length - 1].length + piece.length >= WIDTH) lines.push(`${indent}  `);
    lines[lines.length - 1] += ` ${piece}`;
  }
  return `${lines.join("\n")}\n`;
}

/** LP and MPS readers refuse a model with no column or no row. */
export function neverEmpty(model: Model): Model {
  const filler = { name: "nothing", family: "filler", meaning: "the format needs at least one" };
  return {
    ...model,
    columns:
      model.columns.length > 0 ? model.columns : [{ ...filler, symbol: "0", lower: 0, upper: 0, cost: 0 }],
    rows:
      model.rows.length > 0
        ? model.rows
        : [{ ...filler, columns: [], coefficients: [], relation: "=", rhs: 0 }],
  };
}
