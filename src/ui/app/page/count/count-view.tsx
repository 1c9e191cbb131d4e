import type { VNode } from "preact";
import { useContext, useEffect, useMemo, useState } from "preact/hooks";
import type { MeetingFile } from "../../../../counting/io/meeting/schema.js";
import { listed, quote } from "../../../../runtime/text.js";
import {
  filesWithoutVotes,
  hasRole,
  isIgnored,
  keysOf,
  nameOfTable,
  type TableName,
  type Unfinished,
} from "../../count/meeting-tables.js";
import type { Compared, Counted } from "../../worker/count/count.js";
import type { Preparation, Prepared } from "../../worker/count/prepare.js";
import { DropZone, exampleFile, Fault, KeepVotes, save, Waiting, withFiles } from "../controls.js";
import { kept, useKeeping, VotesKept } from "../keeping.js";
import { useWorker } from "../use-worker.js";
import { inTermsOfForm } from "./advice.js";
import { Agenda } from "./agenda.js";
import { callsForDraft, NO_MEETING, withoutRole } from "./edits.js";
import { FileCard } from "./file-card.js";
import { Mends } from "./mends.js";
import { Outcome } from "./outcome.js";
import { OpenQuestions } from "./queries.js";
import { hasMalformedThreshold } from "./question-form.js";
import { Comparison } from "./rules.js";

const EXAMPLE = Object.keys(EMBEDDED.examples).filter((path) => path.startsWith("cooperative/"));

const NOTHING_DROPPED: Preparation = { files: [], added: [], data: NO_MEETING, needsDraft: false };

function withoutVotes(given: Preparation, tables: readonly TableName[]): Preparation {
  const harmless = filesWithoutVotes(given.data, tables).filter((name) => !given.added.includes(name));
  const secret = given.files
    .map(({ name }) => name)
    .filter((name) => !harmless.includes(name) && !isIgnored(given.data, { file: name }));
  return {
    ...given,
    added: [],
    files: given.files.filter(({ name }) => harmless.includes(name)),
    withheld: [...(given.withheld ?? []), ...secret],
  };
}

function Step({ number, title }: { number: number; title: string }): VNode {
  return (
    <h2>
      <span class="step">{number}</span>
      {title}
    </h2>
  );
}

export function CountView(): VNode {
  const work = useWorker();
  const [given, setGiven] = useState(kept<Preparation>("count") ?? NOTHING_DROPPED);
  const [earlier, setEarlier] = useState<readonly Preparation[]>([]);
  const [read, setRead] = useState<Prepared>();
  const [counted, setCounted] = useState<Counted>();
  const [compared, setCompared] = useState<readonly Compared[]>();
  const { keepsVotes } = useContext(VotesKept);
  const { files, data, withheld = [] } = given;
  const tables = read?.tables.filter(({ file }) => files.some(({ name }) => name === file)) ?? [];
  useKeeping(
    "count",
    useMemo(() => (keepsVotes ? given : withoutVotes(given, tables)), [given, keepsVotes]),
  );

  const prepare = (next: Preparation): void => {
    setGiven(next);
    setCounted(undefined);
    setCompared(undefined);
    work.run("prepare", next, "Reading the files", (answer) => {
      setGiven(answer.given);
      setRead(answer);
    });
  };
  const update = (changes: Partial<Preparation>): void => {
    setEarlier([...earlier, given]);
    prepare({ ...given, ...changes });
  };
  const undo = (): void => {
    setEarlier(earlier.slice(0, -1));
    prepare(earlier[earlier.length - 1]);
  };
  const change = (next: Unfinished): void =>
    update({ data: next, needsDraft: given.needsDraft || callsForDraft(data, next) });
  const add = (added: File[]): void =>
    update({
      files: withFiles(files, added),
      added: [...given.added, ...added.map(({ name }) => name)],
      withheld: withheld.filter((name) => !added.some((file) => file.name === name)),
    });
  const removeFile = (file: string): void => {
    // The entry for the votes stays, so that their next file is read as agreed.
    const leaving = tables.filter((table) => table.file === file && !keysOf(data, table).includes("votes"));
    const next = leaving.reduce(withoutRole, data);
    update({
      files: files.filter(({ name }) => name !== file),
      data: next,
      needsDraft: given.needsDraft || callsForDraft(data, next),
    });
  };
  useEffect(() => void (given !== NOTHING_DROPPED && prepare(given)), []);

  /** What was read, unless something has changed since. */
  const current = read?.given === given ? read : undefined;
  const isMalformed = data.questions.some(hasMalformedThreshold);
  const raised = isMalformed ? undefined : (work.problem ?? current?.problem);
  const problem = raised && inTermsOfForm(raised, data);
  const faulty = tables.find(({ file, sheet }) =>
    [file, `${file}, sheet ${quote(sheet ?? "")}`].includes(problem?.file ?? ""),
  );
  const roleless = tables.filter((table) => !hasRole(data, table));
  // A sheet without a role is asked about on its own card.
  const queries = read?.queries.filter(({ code }) => code !== "sheet" || roleless.length === 0) ?? [];
  const isSettled =
    current !== undefined && queries.length + roleless.length + withheld.length === 0 && !work.progress;
  const canCount = isSettled && current.account !== undefined && !current.awaitsVotes;
  const ready = { files, data: current?.meeting as MeetingFile };
  const hasBegun = files.length > 0 || data.questions.length > 0;
  return (
    <>
      <Step number={1} title="The files" />
      <DropZone
        hint="Drop the list of members, the delegations and the votes, or a saved meeting file. To prepare a meeting, leave out the votes. CSV, Excel, JSON and network files are read."
        take={add}
      >
        {!hasBegun && <button onClick={() => add(EXAMPLE.map(exampleFile))}>Start from the example</button>}
        {hasBegun && (
          <button onClick={() => update({ ...NOTHING_DROPPED, asked: undefined, withheld: [] })}>
            Start a new meeting
          </button>
        )}
        {earlier.length > 0 && <button onClick={undo}>Undo</button>}
      </DropZone>
      {withheld.map((name) => (
        <div key={name} class="notice row">
          <span>
            <b>{name}</b> was not kept, since it may hold votes. Drop it again.
          </span>
          <button
            class="quiet"
            aria-label={`Remove ${name}`}
            onClick={() => update({ withheld: withheld.filter((other) => other !== name) })}
          >
            Remove
          </button>
        </div>
      ))}
      {tables.map((table) => (
        <FileCard
          key={nameOfTable(table)}
          table={table}
          data={data}
          previews={read?.previews ?? {}}
          queries={queries}
          problem={table === faulty ? problem : undefined}
          change={change}
          remove={() => removeFile(table.file)}
        />
      ))}
      {hasBegun && (
        <>
          <KeepVotes />
          <Step number={2} title="The questions and the rules" />
          <Agenda
            hasVotes={tables.some((table) => keysOf(data, table).includes("votes"))}
            data={data}
            change={change}
          />
          <Step number={3} title="The count" />
          {queries.length > 0 && (
            <OpenQuestions queries={queries} isBusy={!current} data={data} change={change} />
          )}
          <Mends data={data} change={change} />
          {roleless.length > 0 && (
            <p class="notice">
              Say above what {listed(roleless.map(nameOfTable))} {roleless.length > 1 ? "hold" : "holds"}.
            </p>
          )}
          {current && current.missing.length > 0 && (
            <p class="notice">Still needed: {current.missing.join("; ")}.</p>
          )}
          {withheld.length > 0 && (
            <p class="notice">
              Drop {listed(withheld)} again, or remove {withheld.length > 1 ? "them" : "it"} above.
            </p>
          )}
          {current?.awaitsVotes && withheld.length === 0 && (
            <p class="notice">
              No votes yet. Save the meeting file so that it can be agreed, and drop the votes here when they
              are in.
            </p>
          )}
          {isMalformed && <p class="notice bad">A majority or a quorum above is no share.</p>}
          {faulty && <p class="notice bad">See the message beside {nameOfTable(faulty)}.</p>}
        </>
      )}
      {problem && !faulty && <Fault problem={problem} />}
      {hasBegun && (
        <>
          {current?.account?.map((line) => (
            <p key={line} class="aside">
              {line}
            </p>
          ))}
          <div class="row">
            <button
              class="main"
              disabled={!canCount}
              onClick={() => work.run("count", ready, "Counting", setCounted)}
            >
              Count the votes
            </button>
            <button
              disabled={!canCount}
              onClick={() => work.run("compareRules", ready, "Comparing the rules", setCompared)}
            >
              Compare the rules
            </button>
            <button
              disabled={!current?.text || roleless.length > 0}
              onClick={() => save(new File([current?.text ?? ""], "meeting.json"))}
            >
              Save the meeting file
            </button>
            {earlier.length > 0 && (
              <button class="quiet" onClick={undo}>
                Undo the last change
              </button>
            )}
            {!current && !work.progress && (
              <button onClick={() => prepare(given)}>Read the files again</button>
            )}
          </div>
        </>
      )}
      <Waiting work={work} />
      {compared && <Comparison compared={compared} agreed={data.rule ?? "even"} />}
      {counted && <Outcome counted={counted} />}
    </>
  );
}
