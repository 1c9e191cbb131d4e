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
}

/** GraphML and GEXF, which differ in little but their words. Nodes go by their labels if all have their own. */
export function readXmlGraph({ bytes, file }: Source, { relation }: ReadOptions): Source {
  const nodes: Element[] = [];
  const edges: Element[] = [];
  const open: Element[] = [];
  /** The declared attributes, by what they are for and their id. */
  const titles = new Map<string, string>();
  const edgeDefaults: Record<string, string> = {};
  let [scope, title, text, key, direction] = ["", "", "", "", ""];
  let [graphs, isGexf] = [0, false];
  const titleOf = (id: string): string =>
    titles.get(`${open.at(-1) === edges.at(-1) ? "edge" : "node"} ${id}`) ?? titles.get(`all ${id}`) ?? id;

  visitXml(
    utf8Text(bytes),
    {
      open(tag, attributes, line) {
        const { id = "", value = "" } = attributes;
        text = "";
        isGexf ||= tag === "gexf";
        if (tag === "hyperedge" || (tag === "graph" && open.length === 0 && ++graphs > 1))
          throw new InputError(
            "Hyperedges, and several graphs in one file, are not read. Save one plain graph.",
            { file, line },
          );
        if (tag === "graph" && open.length === 0)
          direction =
            attributes.edgedefault ?? attributes.defaultedgetype ?? (isGexf ? "undirected" : "directed");
        if (tag === "attributes" || tag === "key") scope = attributes.class ?? attributes.for ?? "all";
        if (tag === "attribute" || tag === "key")
          titles.set(`${scope} ${id}`, (title = attributes.title ?? attributes["attr.name"] ?? id));
        if (tag === "data") key = titleOf(attributes.key ?? "");
        if (tag === "attvalue" && open.length > 0)
          open[open.length - 1].data[titleOf(attributes.for ?? id)] = value;
        if (tag !== "node" && tag !== "edge") return;
        open.push({ attributes, data: Object.create(null), line });
        (tag === "node" ? nodes : edges).push(open[open.length - 1]);
      },
      text: (piece) => (text += piece),
      close(tag) {
        if (tag === "default" && scope !== "node") edgeDefaults[title] = text;
        if ((tag === "data" || tag === "NodeLabel") && open.length > 0)
          open[open.length - 1].data[tag === "data" ? key : "label"] = text;
        if (tag === "node" || tag === "edge") open.pop();
      },
    },
    (line) => new InputError("This XML is damaged or cut short. Export it again.", { file, line }),
  );

  const labels = nodes.map(({ attributes, data }) =>
    normalizeName(attributes.label ?? data.label ?? data.name ?? data.Label ?? ""),
  );
  const hasLabels = !labels.includes("") && new Set(labels).size === labels.length;
  const network = new Network(file);
  const numbers = new Map(
    nodes.map(({ attributes: { id = "" }, line }, at) => [
      id,
      network.addNode(hasLabels ? labels[at] : id, line),
    ]),
  );
  // In GEXF an edge without a weight has the weight 1.
  if (isGexf && edges.some(({ attributes }) => attributes.weight)) edgeDefaults.weight ??= "1";
  for (const { attributes, data, line } of edges) {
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
  return network.table(relation);
}
