import { isAcyclic } from "../../election/data/branching.js";
import type { Branching, Election } from "../../election/data/election.js";
import { less, max, min, subtract, type Rational } from "../../math/exact/rational.js";
import { SHORT_COST } from "../../math/lp/precision.js";
import { solveByRowGeneration, type GenerationOptions } from "../../math/lp/row-generation.js";
import { InternalError, LimitError } from "../../runtime/errors.js";
import { grouped } from "../../runtime/text.js";
import type { Face } from "../branchings/face.js";
import { reducedExtendedModel } from "../formulations/extended.js";
import { reducedFaceModel } from "../formulations/face.js";
import type { OptionModel, OptionModelSettings } from "../formulations/option-model.js";

type Formulation = "face" | "extended";

const MOST_VARIABLES = 2_000_000;

export function formulate(
  formulation: Formulation,
  face: Face,
  settings: OptionModelSettings & { usable: Uint8Array },
): OptionModel {
  const variables = settings.usable.reduce((count, flag) => count + flag, 0);
  if (variables > MOST_VARIABLES) {
    throw new LimitError(
      `The LP would have ${grouped(variables)} variables, past its limit of ${grouped(MOST_VARIABLES)}.`,
      { code: "size-limit", mends: [{ option: "method", value: "combinatorial" }] },
    );
  }
  return (formulation === "face" ? reducedFaceModel : reducedExtendedModel)(face, settings);
}

interface SolverPrices {
  readonly price: (option: number) => Rational;
  /** Each voter's cheapest usable option, which the prices leave out. */
  readonly base: readonly Rational[];
  readonly largest: Rational;
  /** Whether every solver tells them apart. */
  readonly precise: boolean;
}

/** Prices counted from each voter's cheapest option, so that as floats they lose as few digits as can be. */
export function solverPrices(
  { voter, voterCount }: Election,
  usable: Uint8Array,
  units: ArrayLike<Rational>,
): SolverPrices {
  const base = new Array<Rational>(voterCount);
  usable.forEach((flag, option) => {
    if (flag) base[voter[option]] = min(base[voter[option]] ?? units[option], units[option]);
  });
  const price = (option: number): Rational => subtract(units[option], base[voter[option]]);
  const largest = usable.reduce<Rational>(
    (most, flag, option) => (flag ? max(most, price(option)) : most),
    0,
  );
  return { price, base, largest, precise: !less(SHORT_COST, largest) };
}

/** The branching at the LP's optimum; null when the LP is infeasible. */
export async function cheapestByLp(
  formulation: Formulation,
  face: Face,
  { usable, price }: { usable: Uint8Array; price: (option: number) => Rational },
  options: GenerationOptions,
): Promise<Branching | null> {
  for (const integer of [false, true]) {
    const x = formulate(formulation, face, { usable, price, integer });
    const solution = await solveByRowGeneration(x, options);
    if (solution.status === "limit") throw options.control.limitError();
    if (solution.status !== "optimal") return null;
    const choices = x.choices(solution.values);
    if (choices && isAcyclic(face.election, choices)) return choices;
    // Where branchings tie, a vertex with flows can lie over a mix of them. One of those is as cheap.
    const point = x.point(solution.values);
    usable = usable.map((_, option) => Number(point[option] > 1e-9));
  }
  throw new InternalError(`The optimum that ${options.solver} found is no branching.`);
}
