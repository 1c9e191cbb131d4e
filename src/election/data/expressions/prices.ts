import {
  add,
  commonUnit,
  divide,
  isInteger,
  multiply,
  zeros,
  type Rational,
} from "../../../math/exact/rational.js";
import { foldCase, normalizeName } from "../../../runtime/names.js";
import { nearestName } from "../../../runtime/nearest.js";
import { listed, quote } from "../../../runtime/text.js";
import { describeDelegation, Lookup, type Delegation } from "../delegations.js";
import type { Election, Prices } from "../election.js";
import { pricesOf, SUM_OBJECTIVES } from "../objectives.js";
import { faultAt } from "./scanner.js";
import {
  LARGEST_NUMBER,
  MOST_DIGITS,
  parseExpression,
  parseRow,
  spelledName,
  type ParsedRow,
  type Term,
} from "./syntax.js";

/** A row of the user's own: the sum of `prices` over the options taken stands in this `relation` to `rhs`. */
export interface SideRow extends ParsedRow {
  /** As it was given. */
  readonly text: string;
  readonly prices: Prices;
}

/** What each option adds to `cost`, `rank`, `direct`, an attribute or an expression. */
export function expressionPrices(election: Election, text: string): Prices {
  return namedPrices(election, text) ?? new TermPricer(election, text).pricesOf(parseExpression(text));
}

/** An objective as it may stand within a longer expression. Alone, an attribute's name needs no quotes. */
export const asExpression = (election: Election, text: string): string =>
  namedPrices(election, text) ? spelledName(text) : text;

/** A search asks for the same rows again and again. */
const knownRows = new WeakMap<Election, Map<string, SideRow>>();
const MOST_KNOWN_ROWS = 64;

/** Reads a row such as `budget: travel <= 40` against an election. */
export function sideRowOf(election: Election, text: string): SideRow {
  const known = knownRows.get(election) ?? new Map<string, SideRow>();
  knownRows.set(election, known);
  let row = known.get(text);
  if (!row) {
    const parsed = parseRow(text);
    row = { ...parsed, text, prices: new TermPricer(election, text).pricesOf(parsed.terms) };
    if (known.size >= MOST_KNOWN_ROWS) known.clear();
    known.set(text, row);
  }
  return row;
}

/** Letter case is ignored where that leaves one name. */
function namedPrices(election: Election, typed: string): Prices | undefined {
  const exact = election.attributes.get(typed);
  if (exact) return exact;
  const key = foldCase(normalizeName(typed));
  const builtIn = SUM_OBJECTIVES.find((name) => name === key);
  if (builtIn) return pricesOf(election, builtIn);
  const alike = [...election.attributes].filter(([name]) => foldCase(normalizeName(name)) === key);
  return alike.length === 1 ? alike[0][1] : undefined;
}

/** Finds what the names in an expression mean, and adds up its terms for each option. */
class TermPricer {
  private readonly lookup: Lookup;

  constructor(
    private readonly election: Election,
    private readonly text: string,
  ) {
    this.lookup = new Lookup(election);
  }

  pricesOf(terms: readonly Term[]): Prices {
    const { election } = this;
    const scale = this.commonDenominator(terms);
    // Terms of one kind are added up first, so that the work does not grow with terms times options.
    const named = new Map<string, { prices: Prices; factor: Rational }>();
    const perFollower = new Map<number, Rational>();
    const values = zeros(election.voter.length);
    for (const { coefficient, quantity, at } of terms) {
      const factor = multiply(coefficient, scale);
      if (quantity.kind === "named") {
        const sum = named.get(quantity.name) ?? { prices: this.named(quantity.name, at), factor: 0 };
        named.set(quantity.name, { prices: sum.prices, factor: add(sum.factor, factor) });
      } else if (quantity.kind === "followers") {
        const delegate = this.voter(quantity.delegate, at);
        perFollower.set(delegate, add(perFollower.get(delegate) ?? 0, factor));
      } else {
        for (const option of this.options(quantity.delegation, at))
          values[option] = add(values[option], factor);
      }
    }
    const sums = [...named.values()];
    // Attributes come in units of their own, so whole numbers may need a finer one.
    const refinement = divide(
      1,
      commonUnit([1, ...sums.map(({ prices, factor }) => divide(factor, prices.scale))]),
    );
    const factors = sums.map(({ prices, factor }) => divide(multiply(factor, refinement), prices.scale));
    const units = values.map((value, option) => {
      let total = multiply(add(value, perFollower.get(election.delegate[option]) ?? 0), refinement);
      for (let at = 0; at < sums.length; at++)
        total = add(total, multiply(factors[at], sums[at].prices.units[option]));
      return total;
    });
    return { units, scale: multiply(scale, refinement) };
  }

  private commonDenominator(terms: readonly Term[]): Rational {
    const coefficients = terms.map(({ coefficient }) => coefficient);
    const scale = divide(1, commonUnit([1, ...coefficients], LARGEST_NUMBER));
    if (scale !== 1 || coefficients.every(isInteger)) return scale;
    throw faultAt(this.text, 0, `The fractions have no common denominator of up to ${MOST_DIGITS} digits.`);
  }

  private named(name: string, at: number): Prices {
    const prices = namedPrices(this.election, name);
    if (prices) return prices;
    if (/^max-(rank|weight)/.test(this.text.slice(at, at + 10)))
      throw faultAt(this.text, at, "max-rank and max-weight are no sums, and can only be minimised alone.");
    const choices = [...this.election.attributes.keys(), ...SUM_OBJECTIVES];
    // A heading often ends in a unit, which is easily left out.
    const begun = choices.find((choice) => foldCase(choice).startsWith(foldCase(name)));
    const nearest = spelledName(begun ?? nearestName(name, choices) ?? "cost");
    const all = listed(choices.map(spelledName));
    const details = { code: "unknown-attribute", choices } as const;
    if (this.election.attributes.size > 0)
      throw faultAt(
        this.text,
        at,
        `${quote(name)} is no attribute. The nearest name is ${nearest}; there are ${all}.`,
        details,
      );
    throw faultAt(
      this.text,
      at,
      `${quote(name)} is no attribute, and this election was read with none. There are only ${all}.`,
      {
        ...details,
        mends: [
          { option: "columns.attributes", value: name, when: "if it is a column of the election's file" },
          { option: "attributes", when: "if it is in a table of its own" },
        ],
      },
    );
  }

  private voter(name: string, at: number): number {
    const voter = this.lookup.typedVoter(name);
    if (voter >= 0) return voter;
    const { whole, names } = this.election;
    const details = { code: "unknown-name" } as const;
    if (whole && new Lookup(whole).typedVoter(name) >= 0)
      throw faultAt(
        this.text,
        at,
        `${quote(name)} is unrepresented, and in no branching. Leave out the term.`,
        details,
      );
    const nearest = nearestName(name, names);
    if (nearest === undefined) throw faultAt(this.text, at, "This election has no voters.", details);
    throw faultAt(this.text, at, `${quote(name)} is no voter. The nearest name is ${quote(nearest)}.`, {
      ...details,
      choices: [nearest],
    });
  }

  private options(typed: Delegation, at: number): number[] {
    const { names } = this.election;
    const delegation = {
      ...typed,
      voter: names[this.voter(typed.voter, at)],
      delegate: typed.delegate === null ? null : names[this.voter(typed.delegate, at)],
    };
    const options = this.lookup.options(delegation);
    if (options.length > 0) return options;
    throw faultAt(this.text, at, `${describeDelegation(delegation)} is not on that voter's ballot.`, {
      code: "unknown-name",
    });
  }
}
