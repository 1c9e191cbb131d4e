import { parseRational } from "../../../math/exact/notation.js";
import { compare, divide, equal, less, multiply, type Rational } from "../../../math/exact/rational.js";
import { byText } from "../../../runtime/text.js";

export const QUESTION_KINDS = ["motion", "choice", "approval", "ranking"] as const;
export const MAJORITY_BASES = ["for-and-against", "voting", "all"] as const;

/** How a question is decided. */
export interface Procedure {
  /**
   * - `motion`: for or against, decided by `majority`.
   * - `choice`: one of the `answers`, and the largest totals win.
   * - `approval`: any of the `answers`, each with the ballot's whole stake.
   * - `ranking`: the `answers` in order, decided by Schulze's method.
   */
  readonly kind: (typeof QUESTION_KINDS)[number];
  /** What can be voted for, unless it is a motion. */
  readonly answers?: readonly string[];
  /** The answers in favour of a motion. */
  readonly for?: readonly string[];
  /** The answers against it. */
  readonly against?: readonly string[];
  /** Answers that make their voter present, but never win. */
  readonly abstain?: readonly string[];
  /** The share that a motion needs, such as ">=2/3" or ">60%". It is ">1/2" by default. */
  readonly majority?: string;
  /** What that is a share of: `for-and-against`, the default; `voting`, with abstentions; or `all` the stake. */
  readonly of?: (typeof MAJORITY_BASES)[number];
  /** The share of all the stake that must reach someone present, written as `majority` is. */
  readonly quorum?: string;
  /** How many answers win a choice or an approval; 1 by default. */
  readonly seats?: number;
}

/** The answers that one voter gave, in tiers from the best. All but a ranking have one tier. */
export type Ballot = readonly (readonly string[])[];

export interface Range {
  readonly least: Rational;
  readonly most: Rational;
}

/** Sorts the ballots by a label, and gives the stake of each label that some ballot has. In a count, least and most are equal. */
export type Measure = (labelOf: (ballot: Ballot) => string) => ReadonlyMap<string, Range>;

export const NO_STAKE: Range = { least: 0, most: 0 };

export const isFixed = ({ least, most }: Range): boolean => equal(least, most);

/** All stakes are in one unit. */
export interface Turnout {
  readonly represented: Rational;
  readonly all: Rational;
}

interface Verdict {
  readonly winners: readonly string[];
  /** Those of the winners who tie for the last seat. */
  readonly tied?: readonly string[];
  readonly passed?: boolean;
  /** For a ranking: the stake that prefers each of the answers to each other one. */
  readonly pairwise?: readonly (readonly Rational[])[];
}

/** One kind of question. */
export interface Kind {
  /** For each answer that some ballot counts for. */
  readonly totals: (
    procedure: Procedure,
    measure: Measure,
    ballots: readonly Ballot[],
  ) => ReadonlyMap<string, Range>;
  readonly decide: (
    procedure: Procedure,
    totals: ReadonlyMap<string, Range>,
    measure: Measure,
    turnout: Turnout,
  ) => Verdict;
  /** Whether every count within the bounds has this verdict. It may say no where that is so. */
  readonly isCertain: (
    procedure: Procedure,
    verdict: Verdict,
    bounds: ReadonlyMap<string, Range>,
    measure: Measure,
    turnout: Turnout,
  ) => boolean;
}

interface Threshold {
  readonly share: Rational;
  readonly isStrict: boolean;
}

/** Null unless the text is ">" or ">=" and then a share from 0 to 1. */
export function parseThreshold(text: string): Threshold | null {
  const [, relation, number = "", percent] = /^\s*(>=?)\s*([\d./]{1,40})\s*(%)?\s*$/.exec(text) ?? [];
  const value = parseRational(number);
  const share = value !== null && percent ? divide(value, 100) : value;
  return share === null || less(1, share) ? null : { share, isStrict: relation === ">" };
}

export function reaches(part: Rational, whole: Rational, threshold: string): boolean {
  const { share = 1, isStrict = true } = parseThreshold(threshold) ?? {};
  return compare(part, multiply(share, whole)) >= Number(isStrict);
}

/** The largest first, and equal ones by name. */
export const byTotal = (totals: ReadonlyMap<string, Range>): [string, Range][] =>
  [...totals].sort(
    ([answer, own], [other, theirs]) => compare(theirs.least, own.least) || byText(answer, other),
  );
