// Finds the personal details in the files that a check needs, and that the organiser is about to hand out.
import { holdsPersonalDetails } from "../../../../counting/io/meeting/details.js";
import { peek } from "../../../../counting/io/meeting/draft/peek.js";
import { columnsOfQuestion, type MeetingFile } from "../../../../counting/io/meeting/schema.js";
import { isAmong } from "../../../../counting/io/meeting/sources.js";
import { unlessBadInput } from "../../../../runtime/errors.js";
import { filesNamedIn, keysOf, nameOfTable } from "../../count/meeting-tables.js";
import { bytesOf, tablesIn } from "../files.js";

export interface PersonalDetails {
  readonly table: string;
  readonly columns: readonly string[];
}

/** A workbook is handed out whole, so its ignored sheets are searched too. */
export async function personalDetailsIn(
  data: MeetingFile,
  files: readonly File[],
): Promise<PersonalDetails[]> {
  const named = filesNamedIn(data);
  const questions = data.questions.flatMap(columnsOfQuestion);
  const found: PersonalDetails[] = [];
  for (const { file, sheet } of await tablesIn(files.filter(({ name }) => named.includes(name)))) {
    const table = { file: file.name, sheet };
    const keys = keysOf(data, table);
    const encoding = keys.length > 0 ? data[keys[0]]?.encoding : undefined;
    const seen = await peek({ ...table, encoding, content: await bytesOf(file) }).catch(unlessBadInput);
    const columns = (seen?.headings ?? []).flatMap((heading, at) =>
      !(keys.includes("votes") && isAmong(heading, questions)) &&
      holdsPersonalDetails(heading, seen?.cells[at] ?? [])
        ? [heading || `Column ${at + 1}`]
        : [],
    );
    if (columns.length > 0) found.push({ table: nameOfTable(table), columns });
  }
  return found;
}
