import { enforceLimit } from "../../../../election/build/limits.js";
import type { ReadOptions } from "../../options.js";
import { BLANKS, Rows, type Source } from "../rows.js";
import { isZero, Network } from "./network.js";

/** A Matrix Market file, by coordinates or as an array. A symmetric one lists each edge once for both ways. */
export function readMatrixMarket(source: Source, options: ReadOptions): Source {
  const banner = new Rows(source, BLANKS);
  banner.next();
  const [, , format, field, symmetry = "general"] = banner.texts().map((word) => word.toLowerCase());
  if (
    !["coordinate", "array"].includes(format) ||
    field === "complex" ||
    !["general", "symmetric"].includes(symmetry)
  )
    throw banner.fault(
      "Only a general or symmetric matrix of real numbers can hold preferences. Check that this is the right file.",
    );
  const rows = new Rows(source, BLANKS, 0, 1, "%");
  const size = rows.next() ? rows.digits(0) : -1;
  if (size < 0 || rows.digits(1) !== size)
    throw rows.fault(
      "The matrix must be square, with the voters both down and across. Mend the line with its size.",
    );
  enforceLimit("voters", size, rows.place());
  const isMutual = symmetry === "symmetric";
  const arrayEntries = isMutual ? (size * (size + 1)) / 2 : size * size;
  const expected = format === "coordinate" ? rows.digits(2) : arrayEntries;
  const network = new Network(source.file);

  let [count, from, to] = [0, -1, 0];
  for (; rows.next(); count++) {
    if (format === "coordinate") [from, to] = [rows.digits(0) - 1, rows.digits(1) - 1];
    else if (from + 1 < size) from++;
    else [from, to] = [isMutual ? to + 1 : 0, to + 1];
    if (Math.min(from, to) < 0 || Math.max(from, to) >= size)
      throw rows.fault(`This entry lies outside the matrix. Rows and columns go from 1 to ${size}.`);
    const valueCell = format === "array" ? 0 : 2;
    const value = field === "pattern" ? "1" : rows.text(valueCell);
    const isListedCost = format === "coordinate" && options.values === "cost";
    if (value === "" || !isZero(value) || isListedCost)
      network.edgesOf().push({ from, to, isMutual, values: { value }, line: rows.line });
  }
  if (count !== expected)
    throw rows.fault(`The file has ${count} entries, but announces ${expected}. Check that it is whole.`);
  for (let node = 1; node <= size; node++) network.addNode(String(node));
  return network.table(options.relation, options);
}
