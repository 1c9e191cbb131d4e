import type { VNode } from "preact";
import { counted, shorten } from "../../../../runtime/text.js";
import { roleOfFile, type FileRole, type Preview, type Problem, type Unfinished } from "../../protocol.js";
import type { Prepared } from "../../worker/prepare.js";
import { Fault, Select } from "../controls.js";
import { Asking, ReadingSettings } from "../reading-settings.js";
import { withColumnRole, withFileRole } from "./edits.js";

const FILE_CHOICES = {
  delegates: "Who delegates to whom",
  stakes: "Stakes or shares",
  votes: "The votes cast",
  "": "Not used",
};

function columnChoices(role: FileRole, { columns }: Preview): Record<string, string> {
  if (role === "stakes") return { voter: "Voter", stake: "Stake", "": "Not used" };
  if (role === "votes")
    return {
      voter: "Voter",
      answers: "Answers",
      time: "Time",
      stake: "Stake",
      question: "Which question",
      vote: "The vote",
      topic: "Topic",
      ignore: "Ignored",
      "": "No role yet",
    };
  const choiceCount = Math.min(
    columns.length,
    1 + columns.filter((column) => column.role.startsWith("choice")).length,
  );
  return {
    voter: "Voter",
    ...Object.fromEntries(
      Array.from({ length: choiceCount }, (_, at) => [`choice ${at + 1}`, `Choice ${at + 1}`]),
    ),
    ...Object.fromEntries(
      columns
        .filter((column) => column.role.startsWith("choice"))
        .map((column) => [column.role, `C${column.role.slice(1)}`]),
    ),
    delegate: "Delegate",
    rank: "Rank: lower is better",
    score: "Score: higher is better",
    cost: "Cost",
    id: "Id",
    topic: "Topic",
    stake: "Stake",
    ignore: "Ignored",
    "": "Not used",
  };
}

function PreviewTable({
  name,
  role,
  preview,
  change,
}: {
  name: string;
  role: FileRole;
  preview: Preview;
  change: (column: number, role: string) => void;
}): VNode {
  const { columns, isFixed } = preview;
  const choices = columnChoices(role, preview);
  const styleOf = (own: string): string | undefined => (own === "" || own === "ignore" ? "idle" : undefined);
  return (
    <div class="scroll" tabIndex={0} role="group" aria-label={`The first rows of ${name}`}>
      <table class="preview">
        <thead>
          <tr>
            {columns.map((column, at) => (
              <th key={at} scope="col" class={styleOf(column.role)}>
                {isFixed ? (
                  <span class="role">{choices[column.role] ?? "A delegate"}</span>
                ) : (
                  <Select
                    isBare
                    label={`Role of ${column.heading}`}
                    value={column.role}
                    choices={choices}
                    change={(own) => change(at, own)}
                  />
                )}
                {shorten(column.heading, 60)}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {columns[0]?.cells.map((_, row) => (
            <tr key={row}>
              {columns.map((column, at) => (
                <td key={at} class={styleOf(column.role)}>
                  {shorten(column.cells[row], 40)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

interface Props {
  readonly name: string;
  readonly data: Unfinished;
  readonly previews: Prepared["previews"];
  readonly problem?: Problem;
  readonly change: (data: Unfinished, needsDraft?: boolean) => void;
  readonly remove: () => void;
}

export function FileCard({ name, data, previews, problem, change, remove }: Props): VNode {
  const role = roleOfFile(data, name);
  const preview = role && previews[role];
  const reading = role && {
    settings: data[role] ?? {},
    change: (key: string, value: unknown) => change({ ...data, [role]: { ...data[role], [key]: value } }),
  };
  return (
    <section class="card" aria-label={name}>
      <header class="row">
        <h3>{name}</h3>
        {preview && <span class="aside">{counted(preview.rowCount, "row")}</span>}
        <span class="spacer" />
        <Select
          isBare
          label={`What ${name} holds`}
          value={role ?? ""}
          choices={FILE_CHOICES}
          change={(own) => change(withFileRole(data, name, own), true)}
        />
        <button class="quiet" aria-label={`Remove ${name}`} onClick={remove}>
          Remove
        </button>
      </header>
      {problem && (reading ? <Asking problem={problem} {...reading} /> : <Fault problem={problem} />)}
      {role && preview && (
        <PreviewTable
          name={name}
          role={role}
          preview={preview}
          change={(at, own) => change(withColumnRole(data, role, preview, at, own))}
        />
      )}
      {role && reading && <ReadingSettings role={role} {...reading} />}
    </section>
  );
}
