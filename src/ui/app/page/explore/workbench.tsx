import type { VNode } from "preact";
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { delegationOf } from "../../../../election/data/delegations.js";
import { directOption, type Election } from "../../../../election/data/election.js";
import { branchingIn, onShow, type Chances } from "../../explore/findings.js";
import type { Request } from "../../explore/request.js";
import { Rendered } from "../controls.js";
import { AnswerBanner } from "./answer-banner.js";
import { DownloadsCard } from "./downloads-card.js";
import { Factors } from "./factors.js";
import { GraphCard, revealGraph } from "./graph-card.js";
import { LimitCards } from "./limits-card.js";
import { NestedSetsCard } from "./nested-sets.js";
import { ProblemForm } from "./problem-form.js";
import type { Focus, Mark } from "./scene.js";
import { BallotTable, TextTableCard, VoterTable } from "./tables.js";
import { showsChances, type Editing } from "./terms.js";
import type { Answering } from "./use-answer.js";
import { Variants } from "./variants.js";

const NOTHING: Chances = new Map();

interface Props extends Editing, Answering {
  readonly election: Election;
  readonly request: Request;
  /** Opens the editor at a voter's ballot; absent for an election that is too large to edit. */
  readonly edit?: (voter: string) => void;
}

/** What the user points at is held by name, so it outlives an edit of the election. */
function useFocus(election: Election, job: string) {
  const [pointed, setPointed] = useState<{
    name?: string;
    marked: readonly string[];
    around: readonly string[];
  }>({
    marked: [],
    around: [],
  });
  const focus = useMemo((): Focus => {
    const [marked, voters] = [pointed.marked, pointed.around].map((names) =>
      names.map(election.voterNamed).filter((voter) => voter >= 0),
    );
    if (pointed.name !== undefined && voters.length > 0)
      return { kind: "group", name: pointed.name, marked, voters };
    return { kind: "voter", voter: voters[0] ?? 0 };
  }, [election, pointed]);
  const selected = focus.kind === "voter" ? focus.voter : focus.voters[0];
  const select = (voter: number): void => setPointed({ marked: [], around: [election.names[voter]] });
  const mark: Mark = (name, marked, around = marked) => setPointed({ name, marked, around });
  // A marked group belongs to the job that named it.
  useLayoutEffect(() => select(selected), [job]);
  return { focus, selected, select, mark };
}

/** The problem, the graph and the findings of one election, side by side. */
export function Workbench(props: Props): VNode {
  const { election, document, change, answer, edit } = props;
  const { view } = document;
  const { focus, selected, select, mark } = useFocus(election, view.job);
  const { index, variant, chances } = useMemo(
    () => (answer ? onShow(answer, view.shown) : { chances: NOTHING }),
    [answer, view.shown],
  );
  // Regrets, weights and limits are the answer's own, and say nothing of another branching.
  const isAnswerShown = !variant || variant.changes.size === 0;
  const regrets = isAnswerShown ? answer?.regrets : undefined;
  // A draw leaves the lottery's chances what they were.
  const odds = view.job === "lottery" ? (answer?.chances ?? NOTHING) : chances;

  /** In the user's own branching, takes this option, or the direct vote if it was taken already. */
  const choose = (option: number): void => {
    const voter = election.voter[option];
    const direct = directOption(election, voter);
    const choice = chances.has(option) && direct >= 0 ? direct : option;
    const others = (view.own ?? branchingIn(election, chances)).filter(
      (own) => own.voter !== election.names[voter],
    );
    change({ view: { own: [...others, delegationOf(election, choice)] } });
  };
  const shared = {
    election,
    document,
    change,
    chances: answer?.support ?? chances,
    regrets,
    choose,
    select,
    odds: showsChances(view) ? odds : answer?.support,
  };
  // Folded cards go under the graph, which would otherwise give up a column to them.
  const setCards = (areOpen: boolean): VNode[] | undefined =>
    answer?.sets
      ?.filter(({ isOpen = false }) => isOpen === areOpen)
      .map((sets) => <NestedSetsCard key={sets.title} sets={sets} mark={mark} />);
  return (
    <div class="workbench" aria-busy={!props.isCurrent && !props.isHalted}>
      <div class="side">
        <div class="problem">
          <ProblemForm
            election={election}
            groupings={props.opened?.groupings ?? []}
            document={document}
            change={change}
          />
        </div>
        <div class="exports">
          <DownloadsCard {...props} />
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
            rival={answer?.rival}
            isSupport={answer?.support !== undefined}
            cycle={answer?.cycle}
            title={isAnswerShown ? answer?.caption : variant.name}
          />
        )}
      </div>
      <div class="findings">
        {answer?.limits && answer.limits.length > 0 && (
          <LimitCards
            limits={answer.limits}
            about={isAnswerShown || view.job === "lottery" ? undefined : answer.variants?.list[0].name}
            document={document}
            change={change}
          />
        )}
        {answer?.variants && (
          <Variants
            variants={answer.variants}
            curve={answer.curve}
            shown={index}
            show={(shown) => {
              change({ view: { shown } });
              revealGraph();
            }}
          />
        )}
        {answer?.factors && answer.factors.length > 0 && (
          <Factors
            factors={answer.factors}
            mark={mark}
            searchLonger={() => change({ view: { effort: 10 * (view.effort ?? 1) } })}
          />
        )}
        {answer?.tables?.map((table) => (
          <TextTableCard key={table.title} table={table} />
        ))}
        {setCards(true)}
      </div>
      <div class="stage">
        {election.voterCount > 0 && <BallotTable {...shared} voter={selected} edit={edit} />}
        {setCards(false)}
        <VoterTable
          election={election}
          chances={shared.chances}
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
