import type { VNode } from "preact";
import type { Columns } from "../../../io/read/options.js";
import { shorten } from "../../../runtime/text.js";
import type { Preview } from "../protocol.js";
import { Select } from "./controls.js";

/** Roles that several columns can have. */
const SHARED_ROLES = ["", "ignore", "answers", "attribute"];

/** What a column of delegations can be. There is always one more choice on offer than is in use. */
export function delegationRoles({ columns }: Preview): Record<string, string> {
  const used = columns.flatMap(({ role }) => /^choice (\d+)/.exec(role)?.slice(1).map(Number) ?? []);
  const choiceCount = Math.min(columns.length, 1 + Math.max(0, ...used));
  return {
    voter: "Voter",
    ...Object.fromEntries(
      Array.from({ length: choiceCount }, (_, at) => [`choice ${at + 1}`, `Choice ${at + 1}`]),
    ),
    delegate: "Delegate",
    rank: "Rank: lower is better",
    score: "Score: higher is better",
    cost: "Cost",
    id: "Id",
    topic: "Topic",
  };
}

/** Finds the columns of a role after one column has taken a new one. A role that was taken changes hands. */
export function columnsAfter({ columns }: Preview, at: number, role: string): (role: string) => string[] {
  const isRival = (other: string): boolean =>
    !SHARED_ROLES.includes(role) &&
    (other === role || [other, role].every((own) => own === "rank" || own === "score"));
  const given = columns[at].role === "answers" ? "" : columns[at].role;
  const roles = columns.map((column) => (isRival(column.role) ? given : column.role)).with(at, role);
  return (wanted) => columns.filter((_, place) => roles[place] === wanted).map(({ name }) => name);
}

/** The columns that make the ballots, written out so that none is left to a reader's guess. */
export function ballotColumns({ columns }: Preview, named: (role: string) => string[]): Columns {
  const choices = columns.flatMap((_, place) => named(`choice ${place + 1}`));
  const roles =
    choices.length > 0 ? ["voter", "topic"] : ["voter", "topic", "delegate", "rank", "score", "cost", "id"];
  return {
    ...Object.fromEntries(roles.map((role) => [role, named(role)[0]])),
    ...(choices.length > 0 && { choices }),
  };
}

interface Props {
  readonly name: string;
  readonly preview: Preview;
  readonly roles: Readonly<Record<string, string>>;
  readonly change: (column: number, role: string) => void;
}

/** The top of a table, with each column's role above it. */
export function PreviewTable({ name, preview: { columns, isFixed }, roles, change }: Props): VNode {
  // A column that picks rows gets that role by an answer, and not from this list.
  const rolesFor = (own: string) =>
    own === "filter" ? { ...roles, filter: "Says which rows count" } : roles;
  const styleOf = (role: string): string | undefined =>
    role === "" || role === "ignore" ? "idle" : undefined;
  return (
    <div class="scroll" tabIndex={0} role="group" aria-label={`The first rows of ${name}`}>
      <table class="preview">
        <thead>
          <tr>
            {columns.map((column, at) => (
              <th key={at} scope="col" class={styleOf(column.role)}>
                {isFixed ? (
                  <span class="role">{roles[column.role] ?? "A delegate"}</span>
                ) : (
                  <Select
                    isBare
                    label={`Role of ${column.heading}`}
                    value={column.role}
                    choices={rolesFor(column.role)}
                    change={(role) => change(at, role)}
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
