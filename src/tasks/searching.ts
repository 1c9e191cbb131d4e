import type { Branching, Election } from "../election/data/election.js";
import { massesAt } from "../election/data/forms.js";
import { meetsConstraints, rowHoldsAt, type Program } from "../election/data/program.js";
import { parseRational } from "../math/exact/notation.js";
import { divide, less, sign, type Rational } from "../math/exact/rational.js";
import { isPopular } from "../methods/branchings/audit.js";
import { amended, InputError } from "../runtime/errors.js";
import { listed, printable, quote, shorten } from "../runtime/text.js";
import type { AlternativeOptions } from "./alternatives.js";
import { asBranching, type BranchingInput } from "./branching-input.js";

/** Where a search starts, and when it may stop. */
export interface SearchingOptions {
  /** Stop once the bound is within this share of the answer's value: `"0.1%"`, or the same as `0.001`. */
  readonly gap?: number | string;
  /** A branching to improve on. One that is not popular, or breaks a condition, is passed over with a note. */
  readonly start?: BranchingInput;
}

const MOST_ROWS_NAMED = 3;

export function gapIn({
  gap,
  best,
  sensitivity,
}: SearchingOptions & AlternativeOptions): Rational | undefined {
  if (gap === undefined) return undefined;
  const text = String(gap).trim();
  const isPercentage = text.endsWith("%");
  const value = parseRational(isPercentage ? text.slice(0, -1).trimEnd() : text);
  // "5" is far likelier to mean 5% than five times the value.
  if (value === null || sign(value) < 0 || !(isPercentage || less(value, 1)))
    throw new InputError(
      `The gap must be a percentage such as 0.1%, or a share below 1, not ${quote(text)}.`,
      {
        code: "bad-option",
        option: "gap",
      },
    );
  if (value !== 0 && (best !== undefined || sensitivity))
    throw new InputError(
      "Alternatives are measured from the best answer, which a search with a gap need not reach.",
      {
        code: "conflicting-options",
        mends: [
          { option: "gap", value: null },
          { option: sensitivity ? "sensitivity" : "best", value: null },
        ],
      },
    );
  return isPercentage ? divide(value, 100) : value;
}

/** The start, if it is an answer. If not, `notes` gets the reason. */
export function startIn(
  election: Election,
  program: Program,
  { start }: SearchingOptions,
  notes: Set<string>,
): Branching | undefined {
  if (start === undefined) return undefined;
  let branching: Branching;
  try {
    branching = asBranching(election, start);
  } catch (error) {
    throw error instanceof InputError ? amended(error, { option: "start" }) : error;
  }
  const x = massesAt(election, branching);
  const broken = program.rows
    .filter((row) => !rowHoldsAt(row, x))
    .map(({ name, text }) => printable(shorten(name ?? text, 60)));
  const faults = [
    !isPopular(election, branching) && "is not popular",
    broken.length > 0 && `breaks ${listed(broken, MOST_ROWS_NAMED)}`,
    !branching.every((option) => program.open[option]) && "goes against a forced or forbidden delegation",
    !meetsConstraints(election, branching, { ...program, open: program.open.map(() => 1), rows: [] }) &&
      "exceeds a limit on followers or weight",
  ].filter((fault) => fault !== false);
  if (faults.length === 0) return branching;
  notes.add(`The start was not used: it ${faults.join(", and it ")}.`);
  return undefined;
}
