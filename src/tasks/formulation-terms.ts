import { delegationOf, describeDelegation, type Delegation } from "../election/data/delegations.js";
import { ballotLevels, type Election, type Prices } from "../election/data/election.js";
import { asExpression } from "../election/data/expressions/prices.js";
import { formatExpression } from "../election/data/expressions/syntax.js";
import type { Fraction } from "../election/results/common.js";
import { formatFraction, fromNumber, parseRational, toNumber } from "../math/exact/notation.js";
import { divide, type Rational } from "../math/exact/rational.js";
import type { Relation } from "../math/lp/model.js";
import { InputError, oneOf } from "../runtime/errors.js";
import { quote } from "../runtime/text.js";
import { DelegationFinder } from "./input.js";

/** A number, which counts as the decimal that it prints as, so that 0.1 is 1/10; or text such as `"1/3"`. */
export type Coefficient = number | string;

/** An option with all that is known of it. */
export interface OptionFacts extends Delegation {
  /** The nearest number to `exactCost`. */
  readonly cost: number;
  /** The option's cost, or 0 if it has none. */
  readonly exactCost: Fraction;
  /** Its level on the ballot: 1 for a first choice. The direct vote comes last. */
  readonly rank: number;
  /** Each attribute of the election, as the nearest number. */
  readonly attributes: Readonly<Record<string, number>>;
}

/**
 * A linear expression in the options' variables: text such as `"cost"` or `"cost + 2 travel"`; delegations, each with
 * a coefficient that is 1 by default; or a function that gives each option's coefficient.
 */
export type Terms =
  | string
  | readonly (Delegation & {
      /** What the option's variable is multiplied by; 1 by default. */
      readonly coefficient?: Coefficient;
    })[]
  | ((option: OptionFacts) => Coefficient);

/** A row of the user's own. */
export interface ExtraRow {
  /** The left-hand side. */
  readonly terms: Terms;
  /** How it must stand to `rhs`. */
  readonly relation: Relation;
  /** The right-hand side. */
  readonly rhs: Coefficient;
  /** What the exported model and the solution call the row: letters, digits and spaces. */
  readonly name?: string;
  /** In words, for the exported model. */
  readonly meaning?: string;
}

/** `subject` starts the error's sentence. */
function exactly(given: Coefficient, subject: () => string): Rational {
  if (typeof given === "number" && Number.isFinite(given)) return fromNumber(given);
  const value = typeof given === "string" ? parseRational(given.trim()) : null;
  if (value !== null) return value;
  throw new InputError(
    `${subject()} must be a finite number, or text such as "1/3", not ${quote(String(given))}.`,
    { code: "bad-number" },
  );
}

export const exactRhs = (given: Coefficient): Rational => exactly(given, () => "The right-hand side");

function factsOf(election: Election, option: number): OptionFacts {
  const valueOf = ({ units, scale }: Prices): Rational => divide(units[option], scale);
  const cost = valueOf({ units: election.cost, scale: election.costScale });
  return {
    ...delegationOf(election, option),
    cost: toNumber(cost),
    exactCost: formatFraction(cost),
    rank: ballotLevels(election)[option],
    attributes: Object.fromEntries(
      Array.from(election.attributes, ([name, own]) => [name, toNumber(valueOf(own))]),
    ),
  };
}

/** A misspelt key would leave the coefficient at 1. Others are let through, since a result's delegations have many. */
function coefficientOf(term: { readonly coefficient?: Coefficient }): Coefficient {
  if (term.coefficient !== undefined) return term.coefficient ?? 1;
  const misspelt = Object.keys(term).find((key) => key !== "coefficient" && /^coe?f/i.test(key));
  if (misspelt === undefined) return 1;
  throw new InputError(`A term has no field ${quote(misspelt)}. Did you mean coefficient?`, {
    code: "unknown-option",
    option: misspelt,
    choices: ["coefficient"],
  });
}

/** Terms as the text of an expression, which is how a problem holds them. */
export function termsText(election: Election, terms: Terms): string {
  if (typeof terms === "string") return asExpression(election, terms.trim());
  let weighted: (readonly [Delegation, Coefficient])[];
  if (typeof terms === "function")
    weighted = Array.from(election.voter, (_, option) => [
      delegationOf(election, option),
      terms(factsOf(election, option)),
    ]);
  else if (Array.isArray(terms)) {
    const finder = new DelegationFinder(election);
    weighted = terms.map((term) => [finder.find(term).delegation, coefficientOf(term)]);
  } else
    throw new InputError("Terms are an expression, a list of delegations, or a function of an option.", {
      code: "bad-expression",
    });
  return formatExpression(
    weighted
      .map(
        ([delegation, coefficient]) =>
          [
            delegation,
            exactly(coefficient, () => `The coefficient of ${describeDelegation(delegation)}`),
          ] as const,
      )
      .filter(([, coefficient]) => coefficient !== 0),
  );
}

export function rowText(election: Election, { terms, relation, rhs, name }: ExtraRow): string {
  const sides = `${termsText(election, terms)} ${oneOf("relation", relation, ["<=", ">=", "="])} ${formatFraction(exactRhs(rhs))}`;
  if (name === undefined) return sides;
  if (/^[\p{L}\p{N}_][\p{L}\p{M}\p{N}_ .-]{0,99}$/u.test(name)) return `${name}: ${sides}`;
  throw new InputError(
    `A row's name is up to 100 letters, digits and spaces, and ${quote(String(name))} is not.`,
    {
      code: "bad-expression",
    },
  );
}
