import type { Delegation } from "../data/delegations.js";
import type { LagrangianBound } from "./bound.js";
import type { Fraction } from "./common.js";

/** One of the user's rows, at the answer. Its terms count as moved to the left, and its numbers to the right. */
export interface RowReport {
  /** The row as it was given. A row of a family has its own values in place of the loop's variable. */
  readonly row: string;
  /** What stood before its colon, if anything. A row of a family is called `budget[Sales]`. */
  readonly name?: string;
  /** For a row of a family: the family's name, such as `budget`. */
  readonly family?: string;
  /** For a row of a family: whom or what it is for, such as `Sales`. */
  readonly key?: string;
  /** For a row of a family: the family's place in `subjectTo`, from 0. */
  readonly source?: number;
  /** How the left-hand side must stand to the right. */
  readonly relation: "<=" | ">=" | "=";
  /** The right-hand side. */
  readonly rhs: Fraction;
  /** The left-hand side; for a lottery, in expectation. Null where there is no answer. */
  readonly value: Fraction | null;
  /** How far the row is from binding. Null where there is no answer. */
  readonly slack: Fraction | null;
  /**
   * For a lottery that is optimised: the rate at which the optimum changes with `rhs`. Where the rates on the two
   * sides differ, it lies between them.
   */
  readonly dual?: Fraction;
  /** For a row of a conflict: the nearest right-hand side that can be met together with all the other conditions. */
  readonly attainable?: Fraction;
}

/** A bound under side rows, which always gives these terms. docs/background/certificates.md has the order of the inequalities. */
export interface RowBound extends LagrangianBound {
  readonly rowMultipliers: readonly Fraction[];
  readonly exitPenalty: Fraction;
}

/** An inequality that every answer meets anyway. */
export type ImpliedRow =
  /** These voters do not gain by changing to these options, which lead to direct votes among themselves. */
  | {
      /** The options that these voters would change to. */
      readonly rival: readonly Delegation[];
    }
  /** This voter has no more followers than `maxFollowers`. */
  | {
      /** The voter whose followers are limited. */
      readonly crowded: string;
    }
  /** Version 5: not all of these delegations are used, since they would bring more than `maxWeight` to one voter. */
  | {
      /** The voter to whom they lead. */
      readonly overweight: string;
      /** The delegations. */
      readonly by: readonly Delegation[];
    };

/** Proves a branching best under side rows, or that none meets them. */
export interface RowCertificate {
  /** They follow the user's rows in each list of multipliers. */
  readonly implied: readonly ImpliedRow[];
  /** Bounds all answers, and so rules out the options that are too dear for a better one. */
  readonly root?: RowBound;
  /** Where that is not enough: the voters who then still have a choice, and a branch-and-bound tree in preorder. */
  readonly kernel?: {
    /** The voters who still have a choice. */
    readonly voters: readonly string[];
    /** The branch-and-bound tree over their options, in preorder. Each leaf is a bound. */
    readonly tree: readonly (
      | {
          /** The option on which this node branches: first it is taken, then it is not. */
          readonly split: Delegation;
        }
      | RowBound
    )[];
  };
}
