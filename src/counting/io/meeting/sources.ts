import { foldCase } from "../../../runtime/names.js";
import { listed, quote } from "../../../runtime/text.js";
import { fetchFrom } from "../../../io/folder.js";
import { startsWith } from "../../../io/read/cells/encoding.js";
import type { Content } from "../../../io/read/options.js";
import type { MeetingDocument } from "./document.js";
import { add, set, type Query } from "./queries.js";
import { TABLE_ROLES } from "./schema.js";
import { stop, type EntryKey } from "./stops.js";

/** The contents of a meeting's files by the names that it gives them, or a function that fetches each. */
export type MeetingFiles = Readonly<Record<string, Content>> | ((name: string) => Content | Promise<Content>);

/** One table of a meeting, not yet read. */
export interface TableSource {
  readonly file: string;
  readonly content: Content;
  readonly sheet?: string;
  /** All the sheets of its workbook that hold anything. */
  readonly sheets: readonly string[];
}

/** The sheets that hold anything; none where the file is no workbook. */
export async function sheetsIn(content: Content, file: string): Promise<string[]> {
  if (typeof content === "string") return [];
  const bytes = content instanceof Uint8Array ? content : new Uint8Array(content);
  if (!startsWith(bytes, 0x50, 0x4b, 3, 4)) return [];
  return (await import("../../../io/read/cells/workbook/workbook.js")).filledSheets(bytes, file);
}

export const isAmong = (name: string, names: readonly (string | undefined)[]): boolean =>
  names.some((other) => other !== undefined && foldCase(other) === foldCase(name));

/** Fetches each of a meeting's files once, and sees that every sheet has a role. */
export class Sources {
  private readonly fetched = new Map<string, Promise<Omit<TableSource, "sheet">>>();

  constructor(
    private readonly document: MeetingDocument,
    private readonly files: MeetingFiles,
  ) {}

  get names(): string[] {
    return [...this.fetched.keys()];
  }

  async of(key: EntryKey): Promise<TableSource> {
    const { data } = this.document;
    const { file = "", sheet } = data[key] ?? {};
    const fetching = this.fetched.get(file) ?? this.fetch(key, file);
    this.fetched.set(file, fetching);
    const source = await fetching;
    if (source.sheets.length < 2) return { ...source, sheet };
    return { ...source, sheet: this.sheetFor(key, source) };
  }

  private async fetch(key: EntryKey, file: string): Promise<Omit<TableSource, "sheet">> {
    const { data, fault } = this.document;
    const content = await fetchFrom(this.files, file, "meeting", (problem) => fault([key, "file"], problem));
    return { file, content, sheets: data.version === 4 ? await sheetsIn(content, file) : [] };
  }

  private sheetFor(key: EntryKey, { file, sheets }: Omit<TableSource, "sheet">): string {
    const { data, placeOf } = this.document;
    const entries = TABLE_ROLES.map((role) => data[role]).filter((entry) => entry?.file === file);
    const taken = [
      ...(data.ignore ?? []),
      ...entries.flatMap((entry) => [entry?.sheet, ...(entry?.ignore ?? [])]),
    ];
    const free = sheets.filter((name) => !isAmong(name, taken));
    const unplaced = entries.filter((entry) => entry?.sheet === undefined).length;
    const given = data[key]?.sheet;
    if (given === undefined && free.length === 1) return free[0];
    if (given === undefined) {
      const offered = free.length > 0 ? free : sheets;
      const query: Query = {
        code: "sheet",
        file,
        text: `Which of the sheets ${listed(offered.map(quote), 20)} of ${file} holds the ${key}? Each needs a role.`,
        advice: `Name it as "sheet" in "${key}", and add those that do not count to "ignore".`,
        choices: offered.map((name) => ({ label: name, edits: [set([key, "sheet"], name)] })),
      };
      throw stop("ambiguous", [query], placeOf([key]));
    }
    // A number would shift with each empty sheet, and the reader reports a name that is not there.
    if (!isAmong(given, sheets) && /^\d+$/.test(given))
      throw this.document.fault(
        [key, "sheet"],
        `Give the sheet by its name: ${listed(sheets.map(quote), 20)}.`,
      );
    if (free.length === 0 || unplaced > 0 || !isAmong(given, sheets)) return given;
    const queries = free.map((name): Query => ({
      code: "sheet",
      file,
      text: `The sheet ${quote(name)} of ${file} has no role.`,
      advice: 'Name it as the "sheet" of a table, or add it to "ignore".',
      choices: [{ label: "Ignore the sheet", edits: [add(["ignore"], name)], isGuess: true }],
    }));
    throw stop("unused-column", queries, placeOf([key]));
  }
}
