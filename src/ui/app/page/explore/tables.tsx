import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { stakeText } from "../../../../election/build/data.js";
import { delegationOf } from "../../../../election/data/delegations.js";
import { DIRECT, optionsOf, type Election } from "../../../../election/data/election.js";
import { foldCase } from "../../../../runtime/names.js";
import { counted, grouped, listed, shorten } from "../../../../runtime/text.js";
import { brief } from "../../explore/brief-number.js";
import { arrowOf } from "../../explore/edits.js";
import type { Chances, Findings, TextTable } from "../../explore/findings.js";
import { TextField } from "../controls.js";
import { PagedTable } from "../paged-table.js";
import { revealGraph, type Shown } from "./graph-card.js";
import { delegateText, measuresOf } from "./option-texts.js";
import { holds, takesConditions, toggled, type Condition } from "./terms.js";

const MOST_SEARCHED_AT_EACH_KEY = 50_000;
const MOST_CHANCES_NAMED = 4;

const capitalized = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

function VoterLink({
  election,
  voter,
  select,
}: {
  election: Election;
  voter: number;
  select: (voter: number) => void;
}): VNode {
  return (
    <button class="link" onClick={() => select(voter)}>
      {shorten(election.names[voter], 40)}
    </button>
  );
}

/** One voter's options, the direct vote included, with all that is known of each. */
export function BallotTable(props: Shown & { voter: number; edit?: (voter: string) => void }): VNode {
  const { election, change, chances, odds, regrets, choose, voter, select, edit } = props;
  const { terms, view } = props.document;
  const name = election.names[voter];
  const measures = measuresOf(election, chances, regrets, odds).toReversed();
  const actionsOf = (option: number): VNode => {
    const delegation = delegationOf(election, option);
    const conditionButton = (condition: Condition, word: string): VNode => (
      <button
        class={condition}
        aria-label={`${word} ${arrowOf(delegation)}`}
        aria-pressed={holds(terms, condition, delegation)}
        onClick={() => change({ terms: toggled(terms, condition, delegation) })}
      >
        {word}
      </button>
    );
    return (
      <span class="actions">
        {takesConditions(view.job) && conditionButton("force", "Force")}
        {takesConditions(view.job) && conditionButton("forbid", "Forbid")}
        {view.job === "audit" && (
          <button
            aria-label={`Choose ${arrowOf(delegation)}`}
            aria-pressed={chances.has(option)}
            onClick={() => choose(option)}
          >
            Choose
          </button>
        )}
      </span>
    );
  };
  const hasActions = view.job !== "inspect";
  return (
    <section class="card" aria-label="The ballot">
      <header class="row">
        <h3>The ballot of {shorten(name, 60)}</h3>
        {election.hasStakes && <span class="aside">stake {stakeText(election, voter)}</span>}
        <span class="spacer" />
        {edit && (
          <button class="quiet" onClick={() => edit(name)}>
            Edit the ballots
          </button>
        )}
      </header>
      <PagedTable
        name="Options"
        headings={[
          "Option",
          ...measures.map((measure) => capitalized(measure.name)),
          ...(hasActions ? ["Change"] : []),
        ]}
        items={optionsOf(election, voter)}
        isCurrent={(option) => chances.has(option)}
        cellsOf={(option) => [
          election.delegate[option] === DIRECT ? (
            "Direct vote"
          ) : (
            <VoterLink election={election} voter={election.delegate[option]} select={select} />
          ),
          ...measures.map(({ textOf }) => textOf(option)),
          ...(hasActions ? [actionsOf(option)] : []),
        ]}
      />
    </section>
  );
}

interface VoterTableProps {
  readonly election: Election;
  readonly chances: Chances;
  readonly weights: Findings["weights"];
  readonly selected: number;
  readonly select: (voter: number) => void;
}

/** The voters whose names hold the text: first those that start with it, the shortest and so the exact one ahead. */
function matchesOf(names: readonly string[], text: string): number[] {
  const matches = names.flatMap((name, voter) => {
    const place = foldCase(name).indexOf(text);
    return place < 0 ? [] : [{ voter, order: place === 0 ? name.length : Number.MAX_SAFE_INTEGER }];
  });
  return matches.sort((a, b) => a.order - b.order).map(({ voter }) => voter);
}

/** Every voter's choice, for an election of any size. */
export function VoterTable({ election, chances, weights, selected, select }: VoterTableProps): VNode {
  const [sought, setSought] = useState("");
  const voters = useMemo(() => {
    const all = election.names.map((_, voter) => voter);
    const text = foldCase(sought.trim());
    if (text !== "") return matchesOf(election.names, text);
    // The weights come heaviest first, and those who cast votes head the table.
    const casters = Array.from(weights?.keys() ?? [], election.voterNamed);
    return casters.concat(all.filter((voter) => !weights?.has(election.names[voter])));
  }, [election, sought, weights]);
  const choiceOf = (voter: number): string => {
    const taken = optionsOf(election, voter).filter((option) => chances.has(option));
    if (taken.length === 0) return "unrepresented";
    if (taken.length === 1) return delegateText(election, taken[0]);
    const shares = taken
      .slice(0, MOST_CHANCES_NAMED)
      .map((option) => `${delegateText(election, option)} (${brief(chances.get(option) ?? "")})`);
    const others = taken.length - shares.length;
    return [...shares, ...(others > 0 ? [counted(others, "other")] : [])].join(" or ");
  };
  const ballotOf = (voter: number): string =>
    listed(
      optionsOf(election, voter).map((option) =>
        election.delegate[option] === DIRECT ? "the direct vote" : delegateText(election, option),
      ),
      5,
    );
  const showInGraph = (voter: number): void => {
    select(voter);
    revealGraph();
  };
  return (
    <section class="card" aria-label="The voters">
      <header class="row">
        <h3>The voters</h3>
        <span class="spacer" />
        <TextField
          isBare
          isLive={election.voterCount <= MOST_SEARCHED_AT_EACH_KEY}
          label="Find a voter"
          hint="Find a voter"
          value={sought}
          change={setSought}
        />
      </header>
      <PagedTable
        key={sought}
        name="Voters"
        headings={["Voter", chances.size > 0 ? "Choice" : "Options", ...(weights ? ["Votes cast"] : [])]}
        items={voters}
        isCurrent={(voter) => voter === selected}
        cellsOf={(voter) => [
          <VoterLink election={election} voter={voter} select={showInGraph} />,
          chances.size > 0 ? choiceOf(voter) : ballotOf(voter),
          ...(weights ? [brief(weights.get(election.names[voter]) ?? "")] : []),
        ]}
      />
      {voters.length === 0 && <p class="aside">Nobody has such a name.</p>}
    </section>
  );
}

export function TextTableCard({ table: { title, headings, rows, total = 0 } }: { table: TextTable }): VNode {
  return (
    <section class="card" aria-label={title}>
      <h3>{title}</h3>
      <PagedTable
        name={title}
        headings={headings.map(capitalized)}
        items={rows}
        cellsOf={(row) => row}
        pageSize={5}
      />
      {total > rows.length && <p class="aside">The downloaded result has all {grouped(total)}.</p>}
    </section>
  );
}
