import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { formatDecimal, fractionValue } from "../../../../math/exact/notation.js";
import { RELATION_SIGNS } from "../../../../math/lp/writers/text.js";
import { foldCase } from "../../../../runtime/names.js";
import { counted, grouped } from "../../../../runtime/text.js";
import type { Limit } from "../../explore/findings.js";
import { limitTables, type LimitTable } from "../../explore/limit-tables.js";
import { TextField } from "../controls.js";
import { PagedTable } from "../paged-table.js";
import { isChangeable, withBound } from "./limit-texts.js";
import { faultInNumber } from "./numbers.js";
import type { Editing } from "./terms.js";

const PAGE_SIZE = 5;

interface Props extends Editing {
  /** The name of the answer, where the graph shows another branching. */
  readonly about?: string;
}

function boundText({ rhs }: Limit): string {
  const decimal = formatDecimal(fractionValue(rhs));
  return decimal.length > 20 ? rhs : decimal;
}

function LimitCard({ table, about, document, change }: Props & { table: LimitTable }): VNode {
  const { title, headings, rows, limits } = table;
  const [sought, setSought] = useState("");
  const { subjectTo } = document.terms;
  const places = rows.flatMap(([name], at) => (foldCase(name).includes(foldCase(sought.trim())) ? [at] : []));
  const binding = limits.filter(({ slack }) => slack === "0").length;
  const setBound = (limit: Limit, text: string): void => {
    const siblings = limits.filter(({ entry }) => entry === limit.entry).length - 1;
    change({ terms: { subjectTo: withBound(subjectTo, limit, siblings, text.trim()) } });
  };
  const cellsOf = (at: number): (string | VNode)[] => {
    const [limit, [name, bound, ...others]] = [limits[at], rows[at]];
    if (!isChangeable(limit) || !subjectTo.includes(limit.entry)) return [name, bound, ...others];
    const field = (
      <span class="bound">
        {RELATION_SIGNS[limit.relation]}
        <TextField
          isBare
          key={name}
          label={`Bound of ${limit.name ?? name}`}
          value={boundText(limit)}
          faultIn={faultInNumber}
          change={(text) => setBound(limit, text)}
        />
      </span>
    );
    return [name, field, ...others];
  };
  return (
    <section class="card limits" aria-label={title}>
      <header class="row">
        <h3>{title}</h3>
        {about && <span class="aside">in {about}</span>}
        {limits.length > 1 && limits[0].value !== null && (
          <span class="aside">
            {counted(limits.length, "limit")}, {grouped(binding)} binding; the tightest first
          </span>
        )}
      </header>
      {limits.length > 3 * PAGE_SIZE && (
        <TextField
          isBare
          isLive
          label={`Find in ${title}`}
          hint="Find a limit"
          value={sought}
          change={setSought}
        />
      )}
      <PagedTable
        key={sought}
        name={title}
        headings={headings}
        items={places}
        cellsOf={cellsOf}
        isCurrent={(at) => limits[at].slack === "0"}
        pageSize={PAGE_SIZE}
      />
    </section>
  );
}

/** The limits at the answer. Typing another bound solves again. */
export function LimitCards({ limits, ...props }: Props & { limits: readonly Limit[] }): VNode {
  const tables = useMemo(() => limitTables(limits), [limits]);
  return (
    <>
      {tables.map((table) => (
        <LimitCard key={table.title} table={table} {...props} />
      ))}
    </>
  );
}
