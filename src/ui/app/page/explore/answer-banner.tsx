import type { VNode } from "preact";
import type { Offer } from "../../explore/document.js";
import { Fault } from "../controls.js";
import { adviceOn } from "./advice.js";
import { SearchProgress } from "./search-progress.js";
import type { Editing } from "./terms.js";
import type { Answering } from "./use-answer.js";

function Offers({
  offers = [],
  change,
}: Pick<Editing, "change"> & { offers?: readonly Offer[] }): VNode | null {
  if (offers.length === 0) return null;
  return (
    <div class="row">
      {offers.map(({ label, ...offered }) => (
        <button key={label} onClick={() => change(offered)}>
          {label}
        </button>
      ))}
    </div>
  );
}

/** The answer, or why there is none, with a button for each way on. */
export function AnswerBanner(props: Editing & Answering): VNode {
  const { document, change, answer, refusal, work, isHalted, resume } = props;
  const { progress } = work;
  if (progress && (progress.best ?? progress.bound) !== undefined && !document.view.stopped?.gap)
    return <SearchProgress progress={progress} />;
  if (refusal) {
    const { text, offers } = adviceOn(refusal, document);
    return (
      <Fault problem={{ text }}>
        <Offers offers={offers} change={change} />
      </Fault>
    );
  }
  if (!answer)
    return (
      <div class="notice answer stale" role="status" aria-label="Answer">
        {isHalted && work.problem && <Fault problem={work.problem} />}
        {isHalted ? <button onClick={resume}>Solve</button> : <p>Working…</p>}
      </div>
    );
  return (
    <div class={`notice answer ${answer.isPositive ? "good" : ""}`} role="status" aria-label="Answer">
      <p>
        <b>{answer.headline}</b>
      </p>
      <p>{answer.details.join(" ")}</p>
      <Offers offers={answer.offers} change={change} />
    </div>
  );
}
