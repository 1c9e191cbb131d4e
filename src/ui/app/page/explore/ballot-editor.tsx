import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { AnyElectionData, DelegationData } from "../../../../election/build/data.js";
import { Select, TextField } from "../controls.js";
import { namesOf, stakeIn, withDelegations, withoutVoter, withStake, withVoter } from "./edits.js";

interface Props {
  readonly data: AnyElectionData;
  readonly voter: string;
  readonly select: (voter: string) => void;
  readonly change: (data: AnyElectionData) => void;
  readonly close: () => void;
}

export function BallotEditor({ data, voter: wanted, select, change, close }: Props): VNode {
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
  const listed = ballot.map(({ delegate }) => delegate ?? voter);
  const unlisted = names.flatMap((name, at) =>
    listed.includes(name) ? [] : [[`voter ${at}`, name === voter ? "the direct vote, with a cost" : name]],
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
        <button onClick={close}>Done</button>
      </header>
      <div class="fields narrow">
        <Select
          label="Whose ballot"
          value={`voter ${names.indexOf(voter)}`}
          choices={Object.fromEntries(names.map((name, at) => [`voter ${at}`, name]))}
          change={(key) => select(names[Number(key.slice("voter ".length))])}
        />
        <TextField
          label="Stake"
          value={stakeIn(data, voter)}
          change={(stake) => change(withStake(data, voter, stake))}
        />
      </div>
      {ballot.length > 0 && (
        <table class="ballot">
          <thead>
            <tr>
              <th scope="col">Delegate</th>
              <th scope="col">Rank</th>
              <th scope="col">Cost</th>
              <td />
            </tr>
          </thead>
          <tbody>
            {ballot.map((delegation) => {
              const { delegate, rank, cost, id } = delegation;
              const name = delegate ?? "direct vote";
              return (
                <tr key={`${voter}\0${name}\0${id}`}>
                  <th scope="row">{name}</th>
                  <td>
                    {rank !== undefined && (
                      <TextField
                        isBare
                        label={`Rank of ${name}`}
                        value={String(rank)}
                        change={(text) => replace(delegation, { ...delegation, rank: Number(text) || rank })}
                      />
                    )}
                  </td>
                  <td>
                    <TextField
                      isBare
                      label={`Cost of ${name}`}
                      value={String(cost ?? "")}
                      change={(text) =>
                        replace(delegation, { ...delegation, cost: text.trim() || undefined })
                      }
                    />
                  </td>
                  <td>
                    <button
                      class="quiet"
                      aria-label={`Remove ${name} from the ballot`}
                      onClick={() => replace(delegation)}
                    >
                      Remove
                    </button>
                  </td>
                </tr>
              );
            })}
          </tbody>
        </table>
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
