import { enforceLimit } from "../../../../election/build/limits.js";
import { counted, listed } from "../../../../runtime/text.js";
import { UNCALCULATED } from "../cells.js";
import { quotedCell, type Source } from "../rows.js";
import type { XmlVisitor } from "../xml.js";
import { XmlArchive } from "./archive.js";
import type { NumberFormat } from "./number-formats.js";
import { TextCollector } from "./strings.js";

/** What a sheet's cells refer to. */
export interface Book {
  readonly archive: XmlArchive;
  readonly strings: readonly string[];
  readonly formats: readonly (NumberFormat | undefined)[];
  /** Programs that cannot calculate store 0 for every formula, and ask for this. */
  readonly recalculatesOnLoad: boolean;
}

interface Cell {
  readonly type: string;
  readonly style: number;
  isFormula?: boolean;
  hasValue?: boolean;
}

/** "AB12" is in column 27, counting from 0. */
const columnOf = (reference: string): number =>
  [...(/^[A-Z]{1,3}/.exec(reference)?.[0] ?? "")].reduce(
    (number, letter) => 26 * number + letter.charCodeAt(0) - 64,
    0,
  ) - 1;

function cellText({ type, style, isFormula, hasValue }: Cell, stored: string, book: Book): string {
  if (
    isFormula &&
    (stored === "" ? !(hasValue && type === "str") : stored === "0" && book.recalculatesOnLoad)
  )
    return UNCALCULATED;
  if (stored === "") return "";
  if (type === "s") return book.strings[Number(stored)] ?? "#REF!";
  if (type === "b") return stored === "1" ? "TRUE" : "FALSE";
  if (type === "e") return /^#[A-Z/\d]+[!?]$|^#N\/A$/.test(stored) ? stored : "#N/A";
  if (type !== "n") return stored;
  // A spreadsheet shows 15 digits, and stores 0.1 as 0.10000000000000001.
  return (
    book.formats[style]?.(Number(stored)) ??
    (/^-?\d+$/.test(stored) ? stored : String(Number(Number(stored).toPrecision(15))))
  );
}

/** A sheet as CSV, with a line for each of its rows. */
export function sheetAsSource(book: Book, path: string, file: string): Source {
  const [hidden, mergedDown] = [new Set<number>(), new Set<string>()];
  const rows: { number: number; cells: string[] }[] = [];
  const merged: string[] = [];
  const collector = new TextCollector();
  let [row, column, width, size] = [0, -1, 0, 0];
  let cell: Cell = { type: "n", style: 0 };
  const count = (text: string): void => {
    size += text.length + 1;
    enforceLimit("workbookBytes", size + rows.length * width, { file });
  };
  const open: XmlVisitor["open"] = (
    tag,
    { r: reference = "", t: type = "n", s: style, ref = "", hidden: hides = "" },
  ) => {
    collector.open(tag);
    if (tag === "row") [row, column] = [Math.max(row + 1, Math.min(Number(reference) || 0, 2 ** 20)), -1];
    else if (tag === "c")
      [cell, column] = [{ type, style: Number(style ?? 0) }, Math.max(column + 1, columnOf(reference))];
    else if (tag === "f") cell.isFormula = true;
    else if (tag === "v") cell.hasValue = true;
    else if (tag === "mergeCell") merged.push(ref);
    if (tag === "row" && ["1", "true"].includes(hides)) hidden.add(row);
  };
  const close = (tag: string): void => {
    collector.close(tag);
    const text = tag === "c" ? cellText(cell, collector.take(), book) : "";
    if (text === "") return;
    if (rows.at(-1)?.number !== row) rows.push({ number: row, cells: [] });
    width = Math.max(width, column + 1);
    count(text);
    // Quotes also mark a number that was typed as text, whose decimal mark is not known.
    const isTyped = cell.type !== "n" && /\d\.\d/.test(text);
    rows[rows.length - 1].cells[column] = isTyped || /[",\r\n]/.test(text) ? quotedCell(text) : text;
  };
  book.archive.visit(path, { open, text: collector.text, close });

  // A cell that is merged downwards holds for each of its rows.
  const placeOf = new Map(merged.length > 0 ? rows.map(({ number }, at) => [number, at]) : []);
  for (const range of merged) {
    const [top, bottom] = Array.from(range.matchAll(/\d+/g), Number);
    const from = placeOf.get(top) ?? rows.length;
    const text = rows[from]?.cells[columnOf(range)];
    for (let at = from + 1; text && rows[at]?.number <= bottom; at++) {
      rows[at].cells[columnOf(range)] = text;
      count(text);
      mergedDown.add(`${rows[at].number} ${columnOf(range)}`);
    }
  }
  // Every row gets the full width, as a spreadsheet's own CSV has it.
  const line = ({ number, cells }: (typeof rows)[number], at: number): string =>
    "\n".repeat(number - (rows[at - 1]?.number ?? 1)) + cells.join(",") + ",".repeat(width - cells.length);
  const unseen = rows.filter(({ number }) => hidden.has(number)).map(({ number }) => String(number));
  const notes =
    unseen.length > 0
      ? [
          `Counted ${counted(unseen.length, "hidden row")}, as any other: ${listed(unseen, 5)}. Delete those that should not count.`,
        ]
      : [];
  return { bytes: new TextEncoder().encode(rows.map(line).join("")), file, isSheet: true, mergedDown, notes };
}
