import type { Control } from "../../runtime/control.js";
import { LimitError } from "../../runtime/errors.js";
import { grouped } from "../../runtime/text.js";

/** Hears of work done, and throws a `LimitError` to stop it. Budgets count steps, so no result depends on a clock. */
export type Spend = (work: number) => void;

/** Steps that one question, such as the count or the dimension, may take. */
export const MOST_WORK = 30_000_000;

export function budget(control: Control, most = MOST_WORK): Spend {
  let left = most;
  return (work) => {
    control.check();
    left -= work;
    if (left < 0)
      throw new LimitError(`It takes more than the limit of ${grouped(most)} steps of exact arithmetic.`, {
        code: "size-limit",
      });
  };
}

/** Passes on only the work beyond the first `free` steps. */
export function afterFree(free: number, spend: Spend): Spend {
  return (work) => {
    free -= work;
    if (free < 0) spend(Math.min(work, -free));
  };
}
