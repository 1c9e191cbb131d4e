import type { Control } from "../runtime/control.js";
import { LimitError } from "../runtime/errors.js";

export const ONLY_RANKINGS =
  "Under partial orders the paper's face holds only some of the popular branchings. All are sought when the facets are asked for, within the limits for those.";

/** Runs the parts of an inspection, and keeps the reason for each that is left out. */
export class Parts {
  readonly omitted: { part: string; reason: string }[] = [];

  constructor(private readonly control: Control) {}

  omit(part: string, reason: string): null {
    this.omitted.push({ part, reason });
    return null;
  }

  /** Without `work`, the part is one that partial orders rule out. */
  async attempt<Part>(part: string, work: (() => Part | Promise<Part>) | undefined): Promise<Part | null> {
    if (!work) return this.omit(part, ONLY_RANKINGS);
    try {
      this.control.check();
      return await work();
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      return this.omit(part, error.problem);
    }
  }
}
