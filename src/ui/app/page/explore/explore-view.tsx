import type { VNode } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { electionTable, SMALL_ELECTION } from "../../explore/document.js";
import { editsBetween, namesOf } from "../../explore/edits.js";
import { withDefaults } from "../../explore/request.js";
import { withFiles } from "../../protocol.js";
import { Fault, Switch, Waiting } from "../controls.js";
import { useWorker } from "../use-worker.js";
import { BallotEditor } from "./ballot-editor.js";
import { exampleDocument, EXAMPLES } from "./examples.js";
import { keptDocument, useKeptDocument } from "./kept-document.js";
import { StopButton } from "./search-progress.js";
import { SourceCard } from "./source-card.js";
import { isComplete, renewed, withDropped } from "./source.js";
import { JOBS } from "./terms.js";
import { UndoButtons } from "./undo-buttons.js";
import { useAnswer } from "./use-answer.js";
import { useDocument } from "./use-document.js";
import { Workbench } from "./workbench.js";

const [FIRST_EXAMPLE] = Object.keys(EXAMPLES);

export function ExploreView(): VNode {
  const history = useDocument(() => keptDocument(exampleDocument(FIRST_EXAMPLE, "solve")));
  const { document, change } = history;
  const { source, view } = document;
  const answering = useAnswer(document);
  const { work, opened, isRead, election, request, isHalted, resume } = answering;
  const taking = useWorker();
  const [editedVoter, setEditedVoter] = useState<string>();
  const unedited = opened?.unedited;
  const problem = isRead ? opened?.problem : undefined;
  useKeptDocument(document, unedited ? undefined : problem);

  useLayoutEffect(() => {
    if (!isRead || !unedited || !source.edited) return;
    const converted = renewed({ ...source, edited: undefined, edits: editsBetween(unedited, source.edited) });
    history.amend((own) => ({ ...own, source: converted }));
  }, [isRead, source]);
  const name = electionTable(source)?.file.name;
  useLayoutEffect(() => setEditedVoter(undefined), [name]);

  const dropped = useRef<File[]>([]);
  useLayoutEffect(() => {
    if (!taking.progress) dropped.current = [];
  }, [taking.progress]);
  const take = (files: File[]): void => {
    // A new task ends the last, so files that are still being sorted go in again.
    dropped.current = withFiles(dropped.current, files);
    taking.run("sortDropped", dropped.current, "Reading", (sorted) =>
      history.step((own) => withDropped(own, sorted)),
    );
  };
  const isEditable = unedited !== undefined && namesOf(unedited).length <= SMALL_ELECTION;
  // Edits that the election cannot take are mended where they were made.
  const isMending = problem !== undefined && source.edits !== undefined;
  return (
    <>
      <SourceCard
        document={document}
        change={change}
        step={history.step}
        opened={opened && { ...opened, problem }}
        take={take}
      />
      {taking.problem && (
        <Fault
          problem={{
            ...taking.problem,
            text: [taking.problem.text, taking.problem.file && `(${taking.problem.file})`].join(" "),
          }}
        />
      )}
      {!election && work.problem && <Fault problem={work.problem} />}
      {!election && isHalted && isComplete(source) && <button onClick={resume}>Read the file</button>}
      {isEditable && (editedVoter !== undefined || isMending) && (
        <BallotEditor
          unedited={unedited}
          edits={source.edits}
          voter={editedVoter}
          select={setEditedVoter}
          change={(edits) => change({ source: renewed({ ...source, edits }) })}
          close={isMending ? undefined : () => setEditedVoter(undefined)}
        />
      )}
      <div class="tab-bar">
        {election && (
          <Switch
            style="tabs"
            label="What to do"
            value={view.job}
            choices={JOBS}
            change={(job) => change({ view: { job } })}
          />
        )}
        <UndoButtons undo={history.undo} redo={history.redo} />
      </div>
      {election && request && (
        <Workbench
          {...answering}
          isCurrent={answering.isCurrent && !taking.progress}
          key={name}
          election={election}
          request={request}
          document={withDefaults(document, election)}
          change={change}
          edit={isEditable ? setEditedVoter : undefined}
        />
      )}
      <Waiting work={taking.progress ? taking : work}>
        {work.progress && request?.task === "solve" && !view.stopped?.gap && (
          <StopButton progress={work.progress} change={change} />
        )}
      </Waiting>
    </>
  );
}
