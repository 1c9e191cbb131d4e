import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { delegationOf } from "../../../../election/data/delegations.js";
import { directOption, type Election } from "../../../../election/data/election.js";
import type { Answer, Chances, Question, Source } from "../../workbench.js";
import { Rendered } from "../controls.js";
import type { Work } from "../use-worker.js";
import { Variants } from "./variants.js";
import { DownloadsCard } from "./downloads-card.js";
import { Factors } from "./factors.js";
import { GraphCard } from "./graph-card.js";
import { NestedSetsCard } from "./nested-sets.js";
import { ProblemFault } from "./problem-fault.js";
import { ProblemForm } from "./problem-form.js";
import { withChanges, type Focus, type Mark } from "./scene.js";
import { BallotTable, TextTableCard, VoterTable } from "./tables.js";

const NOTHING: Chances = new Map();

interface Props {
  readonly source: Source;
  readonly election: Election;
  readonly hasFace: boolean;
  readonly question: Question;
  readonly ask: (changes: Partial<Question>) => void;
  readonly answer?: Answer;
  readonly work: Work;
  readonly retry: () => void;
  /** Opens the editor at a voter's ballot; absent for an election that is too large to edit. */
  readonly edit?: (voter: string) => void;
}

function AnswerBanner({ answer, work, retry, question, ask }: Props): VNode {
  if (work.problem) return <ProblemFault problem={work.problem} question={question} ask={ask} />;
  if (!answer)
    return (
      <div class="notice answer stale" role="status" aria-label="Answer">
        {work.progress ? <p>Working…</p> : <button onClick={retry}>Solve</button>}
      </div>
    );
  const { offer } = answer;
  return (
    <div class={`notice answer ${answer.isPositive ? "good" : ""}`} role="status" aria-label="Answer">
      <p>
        <b>{answer.headline}</b>
      </p>
      <p>{answer.details.join(" ")}</p>
      {offer && <button onClick={() => ask(offer.changes)}>{offer.label}</button>}
    </div>
  );
}

/** The problem, the graph and the findings of one election, side by side. */
export function Workbench(props: Props): VNode {
  const { source, election, question, ask, answer, work, edit } = props;
  const [focus, setFocus] = useState<Focus>({ kind: "voter", voter: 0 });
  const [picked, setPicked] = useState<{ readonly of: Answer; readonly index: number }>();
  const variantIndex = picked && picked.of === answer ? picked.index : answer?.variants?.shown;
  const variant = variantIndex === undefined ? undefined : answer?.variants?.list[variantIndex];
  const chances = useMemo(() => {
    const own = answer?.chances ?? NOTHING;
    return variant ? withChanges(own, variant.changes) : own;
  }, [answer, variant]);
  // Regrets and weights are the answer's own, and say nothing of another branching.
  const isAnswerShown = !variant || variant.changes.size === 0;
  const regrets = isAnswerShown ? answer?.regrets : undefined;

  const selected = focus.kind === "voter" ? focus.voter : focus.voters[0];
  const select = (voter: number): void => setFocus({ kind: "voter", voter });
  // A marked group belongs to the job that named it.
  useLayoutEffect(() => select(selected), [question.job]);
  const mark: Mark = (name, voters, around = voters) =>
    setFocus({
      kind: "group",
      name,
      marked: voters.map(election.voterNamed),
      voters: around.map(election.voterNamed),
    });
  /** In the user's own branching, takes this option, or the direct vote if it was taken already. */
  const choose = (option: number): void => {
    const voter = election.voter[option];
    const direct = directOption(election, voter);
    const choice = chances.has(option) && direct >= 0 ? direct : option;
    const own = question.own ?? Array.from(chances.keys(), (other) => delegationOf(election, other));
    ask({
      own: [...own.filter((other) => other.voter !== election.names[voter]), delegationOf(election, choice)],
    });
  };
  const shared = { election, question, ask, chances, regrets, choose };
  // Folded cards go under the graph, which would otherwise give up a column to them.
  const setCards = (areOpen: boolean): VNode[] | undefined =>
    answer?.sets
      ?.filter(({ isOpen = false }) => isOpen === areOpen)
      .map((sets) => <NestedSetsCard key={sets.title} sets={sets} mark={mark} />);
  return (
    <div class="workbench" aria-busy={work.progress !== null}>
      <div class="side">
        <div class="problem">
          <ProblemForm election={election} question={question} ask={ask} />
        </div>
        <div class="exports">
          <DownloadsCard
            hasFace={props.hasFace}
            source={source}
            question={question}
            answer={work.progress ? undefined : answer}
            election={election}
            chances={chances}
          />
        </div>
      </div>
      <div class="banner">
        <AnswerBanner {...props} />
      </div>
      <div class="drawing">
        {election.voterCount > 0 && (
          <GraphCard
            {...shared}
            focus={focus}
            selected={selected}
            select={select}
            rival={answer?.rival}
            title={variant && variant.changes.size > 0 ? variant.name : answer?.caption}
          />
        )}
      </div>
      <div class="findings">
        {answer?.variants && (
          <Variants
            variants={answer.variants}
            picture={answer.picture}
            shown={variantIndex}
            show={(index) => setPicked({ of: answer, index })}
          />
        )}
        {answer?.factors && answer.factors.length > 0 && (
          <Factors
            factors={answer.factors}
            mark={mark}
            searchLonger={() => ask({ effort: 10 * (question.effort ?? 1) })}
          />
        )}
        {answer?.tables?.map((table) => (
          <TextTableCard key={table.title} table={table} />
        ))}
        {setCards(true)}
      </div>
      <div class="stage">
        {election.voterCount > 0 && <BallotTable {...shared} voter={selected} select={select} edit={edit} />}
        {setCards(false)}
        <VoterTable
          election={election}
          chances={chances}
          weights={isAnswerShown ? answer?.weights : undefined}
          selected={selected}
          select={select}
        />
        {answer?.html && (
          <section class="card" aria-label="The rows of the model">
            <Rendered html={answer.html} />
          </section>
        )}
        {answer?.notes && <p class="aside">{answer.notes.join(" ")}</p>}
      </div>
    </div>
  );
}
