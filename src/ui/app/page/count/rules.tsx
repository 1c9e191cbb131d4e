import type { VNode } from "preact";
import type { RuleName } from "../../../../counting/results/count.js";
import { listed } from "../../../../runtime/text.js";
import { RULE_NOTES } from "../../../../counting/report/rule-notes.js";
import type { Compared } from "../../worker/count/count.js";
import { save, Select } from "../controls.js";
import { PagedTable } from "../paged-table.js";

const RULE_LABELS: Readonly<Record<RuleName, string>> = {
  even: "Even: popular, and split evenly at ties",
  popular: "Popular: one popular branching, or a lottery",
  bfd: "Breadth first: the shortest chain",
  dfd: "Depth first: the best first step",
  minsum: "Least sum of ranks along the chain",
  leximax: "Leximax: avoid the worst ranks",
  diffusion: "Diffusion",
  borda: "Borda: least sum of ranks overall",
  "mixed-borda": "Mixed Borda: split at ties",
  "top-choice": "First choices only",
};

export function RuleField({ rule, change }: { rule: RuleName; change: (rule: RuleName) => void }): VNode {
  return (
    <>
      <Select label="How a delegated vote finds its way" value={rule} choices={RULE_LABELS} change={change} />
      <p class="aside">{RULE_NOTES[rule]}</p>
    </>
  );
}

export function Comparison({ compared, agreed }: { compared: readonly Compared[]; agreed: RuleName }): VNode {
  const winnersOf = (rule: RuleName, { winners }: Compared): string =>
    listed(winners[rule]?.toSorted() ?? []) || "nobody";
  const rules = Object.keys(RULE_LABELS) as RuleName[];
  const differing = compared.filter((one) =>
    rules.some((rule) => winnersOf(rule, one) !== winnersOf(agreed, one)),
  );
  return (
    <section class="card" aria-label="Comparison">
      <h3>Who wins under each rule</h3>
      <p>
        {differing.length === 0
          ? "Every rule gives the same winners."
          : `The rule matters for ${listed(differing.map(({ question }) => `“${question}”`))}.`}{" "}
        The rule that counts is the one that was agreed before the vote.
      </p>
      <PagedTable
        name="Rules"
        headings={["Rule", ...compared.map(({ question }) => question)]}
        items={rules}
        pageSize={rules.length}
        isCurrent={(rule) => rule === agreed}
        cellsOf={(rule) => [
          RULE_LABELS[rule],
          ...compared.map((one) =>
            winnersOf(rule, one) === winnersOf(agreed, one) ? (
              winnersOf(rule, one)
            ) : (
              <mark>{winnersOf(rule, one)}</mark>
            ),
          ),
        ]}
      />
      <div class="row">
        {compared.map(({ question, page }) => (
          <button key={question} class="quiet" onClick={() => save(page)}>
            Download the details: {question}
          </button>
        ))}
      </div>
    </section>
  );
}
