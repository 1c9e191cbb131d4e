import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import type { Delegation } from "../../../../election/data/delegations.js";
import type { Editable, Explored } from "../../worker/explore.js";
import type { Tasks } from "../../worker/main.js";
import { DropZone, exampleFile, Fault, Waiting } from "../controls.js";
import { Asking } from "../reading-settings.js";
import { useWorker } from "../use-worker.js";
import { BallotEditor } from "./ballot-editor.js";
import { arrowOf, isSame, namesOf } from "./edits.js";
import { Findings, ModelExport } from "./findings.js";
import { DelegationGraph } from "./graph.js";

type Source = Parameters<Tasks["openElection"]>[0];

const EXAMPLES: Readonly<Record<string, () => Source>> = {
  "A committee": () => ({ file: exampleFile("committee.csv") }),
  "Three friends": () => ({ file: exampleFile("three-friends.csv") }),
  "The paper's four voters": () => ({ file: exampleFile("four-voters.csv") }),
  "The paper's G₃": () => ({ hypercube: 3 }),
  "A partial order": () => ({ file: exampleFile("partial-order.json") }),
};

function OwnBranching({ own, drop }: { own: Explored["own"]; drop: () => void }): VNode {
  const rival = own?.rival;
  return (
    <section class="card" aria-label="Your branching">
      <h3>Your branching</h3>
      <p role="status">{own?.verdict}</p>
      {rival && (
        <ul class="sides">
          <li class="supporter">
            <b>For the rival:</b>{" "}
            {rival.branching
              .filter(({ voter }) => rival.supporters.includes(voter))
              .map(arrowOf)
              .join(", ")}
          </li>
          <li class="opponent">
            <b>For yours:</b> {rival.opponents.join(", ") || "nobody"}
          </li>
        </ul>
      )}
      <button onClick={drop}>Back to the best answer</button>
    </section>
  );
}

export function ExploreView(): VNode {
  const work = useWorker();
  const [source, setSource] = useState<Source>();
  const [data, setData] = useState<Editable>();
  const [own, setOwn] = useState<readonly Delegation[]>();
  const [explored, setExplored] = useState<Explored & { readonly of: Editable }>();
  const [selected, select] = useState("");
  const [pointed, point] = useState<readonly string[]>([]);

  const update = (next: Editable, branching?: readonly Delegation[]): void => {
    setData(next);
    setOwn(branching);
    point([]);
    work.run("explore", { data: next, own: branching }, "Solving", (answer) =>
      setExplored({ ...answer, of: next }),
    );
  };
  const open = (next: Source): void => {
    setSource(next);
    work.run("openElection", next, "Reading", update);
  };
  useEffect(() => open(EXAMPLES["A committee"]()), []);

  const names = data ? namesOf(data) : [];
  const voter = names.includes(selected) ? selected : names[0];
  const current = explored?.of === data ? explored : undefined;
  const best = current?.isPopular ? current.marginals : undefined;
  const rival = own && !work.progress ? current?.own?.rival : undefined;
  const toggle = ({ voter: name, delegate, id }: Delegation): void => {
    const before = own ?? best ?? names.map((other) => ({ voter: other, delegate: null }));
    const clicked = { voter: name, delegate, id };
    const choice = before.some((other) => isSame(other, clicked)) ? { voter: name, delegate: null } : clicked;
    if (data) update(data, [...before.filter((other) => other.voter !== name), choice]);
  };
  const marked = (voters: readonly string[] = [], style: string) =>
    voters.map((name) => [name, style] as const);
  const marks = new Map(
    pointed.length > 0
      ? marked(pointed, "pointed")
      : own
        ? [...marked(rival?.supporters, "supporter"), ...marked(rival?.opponents, "opponent")]
        : marked(current?.obstructions.flat(), "supporter"),
  );
  const { problem } = work;
  return (
    <>
      <DropZone
        hint="Drop an election of up to some 40 voters, or take an example."
        take={([file]) => open({ file })}
      >
        {Object.entries(EXAMPLES).map(([name, sourceOf]) => (
          <button key={name} onClick={() => open(sourceOf())}>
            {name}
          </button>
        ))}
      </DropZone>
      {problem && source && "file" in source && problem.file === source.file.name ? (
        <Asking
          problem={{ ...problem, text: `${problem.file}: ${problem.text}` }}
          settings={source.options ?? {}}
          change={(key, value) => open({ ...source, options: { ...source.options, [key]: value } })}
        />
      ) : (
        problem && <Fault problem={problem} />
      )}
      {explored && (
        <div
          class={`notice ${!current ? "stale" : explored.isPopular ? "good" : ""}`}
          role="status"
          aria-label="Answer"
        >
          <p>
            <b>{current || work.progress ? explored.headline : "This election has not been solved."}</b>
          </p>
          {(current || work.progress) && explored.details.map((line) => <p key={line}>{line}</p>)}
        </div>
      )}
      {data && (
        <div class="workbench">
          <div class="card">
            <DelegationGraph
              data={data}
              chosen={
                own?.map((delegation) => ({ ...delegation, probability: "1" })) ?? current?.marginals ?? []
              }
              rival={rival?.branching ?? []}
              marks={marks}
              selected={voter}
              select={select}
              toggle={toggle}
            />
            <p class="aside">
              Bold arrows are chosen, and a filled voter votes directly. Click arrows to build your own
              branching; its rival is dashed. Click a voter to edit their ballot.
            </p>
          </div>
          <div>
            {own && <OwnBranching own={current?.own} drop={() => update(data)} />}
            <BallotEditor data={data} voter={voter} select={select} change={update} />
            <ModelExport data={data} branching={own ?? best} />
          </div>
        </div>
      )}
      <Waiting work={work} />
      {current && (
        <Findings
          explored={current}
          point={(voters) => {
            point(voters);
            document.querySelector(".graph")?.scrollIntoView({ block: "nearest" });
          }}
        />
      )}
    </>
  );
}
