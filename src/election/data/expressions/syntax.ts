// What the parser makes of an expression, and how names and terms are written so that it reads them back.
import { formatFraction } from "../../../math/exact/notation.js";
import type { Rational } from "../../../math/exact/rational.js";
import type { Delegation } from "../delegations.js";

/** Where something stands in the text, from `at` up to `end`. */
export interface Span {
  readonly at: number;
  readonly end: number;
}

/** A name or a quoted text. Which, and of what, is known only once the loops round it are. */
export interface Word extends Span {
  readonly kind: "word";
  readonly text: string;
  readonly isQuoted: boolean;
}

/** `voter.department`, or `d.budget`. */
export interface Cell extends Span {
  readonly kind: "cell";
  readonly owner: string;
  readonly column: Word;
}

/** 1 for the options that it names: `x(Ada -> Ben)`, `x(Ada direct)` or `followers(Ben)`. */
export type Indicator = Span &
  (
    | { readonly kind: "option"; readonly voter: Word; readonly delegate: Word | null; readonly id?: string }
    | { readonly kind: "followers"; readonly delegate: Word }
  );

/** `max(…)` or `min(…)`: of each of the bodies, in each round of the loops. */
export interface Extreme extends Span {
  readonly kind: "max" | "min";
  readonly bodies: readonly Expression[];
  readonly loops: readonly Loop[];
}

export interface Factor {
  readonly value: Expression;
  readonly isDivisor: boolean;
  readonly at: number;
}

export type Expression =
  | Word
  | Cell
  | Indicator
  | Extreme
  | (Span & { readonly kind: "number"; readonly value: Rational })
  | (Span & { readonly kind: "terms"; readonly terms: readonly (readonly [sign: number, Expression])[] })
  | (Span & { readonly kind: "product"; readonly factors: readonly Factor[] })
  /** Over the options taken. */
  | (Span & { readonly kind: "sum"; readonly body: Expression; readonly where?: Condition })
  /** Over the rounds of some loops. */
  | (Span & { readonly kind: "each"; readonly body: Expression; readonly loops: readonly Loop[] });

export type Comparator = "=" | "!=" | "<" | "<=" | ">" | ">=";

export interface Comparison extends Span {
  readonly kind: "comparison";
  readonly left: Expression;
  readonly comparator: Comparator;
  readonly right: Expression;
}

export type Condition =
  | Comparison
  | (Span & { readonly kind: "and" | "or"; readonly parts: readonly Condition[] })
  | (Span & { readonly kind: "not"; readonly part: Condition });

/** `for each d in departments`, or `for each d in people.department where …`. */
export interface Loop {
  readonly variable: Word;
  readonly table: Word;
  readonly column?: Word;
  readonly where?: Condition;
}

/** One row, or with loops a family of them. */
export interface RowStatement {
  /** What stood before a colon, and in square brackets there. */
  readonly name?: string;
  readonly key?: string;
  readonly left: Expression;
  readonly relation: "<=" | ">=" | "=";
  readonly right: Expression;
  readonly loops: readonly Loop[];
}

export const inQuotes = (name: string): string =>
  /["\\]/.test(name) ? `"${name.replace(/["\\]/g, "\\$&")}"` : `"${name}"`;

/** A name as an expression spells it: as it is where that reads back the same, and otherwise in quotes. */
export const spelledName = (name: string): string =>
  /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name) && !/^(where|and|or|not)$/i.test(name) ? name : inQuotes(name);

function optionText({ voter, delegate, id }: Delegation): string {
  if (delegate === null) return `x(${spelledName(voter)} direct)`;
  return `x(${spelledName(voter)} -> ${spelledName(delegate)}${id === undefined ? "" : ` #${spelledName(id)}`})`;
}

/** Writes a sum of multiples of options. */
export function formatExpression(terms: readonly (readonly [Delegation, Rational])[]): string {
  if (terms.length === 0) return "0 direct";
  const signed = terms.map(([delegation, coefficient]) => {
    const number = formatFraction(coefficient);
    const size = number.replace("-", "");
    return `${number === size ? "+" : "-"} ${size === "1" ? "" : `${size} `}${optionText(delegation)}`;
  });
  return signed.join(" ").replace(/^\+ /, "");
}
