import { InputError } from "../../../../runtime/errors.js";
import type { ReadOptions } from "../../options.js";
import { utf8Text } from "../encoding.js";
import type { Source } from "../rows.js";
import { addDescribedEdge, Network } from "./network.js";

const ITEM = /(['"])(.*?)\1\s*:\s*(?:(['"])(.*?)\3|(?:np\.\w+\()?([^,})]*))/g;

/** The edge list that NetworkX writes by default: two names, and then a Python dictionary. */
export function readNetworkX({ bytes, file }: Source, options: ReadOptions): Source {
  const network = new Network(file);
  utf8Text(bytes)
    .split(/\r\n?|\n/)
    .forEach((text, at) => {
      if (/^\s*(#|$)/.test(text)) return;
      const line = at + 1;
      const brace = text.indexOf("{");
      const start = text.slice(0, Math.max(0, brace));
      const names = start
        .trim()
        .split(/[,;\t]$/.exec(start)?.[0] ?? /\s+/)
        .filter(Boolean);
      if (names.length !== 2 || !text.trimEnd().endsWith("}"))
        throw new InputError(
          'This line is not two names and a dictionary. If names hold spaces, write the list with delimiter=",".',
          { code: "malformed-file", file, line },
        );
      const [from, to] = names.map((name) => network.node(name, line));
      const attributes = Array.from(text.slice(brace).matchAll(ITEM), ([, , key, , quoted, bare]) => [
        key,
        quoted ?? bare,
      ]);
      addDescribedEdge(network, { from, to, isMutual: false, line }, Object.fromEntries(attributes));
    });
  return network.table(options.relation, options);
}
