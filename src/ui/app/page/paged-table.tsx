import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { grouped } from "../../../runtime/text.js";

interface Props<Item> {
  readonly name: string;
  readonly headings: readonly string[];
  readonly items: readonly Item[];
  /** The first cell heads its row. */
  readonly cellsOf: (item: Item, index: number) => readonly ComponentChildren[];
  readonly isCurrent?: (item: Item, index: number) => boolean;
  readonly pageSize?: number;
}

/** A table of any length, of which only one page is ever made. */
export function PagedTable<Item>(props: Props<Item>): VNode {
  const { name, headings, items, cellsOf, isCurrent, pageSize = 10 } = props;
  const [wantedPage, setPage] = useState(0);
  const lastPage = Math.max(0, Math.ceil(items.length / pageSize) - 1);
  const page = Math.min(wantedPage, lastPage);
  const start = page * pageSize;
  const shown = items.slice(start, start + pageSize);
  return (
    <>
      <div class="scroll" tabIndex={0} role="group" aria-label={`Table: ${name}`}>
        <table class="list">
          <thead>
            <tr>
              {headings.map((heading, at) => (
                <th key={at} scope="col">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {shown.map((item, at) => {
              const [first, ...others] = cellsOf(item, start + at);
              return (
                <tr key={start + at} class={isCurrent?.(item, start + at) ? "current" : undefined}>
                  <th scope="row">{first}</th>
                  {others.map((cell, column) => (
                    <td key={column}>{cell}</td>
                  ))}
                </tr>
              );
            })}
          </tbody>
        </table>
      </div>
      {lastPage > 0 && (
        <div class="row pager">
          <span class="aside">
            {grouped(start + 1)} to {grouped(start + shown.length)} of {grouped(items.length)}
          </span>
          <span class="spacer" />
          <button
            aria-label={`${name}: previous page`}
            disabled={page === 0}
            onClick={() => setPage(page - 1)}
          >
            ‹
          </button>
          <button
            aria-label={`${name}: next page`}
            disabled={page === lastPage}
            onClick={() => setPage(page + 1)}
          >
            ›
          </button>
        </div>
      )}
    </>
  );
}
