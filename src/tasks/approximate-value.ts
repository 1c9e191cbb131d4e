import type { Branching, Election } from "../election/data/election.js";
import { expressionPrices } from "../election/data/expressions/prices.js";
import { mapOptions, totalUnits, type Prices } from "../election/data/objectives.js";
import type { ApproximateResult, ValueCertificate } from "../election/results/audit.js";
import { formatFraction, toNumber } from "../math/exact/notation.js";
import { divide, negate } from "../math/exact/rational.js";
import type { Face } from "../methods/branchings/face.js";
import { proofOf } from "../methods/proofs/answer.js";
import { weightedSets } from "../methods/proofs/sets.js";
import { cheapen, type Cheapened } from "../methods/search/cheap-unpopular.js";
import type { Settings } from "../methods/search/settings.js";
import { InputError } from "../runtime/errors.js";

/** What chooses among the least unpopular branchings. */
export interface ValueOptions {
  /** `cost`, `rank`, `direct`, an attribute or an expression, to be kept low. The result's `provedLeast` says whether it is the least. */
  readonly minimize?: string;
  /** The same, to be kept high. */
  readonly maximize?: string;
}

interface ValueAim {
  readonly objective: string;
  readonly maximize?: true;
  /** Negated where the objective is maximised. */
  readonly prices: Prices;
}

interface Valued {
  readonly branching: Branching;
  readonly fields: Pick<
    ApproximateResult,
    "version" | "objective" | "maximize" | "value" | "exactValue" | "provedLeast"
  >;
  readonly certificate: ValueCertificate | undefined;
}

export function valueAimOf(election: Election, { minimize, maximize }: ValueOptions): ValueAim | null {
  if (minimize !== undefined && maximize !== undefined)
    throw new InputError("Only one objective can choose among the least unpopular branchings.", {
      code: "conflicting-options",
      mends: [{ option: "maximize", value: null }],
    });
  if (minimize !== undefined) return { objective: minimize, prices: expressionPrices(election, minimize) };
  if (maximize === undefined) return null;
  const { units, scale } = expressionPrices(election, maximize);
  return {
    objective: maximize,
    maximize: true,
    prices: { units: mapOptions(election, (option) => negate(units[option])), scale },
  };
}

/** A branching that is no more unpopular than `start` and good by the aim, with what a result says of its value. */
export async function withGoodValue(
  face: Face,
  start: Branching,
  measure: ApproximateResult["measure"],
  { prices, ...aim }: ValueAim,
  settings: Settings,
): Promise<Valued> {
  const cheapened = await cheapen(face, start, measure, prices.units, settings);
  const { branching, dual, popular, isSearched } = cheapened;
  const least = divide(totalUnits(prices.units, branching), prices.scale);
  const value = aim.maximize ? negate(least) : least;
  return {
    branching,
    fields: {
      version: 4,
      ...aim,
      value: toNumber(value),
      exactValue: formatFraction(value),
      provedLeast: Boolean(dual || popular || isSearched),
    },
    certificate: certificateOf(face, cheapened, prices),
  };
}

function certificateOf(
  face: Face,
  { branching, dual, popular }: Cheapened,
  { scale }: Prices,
): ValueCertificate | undefined {
  if (dual) return { sets: weightedSets(face.election, dual, scale) };
  const proved = popular && proofOf(face, popular, branching, scale);
  return proved?.proof === "certificate" ? { popular: proved.certificate } : undefined;
}
