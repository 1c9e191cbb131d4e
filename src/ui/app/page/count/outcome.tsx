import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { Counted } from "../../worker/count.js";
import { Rendered, save } from "../controls.js";

export function Outcome({ counted: { title, questions, downloads } }: { counted: Counted }): VNode {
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
      <h3>Downloads</h3>
      <div class="downloads">
        {downloads.map(({ label, hint, file }) => (
          <button key={label} onClick={() => save(file)}>
            <b>{label}</b> <span class="aside">{hint}</span>
          </button>
        ))}
      </div>
      <p class="aside">
        For members to check the count, give them the meeting file, the files that it names, and the result
        with its proof.
      </p>
    </section>
  );
}
