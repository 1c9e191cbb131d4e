import { enforceLimit } from "../../../../election/build/limits.js";
import { InputError } from "../../../../runtime/errors.js";
import { foldCase, normalizeName } from "../../../../runtime/names.js";
import { listed, quote } from "../../../../runtime/text.js";
import { guarded } from "../../../cell-guard.js";
import type { ReadOptions } from "../../options.js";
import { isInfinite, isUnknown, MissingCodes } from "../missing.js";
import { looksLikeAmount, looksNumeric } from "../numbers.js";
import { quotedCell, type Source } from "../rows.js";

/** Numbers that an edge carries, by what the file calls them. */
type Values = Readonly<Record<string, string>>;

export interface Edge {
  readonly from: number;
  readonly to: number;
  readonly isMutual: boolean;
  readonly values: Values;
  /** Only where the format names an edge's attributes: those that are no numbers. */
  readonly texts?: Values;
  readonly line: number;
}

/** What a file of any network format holds. Its reader fills this in, and it then becomes a table like any other. */
export class Network {
  readonly names: string[] = [];
  private readonly numbers = new Map<string, number>();
  private readonly relations = new Map<string, Edge[]>();

  constructor(
    readonly file: string | undefined,
    private readonly nodes: ReadOptions["nodes"] = "labels",
  ) {}

  /** A node that is declared, and so must be new. */
  addNode(label: string, line?: number): number {
    const count = this.names.length;
    if (this.node(this.nodes === "numbers" ? String(count + 1) : label, line) === count) return count;
    throw new InputError(`Two nodes have the same label ${quote(label)}. Give each its own.`, {
      code: "duplicate",
      mends: [
        {
          option: "nodes",
          value: "numbers",
          when: "to name the voters by their numbers",
          isAlternative: true,
        },
      ],
      file: this.file,
      line,
    });
  }

  node(label: string, line?: number): number {
    const name = normalizeName(label);
    if (name === "")
      throw new InputError("A node has no name. Give it one.", {
        code: "malformed-file",
        file: this.file,
        line,
      });
    enforceLimit("voters", this.names.length, { file: this.file, line });
    if (!this.numbers.has(name)) {
      this.numbers.set(name, this.names.length);
      this.names.push(name);
    }
    return this.numbers.get(name) ?? 0;
  }

  /** The list to which a relation's edges are added. */
  edgesOf(relation = ""): Edge[] {
    if (!this.relations.has(relation)) this.relations.set(relation, []);
    return this.relations.get(relation) ?? [];
  }

  /**
   * An edge a row. Values that are all alike say nothing, so nobody is asked what they mean. They are left out, as text
   * is, unless `options` name them.
   */
  table(relation: string | undefined, options: ReadOptions): Source {
    const edges = this.chosen(relation);
    const headings = headingsIn(options);
    const isNamed = (key: string): boolean => headings.has(foldCase(key));
    const numberKeys = keysOf(edges.map(({ values }) => values));
    const textKeys = keysOf(edges.map(({ texts = {} }) => texts));
    const tellsSomething = (key: string): boolean =>
      edges.length < 2 ||
      options.values === "cost" ||
      /cost|price|fee/i.test(key) ||
      edges.some(({ values }) => values[key] !== edges[0].values[key]) ||
      Number(edges[0].values[key]) <= 0 ||
      new MissingCodes(options.missing).has(edges[0].values[key]);
    const keys = [
      ...new Set([...numberKeys.filter(tellsSomething), ...[...numberKeys, ...textKeys].filter(isNamed)]),
    ];
    const unreadTexts = textKeys.filter((key) => !isNamed(key));
    const notes = [
      ...noteOn(
        numberKeys.filter((key) => !keys.includes(key)),
        "with one value on all edges",
      ),
      ...noteOn(
        unreadTexts.filter((key) => !keys.includes(key)),
        "of text",
      ),
      ...unreadTexts
        .filter(
          (key) =>
            keys.includes(key) && edges.some(({ texts = {} }) => key in texts && !isNoAmount(texts[key])),
        )
        .map((key) => `The edge attribute ${quote(key)} was read as empty wherever it is no number.`),
    ];
    const names = this.names.map((name) => quotedCell(guarded(name)));
    const rows = [["voter", "delegate", ...keys].map(quotedCell).join()];
    const lines = [edges[0]?.line ?? 1];
    for (const { from, to, isMutual, values, texts = {}, line } of edges) {
      const isKept = (key: string): boolean => isNamed(key) || isNoAmount(texts[key]);
      const cellOf = (key: string): string => values[key] ?? (key in texts && isKept(key) ? texts[key] : "");
      const cells = keys.map((key) => `,${quotedCell(cellOf(key))}`).join("");
      const addRow = (voter: number, delegate: number): void => {
        lines[rows.length] = line;
        rows.push(`${names[voter]},${names[delegate]}${cells}`);
      };
      addRow(from, to);
      if (isMutual && from !== to) addRow(to, from);
    }
    return {
      bytes: new TextEncoder().encode(rows.join("\n")),
      file: this.file,
      network: { names: this.names, lines },
      // In the other formats, a value that is 1 throughout only marks where the edges are.
      notes: edges[0]?.texts ? notes : [],
    };
  }

  private chosen(wanted: string | undefined): readonly Edge[] {
    const all = [...this.relations].filter(([name, edges]) => name !== "" || edges.length > 0);
    if (wanted === undefined && all.length <= 1) return all[0]?.[1] ?? [];
    return all[
      chooseRelation(
        all.map(([name]) => name),
        wanted,
        this.file,
      )
    ][1];
  }
}

/** Such a cell is passed on, since an empty cost would be 0. */
const isNoAmount = (text: string): boolean => isUnknown(text) || isInfinite(text);

function keysOf(records: readonly Values[]): string[] {
  return [...new Set(records.flatMap((record) => Object.keys(record)))];
}

/** The headings to which the user has given a role, in folded case. */
function headingsIn({ columns = {}, only = {} }: ReadOptions): Set<string> {
  const headings = [...Object.values(columns).flat(), ...Object.keys(only)];
  return new Set(headings.map((heading) => foldCase(String(heading).trim())));
}

function noteOn(keys: readonly string[], kind: string): string[] {
  if (keys.length === 0) return [];
  const noun = keys.length > 1 ? "attributes" : "attribute";
  return [`Ignored the edge ${noun} ${listed(keys.map(quote), 20)}, ${kind}.`];
}

/** The place of the one that is wanted, by name or by number from 1. */
export function chooseRelation(names: readonly string[], wanted: string | undefined, file?: string): number {
  const named = names.findIndex((name) => wanted !== undefined && foldCase(name) === foldCase(wanted));
  if (named >= 0 || Number(wanted) - 1 in names) return named >= 0 ? named : Number(wanted) - 1;
  const list = listed(
    names.map((name, at) => `${at + 1} ${quote(name)}`),
    20,
  );
  // One without a name of its own goes by its number.
  const choices = names.map((name, at) =>
    name !== "" && names.indexOf(name) === at ? name : String(at + 1),
  );
  const mends = [{ option: "relation", choices }];
  if (wanted === undefined)
    throw new InputError(`The file holds ${names.length} relations: ${list}.`, {
      code: "ambiguous",
      file,
      mends,
    });
  throw new InputError(`There is no relation ${quote(wanted)}.`, { code: "unknown-name", file, mends });
}

/** Adds an edge whose attributes are of any kind: its numbers may be preferences, and its kind is its relation. */
export function addDescribedEdge(network: Network, edge: Omit<Edge, "values">, attributes: Values): void {
  const entries = Object.entries(attributes).map(([key, value]) => [key, value.trim()]);
  const [relationKey, relation] =
    entries.find(([key, value]) => /^(relation(ship)?|kind|type)$/i.test(key) && !looksNumeric(value)) ?? [];
  const isNumber = ([key, value]: string[]): boolean =>
    !/^(.* )?(id|key|label|name)$/i.test(key) && looksLikeAmount(value);
  const texts = entries.filter((entry) => {
    const [key, value] = entry;
    return !isNumber(entry) && value !== "" && key !== relationKey && !/^(.* )?(id|key)$/i.test(key);
  });
  network.edgesOf(relation).push({
    ...edge,
    values: Object.fromEntries(entries.filter(isNumber)),
    texts: Object.fromEntries(texts),
  });
}

/** A matrix's 0 is no edge. */
export const isZero = (text: string): boolean => /^[+-]?0*[.,]?0*(e[+-]?\d+)?$/i.test(text);
