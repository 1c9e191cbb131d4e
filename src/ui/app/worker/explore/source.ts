// Reads the election that the Explore view has.
import { createElection } from "../../../../election/build/create.js";
import { dataOf } from "../../../../election/build/data.js";
import type { Election } from "../../../../election/data/election.js";
import { electorateOf } from "../../../../election/data/electorate.js";
import { parseElection } from "../../../../io/read/election.js";
import { InputError } from "../../../../runtime/errors.js";
import {
  electionTable,
  sideOptions,
  SMALL_ELECTION,
  type DroppedTable,
  type Source,
} from "../../explore/document.js";
import { withEdits } from "../../explore/edits.js";
import type { Opened } from "../../explore/findings.js";
import { bytesOf, problemOf } from "../files.js";
import { previewDelegates } from "../preview.js";
import { groupingsOf } from "./groupings.js";

let lastRead: { readonly id: string; readonly election: Election } | undefined;

export function mainTable(source: Source): DroppedTable {
  const table = electionTable(source);
  if (!table) throw new InputError("None of the files is the election.", { code: "missing-option" });
  return table;
}

async function readTables(source: Source): Promise<Election> {
  const contents = new Map<File, Uint8Array>();
  for (const { file, role } of source.tables) if (role !== "ignored") contents.set(file, await bytesOf(file));
  const attached = ({ file, sheet, reading }: DroppedTable) => ({
    ...reading,
    content: contents.get(file) ?? "",
    file: file.name,
    sheet,
  });
  const { content, ...main } = attached(mainTable(source));
  const sheet = main.sheet ?? source.reading.sheet;
  return parseElection(content, {
    ...source.reading,
    ...sideOptions(source, attached),
    ...main,
    sheet,
  });
}

async function edited(election: Election, { edits }: Source): Promise<Election> {
  return edits ? createElection(withEdits(dataOf(election), edits)) : election;
}

/** Reads a source once, however many questions are asked of it. */
export async function electionOf(source: Source): Promise<Election> {
  if (lastRead?.id !== source.id)
    lastRead = { id: source.id, election: await edited(await readTables(source), source) };
  return lastRead.election;
}

const UNSENDABLE = {
  voterNamed: undefined,
  forCount: undefined,
  topics: undefined,
  whole: undefined,
  withChains: undefined,
  tables: undefined,
};

export async function openElection(source: Source): Promise<Opened> {
  const { file, sheet } = mainTable(source);
  const preview = source.isExample
    ? null
    : await previewDelegates(await bytesOf(file), { sheet, ...source.reading, file: file.name });
  let unedited: Opened["unedited"];
  try {
    const read = await readTables(source);
    if (read.voterCount <= SMALL_ELECTION || source.edits || source.edited) unedited = dataOf(read);
    const election = await edited(read, source);
    lastRead = { id: source.id, election };
    return {
      // What the reader noted of the files holds after an edit too.
      election: { ...election, ...UNSENDABLE, notes: read.notes, noteMends: read.noteMends },
      hasFace: !electorateOf(election).isGeneral,
      groupings: groupingsOf(election),
      unedited,
      preview,
    };
  } catch (error) {
    return { problem: problemOf(error), unedited, preview };
  }
}
