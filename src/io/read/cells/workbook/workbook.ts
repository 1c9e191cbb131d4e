import { InputError } from "../../../../runtime/errors.js";
import { foldCase } from "../../../../runtime/names.js";
import { listed, quote } from "../../../../runtime/text.js";
import type { ReadOptions } from "../../options.js";
import { utf8Text } from "../encoding.js";
import type { Source } from "../rows.js";
import { XmlArchive } from "./archive.js";
import { numberFormats } from "./number-formats.js";
import { sheetAsSource, type Book } from "./sheet.js";
import { sharedStrings } from "./strings.js";

interface Sheet {
  readonly name: string;
  readonly path: string;
  readonly hidden: boolean;
}

/** The sheet that was asked for, or else the one that `fits`, as CSV with a line for each of its rows. */
export function sheetOf(
  bytes: Uint8Array,
  { file, sheet: wanted }: ReadOptions,
  fits: (source: Source) => boolean,
  likelySheet?: string,
): Source {
  const { book, sheets } = openBook(bytes, file);
  const read = ({ name, path }: Sheet): Source => {
    const place = `${file ? `${file}, ` : ""}sheet ${quote(name)}`;
    return sheetAsSource(book, path, place);
  };
  const namesOf = (some: readonly Sheet[]): string[] => some.map(({ name }) => name);

  if (wanted !== undefined) {
    const sheet =
      sheets.find(({ name }) => foldCase(name) === foldCase(wanted)) ?? sheets[Number(wanted) - 1];
    if (sheet) return read(sheet);
    throw new InputError(`There is no sheet ${quote(wanted)}.`, {
      code: "unknown-name",
      mends: [{ option: "sheet", choices: namesOf(sheets) }],
      file,
    });
  }
  const likely = sheets.find(({ name }) => foldCase(name.trim()) === foldCase(likelySheet ?? ""));
  if (likely) return read(likely);
  const filled = sheets
    .filter(({ hidden }) => !hidden)
    .map((sheet) => ({ ...sheet, source: read(sheet) }))
    .filter(({ source }) => source.bytes.length > 0);
  const withBallots = filled.filter(({ source }) => fits(source));
  const candidates = withBallots.length > 0 ? withBallots : filled;
  if (candidates.length <= 1) return candidates[0]?.source ?? read(sheets[0]);
  throw new InputError(
    `The sheets ${listed(namesOf(candidates).map(quote), 20)} could each hold the ballots.`,
    { code: "ambiguous", file, mends: [{ option: "sheet", choices: namesOf(candidates) }] },
  );
}

/** The names of the sheets that hold anything, hidden ones included. */
export function filledSheets(bytes: Uint8Array, file?: string): string[] {
  const { book, sheets } = openBook(bytes, file);
  return sheets
    .filter(({ path }) => /[^\s,"]/.test(utf8Text(sheetAsSource(book, path, file ?? "").bytes)))
    .map(({ name }) => name);
}

/** Parts are found by their relationships, as a spreadsheet finds them. */
function openBook(bytes: Uint8Array, file?: string): { book: Book; sheets: Sheet[] } {
  const archive = new XmlArchive(bytes, file);
  const main = archive.relationshipsOf("").find(({ kind }) => kind === "officeDocument")?.path;
  const links = main?.endsWith(".xml") ? archive.relationshipsOf(main) : [];
  const sheets: Sheet[] = [];
  let [recalculatesOnLoad, startsIn1904] = [false, false];
  if (main && links.length > 0) {
    archive.visit(main, {
      open(tag, { name = "", id, state = "visible", fullCalcOnLoad = "", date1904 = "" }) {
        startsIn1904 ||= ["1", "true"].includes(date1904);
        recalculatesOnLoad ||= ["1", "true"].includes(fullCalcOnLoad);
        if (tag === "sheet")
          sheets.push({
            name,
            path: links.find((link) => link.id === id)?.path ?? "",
            hidden: state !== "visible",
          });
      },
    });
  }
  if (sheets.length === 0)
    throw new InputError(
      "This archive is no .xlsx workbook; .ods, .xlsb, .numbers and .zip are not read. Save the table as .xlsx or as CSV.",
      { code: "malformed-file", file },
    );
  const [strings, styles] = ["sharedStrings", "styles"].map(
    (wanted) => links.find(({ kind }) => kind === wanted)?.path,
  );
  return {
    book: {
      archive,
      recalculatesOnLoad,
      strings: strings ? sharedStrings(archive, strings) : [],
      formats: styles ? numberFormats(archive, styles, startsIn1904) : [],
    },
    sheets,
  };
}
