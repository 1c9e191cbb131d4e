import type { VNode } from "preact";
import type { Findings } from "../../workbench.js";
import { PagedTable } from "../paged-table.js";
import { ClickablePicture } from "./clickable-picture.js";

interface Props {
  readonly variants: NonNullable<Findings["variants"]>;
  readonly picture?: string;
  readonly shown?: number;
  readonly show: (index: number) => void;
}

/** Other branchings that a click puts on the graph. */
export function Variants({ variants: { title, headings, list }, picture, shown, show }: Props): VNode {
  return (
    <section class="card" aria-label={title}>
      <h3>{title}</h3>
      {picture && <ClickablePicture svg={picture} attribute="data-corner" current={shown} pick={show} />}
      <PagedTable
        name={title}
        headings={["Show", ...headings]}
        items={list}
        pageSize={6}
        isCurrent={(_, index) => index === shown}
        cellsOf={({ name, cells }, index) => [
          <button class="link" aria-pressed={index === shown} onClick={() => show(index)}>
            {name}
          </button>,
          ...cells,
        ]}
      />
    </section>
  );
}
