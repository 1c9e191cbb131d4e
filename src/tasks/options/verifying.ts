import type { CheckOptions } from "../verify.js";
import { PROBLEM_OPTIONS } from "./problem-file.js";
import type { OptionTable } from "./spec.js";

export const VERIFY_OPTIONS = {
  ...PROBLEM_OPTIONS,
  minimize: {
    ...PROBLEM_OPTIONS.minimize,
    help: "the agreed objective; given any part of a problem, a result of another is rejected",
  },
  strict: { type: "switch", help: "exit with 1 if any claim is unchecked" },
  tieSeed: { type: "text", value: "<seed>", help: "the agreed tie seed" },
  draw: { type: "text", value: "<seed>", help: "the agreed seed of the draw" },
  published: {
    type: "text",
    value: "<file>",
    help: "for a draw: the result without --draw that was published before the seed",
  },
} satisfies OptionTable<CheckOptions>;
