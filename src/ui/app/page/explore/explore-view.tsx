import type { VNode } from "preact";
import { useContext, useLayoutEffect, useMemo, useState } from "preact/hooks";
import { dataOf, type AnyElectionData } from "../../../../election/build/data.js";
import type { Election } from "../../../../election/data/election.js";
import { SMALL_ELECTION, type Answer, type Opened, type Question, type Source } from "../../workbench.js";
import { Fault, Switch, Waiting } from "../controls.js";
import { kept, useKeeping, VotesKept } from "../keeping.js";
import { useWorker } from "../use-worker.js";
import { BallotEditor } from "./ballot-editor.js";
import { EXAMPLES } from "./examples.js";
import { JOBS, NO_QUESTION, withDefaults } from "./question.js";
import { received } from "./scene.js";
import { SourceCard } from "./source-card.js";
import { electionTable, isComplete, renewed, withoutVotes, withTables } from "./source.js";
import { Workbench } from "./workbench.js";

const [FIRST_EXAMPLE] = Object.keys(EXAMPLES);

const sourceOfExample = (name: string): Source =>
  renewed({ tables: EXAMPLES[name].tables(), reading: EXAMPLES[name].reading ?? {}, isExample: true });
const questionOfExample = (name: string): Question => ({ ...NO_QUESTION, ...EXAMPLES[name].question });

/** An answer, with what it answers. */
interface Answered {
  readonly answer: Answer;
  readonly election: Election;
  readonly question: Question;
}

export function ExploreView(): VNode {
  const work = useWorker();
  const [source, setSource] = useState(
    () => kept<Source>("explore.source") ?? sourceOfExample(FIRST_EXAMPLE),
  );
  const [typed, setQuestion] = useState(
    () => kept<Question>("explore.question") ?? questionOfExample(FIRST_EXAMPLE),
  );
  const [lastOpened, setOpened] = useState<Opened & { readonly id: string }>();
  const [answered, setAnswered] = useState<Answered>();
  const [editedVoter, setEditedVoter] = useState<string>();
  const opened = lastOpened?.id === source.id ? lastOpened : undefined;
  const isUnreadable = opened?.problem !== undefined && !source.edited;
  const { keepsVotes } = useContext(VotesKept);
  useKeeping(
    "explore.source",
    useMemo(
      () => (keepsVotes ? source : withoutVotes(source, isUnreadable)),
      [source, keepsVotes, isUnreadable],
    ),
  );
  useKeeping("explore.question", typed);

  const election = useMemo(() => opened?.election && received(opened.election), [opened]);
  const question = useMemo(() => election && withDefaults(typed, election), [typed, election]);

  const read = (): void => {
    if (!isComplete(source)) return work.cancel();
    work.run("openElection", source, "Reading", (own) => setOpened({ ...own, id: source.id }));
  };
  const solve = (): void => {
    if (election && question)
      work.run("answer", { source, question }, "Solving", (answer) =>
        setAnswered({ answer, election, question }),
      );
  };
  useLayoutEffect(read, [source]);
  useLayoutEffect(solve, [question]);

  const changeSource = (next: Source): void => {
    const [before, after] = [source, next].map((own) => electionTable(own)?.file.name);
    if (before !== after || (source.isExample && !next.isExample)) {
      setQuestion({ ...NO_QUESTION, job: typed.job });
      setEditedVoter(undefined);
    }
    setSource(next);
  };
  const openExample = (name: string): void => {
    changeSource(sourceOfExample(name));
    setQuestion({ ...questionOfExample(name), job: typed.job });
  };
  const edit = (edited: AnyElectionData): void => {
    setSource(renewed({ ...source, edited }));
    setQuestion({ ...typed, own: undefined });
  };

  // While the next answer is on its way the last one stays, greyed. It never stands beside an error.
  const isAwaited = answered?.question !== question && work.progress !== null;
  const isShown =
    answered &&
    answered.election === election &&
    answered.question.job === typed.job &&
    (answered.question === question || isAwaited);
  const editable = editedVoter === undefined ? undefined : (source.edited ?? (election && dataOf(election)));
  const isIdle = !work.progress && !work.problem;
  return (
    <>
      <SourceCard
        source={source}
        opened={opened}
        election={election}
        change={changeSource}
        take={(files) =>
          work.run("tablesIn", files, "Reading", (tables) => changeSource(withTables(source, tables)))
        }
        openExample={openExample}
      />
      {!election && work.problem && <Fault problem={work.problem} />}
      {!opened && isIdle && isComplete(source) && <button onClick={read}>Read the file</button>}
      {editable && editedVoter !== undefined && (
        <BallotEditor
          data={editable}
          voter={editedVoter}
          select={setEditedVoter}
          change={edit}
          close={() => setEditedVoter(undefined)}
        />
      )}
      {election && question && (
        <>
          <Switch
            style="tabs"
            label="What to do"
            value={typed.job}
            choices={JOBS}
            change={(job) => setQuestion({ ...typed, job })}
          />
          <Workbench
            key={source.id}
            source={source}
            election={election}
            hasFace={opened?.hasFace ?? false}
            question={question}
            ask={(changes) => setQuestion({ ...typed, ...changes })}
            answer={isShown ? answered.answer : undefined}
            work={work}
            retry={solve}
            edit={election.voterCount <= SMALL_ELECTION ? setEditedVoter : undefined}
          />
        </>
      )}
      <Waiting work={work} />
    </>
  );
}
