import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Delegation } from "../../../../election/data/delegations.js";
import type { ModelFormat, ModelKind } from "../../../../election/results/model.js";
import type { Editable, Explored, Nest } from "../../worker/explore.js";
import { Fault, Rendered, save, Select, Waiting } from "../controls.js";
import { useWorker } from "../use-worker.js";
import { arrowOf } from "./edits.js";

const membersOf = ({ voters, inner }: Nest): string[] => [...voters, ...inner.flatMap(membersOf)];

function Nests({
  nests,
  point,
}: {
  nests: readonly Nest[];
  point: (voters: readonly string[]) => void;
}): VNode {
  return (
    <div class="nests">
      {nests.map((nest, at) => (
        <div key={at} class="nest">
          <button class="quiet" title="Mark in the graph" onClick={() => point(membersOf(nest))}>
            {nest.voters.join(", ") || "together"} {nest.note && <span class="aside">{nest.note}</span>}
          </button>
          {nest.inner.length > 0 && <Nests nests={nest.inner} point={point} />}
        </div>
      ))}
    </div>
  );
}

const MODELS = {
  face: "The popular face",
  extended: "The face, with flows",
  arborescence: "All branchings",
  lottery: "LP3: popular lotteries",
  lp1: "LP1: the strongest rival",
  lp2: "LP2: its dual",
};
const FORMATS = { lp: "CPLEX LP", mps: "MPS", text: "Text, as in the paper", json: "JSON" };

export function ModelExport({
  data,
  branching,
}: {
  data: Editable;
  branching?: readonly Delegation[];
}): VNode {
  const work = useWorker();
  const [kind, setKind] = useState<ModelKind>("face");
  const [format, setFormat] = useState<ModelFormat>("lp");
  return (
    <section class="card" aria-label="Export">
      <h3>Export</h3>
      <div class="fields narrow">
        <Select label="Model" value={kind} choices={MODELS} change={setKind} />
        <Select label="Format" value={format} choices={FORMATS} change={setFormat} />
      </div>
      <div class="row">
        <button
          onClick={() =>
            work.run("exportModel", { data, kind, format, branching }, "Building the model", save)
          }
        >
          Download the model
        </button>
        <button onClick={() => save(new File([JSON.stringify(data, null, 2)], "election.json"))}>
          Download the election
        </button>
      </div>
      {work.problem && <Fault problem={work.problem} />}
      <Waiting work={work} />
    </section>
  );
}

export function Findings({
  explored,
  point,
}: {
  explored: Explored;
  point: (voters: readonly string[]) => void;
}): VNode {
  const { isPopular, parts, safeSets, proof, polytopeHtml } = explored;
  return (
    <>
      {parts.length > 0 && (
        <section class="card" aria-label="The lottery">
          <h3>The lottery</h3>
          {parts.length > 1 && <p class="aside">Each part is drawn by itself.</p>}
          {parts.map(({ outcomes }, at) => (
            <table key={at}>
              <thead>
                <tr>
                  <th scope="col">Chance</th>
                  <th scope="col">Delegations</th>
                </tr>
              </thead>
              <tbody>
                {outcomes.map(({ probability, delegations }, row) => (
                  <tr key={row}>
                    <td>{probability}</td>
                    <td>{delegations.map(arrowOf).join(", ")}</td>
                  </tr>
                ))}
              </tbody>
            </table>
          ))}
        </section>
      )}
      <div class="results">
        <section class="card" aria-label="Safe sets">
          <h3>Safe sets</h3>
          <p class="aside">
            {safeSets.length > 0
              ? "A popular branching leaves each exactly once. Click one to mark it in the graph."
              : "There are none to show."}
          </p>
          <Nests nests={safeSets} point={point} />
        </section>
        <section class="card" aria-label="The certificate">
          <h3>The certificate</h3>
          <p class="aside">
            These nested sets prove that no rival beats the {isPopular ? "branching" : "lottery"}.
          </p>
          <Nests nests={proof} point={point} />
        </section>
      </div>
      <section class="card" aria-label="The polytope">
        <Rendered html={polytopeHtml} />
      </section>
    </>
  );
}
