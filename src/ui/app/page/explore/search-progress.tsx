import type { VNode } from "preact";
import { grouped } from "../../../../runtime/text.js";
import type { SentProgress } from "../../protocol.js";
import type { Editing } from "./terms.js";

const rounded = (value: number): string => grouped(Number(value.toPrecision(8)));

/** In per cent of the plan's value, rounded up to two digits. */
function gapBetween(best: number, bound: number): number {
  const gap = (100 * Math.abs(best - bound)) / Math.max(Math.abs(best), Number.EPSILON);
  if (gap === 0) return 0;
  const unit = 10 ** (Math.floor(Math.log10(gap)) - 1);
  return Number(((Math.floor(gap / unit) + 1) * unit).toPrecision(3));
}

interface Props extends Pick<Editing, "change"> {
  readonly progress: SentProgress;
  readonly canStop: boolean;
}

/**
 * The best plan so far, and its bound. A worker inside the solver hears no message, so stopping ends it, and asks anew
 * from that plan with a gap that the relaxation alone closes. The plan then comes back checked, with a proved bound.
 */
export function SearchProgress({ progress, canStop, change }: Props): VNode {
  const { best, bound, provedBound, branching } = progress;
  const stop = (): void => {
    if (!branching || best === undefined) return;
    const gap = provedBound === undefined ? 100 : gapBetween(best, provedBound);
    change({ view: { stopped: { start: branching, gap: `${gap}%` } } });
  };
  return (
    <div class="notice answer stale search" aria-label="The search">
      <dl>
        <div>
          <dt>Best plan so far</dt>
          <dd>{best === undefined ? "none yet" : rounded(best)}</dd>
        </div>
        <div>
          <dt>None can be better than</dt>
          <dd>{bound === undefined ? "not known yet" : rounded(bound)}</dd>
        </div>
        <div>
          <dt>Gap</dt>
          <dd>{best === undefined || bound === undefined ? "–" : `${gapBetween(best, bound)}%`}</dd>
        </div>
      </dl>
      {canStop && branching && (
        <button class="main" onClick={stop}>
          Stop with the best so far
        </button>
      )}
    </div>
  );
}
