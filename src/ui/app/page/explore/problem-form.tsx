import type { VNode } from "preact";
import type { Election } from "../../../../election/data/election.js";
import { listed } from "../../../../runtime/text.js";
import type { Goal, Question } from "../../workbench.js";
import { Select, TextField, Tick } from "../controls.js";
import { arrowOf } from "./edits.js";
import { quantitiesOf, showsChances, toggled, type Condition } from "./question.js";

interface Props {
  readonly election: Election;
  readonly question: Question;
  readonly ask: (changes: Partial<Question>) => void;
}

const SENSES = { minimize: "Least", maximize: "Most" };
const LARGEST = { "max-rank": "the worst rank used", "max-weight": "the most votes cast by one voter" };
const FORMULA = "formula";
const LIST_LENGTHS = {
  1: "Only the best",
  3: "The 3 best",
  5: "The 5 best",
  10: "The 10 best",
  100: "The 100 best",
};
const POLYTOPES = {
  "": "The usual one for this election",
  face: "Popular branchings",
  lottery: "Popular lotteries",
  arborescence: "All branchings",
};

interface QuantityProps {
  readonly label: string;
  readonly value: string;
  readonly named: Readonly<Record<string, string>>;
  readonly change: (expression: string) => void;
  readonly isBare?: boolean;
}

/** One of the named quantities, or a formula of them. */
function Quantity({ label, value, named, change, isBare }: QuantityProps): VNode {
  const isNamed = Object.hasOwn(named, value);
  // Keys have a prefix, so that no attribute's name can be taken for the formula.
  const choices = Object.fromEntries(Object.entries(named).map(([name, meaning]) => [`=${name}`, meaning]));
  return (
    <>
      <Select
        isBare={isBare}
        label={label}
        value={isNamed ? `=${value}` : FORMULA}
        choices={{ ...choices, [FORMULA]: "a formula…" }}
        change={(key) => change(key === FORMULA ? "rank + 2 direct" : key.slice(1))}
      />
      {!isNamed && <TextField isBare label={`${label}: formula`} value={value} change={change} />}
    </>
  );
}

function GoalField({
  label,
  goal,
  named,
  change,
}: {
  label: string;
  goal: Goal;
  named: QuantityProps["named"];
  change: (goal: Goal) => void;
}): VNode {
  return (
    <fieldset class="goal">
      <legend>{label}</legend>
      <Select
        isBare
        label={`${label}: least or most`}
        value={goal.sense}
        choices={SENSES}
        change={(sense) => change({ ...goal, sense })}
      />
      <Quantity
        isBare
        label={label}
        value={goal.expression}
        named={named}
        change={(expression) => change({ ...goal, expression })}
      />
    </fieldset>
  );
}

function Goals({ election, question: { job, goal, secondGoal }, ask }: Props): VNode {
  const sums = quantitiesOf(election);
  return (
    <>
      <GoalField
        label="Objective"
        goal={goal}
        named={job === "solve" ? { ...sums, ...LARGEST } : sums}
        change={(own) => ask({ goal: own })}
      />
      <GoalField
        label="Among equals"
        goal={secondGoal}
        named={{ "": "nothing more", ...sums }}
        change={(own) => ask({ secondGoal: own })}
      />
    </>
  );
}

function Removable({ text, style, remove }: { text: string; style: string; remove: () => void }): VNode {
  return (
    <li class={style}>
      <span>{text}</span>
      <button class="quiet" aria-label={`Remove: ${text}`} onClick={remove}>
        ✕
      </button>
    </li>
  );
}

function Conditions({ election, question, ask }: Props): VNode {
  const { rows } = question;
  const names = Object.keys(quantitiesOf(election));
  const chips = (condition: Condition, word: string, style: string): VNode[] =>
    question[condition].map((delegation, at) => (
      <Removable
        key={`${condition} ${at}`}
        text={`${word} ${arrowOf(delegation)}`}
        style={style}
        remove={() => ask(toggled(question, condition, delegation))}
      />
    ));
  return (
    <>
      <h4>Conditions</h4>
      <ul class="chips">
        {rows.map((row, at) => (
          <li key={`row ${at}`}>
            <TextField
              isBare
              label={`Limit ${at + 1}`}
              value={row}
              change={(text) => ask({ rows: rows.with(at, text.trim()).filter(Boolean) })}
            />
            <button
              class="quiet"
              aria-label={`Remove: ${row}`}
              onClick={() => ask({ rows: rows.toSpliced(at, 1) })}
            >
              ✕
            </button>
          </li>
        ))}
        {chips("force", "Forced:", "forced")}
        {chips("forbid", "Forbidden:", "forbidden")}
      </ul>
      <TextField
        label="Add a limit"
        value=""
        hint={`such as ${names.at(-3) ?? "direct"} <= 40`}
        change={(text) => text.trim() && ask({ rows: [...rows, text.trim()] })}
      />
      <p class="aside">A limit can add up {listed(names)}. Click an arrow to force or forbid it.</p>
    </>
  );
}

function Caps({ question, ask }: Props): VNode {
  return (
    <div class="fields narrow">
      <TextField
        label="Most followers of one voter"
        hint="no cap"
        value={question.maxFollowers}
        change={(maxFollowers) => ask({ maxFollowers })}
      />
      <TextField
        label="Most votes cast by one voter"
        hint="such as 5%"
        value={question.maxWeight}
        change={(maxWeight) => ask({ maxWeight })}
      />
    </div>
  );
}

function SolveFields(props: Props): VNode {
  const { question, ask } = props;
  return (
    <>
      <Goals {...props} />
      <Conditions {...props} />
      <Caps {...props} />
      <h4>Alternatives</h4>
      <Select
        isBare
        label="How many branchings"
        value={String(question.best)}
        choices={LIST_LENGTHS}
        change={(best) => ask({ best: Number(best) })}
      />
      <Tick
        label="Regrets: what it costs to change each choice"
        value={question.sensitivity}
        change={(sensitivity) => ask({ sensitivity })}
      />
    </>
  );
}

function LotteryFields(props: Props): VNode {
  const { question, ask } = props;
  const drawAnew = (): void => ask({ seed: String(crypto.getRandomValues(new Uint32Array(1))[0]) });
  return (
    <>
      <Goals {...props} />
      <Tick
        label="Spread the chances as evenly as can be"
        value={question.even}
        change={(even) => ask({ even })}
      />
      <Conditions {...props} />
      <h4>Draw a branching</h4>
      <div class="with-button">
        <TextField label="Seed" hint="any text" value={question.seed} change={(seed) => ask({ seed })} />
        <button onClick={drawAnew}>Draw at random</button>
      </div>
      <p class="aside">
        Anyone with the seed gets the same draw. For a fair one, agree on a seed that nobody can know in
        advance.
      </p>
    </>
  );
}

function TradeoffFields(props: Props): VNode {
  const { election, question, ask } = props;
  const [across, up] = question.axes;
  const named = quantitiesOf(election);
  return (
    <>
      <Quantity label="Weigh" value={across} named={named} change={(own) => ask({ axes: [own, up] })} />
      <Quantity label="Against" value={up} named={named} change={(own) => ask({ axes: [across, own] })} />
      <Tick
        label="Among lotteries, and not only branchings"
        value={question.overLotteries}
        change={(overLotteries) => ask({ overLotteries })}
      />
      <Conditions {...props} />
      {!question.overLotteries && <Caps {...props} />}
    </>
  );
}

function InspectFields({ election, question, ask }: Props): VNode {
  const names = Object.keys(quantitiesOf(election));
  return (
    <>
      <Select
        label="Which polytope"
        value={question.polytope}
        choices={POLYTOPES}
        change={(polytope) => ask({ polytope, effort: undefined })}
      />
      <TextField
        label="Test an inequality"
        hint={`such as ${names[0]} >= 11`}
        value={question.inequality}
        change={(inequality) => ask({ inequality })}
      />
      <p class="aside">
        It can add up {listed(names)}. You learn whether it always holds, and whether it is a facet.
      </p>
    </>
  );
}

function AuditFields({ question, ask }: Props): VNode {
  return (
    <>
      <p>
        Click arrows to choose delegations yourself. Your branching then meets its strongest rival in a vote.
      </p>
      <button disabled={!question.own} onClick={() => ask({ own: undefined })}>
        Start again
      </button>
    </>
  );
}

const FIELDS = {
  solve: SolveFields,
  lottery: LotteryFields,
  tradeoff: TradeoffFields,
  inspect: InspectFields,
  audit: AuditFields,
};

/** What was entered for another job, and does not bear on this one. */
function setAside(question: Question): string | null {
  const { job, rows, force, forbid, maxFollowers, maxWeight } = question;
  const hasCaps = maxFollowers !== "" || maxWeight !== "";
  const hasConditions = hasCaps || rows.length + force.length + forbid.length > 0;
  if (job === "inspect" || job === "audit")
    return hasConditions ? "Your conditions do not apply here." : null;
  return hasCaps && showsChances(question) ? "Your caps do not apply to a lottery." : null;
}

export function ProblemForm(props: Props): VNode {
  const { question, ask } = props;
  const Fields = FIELDS[question.job];
  const note = setAside(question);
  return (
    <section class="card form" aria-label="The problem">
      <h3>The problem</h3>
      {note && (
        <p class="aside">
          <b>{note}</b>
        </p>
      )}
      <Fields {...props} />
      <details>
        <summary>{question.timeLimit ? `Time limit: ${question.timeLimit} s` : "Time limit"}</summary>
        <TextField
          label="Stop after this many seconds, with the best so far"
          hint="never"
          value={question.timeLimit}
          change={(timeLimit) => ask({ timeLimit })}
        />
      </details>
    </section>
  );
}
