import { RULES } from "../../counting/results/count.js";
import type { VerifyOptions } from "../verify.js";
import { VOTE_OPTIONS } from "../../counting/tasks/options/counting.js";
import type { OptionTable } from "./spec.js";

export const VERIFY_OPTIONS = {
  votes: { type: "text", value: "<file>", help: "for a tally: the votes that were counted" },
  strict: { type: "switch", help: "exit with 1 if any claim is unchecked" },
  rule: { type: RULES, value: "<rule>", help: "the agreed rule; a count by another is rejected" },
  tieSeed: { type: "text", value: "<seed>", help: "the agreed tie seed" },
  draw: { type: "text", value: "<seed>", help: "the agreed seed of the draw" },
  published: {
    type: "text",
    value: "<file>",
    help: "for a draw: the result without --draw that was published before the seed",
  },
  ...VOTE_OPTIONS,
} satisfies OptionTable<VerifyOptions>;
