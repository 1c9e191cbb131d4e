// The document as a problem file, and back.
import type { FileEntry, ProblemFile } from "../../../tasks/problem-file/data.js";
import { baseName } from "../protocol.js";
import {
  electionTable,
  sideOptions,
  type Document,
  type DroppedTable,
  type TableRole,
  type Terms,
} from "./document.js";
import { ELECTION_FILE } from "./files.js";
import { problemOptions } from "./request.js";

export const PROBLEM_FILE = "plan.json";

const entryOf = ({ file, sheet, reading }: DroppedTable): FileEntry =>
  sheet === undefined && !reading ? file.name : { file: file.name, sheet, ...reading };

/** With edits it names the downloaded election, which holds the tables too. */
export function problemFileOf({ source, terms }: Document): ProblemFile {
  const main = electionTable(source);
  const files =
    main && !source.edits
      ? { election: main.file.name, sheet: main.sheet, ...source.reading, ...sideOptions(source, entryOf) }
      : { election: ELECTION_FILE };
  return { version: 5, kind: "problem", ...files, ...problemOptions(terms), tieSeed: terms.tieSeed };
}

/** `files` are those at hand. Any other that the problem names is a missing table. */
export function partsOf(
  data: ProblemFile,
  namedBy: string,
  files: readonly File[],
): { tables: DroppedTable[]; reading: Document["source"]["reading"]; terms: Terms } {
  const { election, sheet, stakes, present, attributes = [], people, tables = {}, ...rest } = data;
  const { minimize, maximize, thenMinimize, thenMaximize, maxFollowers, maxWeight, tieSeed, ...others } =
    rest;
  const { subjectTo = [], force = [], forbid = [], ...reading } = others;
  const tableOf = (role: TableRole, entry?: FileEntry, name?: string): DroppedTable[] => {
    if (entry === undefined) return [];
    const {
      file: path,
      sheet: own,
      ...side
    } = typeof entry === "string" ? { file: entry, sheet: undefined } : entry;
    const file = files.find((other) => other.name === baseName(path));
    const how = Object.keys(side).length > 0 ? side : undefined;
    return [
      {
        file: file ?? new File([], baseName(path)),
        sheet: own,
        reading: how,
        role,
        name,
        namedBy,
        isMissing: !file,
      },
    ];
  };
  return {
    tables: [
      ...tableOf("election", { file: election, sheet }),
      ...tableOf("people", people),
      ...Object.entries(tables).flatMap(([name, entry]) => tableOf("tables", entry, name)),
      ...[attributes].flat().flatMap((entry) => tableOf("attributes", entry)),
      ...tableOf("stakes", stakes),
      ...tableOf("present", present),
    ],
    reading: Object.fromEntries(
      Object.entries(reading).filter(([key]) => !["$schema", "version", "kind"].includes(key)),
    ),
    terms: {
      ...{ minimize, maximize, thenMinimize, thenMaximize, maxFollowers, maxWeight, tieSeed },
      subjectTo: [subjectTo].flat(),
      force,
      forbid,
    },
  };
}
