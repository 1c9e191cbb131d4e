import type { VNode } from "preact";
import { grouped } from "../../../../runtime/text.js";
import type { SentProgress } from "../../protocol.js";
import type { Editing } from "./terms.js";

const rounded = (value: number): string => grouped(Number(value.toPrecision(8)));

/** In per cent of the plan's value, rounded up to two digits. */
function gapBetween(best: number, bound: number): number {
  const gap = (100 * Math.abs(best - bound)) / (Math.abs(best) || Math.abs(bound) || 1);
  if (gap === 0) return 0;
  const unit = 10 ** (Math.floor(Math.log10(gap)) - 1);
  return Number(((Math.floor(gap / unit) + 1) * unit).toPrecision(3));
}

/**
 * A worker inside the solver hears no message. So stopping ends it, and asks anew from the best plan, with a gap that the
 * relaxation alone closes. The plan then comes back checked, with a proved bound.
 */
export function StopButton({
  progress,
  change,
}: Pick<Editing, "change"> & { progress: SentProgress }): VNode | null {
  const { best, provedBound, branching } = progress;
  if (!branching || best === undefined) return null;
  const gap = `${provedBound === undefined ? 100 : gapBetween(best, provedBound)}%`;
  return (
    <button class="main" onClick={() => change({ view: { stopped: { start: branching, gap } } })}>
      Stop with the best so far, {rounded(best)}
    </button>
  );
}

export function SearchProgress({
  progress: { best, bound, provedBound },
}: {
  progress: SentProgress;
}): VNode {
  return (
    <div class="notice answer stale search" role="group" aria-label="The search">
      <dl>
        <div>
          <dt>Best plan so far</dt>
          <dd>{best === undefined ? "none yet" : rounded(best)}</dd>
        </div>
        <div>
          <dt>{bound === provedBound ? "Proved bound" : "The solver’s bound"}</dt>
          <dd>{bound === undefined ? "not known yet" : rounded(bound)}</dd>
        </div>
        <div>
          <dt>Gap</dt>
          <dd>{best === undefined || bound === undefined ? "–" : `${gapBetween(best, bound)}%`}</dd>
        </div>
      </dl>
    </div>
  );
}
