import { format, isDateFormat } from "numfmt";
import { XmlArchive } from "./archive.js";

/** Turns a stored number into the cell's text, or leaves it as it is with null. */
export type NumberFormat = (value: number) => string | null;

const isBuiltInDate = (id: number): boolean =>
  [
    [14, 22],
    [27, 36],
    [45, 47],
    [50, 58],
  ].some(([from, to]) => id >= from && id <= to);

/**
 * The format of each cell style. Only two kinds change what a cell means: a date is no number, and `000` makes
 * the name 007 of a 7. Others round or decorate a number whose stored value is the better one.
 */
export function numberFormats(archive: XmlArchive, path: string): (NumberFormat | undefined)[] {
  const codes = new Map<number, string>();
  const ids: number[] = [];
  let section = "";
  archive.visit(path, {
    open(tag, { numFmtId, formatCode = "" }) {
      if (["numFmts", "cellXfs"].includes(tag)) section = tag;
      if (section === "numFmts" && tag === "numFmt") codes.set(Number(numFmtId), formatCode);
      if (section === "cellXfs" && tag === "xf") ids.push(Number(numFmtId));
    },
    close: (tag) => tag === section && (section = ""),
  });
  return ids.map((id) => {
    const code = codes.get(id);
    if (code === undefined ? isBuiltInDate(id) : isDateFormat(code))
      return (value) =>
        format(Number.isInteger(value) ? "yyyy-mm-dd" : "yyyy-mm-dd hh:mm:ss", value, {
          dateErrorNumber: false,
        });
    if (!code || !/^[^.,%?;]*00[^.,%?;]*$/.test(code)) return undefined;
    return (value) => (Number.isInteger(value) ? format(code, value, { throws: false }) : null);
  });
}
