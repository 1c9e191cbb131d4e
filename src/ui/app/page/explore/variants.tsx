import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { svgOf } from "../../../../report/pictures/picture.js";
import { tradeoffPicture, type DrawnTradeoff } from "../../../../report/pictures/tradeoff.js";
import type { Findings } from "../../explore/findings.js";
import { PagedTable } from "../paged-table.js";
import { ClickablePicture } from "./clickable-picture.js";

interface Props {
  readonly variants: NonNullable<Findings["variants"]>;
  readonly curve?: DrawnTradeoff;
  readonly shown?: number;
  readonly show: (index: number) => void;
}

/** Drawn at the width that it has, since its text would shrink with it. */
function Curve({ curve, shown, show }: Pick<Props, "shown" | "show"> & { curve: DrawnTradeoff }): VNode {
  const frame = useRef<HTMLDivElement>(null);
  const [width, setWidth] = useState<number>();
  useLayoutEffect(() => {
    const measure = (): void => setWidth(frame.current?.clientWidth || undefined);
    // Drawing changes the frame's height, which an observer may not do at once.
    const observer = new ResizeObserver(() => requestAnimationFrame(measure));
    if (frame.current) observer.observe(frame.current);
    measure();
    return () => observer.disconnect();
  }, []);
  const svg = useMemo(() => svgOf(tradeoffPicture(curve, width)).text, [curve, width]);
  return (
    <div ref={frame}>
      <ClickablePicture
        svg={svg}
        attribute={curve.points ? "data-point" : "data-corner"}
        current={shown}
        pick={show}
      />
    </div>
  );
}

/** Other branchings that a click puts on the graph. */
export function Variants({ variants: { title, headings, list }, curve, shown, show }: Props): VNode {
  return (
    <section class="card" aria-label={title}>
      <h3>{title}</h3>
      {curve && <Curve curve={curve} shown={shown} show={show} />}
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
