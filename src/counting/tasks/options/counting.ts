import { RULES, type RuleName } from "../../results/count.js";
import { InputError } from "../../../runtime/errors.js";
import type { CompareOptions } from "../compare.js";
import type { RuleOptions, TallyOptions } from "../count.js";
import { RUN_OPTIONS, solverOption, THREADS, TIE_SEED } from "../../../tasks/options/common.js";
import type { OptionTable } from "../../../tasks/options/spec.js";

function ruleList(text: string, earlier: RuleName[] = []): RuleName[] {
  const rules = text.split(",").map((name) => RULES.find((rule) => rule === name.trim()));
  if (rules.every((rule) => rule !== undefined)) return [...earlier, ...rules];
  throw new InputError(`The rules are ${RULES.join(", ")}.`, {
    code: "bad-option",
    option: "rule",
    choices: RULES,
  });
}

/** Their flags are among those for reading. */
export const VOTE_OPTIONS = { keepLast: { type: "switch" }, caseSensitive: { type: "switch" } } as const;

export const RULE_OPTIONS = {
  tieSeed: TIE_SEED,
  solver: solverOption("chosen by size"),
  ...RUN_OPTIONS,
  threads: {
    ...THREADS,
    help: "for the questions of a count; by default one a core, up to 8. The result is the same",
  },
} satisfies OptionTable<RuleOptions>;

export const TALLY_OPTIONS = {
  rule: {
    type: RULES,
    value: "<rule>",
    help: "how delegations are resolved; by default popular. even has one answer, but under both, turning up can hurt one's side and splitting a stake can change the winner",
    changesProblem: true,
  },
  draw: {
    type: "text",
    value: "<seed>",
    help: "where a lottery is needed, count the outcome that this seed draws",
  },
  ...VOTE_OPTIONS,
  ...RULE_OPTIONS,
} satisfies OptionTable<TallyOptions>;

export const COMPARE_OPTIONS = {
  rule: {
    type: "text",
    value: "<rules>",
    help: `only these, with commas between them: ${RULES.join(", ")}`,
    parse: ruleList,
  },
  votes: {
    type: "text",
    value: "<file>",
    help: "also count these votes by each rule; those who voted are present",
  },
  question: { type: "text", value: "<name>", help: "the question to count, where the votes are on several" },
  ...VOTE_OPTIONS,
  ...RULE_OPTIONS,
} satisfies OptionTable<CompareOptions>;
