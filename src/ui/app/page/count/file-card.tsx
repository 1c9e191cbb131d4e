import type { VNode } from "preact";
import type { Query } from "../../../../counting/io/meeting/queries.js";
import { counted } from "../../../../runtime/text.js";
import {
  hasRole,
  isIgnored,
  keysOf,
  nameOfTable,
  type EntryKey,
  type TableName,
  type Unfinished,
} from "../../count/meeting-tables.js";
import type { Preview, Problem } from "../../protocol.js";
import type { Prepared } from "../../worker/count/prepare.js";
import { Fault, Select } from "../controls.js";
import { delegationRoles, PreviewTable } from "../preview-table.js";
import { Asking, ReadingSettings } from "../reading-settings.js";
import { withColumnRole, withoutQueriesOn } from "./edits.js";

const READING: Readonly<Record<EntryKey, readonly string[]>> = {
  members: ["only", "decimal", "encoding"],
  stakes: ["decimal", "encoding"],
  delegates: [
    "values",
    "layout",
    "lists",
    "tieSeparator",
    "keepLast",
    "caseSensitive",
    "only",
    "topic",
    "relation",
    "nodes",
    "dates",
    "zone",
    "decimal",
    "encoding",
  ],
  votes: ["keepLast", "caseSensitive", "only", "dates", "zone", "decimal", "encoding"],
};

function tableRoles({ version }: Unfinished): Partial<Record<EntryKey | "ignore", string>> {
  const roll = version === 3 ? { stakes: "Stakes or shares" } : { members: "The members and their stakes" };
  return { ...roll, delegates: "Who delegates to whom", votes: "The votes cast", ignore: "Ignore it" };
}

function columnRoles({ version }: Unfinished, key: EntryKey, preview: Preview): Record<string, string> {
  const rest = { ignore: "Ignored", "": "No role yet" };
  if (key === "stakes") return { voter: "Voter", stake: "Stake", "": "Not used" };
  if (key === "members") return { voter: "Member", stake: "Stake", ...rest };
  if (key === "delegates")
    return { ...delegationRoles(preview), time: "Time", ...(version === 3 && { stake: "Stake" }), ...rest };
  return {
    voter: "Voter",
    answers: "Answers",
    time: "Time",
    stake: "Stake",
    question: "Which question",
    vote: "The vote",
    topic: "Topic",
    ...rest,
  };
}

interface Props {
  readonly table: TableName;
  readonly data: Unfinished;
  readonly previews: Prepared["previews"];
  readonly queries: readonly Query[];
  readonly problem?: Problem;
  readonly change: (data: Unfinished) => void;
  readonly setRole: (role: EntryKey | "ignore") => void;
  /** The tables whose columns are only guessed so far. */
  readonly guessed: readonly EntryKey[];
  readonly guessAgain: (key: EntryKey) => void;
  readonly remove: () => void;
}

function Columns({
  entry,
  table,
  data,
  previews,
  queries,
  problem,
  change,
  guessed,
  guessAgain,
}: Props & { entry: EntryKey }): VNode {
  const preview = previews[entry];
  const isMisfit =
    problem !== undefined ||
    queries.some(
      ({ code, confirm, file }) => !confirm && file === data[entry]?.file && /column|reading/.test(code),
    );
  const reading = {
    settings: data[entry] ?? {},
    change: (option: string, value: unknown) =>
      change({ ...data, [entry]: { ...data[entry], [option]: value } }),
  };
  return (
    <>
      {problem && <Asking problem={problem} {...reading} />}
      {preview && (
        <PreviewTable
          name={`${nameOfTable(table)}, as ${entry}`}
          preview={preview}
          roles={columnRoles(data, entry, preview)}
          change={(at, role) =>
            change(
              withColumnRole(
                withoutQueriesOn(data, queries, table, preview.columns[at]),
                entry,
                preview,
                at,
                role,
                queries.flatMap(({ confirm, question }) => (confirm && question) ?? []),
              ),
            )
          }
        />
      )}
      {isMisfit && data.version === 4 && !guessed.includes(entry) && (
        <p class="aside">
          This table is read as was decided.{" "}
          <button class="link" onClick={() => guessAgain(entry)}>
            Guess its columns anew
          </button>
        </p>
      )}
      <ReadingSettings options={READING[entry]} {...reading} />
    </>
  );
}

/** One dropped file or sheet: what it holds, and what each of its columns is. */
export function FileCard(props: Props): VNode {
  const { table, data, previews, problem, setRole, remove } = props;
  const name = nameOfTable(table);
  const keys = keysOf(data, table);
  const roles = tableRoles(data);
  const rowCount = keys.length > 0 ? previews[keys[0]]?.rowCount : undefined;
  return (
    <section class="card" aria-label={name}>
      <header class="row">
        <h3>{name}</h3>
        {rowCount !== undefined && <span class="aside">{counted(rowCount, "row")}</span>}
        <span class="spacer" />
        {hasRole(data, table) && (
          <Select
            isBare
            label={`What ${name} holds`}
            value={isIgnored(data, table) ? "ignore" : keys[keys.length - 1]}
            choices={roles}
            change={setRole}
          />
        )}
        <button class="quiet" aria-label={`Remove ${name}`} onClick={remove}>
          Remove
        </button>
      </header>
      {!hasRole(data, table) && (
        <div class="notice row" role="group" aria-label={`What ${name} holds`}>
          <b>What does it hold? Nothing is counted until you say.</b>
          {Object.entries(roles).map(([role, label]) => (
            <button key={role} onClick={() => setRole(role as EntryKey)}>
              {label}
            </button>
          ))}
        </div>
      )}
      {problem && keys.length === 0 && <Fault problem={problem} />}
      {keys.map((key, at) => (
        <div key={key}>
          {keys.length > 1 && <h4>{roles[key]}</h4>}
          <Columns {...props} entry={key} problem={at === 0 ? problem : undefined} />
        </div>
      ))}
    </section>
  );
}
