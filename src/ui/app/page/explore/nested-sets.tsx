import type { VNode } from "preact";
import { grouped } from "../../../../runtime/text.js";
import { namesIn } from "../../../../report/sentences.js";
import type { Nest, NestedSets } from "../../explore/findings.js";
import { revealGraph } from "./graph-card.js";
import type { Mark } from "./scene.js";

const MOST_SHOWN = 40;

const membersOf = ({ voters, inner }: Nest): string[] => [...voters, ...inner.flatMap(membersOf)];

function Nests({ nests, mark }: { nests: readonly Nest[]; mark: Mark }): VNode {
  return (
    <div class="nests">
      {nests.slice(0, MOST_SHOWN).map((nest, at) => (
        <div key={at} class="nest">
          <button
            class="quiet"
            title="Mark in the graph"
            onClick={() => {
              mark("the set", membersOf(nest));
              revealGraph();
            }}
          >
            {namesIn(nest.voters, 8) || "together"} {nest.note && <span class="aside">{nest.note}</span>}
          </button>
          {nest.inner.length > 0 && <Nests nests={nest.inner} mark={mark} />}
        </div>
      ))}
      {nests.length > MOST_SHOWN && <span class="aside">and {grouped(nests.length - MOST_SHOWN)} more</span>}
    </div>
  );
}

export function NestedSetsCard({
  sets: { title, meaning, nests, isOpen },
  mark,
}: {
  sets: NestedSets;
  mark: Mark;
}): VNode {
  return (
    <details class="card" aria-label={title} open={isOpen}>
      <summary>
        <b>{title}</b>
      </summary>
      <p class="aside">{meaning} Click one to mark it in the graph.</p>
      <Nests nests={nests} mark={mark} />
    </details>
  );
}
