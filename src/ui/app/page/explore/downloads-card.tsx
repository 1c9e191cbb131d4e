import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { delegationOf } from "../../../../election/data/delegations.js";
import type { Election } from "../../../../election/data/election.js";
import type { ModelFormat, ModelKind } from "../../../../election/results/model.js";
import type { Answer, Chances, Question, Source } from "../../workbench.js";
import { Downloads, Fault, save, Select, Waiting } from "../controls.js";
import { useWorker } from "../use-worker.js";

const MODELS: Readonly<Record<ModelKind | "compact", string>> = {
  face: "The popular face",
  extended: "The face, with flows",
  arborescence: "All branchings",
  lottery: "LP3: popular lotteries",
  compact: "Popular lotteries, compact",
  lp1: "LP1: the strongest rival",
  lp2: "LP2: its dual",
};
const FACE_MODELS = ["face", "extended"];
const FORMATS: Readonly<Record<ModelFormat, string>> = {
  lp: "CPLEX LP",
  mps: "MPS",
  text: "Text, as in the paper",
  json: "JSON",
  ine: "Inequalities, for cddlib",
  ext: "Vertices, for cddlib",
};

interface Props {
  readonly source: Source;
  readonly election: Election;
  readonly hasFace: boolean;
  readonly question: Question;
  readonly answer?: Answer;
  /** What the graph shows. LP1 and LP2 judge it, if it is a branching. */
  readonly chances: Chances;
}

export function DownloadsCard({ source, election, hasFace, question, answer, chances }: Props): VNode {
  const work = useWorker();
  const [kind, setKind] = useState<keyof typeof MODELS>(hasFace ? "face" : "lottery");
  const kinds = Object.entries(MODELS).filter(([own]) => hasFace || !FACE_MODELS.includes(own));
  const [format, setFormat] = useState<ModelFormat>("lp");
  const saveModel = (): void => {
    const isBranching = chances.size > 0 && [...chances.values()].every((chance) => chance === "1");
    const branching = isBranching
      ? Array.from(chances.keys(), (option) => delegationOf(election, option))
      : undefined;
    work.run("modelFile", { source, question, kind, format, branching }, "Building the model", save);
  };
  return (
    <section class="card" aria-label="Downloads">
      <h3>Downloads</h3>
      <Downloads list={answer?.downloads ?? []}>
        <button onClick={() => work.run("reportFile", { source, question }, "Writing the report", save)}>
          <b>Report</b> <span class="aside">A page on the best branching</span>
        </button>
        <button onClick={() => work.run("electionFile", source, "Writing the election", save)}>
          <b>Election</b> <span class="aside">JSON, as it was read and edited</span>
        </button>
      </Downloads>
      <div class="model">
        <Select label="Model" value={kind} choices={Object.fromEntries(kinds)} change={setKind} />
        <Select label="Format" value={format} choices={FORMATS} change={setFormat} />
        <button onClick={saveModel}>Download the model</button>
      </div>
      {(question.secondGoal.expression !== "" || question.maxWeight !== "") && (
        <p class="aside">A model has neither your second objective nor your cap on the votes cast.</p>
      )}
      {work.problem && <Fault problem={work.problem} />}
      <Waiting work={work} />
      {answer && (
        <details>
          <summary>The command that gives the same answer</summary>
          <pre tabIndex={0} class="command">
            {answer.command}
          </pre>
          <button onClick={() => save(new File([`${answer.command}\n`], "command.txt"))}>
            Download the command
          </button>
        </details>
      )}
    </section>
  );
}
