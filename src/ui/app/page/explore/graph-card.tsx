import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { delegationOf } from "../../../../election/data/delegations.js";
import { DIRECT, type Election } from "../../../../election/data/election.js";
import { grouped } from "../../../../runtime/text.js";
import { SMALL_ELECTION } from "../../explore/document.js";
import { isBranching, type Chances, type Findings } from "../../explore/findings.js";
import { Select, Switch } from "../controls.js";
import { DelegationGraph, type ArcStyle } from "./graph.js";
import { measuresOf } from "./option-texts.js";
import { votersInScene, type Focus } from "./scene.js";
import { holds, takesConditions, toggled, type Condition, type Editing } from "./terms.js";

/** Above this, even an election that can be drawn whole starts with one voter's surroundings. */
const CLEAR_WHEN_WHOLE = 30;

/** What the graph and the table of a ballot both show. */
export interface Shown extends Editing {
  readonly election: Election;
  /** What is on the graph. */
  readonly chances: Chances;
  /** The chances of a lottery, even while the graph shows a draw from it. */
  readonly odds?: Chances;
  readonly regrets: Findings["regrets"];
  /** Takes an option into the user's own branching. */
  readonly choose: (option: number) => void;
  readonly select: (voter: number) => void;
}

interface Props extends Shown {
  readonly focus: Focus;
  readonly selected: number;
  readonly rival: Findings["rival"];
  /** Whether `chances` are about all the points of a polytope. */
  readonly isSupport: boolean;
  readonly cycle: Findings["cycle"];
  /** The name of a branching that is shown in the answer's place. */
  readonly title?: string;
}

function Legend({ keys }: { keys: Readonly<Record<string, string | false>> }): VNode {
  return (
    <ul class="legend aside">
      {Object.entries(keys).map(
        ([style, text]) =>
          text && (
            <li key={style} class={style}>
              {text}
            </li>
          ),
      )}
    </ul>
  );
}

/** On a narrow screen, what a tap has changed is often out of sight. */
export function revealGraph(): void {
  const card = document.querySelector("#explore .drawing");
  const { top = 0, bottom = 0 } = card?.getBoundingClientRect() ?? {};
  const visible = Math.min(bottom, innerHeight) - Math.max(top, 0);
  if (visible < Math.min(bottom - top, innerHeight) / 2) card?.scrollIntoView({ block: "nearest" });
}

export function GraphCard(props: Props): VNode {
  const {
    election,
    change,
    chances,
    odds,
    regrets,
    choose,
    selected,
    select,
    rival,
    cycle = [],
    title,
  } = props;
  const { terms, view } = props.document;
  const { job } = view;
  const focus = useMemo((): Focus => {
    const voters = cycle.map((option) => election.voter[option]);
    const isAway = voters.length > 0 && !voters.includes(selected);
    return isAway && election.voterCount > CLEAR_WHEN_WHOLE
      ? { kind: "group", name: "the cycle", voters, marked: voters }
      : props.focus;
  }, [props.focus, props.cycle]);
  const [condition, setCondition] = useState<Condition>("force");
  const [wantedExtent, setExtent] = useState("part");
  const extent = election.voterCount <= CLEAR_WHEN_WHOLE ? "whole" : wantedExtent;
  const [isEnlarged, setEnlarged] = useState(false);
  const measures = measuresOf(
    election,
    chances,
    regrets,
    odds ?? (chances.size > 0 && !isBranching(chances) ? chances : undefined),
  );
  // The choice lapses when other measures come on offer, so that asking for regrets shows them.
  const offer = measures.map(({ name }) => name).join();
  const [chosen, setChosen] = useState({ offer, name: "" });
  const measure = measures.find(({ name }) => offer === chosen.offer && name === chosen.name) ?? measures[0];
  const voters = useMemo(
    () => votersInScene(election, focus, chances, extent === "whole"),
    [election, focus, chances, extent],
  );

  const styleOf = (option: number): ArcStyle => {
    const delegation = delegationOf(election, option);
    if (takesConditions(job) && holds(terms, "forbid", delegation)) return "forbidden";
    if (takesConditions(job) && holds(terms, "force", delegation)) return "forced";
    if (cycle.includes(option)) return "cycle";
    if (chances.has(option)) return "chosen";
    return rival?.chances.has(option) ? "rival" : "idle";
  };
  const captionOf = (option: number): string => {
    const text = measure.textOf(option);
    if (text === "" || (measure.name === "chance" && text === "1")) return "";
    return election.delegate[option] === DIRECT ? `direct: ${text}` : text;
  };
  const press = (option: number): void => {
    if (takesConditions(job)) change({ terms: toggled(terms, condition, delegationOf(election, option)) });
    else if (job === "audit") choose(option);
    else select(election.voter[option]);
  };
  const marks = new Map<number, string>();
  for (const name of rival?.supporters ?? []) marks.set(election.voterNamed(name), "supporter");
  for (const name of rival?.opponents ?? []) marks.set(election.voterNamed(name), "opponent");
  if (focus.kind === "group") for (const voter of focus.marked) marks.set(voter, "pointed");

  const isPart = voters.length < election.voterCount;
  const around = focus.kind === "voter" ? election.names[focus.voter] : focus.name;
  return (
    <section class={isEnlarged ? "card enlarged" : "card"} aria-label="The graph">
      <header class="row tools">
        <h3>{title ?? "The delegations"}</h3>
        <span class="spacer" />
        {takesConditions(job) && (
          <Switch
            label="What a click on an arrow does"
            value={condition}
            choices={{ force: "Click to force", forbid: "Click to forbid" }}
            change={setCondition}
          />
        )}
        <Select
          isBare
          label="What the arrows show"
          value={measure.name}
          choices={Object.fromEntries(measures.map(({ name }) => [name, `Show ${name}`]))}
          change={(name) => setChosen({ offer, name })}
        />
        {election.voterCount > CLEAR_WHEN_WHOLE && election.voterCount <= SMALL_ELECTION && (
          <Switch
            label="How much is drawn"
            value={extent}
            choices={{ part: "A part", whole: "Everyone" }}
            change={setExtent}
          />
        )}
      </header>
      {isPart && (
        <p class="aside">
          Around <b>{around}</b>: {voters.length} of {grouped(election.voterCount)} voters. Click a voter to
          move there.
        </p>
      )}
      <DelegationGraph
        election={election}
        voters={voters}
        chances={chances}
        styleOf={styleOf}
        captionOf={captionOf}
        marks={marks}
        selected={focus.kind === "voter" ? selected : -1}
        select={select}
        press={press}
      />
      <div class="tools under">
        <Legend
          keys={{
            chosen: chances.size > 0 && "chosen",
            uncertain: chances.size > 0 && !isBranching(chances) && (odds ? "by chance" : "in part"),
            cycle: cycle.length > 0 && "a cycle",
            idle: chances.size > 0 ? "not chosen" : "a delegation",
            forced: takesConditions(job) && terms.force.length > 0 && "forced",
            forbidden: takesConditions(job) && terms.forbid.length > 0 && "forbidden",
            rival: rival !== undefined && "the rival's choice",
            direct: chances.size > 0 && "votes directly",
            leaves: isPart && chances.size > 0 && "delegates out of the picture",
            supporter: rival !== undefined && "for the rival",
            opponent: rival !== undefined && "for yours",
            pointed: focus.kind === "group" && focus.name,
            ...(props.isSupport && { chosen: "always", uncertain: "with some chance", idle: "never" }),
          }}
        />
        <button class="enlarge" aria-pressed={isEnlarged} onClick={() => setEnlarged(!isEnlarged)}>
          Enlarge
        </button>
      </div>
      {measure.name === "regret" && (
        <p class="aside">
          A regret is how much worse the best answer gets if that arrow is decided the other way. “Always” and
          “never” mean that it cannot be.
        </p>
      )}
    </section>
  );
}
