// Reads the election that the Explore view has, and says how the command line would.
import { createElection } from "../../../../election/build/create.js";
import { dataOf } from "../../../../election/build/data.js";
import type { Election } from "../../../../election/data/election.js";
import { electorateOf } from "../../../../election/data/electorate.js";
import { parseElection } from "../../../../io/read/election.js";
import { writeJson } from "../../../../io/write/json.js";
import { InputError } from "../../../../runtime/errors.js";
import type { DroppedTable, Opened, Source } from "../../workbench.js";
import { bytesOf, problemOf } from "../files.js";
import { previewDelegates } from "../preview.js";

const ELECTION_FILE = "election.json";

let lastRead: { readonly id: string; readonly election: Election } | undefined;

function mainTable({ tables }: Source): DroppedTable {
  const table = tables.find(({ role }) => role === "election");
  if (!table) throw new InputError("None of the files is the election.", { code: "missing-option" });
  return table;
}

/** Each role is also the name of the reading option that takes the table. */
const sideTables = ({ tables }: Source): DroppedTable[] =>
  tables.filter(({ role }) => role !== "election" && role !== "ignored");

async function read(source: Source): Promise<Election> {
  if (source.edited) return createElection(source.edited);
  const attachments: Record<string, unknown> = {};
  for (const { role = "", file, sheet } of sideTables(source))
    attachments[role] = { content: await bytesOf(file), file: file.name, sheet };
  const { file, sheet } = mainTable(source);
  return parseElection(await bytesOf(file), { sheet, ...source.reading, ...attachments, file: file.name });
}

/** Reads a source once, however many questions are asked of it. */
export async function electionOf(source: Source): Promise<Election> {
  if (lastRead?.id !== source.id) lastRead = { id: source.id, election: await read(source) };
  return lastRead.election;
}

export async function openElection(source: Source): Promise<Opened> {
  const { file, sheet } = mainTable(source);
  const isShown = !source.edited && !source.isExample;
  const preview = isShown
    ? await previewDelegates(await bytesOf(file), { sheet, ...source.reading, file: file.name })
    : null;
  try {
    const election = await electionOf(source);
    const unsendable = {
      voterNamed: undefined,
      forCount: undefined,
      topics: undefined,
      whole: undefined,
      withChains: undefined,
    };
    return { election: { ...election, ...unsendable }, hasFace: !electorateOf(election).isGeneral, preview };
  } catch (error) {
    return { problem: problemOf(error), preview };
  }
}

export const electionFile = async (source: Source): Promise<File> =>
  new File([...writeJson(dataOf(await electionOf(source)))], ELECTION_FILE);

/** The file and the reading options of a command. Where flags cannot say it all, the file is the downloaded election. */
export function commandInput(source: Source): { file: string; reading: object } {
  const sides = sideTables(source);
  if (source.edited || source.isExample || sides.some(({ sheet }) => sheet !== undefined))
    return { file: ELECTION_FILE, reading: {} };
  const { file, sheet } = mainTable(source);
  const names = Object.fromEntries(sides.map((table) => [table.role, table.file.name]));
  return { file: file.name, reading: { sheet, ...source.reading, ...names } };
}

export const titleOf = (source: Source): string => mainTable(source).file.name;
