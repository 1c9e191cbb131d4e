import { enforceLimit } from "../../../../election/build/limits.js";
import { InputError } from "../../../../runtime/errors.js";
import { foldCase } from "../../../../runtime/names.js";
import { quote } from "../../../../runtime/text.js";
import type { ReadOptions } from "../../options.js";
import { utf8Text } from "../encoding.js";
import type { Source } from "../rows.js";
import { isZero, Network, type Edge } from "./network.js";

interface Word {
  readonly text: string;
  readonly line: number;
}

const WORD = /"([^"]*)"|([^\s,]+)/g;
const LABELS = /\b(?:(row|col(?:umn)?|level|matrix)\s+)?labels\s*:/gi;
const NEXT_KEYWORD =
  /\b(?:(?:row|col(?:umn)?|level|matrix)\s+)?labels\s*(?::|embedded)|\bformat\s*=|\b(?:n|nm|nr|nc)\s*=|\bdiagonal\s*=?\s*(?:absent|present)/i;

const ENDS_EARLY = "The matrix ends too early. Check N= and NM=, and that the file is whole.";

const wordsIn = (text: string): string[] =>
  Array.from(text.matchAll(WORD), ([, quoted, bare]) => quoted ?? bare);

/** UCINET's DL: full or half matrices, edge lists and node lists, with one relation or several. */
export function readUcinet({ bytes, file }: Source, options: ReadOptions): Source {
  const { relation, nodes } = options;
  const text = utf8Text(bytes);
  const fault = (problem: string, line = 1): InputError =>
    new InputError(problem, { code: "malformed-file", file, line });
  const data = /\bdata\s*:/i.exec(text);
  if (!data) throw fault('This DL file has no line "data:". Check that it is whole.');
  const head = text.slice(0, data.index);
  const setting = (name: string): string | undefined =>
    new RegExp(`\\b${name}[\\s=,]+(\\w+)`, "i").exec(head)?.[1].toLowerCase();
  const size = Number(setting("n") ?? (setting("nr") === setting("nc") ? setting("nr") : NaN));
  const format = setting("format") ?? "fullmatrix";
  const kind =
    /^(?:(f)(?:ullmatrix|m)|([ul])(?:pperhalf|owerhalf|h)|(e)(?:dgelist|l)1|(n)(?:odelist|l)1|(r)(?:ankedlist|l)1)$/
      .exec(format)
      ?.slice(1)
      .join("");
  if (!kind || !(size >= 0))
    throw fault(
      "Only a network with one kind of node holds delegations. Give N=, and the format fullmatrix, upperhalf, lowerhalf, edgelist1, nodelist1 or rankedlist1.",
    );
  enforceLimit("voters", size, { file });
  const labels: Record<string, string[] | undefined> = {};
  for (const match of head.matchAll(LABELS))
    labels[(match[1] ?? "row")[0].toLowerCase().replace("m", "l")] = wordsIn(
      head.slice(match.index + match[0].length).split(NEXT_KEYWORD)[0],
    );
  const names = labels.r ?? labels.c;
  if ((names && names.length !== size) || (labels.c && labels.c.join() !== names?.join()))
    throw fault(
      `The labels do not name the same ${size} nodes down and across. Mend them, and put a label with spaces in quotes.`,
    );

  const isEmbedded = /labels\s+embedded/i.test(head);
  // A number takes two characters at least, so this is known before millions of nodes are made.
  if ("ful".includes(kind) && text.length < (size * (size - 1)) / 2)
    throw fault(ENDS_EARLY, text.trimEnd().split(/\r\n?|\n/).length);
  const network = new Network(file, isEmbedded ? "labels" : nodes);
  for (let node = 0; node < size && (names || !isEmbedded); node++)
    network.addNode(names?.[node] ?? String(node + 1));
  // UCINET takes no notice of letter case.
  const spellings = new Map(network.names.map((name) => [isEmbedded ? foldCase(name) : "", name]));
  const nodeOf = ({ text: word, line }: Word): number => {
    if (isEmbedded) {
      if (!spellings.has(foldCase(word))) spellings.set(foldCase(word), word);
      if (spellings.size > size)
        throw fault(
          `${quote(word)} is one node more than the ${size} that N= gives. Mend the name, or N=.`,
          line,
        );
      return network.node(spellings.get(foldCase(word)) ?? word, line);
    }
    if (/^\d+$/.test(word) && Number(word) - 1 in network.names) return Number(word) - 1;
    throw fault(
      `${quote(word)} is no node. Give a number from 1 to ${size}, or add "labels embedded".`,
      line,
    );
  };
  const edgesOf = (level: number): Edge[] => network.edgesOf(labels.l?.[level] ?? String(level + 1));
  const firstLine = head.split(/\r\n?|\n/).length;
  const lines = text
    .slice(data.index + data[0].length)
    .split(/\r\n?|\n/)
    .map((line, at) => wordsIn(line).map((word) => ({ text: word, line: firstLine + at })));

  if ("enr".includes(kind)) {
    let level = 0;
    for (const [first, ...others] of lines.filter((words) => words.length > 0)) {
      if (first.text === "!") level++;
      else {
        const from = nodeOf(first);
        const value = (kind === "e" && others[1]?.text) || "1";
        for (const [at, other] of (kind === "e" ? others.slice(0, 1) : others).entries()) {
          const to = nodeOf(other);
          if (!isZero(value) || options.values === "cost")
            edgesOf(level).push({
              from,
              to,
              isMutual: false,
              values: kind === "r" ? { rank: String(at + 1) } : { value },
              line: first.line,
            });
        }
      }
    }
    return network.table(relation, options);
  }

  const words = lines.flat().reverse();
  const take = (): Word => {
    const word = words.pop();
    if (word) return word;
    throw fault(ENDS_EARLY, firstLine + lines.length - 1);
  };
  const hasDiagonal = setting("diagonal") !== "absent";
  for (let level = 0; level < Number(setting("nm") ?? 1); level++) {
    const edges = edgesOf(level);
    const across = Array.from({ length: size }, (_, node) => (isEmbedded ? nodeOf(take()) : node));
    for (let row = 0; row < size; row++) {
      const from = isEmbedded ? nodeOf(take()) : row;
      for (let column = kind === "u" ? row : 0; column < (kind === "l" ? row + 1 : size); column++) {
        if (column === row && !hasDiagonal) continue;
        const { text: value, line } = take();
        if (!isZero(value))
          edges.push({ from, to: across[column], isMutual: kind !== "f", values: { value }, line });
      }
    }
  }
  if (words.length > 0)
    throw fault("There are more numbers than the matrices hold. Check N= and NM=.", take().line);
  return network.table(relation, options);
}
