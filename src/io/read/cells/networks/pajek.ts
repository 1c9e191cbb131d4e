import { ElectionBuilder } from "../../../../build/builder.js";
import { enforceLimit } from "../../../../build/limits.js";
import {} from "../../../../build/name-register.js";
import type { Election } from "../../../../election/election.js";
import { InputError } from "../../../../runtime/errors.js";
import { normalizeName } from "../../../../runtime/names.js";
import { quote } from "../../../../runtime/text.js";
import { Ratings } from "../../ballots/ratings.js";
import { ASK_FOR_VALUES } from "../../layouts/column-roles.js";
import type { ReadOptions } from "../../options.js";
import { looksNumeric, NumberReader } from "../numbers.js";
import { BLANKS, Rows, type Source } from "../rows.js";

const SECTIONS = ["*arcs", "*edges", "*arcslist", "*edgeslist"];

/** Reads a Pajek network. An edge is a delegation each way. */
export function readPajek(
  source: Source,
  { values, decimal }: ReadOptions,
  notes: readonly string[],
): Election {
  const rows = new Rows(source, BLANKS, 0, 1, "%#");
  const builder = new ElectionBuilder({ placeOf: (line) => ({ file: source.file, line }) });
  const ratings = new Ratings(builder, values ?? "rank");
  const numbers = new NumberReader(rows, [2], decimal);
  const labels = new Map<number, { name: string; line: number }>();
  let count = -1;
  let section = "";
  const vertexIn = (cell: number): number => {
    const number = rows.digits(cell);
    if (number >= 1 && number <= count) return number - 1;
    throw rows.fault(
      `${quote(rows.text(cell))} is no vertex. Give a number from 1 to the count after *Vertices.`,
    );
  };
  const link = (from: number, to: number, value: number): void => {
    ratings.add(from, to, value, rows.line);
    if (section.startsWith("*edges") && from !== to) ratings.add(to, from, value, rows.line);
  };

  while (rows.next()) {
    if (rows.digits(0) < 0 && rows.text(0)[0] === "*") {
      section = rows.text(0).toLowerCase();
      if (section === "*vertices" && count < 0 && /^\d+$/.test(rows.text(1)))
        enforceLimit("voters", (count = Number(rows.text(1))), rows.place());
      else if (section !== "*network" && (count < 0 || !SECTIONS.includes(section))) {
        throw rows.fault(
          `${quote(rows.text(0))} cannot be read here. Give *Vertices with their count once, then *Arcs or *Edges.`,
        );
      }
    } else if (section === "*vertices") {
      labels.set(vertexIn(0), { name: normalizeName(rows.text(1)), line: rows.line });
    } else if (section.endsWith("list")) {
      for (let cell = 1; cell < rows.width; cell++) link(vertexIn(0), vertexIn(cell), NaN);
    } else {
      // Drawing options such as "c Red" may follow the two vertices directly.
      const hasValue = rows.width > 2 && (looksNumeric(rows.text(2)) || rows.width === 3);
      if (hasValue && !values) throw rows.fault(`The arcs of this network have a value. ${ASK_FOR_VALUES}`);
      link(vertexIn(0), vertexIn(1), hasValue && values ? numbers.value(2, values) : NaN);
    }
  }

  for (let vertex = 0; vertex < count; vertex++) {
    const { name, line } = labels.get(vertex) ?? {};
    const number = builder.register.numberOf(name || String(vertex + 1), () => ({ file: source.file, line }));
    if (number !== vertex) {
      throw new InputError(
        `The vertices ${number + 1} and ${vertex + 1} have the same label. Give each its own.`,
        { file: source.file, line },
      );
    }
  }
  builder.notes.push(...notes, ...ratings.notes());
  return builder.build();
}
