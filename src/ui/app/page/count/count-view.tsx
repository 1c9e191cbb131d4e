import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { quote } from "../../../../runtime/text.js";
import { hasRole, nameOfTable, type Unfinished } from "../../count/meeting-tables.js";
import {
  NOTHING_DROPPED,
  withData,
  withDropped,
  withNewGuess,
  withoutFile,
  withTableRole,
} from "../../count/preparation.js";
import type { Compared, Counted } from "../../worker/count/count.js";
import type { Prepared } from "../../worker/count/prepare.js";
import { DropZone, exampleFile, Fault, KeepVotes, Waiting } from "../controls.js";
import { useWorker } from "../use-worker.js";
import { inTermsOfForm } from "./advice.js";
import { Agenda } from "./agenda.js";
import { CountStep } from "./count-step.js";
import { FileCard } from "./file-card.js";
import { Outcome } from "./outcome.js";
import { hasMalformedThreshold } from "./question-form.js";
import { Comparison } from "./rules.js";
import { usePreparation } from "./use-preparation.js";
import { Withheld } from "./withheld.js";

const EXAMPLE = Object.keys(EMBEDDED.examples).filter((path) => path.startsWith("cooperative/"));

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
  const [counted, setCounted] = useState<Counted>();
  const [compared, setCompared] = useState<readonly Compared[]>();
  const [isTyping, setTyping] = useState(false);
  const preparing = usePreparation(work, () => {
    setCounted(undefined);
    setCompared(undefined);
    setTyping(false);
  });
  const { given, read, tables, update, undo } = preparing;
  const { files, data, withheld } = given;
  const change = (next: Unfinished): void => update(withData(given, next));
  const add = (added: File[]): void => update(withDropped(given, added));
  const run = (task: "count" | "compareRules", { meeting }: Prepared): void => {
    if (!meeting) return;
    if (task === "count") work.run(task, { files, data: meeting }, "Counting", setCounted);
    else work.run(task, { files, data: meeting }, "Comparing the rules", setCompared);
  };

  const raised = data.questions.some(hasMalformedThreshold) ? undefined : (work.problem ?? read?.problem);
  const problem = raised && inTermsOfForm(raised, read?.given.data ?? data);
  const faulty = tables.find(({ file, sheet }) =>
    [file, `${file}, sheet ${quote(sheet ?? "")}`].includes(problem?.file ?? ""),
  );
  // A sheet without a role is asked about on its own card.
  const hasRoles = tables.every((table) => hasRole(data, table));
  const queries = read?.queries.filter(({ code }) => code !== "sheet" || hasRoles) ?? [];
  const hasBegun = files.length > 0 || data.questions.length > 0 || data.votes !== undefined;
  return (
    <div onInput={({ target }) => (target as Element).matches("[type=text], textarea") && setTyping(true)}>
      <Step number={1} title="The files" />
      <DropZone
        hint="Drop the list of members, the delegations and the votes, or a saved meeting file. To prepare a meeting, leave out the votes. CSV, Excel, JSON and network files are read."
        take={add}
      >
        {!hasBegun && <button onClick={() => add(EXAMPLE.map(exampleFile))}>Start from the example</button>}
        {hasBegun && <button onClick={() => update({ ...NOTHING_DROPPED })}>Start a new meeting</button>}
        {undo && <button onClick={undo}>Undo</button>}
      </DropZone>
      <Withheld
        names={withheld}
        remove={(name) => update({ ...given, withheld: withheld.filter((other) => other !== name) })}
      />
      {tables.map((table) => (
        <FileCard
          key={nameOfTable(table)}
          table={table}
          data={data}
          previews={read?.previews ?? {}}
          queries={queries}
          problem={table === faulty ? problem : undefined}
          change={change}
          setRole={(role) => update(withTableRole(given, table, role))}
          guessAgain={(key) => update(withNewGuess(given, key))}
          guessed={given.guessed}
          remove={() => update(withoutFile(given, table.file, tables))}
        />
      ))}
      {hasBegun && (
        <>
          <KeepVotes />
          <Step number={2} title="The questions and the rules" />
          <Agenda data={data} votes={read?.previews.votes} change={change} />
          <Step number={3} title="The count" />
          <CountStep
            preparing={preparing}
            queries={queries}
            problem={problem}
            faulty={faulty}
            isWorking={work.progress !== null}
            isTyping={isTyping}
            run={run}
          />
        </>
      )}
      {problem && !hasBegun && <Fault problem={problem} />}
      <Waiting work={work} />
      {compared && <Comparison compared={compared} agreed={data.rule ?? "even"} />}
      {counted && <Outcome counted={counted} />}
    </div>
  );
}
