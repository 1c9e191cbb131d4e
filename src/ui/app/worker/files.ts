import { sheetsIn } from "../../../counting/io/meeting/sources.js";
import { InputError, LimitError, unlessBadInput } from "../../../runtime/errors.js";
import { baseName, type Download, type Problem } from "../protocol.js";

export const bytesOf = async (file: Blob): Promise<Uint8Array> => new Uint8Array(await file.arrayBuffer());

export function problemOf(error: unknown): Problem {
  if (error instanceof InputError || error instanceof LimitError)
    return {
      text: error.problem,
      code: error.code,
      option: error.option,
      file: error.file && baseName(error.file),
      line: error.line,
      mends: error.mends,
    };
  const text = error instanceof Error ? error.message : String(error);
  return { text: `The app failed: ${text} Please report this, with the files.` };
}

export const download = (label: string, hint: string, name: string, pieces: Iterable<string>): Download => ({
  label,
  hint,
  file: new File([[...pieces].join("")], name),
});

/** Each file, or each sheet of a workbook that has several. A file that cannot be opened is complained of when it is read. */
export async function tablesIn(files: readonly File[]): Promise<{ file: File; sheet?: string }[]> {
  const tables = [];
  for (const file of files) {
    const sheets = (await sheetsIn(await bytesOf(file), file.name).catch(unlessBadInput)) ?? [];
    tables.push(...(sheets.length > 1 ? sheets.map((sheet) => ({ file, sheet })) : [{ file }]));
  }
  return tables;
}
