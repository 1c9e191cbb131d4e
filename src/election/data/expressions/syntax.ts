import { formatFraction, parseRational } from "../../../math/exact/notation.js";
import {
  add,
  denominator,
  divide,
  multiply,
  negate,
  numerator,
  type Rational,
} from "../../../math/exact/rational.js";
import { InputError } from "../../../runtime/errors.js";
import { grouped, quote } from "../../../runtime/text.js";
import type { Delegation } from "../delegations.js";
import { Scanner } from "./scanner.js";

/** What an expression adds up over a branching's options. */
type Quantity =
  /** `cost`, `rank`, `direct` or an attribute. */
  | { readonly kind: "named"; readonly name: string }
  /** 1 if the voter takes this option. */
  | { readonly kind: "option"; readonly delegation: Delegation }
  /** How many delegate straight to this voter. */
  | { readonly kind: "followers"; readonly delegate: string };

export interface Term {
  readonly coefficient: Rational;
  readonly quantity: Quantity;
  /** Where it stands in the text, for messages. */
  readonly at: number;
}

interface Sum {
  readonly terms: Term[];
  readonly constant: Rational;
}

type Relation = "<=" | ">=" | "=";

/** A row with all its terms moved to the left, and all its numbers to the right. */
export interface ParsedRow {
  /** What stood before a colon. */
  readonly name?: string;
  readonly terms: readonly Term[];
  readonly relation: Relation;
  readonly rhs: Rational;
}

/** A row that `formulate` writes out may have a term for each option. What a person types has a lower limit. */
const MOST_CHARACTERS = 50_000_000;
const MOST_DEPTH = 20;
export const MOST_DIGITS = 400;
export const LARGEST_NUMBER = 10n ** BigInt(MOST_DIGITS);

const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?/iy;
/** A name may have several words, as the heading of a column does. */
const NAME = /[\p{L}_][\p{L}\p{M}\p{N}_]*(?: +[\p{L}_][\p{L}\p{M}\p{N}_]*){0,9}/uy;
const ROW_NAME = /[\p{L}\p{N}_][\p{L}\p{M}\p{N}_ .-]{0,99}:/uy;
const SIGN = /[+\-−]/y;
const TIMES = /[*·×]/y;
const OVER = /\//y;
const OPEN = /\(/y;
const CLOSE = /\)/y;
const ARROW = /->|→/y;
const RELATION = /<=|>=|=<|=>|==?|[≤≥]/y;
const RELATIONS: Record<string, Relation> = {
  "<=": "<=",
  "=<": "<=",
  "≤": "<=",
  ">=": ">=",
  "=>": ">=",
  "≥": ">=",
  "=": "=",
  "==": "=",
};
/** A voter's name without quotes runs up to an arrow, an id or the closing bracket. */
const BARE_VOTER = /(?:(?!->)[^→#)]){1,1100}/y;
const DIRECT_VOTE = /\s+direct$/;

/** Reads an objective such as `cost + 2 travel`. The text is parsed, and never run as code. */
export function parseExpression(text: string): readonly Term[] {
  const scanner = scannerFor(text);
  const { terms, constant } = readSum(scanner, 0);
  if (scanner.peek(RELATION)) throw scanner.fault("An objective compares nothing. Give this as a row.");
  demandEnd(scanner);
  if (constant !== 0 || terms.length === 0)
    throw scanner.fault("An objective is a sum of terms, with no number on its own. Leave that out.", 0);
  return terms;
}

/** Reads a row such as `travel <= 40`, or with a name, `budget: travel <= 40`. */
export function parseRow(text: string): ParsedRow {
  const scanner = scannerFor(text);
  const name = scanner.take(ROW_NAME)?.slice(0, -1).trim();
  const left = readSum(scanner, 0);
  const relation = RELATIONS[scanner.take(RELATION) ?? ""];
  if (!relation) {
    if (scanner.peek(/[<>]/y)) throw scanner.fault("A row cannot be strict. Write <= or >=.");
    demandEnd(scanner);
    throw scanner.fault('A row needs <=, >= or = and a right-hand side, as in "cost <= 40".');
  }
  const right = readSum(scanner, 0);
  if (scanner.peek(RELATION)) throw scanner.fault("A row compares two sides only. Write two rows.");
  demandEnd(scanner);
  const terms = [...left.terms, ...scaled(scanner, right, -1).terms];
  if (terms.length === 0) throw scanner.fault("A row needs a term, such as cost, besides its numbers.", 0);
  return { name, terms, relation, rhs: add(right.constant, negate(left.constant)) };
}

function scannerFor(text: string): Scanner {
  if (text.length <= MOST_CHARACTERS) return new Scanner(text);
  throw new InputError(`An expression may have up to ${grouped(MOST_CHARACTERS)} characters.`, {
    code: "bad-expression",
  });
}

function demandEnd(scanner: Scanner): void {
  if (scanner.isAtEnd) return;
  if (scanner.peek(/,\d/y))
    throw scanner.fault("Write numbers with a decimal point, and with no separator of thousands.");
  const [found] = scanner.text.slice(scanner.at, scanner.at + 2);
  throw scanner.fault(
    `${quote(found)} cannot stand here. Join terms by + or -, and put a name with other marks in quotes.`,
  );
}

function readSum(scanner: Scanner, depth: number): Sum {
  const terms: Term[] = [];
  let constant: Rational = 0;
  do {
    let side = 1;
    for (let sign = scanner.take(SIGN); sign; sign = scanner.take(SIGN)) if (sign !== "+") side = -side;
    const product = scaled(scanner, readProduct(scanner, depth), side);
    for (const term of product.terms) terms.push(term);
    constant = withinLimit(scanner, add(constant, product.constant));
  } while (scanner.peek(SIGN));
  return { terms, constant };
}

/** Factors that are multiplied or divided, of which at most one holds a term. */
function readProduct(scanner: Scanner, depth: number): Sum {
  let product = readFactor(scanner, depth);
  let multiplier: Rational = 1;
  for (;;) {
    const { at } = scanner;
    const isNumber = product.terms.length === 0;
    const isDivision = scanner.take(OVER) !== undefined;
    // "2 cost" needs no sign of multiplication.
    const continues = isDivision || scanner.take(TIMES) || (isNumber && scanner.peek(/[\p{L}_"'“‘(]/uy));
    if (!continues) return scaled(scanner, product, multiplier);
    const factor = readFactor(scanner, depth);
    if (factor.terms.length > 0) {
      if (isDivision || !isNumber)
        throw scanner.fault("An expression is linear: a term is multiplied or divided by numbers only.", at);
      multiplier = multiply(multiplier, product.constant);
      product = factor;
    } else if (isDivision && factor.constant === 0) throw scanner.fault("This divides by 0.", at);
    else multiplier = (isDivision ? divide : multiply)(multiplier, factor.constant);
    withinLimit(scanner, multiplier);
  }
}

function readFactor(scanner: Scanner, depth: number): Sum {
  const { at } = scanner;
  if (depth > MOST_DEPTH) throw scanner.fault(`Brackets may be nested ${MOST_DEPTH} deep.`);
  if (scanner.take(/[-−]/y)) return scaled(scanner, readFactor(scanner, depth + 1), -1);
  const digits = scanner.take(NUMBER);
  if (digits !== undefined) return { terms: [], constant: numberIn(scanner, digits, at) };
  if (scanner.take(OPEN)) {
    const inner = readSum(scanner, depth + 1);
    if (!scanner.take(CLOSE)) throw scanner.fault("This bracket is never closed.", at);
    return inner;
  }
  return { terms: [{ coefficient: 1, quantity: readQuantity(scanner), at }], constant: 0 };
}

function numberIn(scanner: Scanner, digits: string, at: number): Rational {
  const value = digits.length <= MOST_DIGITS ? parseRational(digits) : null;
  if (value !== null) return value;
  throw scanner.fault("This number has too many digits.", at);
}

function readQuantity(scanner: Scanner): Quantity {
  const { at } = scanner;
  const quoted = scanner.takeQuoted();
  if (quoted !== undefined) return { kind: "named", name: quoted };
  const name = scanner.take(NAME);
  if (name === undefined) throw scanner.fault("A number or a term, such as cost, is missing here.");
  if (!scanner.take(OPEN)) return { kind: "named", name };
  if (name !== "x" && name !== "followers")
    throw scanner.fault(
      `${quote(name)} counts nothing. Write x(Ada -> Ben), x(Ada direct) or followers(Ben), and put an attribute with brackets in quotes.`,
      at,
    );
  const count: Quantity =
    name === "followers" || scanner.take(ARROW)
      ? { kind: "followers", delegate: readName(scanner) }
      : { kind: "option", delegation: readOption(scanner) };
  if (!scanner.take(CLOSE)) throw scanner.fault("A closing bracket is missing here.");
  return count;
}

function readOption(scanner: Scanner): Delegation {
  const { at } = scanner;
  const isQuoted = scanner.peek(/["'“‘]/y) !== undefined;
  const voter = readName(scanner);
  if (scanner.take(ARROW)) {
    const delegate = readName(scanner);
    return scanner.take(/#/y) ? { voter, delegate, id: readName(scanner) } : { voter, delegate };
  }
  if (isQuoted && scanner.take(/direct/y)) return { voter, delegate: null };
  if (!isQuoted && DIRECT_VOTE.test(voter)) return { voter: voter.replace(DIRECT_VOTE, ""), delegate: null };
  throw scanner.fault("An option is written x(Ada -> Ben), or x(Ada direct) for the direct vote.", at);
}

function readName(scanner: Scanner): string {
  const name = scanner.takeQuoted() ?? scanner.take(BARE_VOTER)?.trim();
  if (name === undefined) throw scanner.fault("A name is missing here.");
  return name;
}

function scaled(scanner: Scanner, sum: Sum, factor: Rational): Sum {
  if (factor === 1) return sum;
  return {
    terms: sum.terms.map((term) => ({
      ...term,
      coefficient: withinLimit(scanner, multiply(term.coefficient, factor)),
    })),
    constant: withinLimit(scanner, multiply(sum.constant, factor)),
  };
}

function withinLimit(scanner: Scanner, value: Rational): Rational {
  if (typeof value === "number") return value;
  const top = numerator(value);
  if (-LARGEST_NUMBER < top && top < LARGEST_NUMBER && denominator(value) < LARGEST_NUMBER) return value;
  throw scanner.fault(`The numbers up to here multiply out to more than ${MOST_DIGITS} digits.`);
}

const inQuotes = (name: string): string => `"${name.replace(/["\\]/g, "\\$&")}"`;

/** A name as an expression spells it: as it is where that reads back the same, and otherwise in quotes. */
export const spelledName = (name: string): string =>
  /^[\p{L}_][\p{L}\p{N}_]*$/u.test(name) ? name : inQuotes(name);

function quantityText(quantity: Quantity): string {
  if (quantity.kind === "named") return spelledName(quantity.name);
  if (quantity.kind === "followers") return `followers(${spelledName(quantity.delegate)})`;
  const { voter, delegate, id } = quantity.delegation;
  if (delegate === null) return `x(${spelledName(voter)} direct)`;
  return `x(${spelledName(voter)} -> ${spelledName(delegate)}${id === undefined ? "" : ` #${spelledName(id)}`})`;
}

/** Writes terms as `parseExpression` reads them. */
export function formatExpression(terms: readonly Omit<Term, "at">[]): string {
  if (terms.length === 0) return "0 direct";
  const signed = terms.map(({ coefficient, quantity }) => {
    const number = formatFraction(coefficient);
    const size = number.replace("-", "");
    return `${number === size ? "+" : "-"} ${size === "1" ? "" : `${size} `}${quantityText(quantity)}`;
  });
  return signed.join(" ").replace(/^\+ /, "");
}
