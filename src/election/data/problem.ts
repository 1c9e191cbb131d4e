import type { Conditions } from "./conditions.js";
import { isVersion1Objective, OBJECTIVES, type Objective } from "./objectives.js";

/** An objective, and the direction in which it is optimised. */
export interface Aim<Name extends string = string> {
  /** `cost`, `rank`, `direct`, `max-rank`, `max-weight`, an attribute or an expression. */
  readonly objective: Name;
  /** Set where more is better. */
  readonly maximize?: true;
}

/** What is asked of a popular branching or lottery. A result records it, with its objectives and rows as text. */
export interface Problem<Name extends string = string> extends Aim<Name> {
  /** Chooses among the answers that are best by the first objective. */
  readonly second?: Aim;
  /** What an answer must meet. Rivals need not. */
  readonly conditions: Conditions;
}

/** The first objective alone. */
export const aimOf = ({ objective, maximize }: Aim): Aim => ({ objective, ...(maximize && { maximize }) });

export const isBuiltIn = (objective: string): objective is Objective =>
  OBJECTIVES.some((name) => name === objective);

export const isLargest = (objective: string): objective is "max-rank" | "max-weight" =>
  objective === "max-rank" || objective === "max-weight";

/** Whether a problem uses anything that only results of version 4 can hold. */
export const needsVersion4 = ({ objective, maximize, second, conditions }: Problem): boolean =>
  !isVersion1Objective(objective) || Boolean(maximize || second) || Boolean(conditions.subjectTo?.length);
