import type { VNode } from "preact";
import type { Election } from "../../../../election/data/election.js";
import type { ReadOptions } from "../../../../io/read/options.js";
import { counted, listed } from "../../../../runtime/text.js";
import type { Preview } from "../../protocol.js";
import type { DroppedTable, Opened, Source, TableRole } from "../../workbench.js";
import { DropZone, Fault, KeepVotes, Select } from "../controls.js";
import { ballotColumns, columnsAfter, delegationRoles, PreviewTable } from "../preview-table.js";
import { Asking, MendControls, ReadingSettings } from "../reading-settings.js";
import { EXAMPLES } from "./examples.js";
import { electionTable, nameOfTable, renewed, withoutFile, withRole } from "./source.js";

const ROLES: Readonly<Record<TableRole, string>> = {
  election: "The election",
  stakes: "Stakes",
  attributes: "Attributes, such as travel",
  present: "Who is present",
  ignored: "Ignore it",
};

const READING = [
  "values",
  "layout",
  "lists",
  "tieSeparator",
  "keepLast",
  "caseSensitive",
  "fallback",
  "only",
  "topic",
  "relation",
  "nodes",
  "decimal",
  "encoding",
];

interface Props {
  readonly source: Source;
  readonly opened?: Opened;
  readonly election?: Election;
  readonly change: (source: Source) => void;
  readonly take: (files: File[]) => void;
  readonly openExample: (name: string) => void;
}

function factsOf({ voterCount, delegationCount, hasCosts, hasStakes, attributes }: Election): string {
  const numbers = [...(hasStakes ? ["stakes"] : []), ...(hasCosts ? ["costs"] : []), ...attributes.keys()];
  const size = `${counted(voterCount, "voter")}, ${counted(delegationCount, "delegation")}`;
  return numbers.length > 0 ? `${size}, with ${listed(numbers)}` : size;
}

function withColumnRole(reading: ReadOptions, preview: Preview, at: number, role: string): ReadOptions {
  const named = columnsAfter(preview, at, role);
  const columns = {
    ...ballotColumns(preview, named),
    stake: named("stake")[0],
    attributes: named("attribute"),
    ignore: named("ignore"),
  };
  return { ...reading, values: undefined, columns };
}

function TableRow({
  table,
  source,
  change,
}: Pick<Props, "source" | "change"> & { table: DroppedTable }): VNode {
  const name = nameOfTable(table);
  const setRole = (role: TableRole): void => change(withRole(source, table, role));
  const remove = (
    <button
      class="quiet"
      aria-label={`Remove ${name}`}
      onClick={() => change(withoutFile(source, table.file))}
    >
      Remove
    </button>
  );
  if (table.isMissing)
    return (
      <div class="notice row">
        <span>
          <b>{name}</b> was not kept, since it may hold votes. Drop it again.
        </span>
        {remove}
      </div>
    );
  if (!table.role)
    return (
      <div class="notice row" role="group" aria-label={`What ${name} holds`}>
        <b>What does {name} hold?</b>
        {Object.entries(ROLES).map(([role, label]) => (
          <button key={role} onClick={() => setRole(role as TableRole)}>
            {label}
          </button>
        ))}
      </div>
    );
  return (
    <div class="row table-role">
      <b>{name}</b>
      <Select isBare label={`Role of ${name}`} value={table.role} choices={ROLES} change={setRole} />
      {remove}
    </div>
  );
}

/** Where the election comes from, and how it was read. */
export function SourceCard({ source, opened, election, change, take, openExample }: Props): VNode {
  const { tables, reading, edited } = source;
  const main = electionTable(source);
  const { problem, preview } = opened ?? {};
  const settings = {
    settings: reading,
    change: (option: string, value: unknown) =>
      change(renewed({ ...source, reading: { ...reading, [option]: value } })),
  };
  const title = main ? `${nameOfTable(main)}${edited ? ", edited" : ""}` : "No election yet";
  const hasUnreadColumn = preview?.columns.some(({ role }) => role === "") ?? false;
  return (
    <section aria-label="The election">
      <DropZone
        take={take}
        hint={
          <>
            <b>{title}</b> {election && <span class="facts">{factsOf(election)}</span>}
            <span class="aside">Drop your own file here: CSV, Excel, JSON or a network, of any size.</span>
          </>
        }
      >
        <Select
          isBare
          label="Open an example"
          value=""
          choices={{
            "": "Open an example…",
            ...Object.fromEntries(Object.keys(EXAMPLES).map((name) => [name, name])),
          }}
          change={openExample}
        />
      </DropZone>
      {(tables.length > 1 || !main || main.isMissing) &&
        tables.map((table) => (
          <TableRow key={nameOfTable(table)} table={table} source={source} change={change} />
        ))}
      {tables.some(({ role }) => role === "present" || role === "ignored") && <KeepVotes />}
      {problem && edited && <Fault problem={{ text: problem.text }} />}
      {problem && !edited && (
        <Asking problem={{ ...problem, text: `${problem.text} (${problem.file ?? title})` }} {...settings} />
      )}
      {edited && (
        <button class="link" onClick={() => change(renewed({ ...source, edited: undefined }))}>
          Undo my edits
        </button>
      )}
      {election?.notes.map((note) => (
        <div key={note} class="notice">
          <p>{note}</p>
          <MendControls mends={election.noteMends?.get(note)} {...settings} />
        </div>
      ))}
      {main && opened && !edited && !source.isExample && (
        <details class="card" open={problem !== undefined || hasUnreadColumn}>
          <summary>The columns of {title}</summary>
          {preview && (
            <PreviewTable
              name={title}
              preview={preview}
              roles={{
                ...delegationRoles(preview),
                stake: "Stake",
                attribute: "Attribute",
                ignore: "Ignored",
                "": "No role yet",
              }}
              change={(at, role) =>
                change(renewed({ ...source, reading: withColumnRole(reading, preview, at, role) }))
              }
            />
          )}
          <ReadingSettings options={READING} {...settings} />
        </details>
      )}
    </section>
  );
}
