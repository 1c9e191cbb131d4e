import { format, isDateFormat, isPercentFormat } from "numfmt";
import { looksNumeric } from "../numbers.js";
import { XmlArchive } from "./archive.js";

/** Turns a stored number into the cell's text, or leaves it as it is with null. */
export type NumberFormat = (value: number) => string | null;

const DAYS_TO_1904 = 1462;
const CLOCKS = [18, 19, 20, 21, 45, 46, 47];

const isBuiltInDate = (id: number): boolean =>
  [
    [14, 22],
    [27, 36],
    [45, 47],
    [50, 58],
  ].some(([from, to]) => id >= from && id <= to);

/**
 * The format of each cell style. Few change what a cell means: a date or a time is no number, 5% is not the answer
 * 0.05, and `000` makes the name 007 of a 7. Others round or decorate a number whose stored value is the better one.
 */
export function numberFormats(
  archive: XmlArchive,
  path: string,
  startsIn1904: boolean,
): (NumberFormat | undefined)[] {
  const codes = new Map<number, string>();
  const ids: number[] = [];
  let section = "";
  archive.visit(path, {
    open(tag, { numFmtId, formatCode = "" }) {
      if (["numFmts", "cellXfs"].includes(tag)) section = tag;
      if (section === "numFmts" && tag === "numFmt") codes.set(Number(numFmtId), formatCode);
      if (section === "cellXfs" && tag === "xf") ids.push(Number(numFmtId));
    },
    close(tag) {
      if (tag === section) section = "";
    },
  });
  return ids.map((id) => {
    const code = codes.get(id);
    if (code === undefined ? isBuiltInDate(id) : isDateFormat(code)) {
      const isClock =
        code === undefined ? CLOCKS.includes(id) : !/[dy]/i.test(code.replace(/"[^"]*"|\[[^\]]*\]/g, ""));
      return (value) => {
        if (isClock && value < 1) return format("hh:mm:ss", value).replace(/:00$/, "");
        return format(
          Number.isInteger(value) ? "yyyy-mm-dd" : "yyyy-mm-dd hh:mm:ss",
          value + (startsIn1904 ? DAYS_TO_1904 : 0),
          { dateErrorNumber: false },
        );
      };
    }
    if (code === undefined ? id === 9 || id === 10 : isPercentFormat(code))
      return (value) => `${Number((100 * value).toPrecision(15))}%`;
    if (!code || !/^[^.,%?;]*00[^.,%?;]*$/.test(code)) return undefined;
    return (value) => {
      const text = Number.isInteger(value) ? format(code, value, { throws: false }) : null;
      // A format that appends digits, as for amounts in thousands, would make another number.
      return text !== null && looksNumeric(text) && Number(text.replace(/[^\d-]/g, "")) !== value
        ? null
        : text;
    };
  });
}
