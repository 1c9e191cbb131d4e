import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { FactorReport } from "../../../../election/results/polytope.js";
import { counted, grouped, shorten } from "../../../../runtime/text.js";
import { isDrawable } from "../../../../report/pictures/factor.js";
import { drawFactor } from "../../../../report/pictures/polytope.js";
import { namesIn } from "../../../../report/sentences.js";
import { PagedTable } from "../paged-table.js";
import { ClickablePicture } from "./clickable-picture.js";
import { revealGraph } from "./graph-card.js";
import type { Mark } from "./scene.js";

const PAGE_SIZE = 5;

interface Props {
  readonly factors: readonly FactorReport[];
  readonly mark: Mark;
  readonly searchLonger: () => void;
}

function facetCountOf({ facets, complete }: FactorReport): string {
  if (complete) return grouped(facets.length);
  return facets.length > 0 ? `${grouped(facets.length)} so far` : "none so far";
}

/** The factors of the polytope, and the facets of one of them. */
export function Factors({ factors, mark, searchLonger }: Props): VNode {
  const firstDrawable = Math.max(0, factors.slice(0, PAGE_SIZE).findIndex(isDrawable));
  const [picked, setPicked] = useState<{ readonly factor: number; readonly facet?: number }>({
    factor: firstDrawable,
  });
  const index = Math.min(picked.factor, factors.length - 1);
  const factor = factors[index];
  const picture = drawFactor(factor);
  const pickFactor = (at: number): void => {
    setPicked({ factor: at });
    mark(`factor ${at + 1}`, factors[at].voters);
  };
  // A longer search or a tested inequality gives the same factors again, and the picked one stays.
  const outline = factors.map(({ voters, dimension }) => `${voters[0]} ${dimension}`).join();
  useLayoutEffect(() => pickFactor(firstDrawable), [outline]);
  const pickFacet = (facet: number): void => {
    setPicked({ factor: index, facet });
    mark(`facet ${facet + 1} of factor ${index + 1}`, factor.facets[facet].voters, factor.voters);
    revealGraph();
  };
  return (
    <>
      <section class="card" aria-label="Factors">
        <h3>{counted(factors.length, "factor")}</h3>
        <p class="aside">Each is a group of voters who choose independently of everyone else.</p>
        <PagedTable
          name="Factors"
          headings={["Voters", "Shape", "Dim.", "Facets"]}
          items={factors}
          pageSize={PAGE_SIZE}
          isCurrent={(_, at) => at === index}
          cellsOf={(own, at) => [
            <button class="link" aria-pressed={at === index} onClick={() => pickFactor(at)}>
              {namesIn(own.voters, 3)}
            </button>,
            own.shape,
            grouped(own.dimension),
            facetCountOf(own),
          ]}
        />
      </section>
      <section class="card" aria-label="Facets">
        <h3>
          Factor {index + 1}: {factor.shape}
        </h3>
        {picture && (
          <ClickablePicture svg={picture} attribute="data-facet" current={picked.facet} pick={pickFacet} />
        )}
        {!factor.complete && (
          <div class="notice">
            <p>
              The search stopped before it had all the facets of this factor. There can be exponentially many.
            </p>
            <button
              onClick={() => {
                pickFactor(index);
                searchLonger();
              }}
            >
              Search ten times as long
            </button>
          </div>
        )}
        <PagedTable
          key={index}
          name="Facets"
          headings={["No.", "Facet: click to mark its voters"]}
          items={factor.facets}
          pageSize={6}
          isCurrent={(_, at) => at === picked.facet}
          cellsOf={({ text, meaning }, at) => [
            at + 1,
            <>
              <button class="link" aria-pressed={at === picked.facet} onClick={() => pickFacet(at)}>
                <code>{shorten(text, 300)}</code>
              </button>
              <div class="aside">{meaning}</div>
            </>,
          ]}
        />
      </section>
    </>
  );
}
