import { isAcyclic } from "../../election/data/branching.js";
import { isPlainRanking, optionsOf, type Branching, type Election } from "../../election/data/election.js";
import { totalUnits } from "../../election/data/objectives.js";
import { prefers, vote } from "../../election/data/preferences.js";
import { divide, equal, less, max, type Rational } from "../../math/exact/rational.js";
import type { LaminarSets } from "../../math/graph/arborescence.js";
import { solveByRowGeneration } from "../../math/lp/row-generation.js";
import { solverFor } from "../../math/lp/solver-choice.js";
import { InternalError, unlessLimit } from "../../runtime/errors.js";
import { marginOf } from "../branchings/audit.js";
import { cheapestOnFace } from "../branchings/cheapest.js";
import { topOptions, type Face } from "../branchings/face.js";
import { cheapWithLeastMargin } from "../branchings/margin-penalties.js";
import { minMarginBranching } from "../branchings/min-margin.js";
import { rowsAgainst } from "../formulations/answers-to-rivals.js";
import { arborescenceModel } from "../formulations/arborescence.js";
import { solverPrices } from "./face-lp.js";
import type { Found } from "./found.js";
import { MOST_MARGIN_OPTIONS } from "./margin-bound.js";
import { Optimiser } from "./optimiser.js";
import type { Settings } from "./settings.js";

/** A branching, and how it is known that none is cheaper without being more unpopular. With no such field, one may be. */
export interface Cheapened {
  readonly branching: Branching;
  /** It is the cheapest of all branchings or, at the factor 0, of those in which everyone has a first choice. */
  readonly dual?: LaminarSets;
  /** It is the cheapest popular one, as this search found. */
  readonly popular?: Found;
  /** An integer program ended with it. */
  readonly isSearched?: boolean;
}

/** Without a time limit the integer program is for so many options, and so many proposals. */
const SMALL = { options: 150, proposals: 100 };
/** Prices with more digits than a solver tells apart are scaled to this range. */
const SCALED_RANGE = 1_000_000;

/** Lowers the price of a least unpopular branching, without raising its margin, or its factor. */
export async function cheapen(
  face: Face,
  start: Branching,
  measure: "margin" | "factor",
  units: ArrayLike<Rational>,
  settings: Settings,
): Promise<Cheapened> {
  const { election } = face;
  const isPlain = !election.isGeneral;
  if (measure === "factor" && isPlain && start.every((option) => election.level[option] === 1)) {
    const { branching, sets } = cheapestOf(election, topOptions(election), units);
    return { branching, dual: sets };
  }
  const isPopular = isPlain ? face.obstructions().length === 0 : marginOf(election, start).margin === 0;
  // With stakes, popular branchings can differ in their factors.
  if (isPopular && (measure === "margin" || isPlain)) {
    const popular = await new Optimiser(face, settings).cheapest(units).catch(unlessLimit);
    if (popular?.branching && popular.proved) return { branching: popular.branching, popular };
    return { branching: noWorseForAnyone(election, popular?.branching ?? start, units) };
  }

  const branching =
    measure === "margin" ? withNoHigherMargin(face, start, units) : noWorseForAnyone(election, start, units);
  const free = cheapestOf(election, new Uint8Array(units.length).fill(1), units);
  const { branching: cheapest, isSearched }: Cheapened =
    measure === "margin" && less(totalUnits(units, free.branching), totalUnits(units, branching))
      ? await byIntegerProgram(election, branching, units, settings)
      : { branching };
  return equal(totalUnits(units, free.branching), totalUnits(units, cheapest))
    ? { branching: cheapest, dual: free.sets }
    : { branching: cheapest, isSearched };
}

function cheapestOf(election: Election, usable: Uint8Array, units: ArrayLike<Rational>) {
  const allBranchings = { election, primaryCost: () => 0, leastPrimaryCost: 0 };
  const { branching, dual } = cheapestOnFace(allBranchings, usable, (option) => units[option]);
  if (!branching) throw new InternalError("Options that hold a branching gave none.");
  return { branching, sets: dual.sets };
}

function withNoHigherMargin(face: Face, start: Branching, units: ArrayLike<Rational>): Branching {
  const { election } = face;
  if (face.lottery) return noWorseForAnyone(election, start, units);
  if (isPlainRanking(election)) return cheapWithLeastMargin(face, units);
  const cheap = minMarginBranching(face, face.obstructions(), units);
  const isBetter =
    less(totalUnits(units, cheap), totalUnits(units, start)) &&
    !less(marginOf(election, start).margin, marginOf(election, cheap).margin);
  return noWorseForAnyone(election, isBetter ? cheap : start, units);
}

/** The cheapest branching in which each voter's option fares at least as well as their old one against every other. No rival gains a vote by that. */
function noWorseForAnyone(election: Election, old: Branching, units: ArrayLike<Rational>): Branching {
  const faresAsWell = (option: number): boolean => {
    const voter = election.voter[option];
    if (!election.partialOrders.has(voter)) return !prefers(election, old[voter], option);
    return optionsOf(election, voter).every(
      (other) => vote(election, option, other) >= vote(election, old[voter], other),
    );
  };
  const usable = new Uint8Array(units.length).map((_, option) => Number(faresAsWell(option)));
  return cheapestOf(election, usable, units).branching;
}

/** The cheapest branching of no higher margin. Each proposal with a higher one gets rows against its strongest rival. */
async function byIntegerProgram(
  election: Election,
  start: Branching,
  units: ArrayLike<Rational>,
  settings: Settings,
): Promise<Cheapened> {
  const { control } = settings;
  const solver = solverFor("margin-program", control);
  const isTimed = control.secondsLeft < Infinity;
  if (units.length > (isTimed ? MOST_MARGIN_OPTIONS : SMALL.options)) return { branching: start };
  const { price, precise } = solverPrices(election, new Uint8Array(units.length).fill(1), units);
  const dearest = Array.from(units, (_, option) => price(option)).reduce(max, 1);
  const unit = precise ? 1 : divide(dearest, SCALED_RANGE);
  const x = arborescenceModel(
    election,
    { integer: true, price: (option) => divide(price(option), unit) },
    false,
    "The cheapest of the least unpopular",
  );
  const allowance = marginOf(election, start).margin;
  let [best, proposals, isLastAllowed] = [start, 0, false];
  x.separators.push((values) => {
    const proposal = x.choices(values);
    isLastAllowed = false;
    if (!proposal || !isAcyclic(election, proposal)) return [];
    const { margin, rival } = marginOf(election, proposal);
    isLastAllowed = !less(allowance, margin);
    if (isLastAllowed && less(totalUnits(units, proposal), totalUnits(units, best))) best = proposal;
    if (isLastAllowed) return [];
    proposals++;
    if (!isTimed && proposals > SMALL.proposals) return [];
    return rowsAgainst(x, proposal, rival, allowance);
  });
  settings.methods.add("integer-program");
  const solution = await solveByRowGeneration(x, { solver, control }).catch(unlessLimit);
  return { branching: best, isSearched: precise && isLastAllowed && solution?.status === "optimal" };
}
