import type { VNode } from "preact";
import { useEffect, useMemo, useRef } from "preact/hooks";
import type { AnyElectionData, DelegationData } from "../../../../election/build/data.js";
import { listed } from "../../../../runtime/text.js";
import {
  cellsIn,
  editsBetween,
  namesOf,
  stakeIn,
  withCell,
  withDelegations,
  withEdits,
  withoutVoter,
  withStake,
  withVoter,
  type Edits,
} from "../../explore/edits.js";
import { Select, TextField } from "../controls.js";
import { faultInNumber, faultInRank, faultInStake } from "./numbers.js";

interface Props {
  readonly unedited: AnyElectionData;
  readonly edits?: Edits;
  readonly voter?: string;
  readonly select: (voter: string) => void;
  readonly change: (edits: Edits | undefined) => void;
  /** Absent while the edits need mending. */
  readonly close?: () => void;
}

interface RowProps {
  readonly delegation: DelegationData;
  readonly attributes: readonly string[];
  /** With nothing, removes it. */
  readonly replace: (...replacement: DelegationData[]) => void;
}

function OptionRow({ delegation, attributes, replace }: RowProps): VNode {
  const { delegate, rank, cost } = delegation;
  const name = delegate ?? "direct vote";
  const numberCell = (
    what: string,
    value: number | string | undefined,
    changed: (text: string) => object,
  ): VNode => (
    <td key={what}>
      <TextField
        isBare
        label={`${what} of ${name}`}
        value={String(value ?? "")}
        hint="0"
        faultIn={(text) => (text.trim() ? faultInNumber(text) : undefined)}
        change={(text) => replace({ ...delegation, ...changed(text.trim() || "0") })}
      />
    </td>
  );
  return (
    <tr>
      <th scope="row">{name}</th>
      <td>
        {rank !== undefined && (
          <TextField
            isBare
            label={`Rank of ${name}`}
            value={String(rank)}
            faultIn={faultInRank}
            change={(text) => replace({ ...delegation, rank: Number(text) })}
          />
        )}
      </td>
      {numberCell("Cost", cost, (text) => ({ cost: text }))}
      {attributes.map((own) =>
        numberCell(own, delegation.attributes?.[own], (text) => ({
          attributes: { ...delegation.attributes, [own]: text },
        })),
      )}
      <td>
        <button class="quiet" aria-label={`Remove ${name} from the ballot`} onClick={() => replace()}>
          Remove
        </button>
      </td>
    </tr>
  );
}

export function BallotEditor(props: Props): VNode {
  const { unedited, edits, voter: wanted = "", select, close } = props;
  const data = useMemo(() => withEdits(unedited, edits), [unedited, edits]);
  const change = (edited: AnyElectionData): void => props.change(editsBetween(unedited, edited));
  const attributes = Object.keys(unedited.delegations[0]?.attributes ?? {});
  const names = namesOf(data);
  const voter = names.includes(wanted) ? wanted : names[0];
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), []);
  const ballot = data.delegations.filter((delegation) => delegation.voter === voter);
  const isPartial = ballot.some(({ delegate, rank }) => delegate !== null && rank === undefined);
  const replace = (old: DelegationData, ...replacement: DelegationData[]): void =>
    change(
      withDelegations(
        data,
        data.delegations.flatMap((delegation) => (delegation === old ? replacement : [delegation])),
      ),
    );
  const onBallot = ballot.map(({ delegate }) => delegate ?? voter);
  const unlisted = names.flatMap((name, at) =>
    onBallot.includes(name) ? [] : [[`voter ${at}`, name === voter ? "the direct vote, with a cost" : name]],
  );
  const add = (key: string): void => {
    const name = names[Number(key.slice("voter ".length))];
    const rank = 1 + Math.max(0, ...ballot.map((delegation) => delegation.rank ?? 0));
    change({
      ...data,
      delegations: [
        ...data.delegations,
        name === voter
          ? { voter, delegate: null, cost: 0 }
          : { voter, delegate: name, ...(!isPartial && { rank }) },
      ],
    });
  };
  const unpriced = ballot.flatMap(({ delegate, attributes: own }) =>
    attributes
      .filter((name) => own?.[name] === undefined)
      .map((name) => `the ${name} of ${delegate ?? "the direct vote"}`),
  );
  const nameOfId = (id: string): string | undefined =>
    ballot.find((delegation) => delegation.id === id)?.delegate ?? undefined;
  return (
    <section class="card editor" aria-label="Edit the ballots">
      <header class="row">
        <h3 ref={heading} tabIndex={-1}>
          Edit the ballots
        </h3>
        <span class="aside">Your file is not changed.</span>
        <span class="spacer" />
        {close && <button onClick={close}>Done</button>}
      </header>
      <div class="fields narrow">
        <Select
          label="Whose ballot"
          value={`voter ${names.indexOf(voter)}`}
          choices={Object.fromEntries(names.map((name, at) => [`voter ${at}`, name]))}
          change={(key) => select(names[Number(key.slice("voter ".length))])}
        />
        <TextField
          key={voter}
          label="Stake"
          value={stakeIn(data, voter)}
          faultIn={faultInStake}
          change={(stake) => change(withStake(data, voter, stake.trim()))}
        />
        {cellsIn(data, voter).map(([column, text]) => (
          <TextField
            key={column}
            label={column}
            value={text}
            change={(own) => change(withCell(data, voter, column, own.trim()))}
          />
        ))}
      </div>
      {ballot.length > 0 && (
        <div class="scroll">
          <table class="ballot">
            <thead>
              <tr>
                <th scope="col">Delegate</th>
                <th scope="col">Rank</th>
                <th scope="col">Cost</th>
                {attributes.map((name) => (
                  <th key={name} scope="col">
                    {name}
                  </th>
                ))}
                <td />
              </tr>
            </thead>
            <tbody>
              {ballot.map((delegation) => (
                <OptionRow
                  key={JSON.stringify([voter, delegation.delegate, delegation.id])}
                  delegation={delegation}
                  attributes={attributes}
                  replace={(...replacement) => replace(delegation, ...replacement)}
                />
              ))}
            </tbody>
          </table>
        </div>
      )}
      {unpriced.length > 0 && (
        <p class="notice">Still free against your limits, since they count as 0: {listed(unpriced)}.</p>
      )}
      {isPartial && (
        <p class="aside">
          A partial order:{" "}
          {(data.prefer ?? [])
            .filter(([better]) => nameOfId(better))
            .map((pair) => pair.map(nameOfId).join(" over "))
            .join("; ") || "no delegate is preferred"}
          .
        </p>
      )}
      <div class="fields narrow">
        <Select
          label="Add to the ballot"
          value=""
          choices={{ "": "Choose…", ...Object.fromEntries(unlisted) }}
          change={add}
        />
        <TextField
          label="Add a voter"
          value=""
          hint="Their name"
          change={(text) => {
            const name = text.trim();
            if (!name || names.includes(name)) return;
            change(withVoter(data, name));
            select(name);
          }}
        />
      </div>
      {names.length > 1 && (
        <button class="quiet" onClick={() => change(withoutVoter(data, voter))}>
          Remove the voter {voter}
        </button>
      )}
    </section>
  );
}
