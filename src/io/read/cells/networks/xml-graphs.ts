import { InputError } from "../../../../runtime/errors.js";
import { normalizeName } from "../../../../runtime/names.js";
import type { ReadOptions } from "../../options.js";
import { utf8Text } from "../encoding.js";
import type { Source } from "../rows.js";
import { visitXml, type Attributes } from "../xml.js";
import { addDescribedEdge, Network } from "./network.js";

interface Element {
  readonly attributes: Attributes;
  readonly data: Record<string, string>;
  readonly line: number;
  /** The direction of edges in the graph around it. */
  readonly direction: string;
  /** Set for a node that holds a graph of its own. */
  isGroup?: boolean;
}

/** GraphML and GEXF, which differ in little but their words. Nodes go by their labels if all have their own. */
export function readXmlGraph({ bytes, file }: Source, options: ReadOptions): Source {
  const nodes: Element[] = [];
  const edges: Element[] = [];
  const open: Element[] = [];
  /** The declared attributes, by what they are for and their id. */
  const titles = new Map<string, string>();
  const edgeDefaults: Record<string, string> = {};
  let [scope, title, key] = ["", "", ""];
  /** The text of each open tag, and the direction of each open graph. */
  const [texts, directions]: string[][] = [[], []];
  let [graphs, isGexf] = [0, false];
  const titleOf = (id: string): string =>
    titles.get(`${open.at(-1) === edges.at(-1) ? "edge" : "node"} ${id}`) ?? titles.get(`all ${id}`) ?? id;

  visitXml(
    utf8Text(bytes),
    {
      open(tag, attributes, line) {
        const { id = "", value = "" } = attributes;
        texts.push("");
        isGexf ||= tag === "gexf";
        if (
          isGexf &&
          (open.length > 0 || tag === "edge" || tag === "node") &&
          ["end", "endopen", "timestamp", "timestamps", "intervals"].some((time) => attributes[time])
        )
          throw new InputError(
            "This network changes over time, so it is not clear which delegations still hold. Export it for one moment, without times.",
            { code: "malformed-file", file, line },
          );
        if (tag === "graph" && open.length === 0) graphs++;
        if (tag === "hyperedge" || graphs > 1)
          throw new InputError(
            "Hyperedges, and several graphs in one file, are not read. Save one plain graph.",
            { code: "malformed-file", file, line },
          );
        if (tag === "graph") {
          directions.push(
            attributes.edgedefault ??
              attributes.defaultedgetype ??
              directions.at(-1) ??
              (isGexf ? "undirected" : "directed"),
          );
          if (open.length > 0) open[open.length - 1].isGroup = true;
        }
        if (tag === "attributes" || tag === "key") scope = attributes.class ?? attributes.for ?? "all";
        if (tag === "attribute" || tag === "key") {
          title = attributes.title ?? attributes["attr.name"] ?? id;
          titles.set(`${scope} ${id}`, title);
        }
        if (tag === "data") key = titleOf(attributes.key ?? "");
        if (tag === "attvalue" && open.length > 0)
          open[open.length - 1].data[titleOf(attributes.for ?? id)] = value;
        if (tag !== "node" && tag !== "edge") return;
        open.push({
          attributes,
          data: Object.create(null),
          line,
          direction: directions.at(-1) ?? "directed",
        });
        (tag === "node" ? nodes : edges).push(open[open.length - 1]);
      },
      text(piece) {
        if (texts.length > 0) texts[texts.length - 1] += piece;
      },
      close(tag) {
        const text = texts.pop() ?? "";
        if (tag === "graph") directions.pop();
        // yEd writes what it shows on a node or an edge as labels.
        const field = { data: key, NodeLabel: "label", EdgeLabel: "value" }[tag];
        if (field !== undefined && open.length > 0 && (tag === "data" || text.trim() !== ""))
          open[open.length - 1].data[field] ??= text;
        if (tag === "default" && ["edge", "all"].includes(scope)) edgeDefaults[title] = text;

        if (tag === "node" || tag === "edge") open.pop();
      },
    },
    (line) =>
      new InputError("This XML is damaged or cut short. Export it again.", {
        code: "malformed-file",
        file,
        line,
      }),
  );

  const ends = new Set(edges.flatMap(({ attributes }) => [attributes.source, attributes.target]));
  const voters = nodes.filter(({ isGroup, attributes }) => !isGroup || ends.has(attributes.id));
  const labels = voters.map(({ attributes, data }) =>
    normalizeName(attributes.label ?? data.label ?? data.name ?? data.Label ?? ""),
  );
  const hasLabels =
    options.nodes !== "numbers" && !labels.includes("") && new Set(labels).size === labels.length;
  const network = new Network(file);
  const numbers = new Map(
    voters.map(({ attributes: { id = "" }, line }, at) => [
      id,
      network.addNode(hasLabels ? labels[at] : id, line),
    ]),
  );
  // In GEXF an edge without a weight has the weight 1.
  if (isGexf && edges.some(({ attributes }) => attributes.weight)) edgeDefaults.weight ??= "1";
  for (const { attributes, data, line, direction } of edges) {
    const {
      source = "",
      target = "",
      type = direction,
      directed = String(type === "directed"),
      weight,
      kind,
    } = attributes;
    const [from, to] = [source, target].map((id) => numbers.get(id) ?? network.node(id, line));
    addDescribedEdge(
      network,
      { from, to, isMutual: directed !== "true", line },
      { ...edgeDefaults, ...(weight && { weight }), ...(kind && { kind }), ...data },
    );
  }
  return network.table(options.relation, options);
}
