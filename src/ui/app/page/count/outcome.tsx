import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { listed, quote } from "../../../../runtime/text.js";
import type { Counted } from "../../worker/count/count.js";
import { Downloads, Rendered } from "../controls.js";
import { PagedTable } from "../paged-table.js";

const REASONS = {
  late: "it came after the close",
  struck: "the voter is struck from the roll",
  skipped: "the meeting file leaves out this line",
  untimed: "it has no time",
  filtered: "the meeting file keeps only other rows",
};

export function Outcome({
  counted: { title, questions, uncounted, downloads, personal },
}: {
  counted: Counted;
}): VNode {
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => {
    heading.current?.focus({ preventScroll: true });
    heading.current?.scrollIntoView();
  }, [questions]);
  return (
    <section aria-label="Result">
      <h2 ref={heading} tabIndex={-1}>
        <span class="step">4</span>
        {title}
      </h2>
      <div class="results">
        {questions.map(({ name, outcome, html }, at) => (
          <article key={at} class="card">
            <h3>{name}</h3>
            <p class="outcome">{outcome}</p>
            <Rendered html={html} />
          </article>
        ))}
      </div>
      {uncounted.length > 0 && (
        <section class="card" aria-label="Votes that were not counted">
          <h3>Votes that were not counted</h3>
          <PagedTable
            name="Uncounted votes"
            headings={["Voter", "Line", "Why"]}
            items={uncounted}
            cellsOf={({ voter, line, reason }) => [voter, line, REASONS[reason]]}
          />
        </section>
      )}
      <h3>Downloads</h3>
      <Downloads list={downloads} />
      {personal.length > 0 && (
        <section class="notice" aria-label="Personal details">
          <p>
            <b>The files hold personal details.</b>
          </p>
          <ul>
            {personal.map(({ table, columns }) => (
              <li key={table}>
                {table}: {listed(columns.map(quote), 20)}
              </li>
            ))}
          </ul>
          <p>
            To keep them from the members, delete those columns that the count does not read, drop the tables
            here again, and count again.
          </p>
        </section>
      )}
      <p class="aside">
        For members to check the count, give them the meeting file, the files that it names, and the result
        with its proof. These show each member's stake, delegates and votes.
      </p>
    </section>
  );
}
