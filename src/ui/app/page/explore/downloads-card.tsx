import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Election } from "../../../../election/data/election.js";
import type { ModelFormat } from "../../../../election/results/model.js";
import { writeDelegationsCsv } from "../../../../io/write/csv.js";
import { drawTradeoff } from "../../../../report/pictures/tradeoff.js";
import { listed } from "../../../../runtime/text.js";
import type { ModelChoice } from "../../explore/document.js";
import {
  answerCommand,
  ELECTION_FILE,
  modelCommand,
  RESULT_FILE,
  START_FILE,
  tableFile,
  type Command,
} from "../../explore/files.js";
import { branchingIn, choicesIn, isBranching, onShow, type Answer } from "../../explore/findings.js";
import { modelRequestOf } from "../../explore/model-request.js";
import { PROBLEM_FILE, problemFileOf } from "../../explore/problem-file.js";
import type { Request } from "../../explore/request.js";
import { Fault, save, Select, Waiting } from "../controls.js";
import { useWorker } from "../use-worker.js";
import { showsChances, type Editing } from "./terms.js";
import type { Answering } from "./use-answer.js";

const MODELS: Readonly<Record<ModelChoice, string>> = {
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

interface Props extends Editing, Answering {
  readonly election: Election;
  readonly request: Request;
}

function CommandCard({
  title,
  command,
  get,
}: {
  title: string;
  command: Command;
  get: (name: string) => void;
}): VNode {
  const { line, needs, output } = command;
  return (
    <details aria-label={title}>
      <summary>{title}</summary>
      <pre tabIndex={0} class="command">
        {line}
      </pre>
      <p class="aside">
        It writes the same {output}
        {line.includes(" --time-limit ") && ", unless the time limit ends it at another point"}. Run it in a
        folder that has:
      </p>
      <ul class="needs">
        {[...new Set(needs)].map((name) => (
          <li key={name}>
            <button class="link" aria-label={`Download ${name}`} onClick={() => get(name)}>
              {name}
            </button>
          </li>
        ))}
      </ul>
      <button onClick={() => save(new File([`${line}\n`], "command.txt"))}>Download the command</button>
    </details>
  );
}

/** Each download is made from the document and its answer, at the click. */
export function DownloadsCard(props: Props): VNode {
  const { document, change, election, request, answer, isCurrent, opened } = props;
  const { source, view } = document;
  const work = useWorker();
  const [awaited, setAwaited] = useState<string>();
  const { variant, chances } =
    useMemo(() => answer && onShow(answer, view.shown), [answer, view.shown]) ?? {};
  const branching = () => (chances && isBranching(chances) ? branchingIn(election, chances) : undefined);
  const model = answer && modelRequestOf(request, variant?.model ?? answer.model, view);
  const tableName = tableFile(source);
  const command = answerCommand(source, request);

  const tableOf = (found: Answer): File => {
    const shown = onShow(found, view.shown);
    const isDraw = request.task === "lottery" && shown.index === 1;
    const rows =
      (showsChances(view) && !isDraw ? undefined : branching()) ?? choicesIn(election, shown.chances);
    return new File([...writeDelegationsCsv(rows)], tableName);
  };
  const ofAnswer: Record<string, (found: Answer) => void> = {
    [RESULT_FILE]: ({ result }) => result && save(result),
    [tableName]: (found) => found.chances.size > 0 && save(tableOf(found)),
    "tradeoff.svg": ({ curve }) => curve && save(new File([drawTradeoff(curve)], "tradeoff.svg")),
    "report.html": (found) => {
      const asked = {
        source,
        request,
        answer: found,
        shown: view.shown,
        command: found.result && command.line,
      };
      work.run("reportFile", asked, "Writing the report", save);
    },
    model: () =>
      model &&
      work.run("modelFile", { source, wanted: model, branching: branching() }, "Building the model", save),
  };
  // A click that comes while the answer is on its way waits for it.
  useLayoutEffect(() => {
    if (awaited === undefined || !(isCurrent || props.isHalted)) return;
    setAwaited(undefined);
    if (answer && isCurrent) ofAnswer[awaited](answer);
  }, [awaited, isCurrent, props.isHalted]);
  const saveElection = (): void => work.run("electionFile", source, "Writing the election", save);
  const saveProblem = (): void =>
    work.run("problemFile", problemFileOf(document), "Writing the problem", (file) => {
      save(file);
      if (source.edits) saveElection();
    });
  const used = source.tables.filter(({ role }) => role !== "ignored");
  const problemNeeds = source.edits ? [ELECTION_FILE] : used.map(({ file }) => file.name);
  const get = (name: string): void => {
    const own = source.tables.find(({ file }) => file.name === name)?.file;
    if (name === tableName) setAwaited(tableName);
    else if (name === START_FILE) save(new File([...writeDelegationsCsv(view.stopped?.start ?? [])], name));
    else if (own && !command.isElectionWritten) save(own);
    else saveElection();
  };

  const button = (label: string, name: string, hint: string, act = () => setAwaited(name)): VNode => (
    <button key={label} onClick={act}>
      <b>{label}</b> <span class="aside">{`${name}: ${hint}`}</span>
    </button>
  );
  const kinds = Object.entries(MODELS).filter(([own]) => opened?.hasFace || !FACE_MODELS.includes(own));
  const shownName = variant?.name.replace(/^The/, "the") ?? "what the graph shows";
  return (
    <section class="card" aria-label="Downloads">
      <h3>Downloads</h3>
      <div class="downloads">
        {answer?.result && button("Result", RESULT_FILE, "every number, and its proof")}
        {Boolean(chances?.size) && button("Table", tableName, shownName)}
        {answer?.curve && button("Picture", "tradeoff.svg", "the corners")}
        {answer && button("Report", "report.html", "a page on this answer")}
        {button(
          "Problem file",
          PROBLEM_FILE,
          `${source.edits ? "comes with" : "keep it beside"} ${listed([...new Set(problemNeeds)], 4)}`,
          saveProblem,
        )}
        {button("Election", ELECTION_FILE, "as it was read and edited", saveElection)}
      </div>
      {answer?.result && (
        <CommandCard title="The command that gives the same answer" command={command} get={get} />
      )}
      {model && (
        <div class="model">
          <Select
            label="Model"
            value={model.choice}
            choices={Object.fromEntries(kinds)}
            change={(choice) => change({ view: { model: choice } })}
          />
          <Select
            label="Format"
            value={view.format}
            choices={FORMATS}
            change={(format) => change({ view: { format } })}
          />
          {model.note && <p class="aside">{model.note}</p>}
          <button onClick={() => setAwaited("model")}>Download the model</button>
          <CommandCard
            title="The command that writes this model"
            command={modelCommand(source, model)}
            get={get}
          />
        </div>
      )}
      {work.problem && <Fault problem={work.problem} />}
      <Waiting work={work} />
    </section>
  );
}
