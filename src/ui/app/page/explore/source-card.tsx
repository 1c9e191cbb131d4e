import type { VNode } from "preact";
import type { ReadOptions } from "../../../../io/read/options.js";
import { counted, listed } from "../../../../runtime/text.js";
import {
  asTableName,
  electionTable,
  tableName,
  type DroppedTable,
  type Source,
  type TableRole,
} from "../../explore/document.js";
import type { Opened, SentElection } from "../../explore/findings.js";
import type { Preview } from "../../protocol.js";
import { DropZone, Fault, KeepVotes, Select, TextField } from "../controls.js";
import { ballotColumns, columnsAfter, delegationRoles, PreviewTable } from "../preview-table.js";
import { Asking, MendControls, ReadingSettings } from "../reading-settings.js";
import { ExampleMenu } from "./example-menu.js";
import { nameOfTable, renewed, withoutFile, withRole } from "./source.js";
import type { History } from "./use-document.js";

const ROLES: Readonly<Record<TableRole, string>> = {
  election: "The election",
  people: "People, a row for each",
  tables: "Another table, such as departments",
  stakes: "Stakes",
  attributes: "Attributes, such as travel",
  present: "Who is present",
  ignored: "Ignore it",
};

const SHORT_ROLES = Object.fromEntries(
  Object.entries(ROLES).map(([role, text]) => [role, text.replace(/,.*/, "")]),
);

const READING = [
  "values",
  "missing",
  "missingCost",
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

interface Props extends Pick<History, "document" | "change" | "step"> {
  readonly opened?: Opened;
  readonly take: (files: File[]) => void;
}

function factsOf({ voterCount, delegationCount, hasCosts, hasStakes, attributes }: SentElection): string {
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

function TableRow({ table, document: { source }, change, step }: Props & { table: DroppedTable }): VNode {
  const name = nameOfTable(table);
  const setRole = (role: TableRole): void => step((own) => withRole(own, table, role));
  const rename = (text: string): void => {
    const tables = source.tables.map((own) =>
      own === table ? { ...own, name: text.trim() ? asTableName(text) : undefined } : own,
    );
    change({ source: renewed({ ...source, tables }) });
  };
  const faultInName = (text: string): string | undefined =>
    source.tables.some(
      (own) => own !== table && own.role === "tables" && tableName(own) === asTableName(text),
    )
      ? "Another table has this name."
      : undefined;
  const remove = (
    <button
      class="quiet"
      aria-label={`Remove ${name}`}
      onClick={() => change({ source: withoutFile(source, table.file) })}
    >
      Remove
    </button>
  );
  if (table.isMissing)
    return (
      <div class="notice row">
        <span>
          <b>{name}</b>{" "}
          {table.namedBy
            ? `is named in ${table.namedBy}. Drop it too.`
            : "was not kept, since it may hold votes. Drop it again."}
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
      <Select
        isBare
        label={`Role of ${name}`}
        value={table.role}
        choices={SHORT_ROLES}
        change={(role) => setRole(role as TableRole)}
      />
      {table.role === "tables" && (
        <TextField
          isBare
          label={`Name of ${name} in limits`}
          value={tableName(table)}
          faultIn={faultInName}
          change={rename}
        />
      )}
      {remove}
    </div>
  );
}

/** Where the election comes from, and how it was read. */
export function SourceCard(props: Props): VNode {
  const { document, opened, take } = props;
  const { source } = document;
  const { tables, reading, edits } = source;
  const change = (changes: Partial<Source>): void =>
    props.change({ source: renewed({ ...source, ...changes }) });
  const main = electionTable(source);
  const { problem, preview, election, unedited } = opened ?? {};
  const settings = {
    settings: reading,
    change: (option: string, value: unknown) => change({ reading: { ...reading, [option]: value } }),
  };
  const title = main ? `${nameOfTable(main)}${edits ? ", edited" : ""}` : "No election yet";
  const hasUnreadColumn = preview?.columns.some(({ role }) => role === "") ?? false;
  return (
    <section aria-label="The election">
      <DropZone
        take={take}
        hint={
          <>
            <b>{title}</b> {election && <span class="facts">{factsOf(election)}</span>}
            <span class="aside">
              Drop your own files here: ballots, tables of people or departments, or a problem file.
            </span>
          </>
        }
      >
        <ExampleMenu document={document} step={props.step} />
      </DropZone>
      {(tables.length > 1 || !main || main.isMissing) && (
        <div class="table-roles">
          {tables.map((table, at) => (
            <TableRow key={`${nameOfTable(table)} ${table.namedBy && at}`} table={table} {...props} />
          ))}
        </div>
      )}
      {tables.some(({ role }) => role === "present" || role === "ignored") && <KeepVotes />}
      {problem && unedited && <Fault problem={{ text: problem.text }} />}
      {problem && !unedited && (
        <Asking problem={{ ...problem, text: `${problem.text} (${problem.file ?? title})` }} {...settings} />
      )}
      {edits && (
        <button class="link" onClick={() => change({ edits: undefined })}>
          Undo my edits
        </button>
      )}
      {election?.notes.map((note) => (
        <div key={note} class="notice">
          <p>{note}</p>
          <MendControls mends={election.noteMends?.get(note)} {...settings} />
        </div>
      ))}
      {main && opened && !source.isExample && (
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
              change={(at, role) => change({ reading: withColumnRole(reading, preview, at, role) })}
            />
          )}
          <ReadingSettings options={READING} {...settings} />
        </details>
      )}
    </section>
  );
}
