import type { VNode } from "preact";
import { listed } from "../../../../runtime/text.js";
import type { Document } from "../../explore/document.js";
import { quantitiesOf } from "../../explore/request.js";
import { Select, TextField, Tick } from "../controls.js";
import { Caps, Conditions, typedNames, type FormProps as Props } from "./conditions-form.js";
import { goalIn, termsOfGoal, type Goal } from "./terms.js";

const SENSES = { minimize: "Least", maximize: "Most" };
const LARGEST = { "max-rank": "the worst rank used", "max-weight": "the most votes cast by one voter" };
const SPREAD = { "max-followers": "the most followers of one voter" };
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

function Goals({ election, document: { terms, view }, change }: Props): VNode {
  const sums = quantitiesOf(election);
  const isApproximate = view.job === "solve" && view.leastUnpopular;
  const linear = isApproximate ? sums : { ...sums, ...SPREAD };
  return (
    <>
      <GoalField
        label="Objective"
        goal={goalIn(terms, "first")}
        named={view.job === "lottery" || isApproximate ? linear : { ...linear, ...LARGEST }}
        change={(own) => change({ terms: termsOfGoal("first", own) })}
      />
      {!isApproximate && (
        <GoalField
          label="Among equals"
          goal={goalIn(terms, "second")}
          named={{ "": "nothing more", ...linear }}
          change={(own) => change({ terms: termsOfGoal("second", own) })}
        />
      )}
    </>
  );
}

function SolveFields(props: Props): VNode {
  const {
    document: { view },
    change,
  } = props;
  if (view.leastUnpopular)
    return (
      <>
        <Tick
          label="The least unpopular plan"
          value
          change={() => change({ view: { leastUnpopular: false } })}
        />
        <Goals {...props} />
        <Conditions {...props} />
        <Caps {...props} />
      </>
    );
  return (
    <>
      <Goals {...props} />
      <Conditions {...props} />
      <Caps {...props} />
      <h4>Alternatives</h4>
      <Select
        isBare
        label="How many branchings"
        value={String(view.best)}
        choices={LIST_LENGTHS}
        change={(best) => change({ view: { best: Number(best) } })}
      />
      <Tick
        label="Regrets: what it costs to change each choice"
        value={view.sensitivity}
        change={(sensitivity) => change({ view: { sensitivity } })}
      />
    </>
  );
}

function LotteryFields(props: Props): VNode {
  const {
    document: { view },
    change,
  } = props;
  const drawAnew = (): void =>
    change({ view: { seed: String(crypto.getRandomValues(new Uint32Array(1))[0]) } });
  return (
    <>
      <Goals {...props} />
      <Tick
        label="Spread the chances as evenly as can be"
        value={view.even}
        change={(even) => change({ view: { even } })}
      />
      <Conditions {...props} />
      <Caps {...props} />
      <h4>Draw a branching</h4>
      <div class="with-button">
        <TextField
          label="Seed"
          hint="any text"
          value={view.seed}
          change={(seed) => change({ view: { seed } })}
        />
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
  const {
    election,
    document: { view },
    change,
  } = props;
  const [across, up] = view.axes;
  const named = quantitiesOf(election);
  return (
    <>
      <Quantity
        label="Weigh"
        value={across}
        named={named}
        change={(own) => change({ view: { axes: [own, up] } })}
      />
      <Quantity
        label="Against"
        value={up}
        named={named}
        change={(own) => change({ view: { axes: [across, own] } })}
      />
      <Tick
        label="Among lotteries, and not only branchings"
        value={view.overLotteries}
        change={(overLotteries) => change({ view: { overLotteries } })}
      />
      {!view.overLotteries && (
        <Tick
          label="Every point that no other beats, and not only the corners"
          value={view.allPoints}
          change={(allPoints) => change({ view: { allPoints } })}
        />
      )}
      <Conditions {...props} />
      {!view.overLotteries && <Caps {...props} />}
    </>
  );
}

function InspectFields({ election, document: { view }, change }: Props): VNode {
  const names = typedNames(election);
  return (
    <>
      <Select
        label="Which polytope"
        value={view.polytope}
        choices={POLYTOPES}
        change={(polytope) => change({ view: { polytope, effort: undefined } })}
      />
      <TextField
        label="Test an inequality"
        hint={`such as ${names[0]} >= 11`}
        value={view.inequality}
        change={(inequality) => change({ view: { inequality } })}
      />
      <p class="aside">
        It can add up {listed(names)}. You learn whether it always holds, and whether it is a facet.
      </p>
      <TextField
        label="Find the least and the most of"
        hint={`such as ${names[0]}`}
        value={view.range}
        change={(range) => change({ view: { range } })}
      />
    </>
  );
}

function AuditFields(props: Props): VNode {
  const {
    document: { view },
    change,
  } = props;
  return (
    <>
      <p>
        Click arrows to choose delegations yourself. Your branching then meets its strongest rival in a vote.
      </p>
      <button aria-disabled={!view.own} onClick={() => change({ view: { own: undefined } })}>
        Start again
      </button>
      <Goals {...props} />
      <Conditions {...props} />
      <Caps {...props} />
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
function setAside({ terms, view }: Document): string | null {
  const hasCaps = terms.maxFollowers !== undefined || terms.maxWeight !== undefined;
  const hasConditions = hasCaps || terms.subjectTo.length + terms.force.length + terms.forbid.length > 0;
  if (view.job === "inspect") return hasConditions ? "Your conditions do not apply here." : null;
  if (view.job === "tradeoff")
    return hasCaps && view.overLotteries ? "Your caps do not apply among lotteries." : null;
  const isApproximate = view.job === "solve" && view.leastUnpopular;
  const unused = [
    (isApproximate || view.job === "lottery") &&
      terms.maxWeight !== undefined &&
      "your cap on the votes cast",
    isApproximate && goalIn(terms, "second").expression !== "" && "your second objective",
    view.job === "solve" && view.stopped?.gap && (view.best > 1 || view.sensitivity) && "the alternatives",
  ].filter((text) => typeof text === "string");
  return unused.length > 0 ? `This answer leaves out ${listed(unused)}.` : null;
}

export function ProblemForm(props: Props): VNode {
  const {
    document: { view },
    change,
  } = props;
  const Fields = FIELDS[view.job];
  const hasGap = view.job === "solve" && !view.leastUnpopular;
  const stops = [
    view.timeLimit && `after ${view.timeLimit} s`,
    hasGap && view.gap && `within ${view.gap}`,
  ].filter(Boolean);
  const note = setAside(props.document);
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
        <summary>When to stop{stops.length > 0 && `: ${stops.join(", or ")}`}</summary>
        <TextField
          label="Stop after this many seconds, with the best so far"
          hint="never"
          value={view.timeLimit}
          change={(timeLimit) => change({ view: { timeLimit } })}
        />
        {hasGap && (
          <TextField
            label="Stop when the plan is this near to its bound"
            hint="such as 0.1%"
            value={view.gap}
            change={(gap) => change({ view: { gap } })}
          />
        )}
      </details>
    </section>
  );
}
