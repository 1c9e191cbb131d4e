import type { Delegation } from "../../../election/data/delegations.js";
import { InputError, type Place } from "../../../runtime/errors.js";
import { nameIn } from "../cells/cells.js";
import { open } from "../cells/open.js";
import { ColumnRoles } from "../layouts/column-roles.js";
import { findHeader } from "../layouts/header.js";
import type { Content, ReadOptions } from "../options.js";
import { readSolverOutput, valuesInJson, type SolverOutput } from "../solutions.js";
import { isFiller, missingVoter, refuseExtraCells } from "./odd-rows.js";

/** Delegations that refer to an election, and where each was read. */
interface DelegationList {
  readonly delegations: readonly (Delegation & { readonly probability?: string })[];
  readonly placeOf: (index: number) => Place;
}

/** Reads CSV with the header `voter,delegate[,id][,probability]`, a JSON list, the list `key` of a result, or a solver's solution. */
export async function parseDelegations(
  content: Content,
  key: "branching" | "marginals",
  options: ReadOptions,
): Promise<DelegationList | SolverOutput> {
  const { format, source } = await open(content, options, (sheet) => Boolean(findHeader(sheet)?.complete));
  if (format === "json") {
    const { value, placeOf } = (await import("../cells/json.js")).parseJson(source, "resultBytes");
    const list = Array.isArray(value) ? value : (value as Record<string, unknown> | null)?.[key];
    if (Array.isArray(list))
      return { delegations: list, placeOf: (index) => placeOf(list === value ? [index] : [key, index]) };
    const named = valuesInJson(value);
    if (named) return named;
    throw new InputError(
      `This JSON has no \`${key}\`. Give a result that has one, or CSV with the header voter,delegate.`,
      { code: "bad-branching", file: source.file },
    );
  }

  const header = findHeader(source);
  const solution = !header?.complete && readSolverOutput(source);
  if (solution) return solution;
  const noHeader = new InputError(
    "This is no solver's solution of our model, and as a table it lacks its header. Begin the file with the line voter,delegate.",
    {
      code: "missing-column",
      file: source.file,
      line: 1,
    },
  );
  if (!header?.complete) throw noHeader;
  const roles = new ColumnRoles(header, {});
  const [voter, delegate, id, probability] = (["voter", "delegate", "id", "probability"] as const).map(
    (role) => roles.find(role),
  );
  if (delegate < 0) throw noHeader;
  const { rows } = header;
  const table = { ...header, notes: [], voter };
  const delegations: DelegationList["delegations"][number][] = [];
  const lines: number[] = [];
  while (rows.next()) {
    const name = nameIn(rows, voter);
    const mayBeFiller = name === "" || rows.width === 1 || name === header.headings[voter];
    if (mayBeFiller && isFiller(table)) continue;
    refuseExtraCells(table);
    if (name === "") throw missingVoter(rows);
    delegations.push({
      voter: name,
      delegate: nameIn(rows, delegate) || null,
      ...(!rows.isEmpty(id) && { id: nameIn(rows, id) }),
      ...(probability >= 0 && { probability: rows.text(probability).trim() }),
    });
    lines.push(rows.line);
  }
  return { delegations, placeOf: (index) => ({ file: source.file, line: lines[index] }) };
}
