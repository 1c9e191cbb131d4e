import { enforceLimit } from "../../../../build/limits.js";
import {} from "../../../../build/name-index.js";
import { InputError } from "../../../../runtime/errors.js";
import { foldCase } from "../../../../runtime/names.js";
import { listed, quote } from "../../../../runtime/text.js";
import { findHeader } from "../../layouts/header.js";
import type { ReadOptions } from "../../options.js";
import type { Source } from "../rows.js";
import { XmlArchive, type XmlVisitor } from "./archive.js";

interface Sheet {
  readonly name: string;
  readonly path: string;
  readonly hidden: boolean;
}

/** The sheet that holds the ballots, as CSV with a line for each of its rows. */
export function sheetOf(bytes: Uint8Array, { file, sheet: wanted, columns }: ReadOptions): Source {
  const archive = new XmlArchive(bytes, file);
  const sheets = sheetsOf(archive);
  if (sheets.length === 0)
    throw new InputError("This archive is no .xlsx workbook. Save the ballots as .xlsx or as CSV.", { file });
  const strings = sharedStrings(archive);
  const read = ({ name, path }: Sheet): Source => {
    const place = `${file ? `${file}, ` : ""}sheet ${quote(name)}`;
    return {
      bytes: new TextEncoder().encode(csvOf(archive, path, strings, place)),
      file: place,
      isSheet: true,
    };
  };
  const namesOf = (some: readonly Sheet[]): string =>
    listed(
      some.map(({ name }) => quote(name)),
      20,
    );

  if (wanted !== undefined) {
    const sheet =
      sheets.find(({ name }) => foldCase(name) === foldCase(wanted)) ?? sheets[Number(wanted) - 1];
    if (sheet) return read(sheet);
    throw new InputError(`There is no sheet ${quote(wanted)}. Give --sheet one of ${namesOf(sheets)}.`, {
      file,
    });
  }
  const filled = sheets
    .filter(({ hidden }) => !hidden)
    .map((sheet) => ({ ...sheet, source: read(sheet) }))
    .filter(({ source }) => source.bytes.length > 0);
  const withBallots = filled.filter(({ source }) => findHeader(source, columns)?.complete);
  const candidates = withBallots.length > 0 ? withBallots : filled;
  if (candidates.length <= 1) return candidates[0]?.source ?? read(sheets[0]);
  throw new InputError(
    `The sheets ${namesOf(candidates)} could each hold the ballots. Choose one with --sheet.`,
    { file },
  );
}

function sheetsOf(archive: XmlArchive): Sheet[] {
  const targets = new Map<string, string>();
  archive.visit("xl/_rels/workbook.xml.rels", {
    open: (_, { Id, Target = "" }) => targets.set(Id, Target[0] === "/" ? Target.slice(1) : `xl/${Target}`),
  });
  const sheets: Sheet[] = [];
  archive.visit("xl/workbook.xml", {
    open: (tag, { name = "", id, state = "visible" }) =>
      tag === "sheet" && sheets.push({ name, path: targets.get(id) ?? "", hidden: state !== "visible" }),
  });
  return sheets;
}

/** Gathers the text of `<t>` and `<v>` elements, but not that of the phonetic guides within a string. */
class TextCollector implements XmlVisitor {
  private collected = "";
  private inText = false;
  private inGuide = false;

  readonly open = (tag: string): void => {
    this.inGuide ||= tag === "rPh";
    this.inText = tag === "t" || tag === "v";
  };

  readonly text = (text: string): void => {
    if (this.inText && !this.inGuide) this.collected += text;
  };

  readonly close = (tag: string): void => {
    this.inGuide &&= tag !== "rPh";
    this.inText = false;
  };

  take(): string {
    const text = this.collected.replace(/_x([\dA-F]{4})_/g, (_, code: string) =>
      String.fromCharCode(parseInt(code, 16)),
    );
    this.collected = "";
    return text;
  }
}

function sharedStrings(archive: XmlArchive): string[] {
  const strings: string[] = [];
  const collector = new TextCollector();
  const path = [...archive.names].find((name) => /^xl\/sharedStrings\.xml$/i.test(name)) ?? "";
  const { open, text } = collector;
  archive.visit(path, {
    open,
    text,
    close: (tag) => (tag === "si" ? strings.push(collector.take()) : collector.close(tag)),
  });
  return strings;
}

/** "AB12" is in column 27, counting from 0. */
const columnOf = (reference: string): number =>
  [...(/^[A-Z]{1,3}/.exec(reference)?.[0] ?? "")].reduce(
    (number, letter) => 26 * number + letter.charCodeAt(0) - 64,
    0,
  ) - 1;

function cellText(type: string | undefined, stored: string, strings: readonly string[]): string {
  if (stored === "") return "";
  if (type === "s") return strings[Number(stored)] ?? "#REF!";
  if (type === "b") return stored === "1" ? "TRUE" : "FALSE";
  // A spreadsheet shows 15 digits, and stores 0.1 as 0.10000000000000001.
  return (type ?? "n") === "n" && !/^-?\d+$/.test(stored)
    ? String(Number(Number(stored).toPrecision(15)))
    : stored;
}

function csvOf(archive: XmlArchive, path: string, strings: readonly string[], file: string): string {
  const rows: { number: number; cells: string[] }[] = [];
  const collector = new TextCollector();
  let [row, column, width, size] = [0, -1, 0, 0];
  let cell: { type?: string; isFormula?: boolean; hasValue?: boolean } = {};
  const open: XmlVisitor["open"] = (tag, { r: reference, t: type }) => {
    collector.open(tag);
    if (tag === "row") [row, column] = [Math.max(row + 1, Math.min(Number(reference) || 0, 2 ** 20)), -1];
    else if (tag === "c") [cell, column] = [{ type }, Math.max(column + 1, columnOf(reference ?? ""))];
    else if (tag === "f") cell.isFormula = true;
    else if (tag === "v") cell.hasValue = cell.type === "str";
  };
  const close = (tag: string): void => {
    collector.close(tag);
    if (tag !== "c") return;
    const text =
      cellText(cell.type, collector.take(), strings) || (cell.isFormula && !cell.hasValue ? "#VALUE!" : "");
    if (text === "") return;
    if (rows.at(-1)?.number !== row) rows.push({ number: row, cells: [] });
    width = Math.max(width, column + 1);
    enforceLimit("workbookBytes", (size += text.length) + rows.length * width, { file });
    // Quotes also mark a number that was typed as text, whose decimal mark is not known.
    const isTyped = (cell.type ?? "n") !== "n" && /\d\.\d/.test(text);
    rows[rows.length - 1].cells[column] =
      isTyped || /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  archive.visit(path, { open, text: collector.text, close });
  // Every row gets the full width, as a spreadsheet's own CSV has it.
  const line = ({ number, cells }: (typeof rows)[number], at: number): string =>
    "\n".repeat(number - (rows[at - 1]?.number ?? 1)) + cells.join(",") + ",".repeat(width - cells.length);
  return rows.map(line).join("");
}
