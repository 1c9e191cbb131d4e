import type { Branching } from "../../election/data/election.js";
import type { SearchStep } from "../../election/results/solve.js";
import type { Rational } from "../../math/exact/rational.js";
import type { Evidence } from "./evidence.js";

/** What a search ends with. Its evidence, if it has any, shows all that `proved` says. */
export interface Found extends Evidence {
  /** In the region, and within the constraints. */
  readonly branching: Branching | null;
  /** Whether nothing is better or, with no branching, whether there is none. That may be a solver's word. */
  readonly proved: boolean;
  /** When it is not proved: a lower bound on the goal's value, which may be a solver's word too. */
  readonly bound?: Rational;
  /** Set where the search stopped because that bound is within the gap that was asked for. */
  readonly isNear?: true;
  /** Where there is no evidence for it all: the best bound for which there is. */
  readonly partial?: Evidence & { readonly bound: Rational };
  readonly steps?: readonly SearchStep[];
}

export const isRefuted = ({ branching, proved }: Found): boolean => proved && !branching;
