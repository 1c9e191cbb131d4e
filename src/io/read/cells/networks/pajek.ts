import { enforceLimit } from "../../../../election/build/limits.js";
import { InputError } from "../../../../runtime/errors.js";
import { foldCase } from "../../../../runtime/names.js";
import { quote } from "../../../../runtime/text.js";
import type { ReadOptions } from "../../options.js";
import { looksNumeric } from "../numbers.js";
import { BLANKS, Rows, type Source } from "../rows.js";
import { chooseRelation, isZero, Network } from "./network.js";

const SECTION = /^(\*[a-z]*)\s*(?::\s*(\d+)\s*(.*))?/is;
const LINKS = ["*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix"];
/** What a project file holds besides networks. */
const SKIPPED = ["*partition", "*vector", "*permutation", "*cluster", "*hierarchy"];

const ENTITIES: Readonly<Record<string, string>> = { quot: '"', amp: "&", apos: "'", lt: "<", gt: ">" };

const unescaped = (label: string): string =>
  label.replace(/&(?:#(\d{1,6}|x[\da-f]{1,5})|(quot|amp|apos|lt|gt));/gi, (_, code?: string, name = "") =>
    code ? String.fromCodePoint(Number(`0${code}`)) : ENTITIES[name.toLowerCase()],
  );

/** A Pajek network, or a project file. Each network of a project counts as a relation. */
export function readPajek(source: Source, options: ReadOptions): Source {
  const { relation, nodes } = options;
  const rows = new Rows(source, BLANKS, 0, 1, "%#");
  const starts: { name: string; rows: Rows; relations: string[] }[] = [];
  for (const scan = rows.fork(); scan.next();) {
    if (scan.digits(0) >= 0) continue;
    if (scan.text(0).toLowerCase() === "*network")
      starts.push({ name: scan.texts().slice(1).join(" "), rows: scan.fork(), relations: [] });
    const title = SECTION.exec(scan.texts().join(" "))?.[3];
    if (title) starts.at(-1)?.relations.push(title);
  }
  if (starts.length <= 1) return readNetwork(starts[0]?.rows ?? rows, nodes).table(relation, options);
  // A relation within one of the networks goes by "network/relation", or by its own name if no other has that.
  const holders = starts.filter(({ relations }) =>
    relations.some((name) => foldCase(name) === foldCase(relation ?? "")),
  );
  let [outer, inner]: (string | undefined)[] = relation?.split("/") ?? [];
  if (starts.some(({ name }) => name === relation)) [outer, inner] = [relation, undefined];
  else if (holders.length === 1) [outer, inner] = [holders[0].name, relation];
  const start =
    starts[
      chooseRelation(
        starts.map(({ name }) => name),
        outer,
        source.file,
      )
    ];
  if (inner === undefined && new Set(start.relations).size > 1)
    throw new InputError(`The network ${quote(start.name)} holds several relations.`, {
      code: "ambiguous",
      file: source.file,
      mends: [{ option: "relation", choices: start.relations.map((name) => `${start.name}/${name}`) }],
    });
  return readNetwork(start.rows, nodes).table(inner, options);
}

function readNetwork(rows: Rows, nodes: ReadOptions["nodes"]): Network {
  const network = new Network(rows.source.file, nodes);
  const labels = new Map<number, { name: string; line: number }>();
  const relationNames = new Map<string, string>();
  let [count, cell, matrices] = [-1, 0, 0];
  let [section, relation] = ["", ""];
  const vertexIn = (at: number): number => {
    const number = rows.digits(at);
    if (number >= 1 && number <= count) return number - 1;
    throw rows.fault(
      `${quote(rows.text(at))} is no vertex. Give a number from 1 to the count after *Vertices.`,
    );
  };
  const link = (from: number, to: number, value?: string, name = relation): void => {
    network.edgesOf(name).push({
      from,
      to,
      isMutual: section.startsWith("*edges"),
      values: value ? { value } : {},
      line: rows.line,
    });
  };
  const cellCount = (): number => count * count;
  const endSection = (): void => {
    if (section === "*matrix" && cell !== cellCount())
      throw rows.fault(
        `The matrix has ${cell} numbers, but needs ${cellCount()}. Mend it, or the count after *Vertices.`,
      );
  };

  while (rows.next()) {
    if (rows.digits(0) < 0 && rows.text(0)[0] === "*") {
      const [, keyword, number, title] = SECTION.exec(rows.texts().join(" ")) ?? [];
      if (keyword.toLowerCase() === "*network" || SKIPPED.includes(keyword.toLowerCase())) break;
      endSection();
      [section, cell] = [keyword.toLowerCase(), 0];
      if (section === "*vertices" && count < 0 && rows.digits(1) >= 0) {
        count = rows.digits(1);
        if (rows.digits(2) > 0 && rows.digits(2) < count)
          throw rows.fault(
            "This two-mode network links two kinds of vertex, such as people and clubs, so it holds no delegations. Check that this is the right file.",
          );
        enforceLimit("voters", count, rows.place());
      } else if (count < 0 || !LINKS.includes(section)) {
        throw rows.fault(
          `${quote(rows.text(0))} cannot be read here. Give *Vertices with their count once, then *Arcs, *Edges or *Matrix.`,
        );
      }
      if (title) relationNames.set(number, title);
      if (number) relation = relationNames.get(number) ?? number;
      else if (section === "*matrix") {
        matrices++;
        relation = String(matrices);
      } else relation = "";
      if (relation) network.edgesOf(relation);
    } else if (section === "*vertices") {
      labels.set(vertexIn(0), { name: unescaped(rows.text(1)).trim(), line: rows.line });
    } else if (section === "*matrix") {
      for (const value of rows.texts()) {
        if (!isZero(value) && cell < cellCount()) link(Math.floor(cell / count), cell % count, value);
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
