import { enforceLimit } from "../../../../election/build/limits.js";
import { quote } from "../../../../runtime/text.js";
import type { ReadOptions } from "../../options.js";
import { looksNumeric } from "../numbers.js";
import { BLANKS, Rows, type Source } from "../rows.js";
import { chooseRelation, isZero, Network } from "./network.js";

const LINKS = ["*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix"];
/** What a project file holds besides networks. */
const SKIPPED = ["*partition", "*vector", "*permutation", "*cluster", "*hierarchy"];

const ENTITIES: Readonly<Record<string, string>> = { quot: '"', amp: "&", apos: "'", lt: "<", gt: ">" };

const unescaped = (label: string): string =>
  label.replace(/&(?:#(\d{1,6}|x[\da-f]{1,5})|(quot|amp|apos|lt|gt));/gi, (_, code?: string, name = "") =>
    code ? String.fromCodePoint(Number(`0${code}`)) : ENTITIES[name.toLowerCase()],
  );

/** A Pajek network, or a project file. Each network of a project counts as a relation. */
export function readPajek(source: Source, { relation }: ReadOptions): Source {
  const rows = new Rows(source, BLANKS, 0, 1, "%#");
  const starts: { name: string; rows: Rows }[] = [];
  for (const scan = rows.fork(); scan.next();)
    if (scan.digits(0) < 0 && scan.text(0).toLowerCase() === "*network")
      starts.push({ name: scan.texts().slice(1).join(" "), rows: scan.fork() });
  if (starts.length <= 1) return readNetwork(starts[0]?.rows ?? rows).table(relation);
  // Within a network that has relations of its own, they are told apart as "network/relation".
  const [outer, inner] = starts.some(({ name }) => name === relation)
    ? [relation]
    : (relation?.split("/") ?? []);
  return readNetwork(
    starts[
      chooseRelation(
        starts.map(({ name }) => name),
        outer,
        source.file,
      )
    ].rows,
  ).table(inner);
}

function readNetwork(rows: Rows): Network {
  const network = new Network(rows.source.file);
  const labels = new Map<number, { name: string; line: number }>();
  const relationNames = new Map<string, string>();
  let [count, firstMode, cell, matrices] = [-1, 0, 0, 0];
  let [section, relation] = ["", ""];
  const vertexIn = (at: number): number => {
    const number = rows.digits(at);
    if (number >= 1 && number <= count) return number - 1;
    throw rows.fault(
      `${quote(rows.text(at))} is no vertex. Give a number from 1 to the count after *Vertices.`,
    );
  };
  const link = (from: number, to: number, value?: string, name = relation): void =>
    void network.edgesOf(name).push({
      from,
      to,
      isMutual: section.startsWith("*edges"),
      values: value ? { value } : {},
      line: rows.line,
    });
  // A matrix of two kinds of vertices has the first kind down and the second across.
  const cellCount = (): number => (firstMode || count) * (count - firstMode);
  const endSection = (): void => {
    if (section === "*matrix" && cell !== cellCount())
      throw rows.fault(
        `The matrix has ${cell} numbers, but needs ${cellCount()}. Mend it, or the count after *Vertices.`,
      );
  };

  while (rows.next()) {
    if (rows.digits(0) < 0 && rows.text(0)[0] === "*") {
      const [, keyword, number, title] =
        /^(\*[a-z]*)\s*(?::\s*(\d+)\s*(.*))?/is.exec(rows.texts().join(" ")) ?? [];
      if (keyword.toLowerCase() === "*network" || SKIPPED.includes(keyword.toLowerCase())) break;
      endSection();
      [section, cell] = [keyword.toLowerCase(), 0];
      if (section === "*vertices" && count < 0 && rows.digits(1) >= 0) {
        [count, firstMode] = [rows.digits(1), Math.max(0, rows.digits(2))];
        enforceLimit("voters", count, rows.place());
      } else if (count < 0 || !LINKS.includes(section)) {
        throw rows.fault(
          `${quote(rows.text(0))} cannot be read here. Give *Vertices with their count once, then *Arcs, *Edges or *Matrix.`,
        );
      }
      if (title) relationNames.set(number, title);
      relation = number
        ? (relationNames.get(number) ?? number)
        : section === "*matrix"
          ? String(++matrices)
          : "";
      if (relation) network.edgesOf(relation);
    } else if (section === "*vertices") {
      labels.set(vertexIn(0), { name: unescaped(rows.text(1)).trim(), line: rows.line });
    } else if (section === "*matrix") {
      for (const value of rows.texts()) {
        if (!isZero(value) && cell < cellCount())
          link(Math.floor(cell / (count - firstMode)), firstMode + (cell % (count - firstMode)), value);
        cell++;
      }
    } else if (section.endsWith("list")) {
      for (let at = 1; at < rows.width; at++) link(vertexIn(0), vertexIn(at));
    } else {
      // A line may begin with its relation, as in "2:", and drawing options such as "c Red" may follow the vertices.
      const own = /^(\d+):$/.exec(rows.text(0))?.[1];
      const at = own ? 1 : 0;
      const hasValue =
        rows.width > at + 2 &&
        (looksNumeric(rows.text(at + 2)) || (rows.width === at + 3 && rows.text(at + 2)[0] !== "["));
      link(
        vertexIn(at),
        vertexIn(at + 1),
        hasValue ? rows.text(at + 2) : undefined,
        own && (relationNames.get(own) ?? own),
      );
    }
  }
  endSection();
  for (let vertex = 0; vertex < count; vertex++)
    network.addNode(labels.get(vertex)?.name || String(vertex + 1), labels.get(vertex)?.line);
  return network;
}
