import type { OptionTable } from "../../../tasks/options/spec.js";
import { TASK_OPTIONS, type Catalogue, type Task } from "../../../tasks/options/table.js";
import { VERIFY_OPTIONS } from "../../../tasks/options/verifying.js";
import { RULES } from "../../results/count.js";
import type { VerifyOptions } from "../verify.js";
import { COMPARE_OPTIONS, RULE_OPTIONS, TALLY_OPTIONS, VOTE_OPTIONS } from "./counting.js";
import { DRAFT_OPTIONS, PAGE_OPTIONS, TALLY_PAGE_OPTIONS, VOTE_READ_OPTIONS } from "./meeting-files.js";

const COUNTING = {
  verify: {
    ...VERIFY_OPTIONS,
    votes: { type: "text", value: "<file>", help: "for a tally: the votes that were counted" },
    rule: {
      type: RULES,
      value: "<rule>",
      help: "for a tally: the agreed rule; a count by another is rejected",
    },
    ...VOTE_OPTIONS,
  } satisfies OptionTable<VerifyOptions>,
  tally: TALLY_OPTIONS,
  compare: COMPARE_OPTIONS,
  applyRule: RULE_OPTIONS,
  meeting: DRAFT_OPTIONS,
  reportTally: TALLY_PAGE_OPTIONS,
  reportComparison: PAGE_OPTIONS,
  readVotes: VOTE_READ_OPTIONS,
  parseVotes: VOTE_READ_OPTIONS,
};

export type AnyTask = Task | keyof typeof COUNTING;

/** The options of all the package's tasks: the toolkit's, and those of counting. */
export const ALL_OPTIONS: Catalogue<AnyTask> = { ...TASK_OPTIONS, ...COUNTING };
