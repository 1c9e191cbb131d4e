import type { ReadOptions } from "../options.js";
import type { Source } from "./rows.js";

/** Turns a file into a table with an edge a row. */
type NetworkReader = (source: Source, options: ReadOptions) => Source;

/** Each is known by its start, from the first line that is no comment, and is loaded only then. */
export const NETWORK_FORMATS: readonly (readonly [start: RegExp, load: () => Promise<NetworkReader>])[] = [
  [/^%%?MatrixMarket\b/i, async () => (await import("./networks/matrix-market.js")).readMatrixMarket],
  [
    /^\*(vertices|network|partition|vector|permutation|cluster|hierarchy)\b/i,
    async () => (await import("./networks/pajek.js")).readPajek,
  ],
  [
    /^dl\s*[\s,]\s*(n[rcm]?[\s=]+\d|format\b)/i,
    async () => (await import("./networks/ucinet.js")).readUcinet,
  ],
  [/^(?=<)[^]*?<(graphml|gexf)\b/, async () => (await import("./networks/xml-graphs.js")).readXmlGraph],
  [
    /^[^"{\r\n]+[ ,;\t]\{('.*)?\}[ \t]*([\r\n]|$)/,
    async () => (await import("./networks/networkx.js")).readNetworkX,
  ],
];

const notRead = (format: string): string =>
  `This is ${format}, which is not read. Export it as CSV, or as GraphML if it is a network.`;

/** By their first bytes, as Latin-1. */
export const BINARY_FORMATS: readonly (readonly [start: string, problem: string])[] = [
  [
    "\xd0\xcf\x11\xe0",
    "This is an old .xls workbook, or one with a password. Save it as .xlsx without a password, or as CSV.",
  ],
  ["\x1f\x8b", "The file is compressed. Unpack it first, with gunzip."],
  ["BZh91AY", "The file is compressed. Unpack it first, with bunzip2."],
  ["\xfd7zXZ", "The file is compressed. Unpack it first, with unxz."],
  ["%PDF-", notRead("a PDF")],
  ["PAR1\x15", notRead("Parquet")],
  ["SQLite format", notRead("an SQLite database")],
  ["MATLAB 5", notRead("a MATLAB file")],
  ["\x93NUMPY", notRead("a NumPy array")],
  ["$FL2", notRead("an SPSS file")],
];

const PREFLIB =
  "This is a PrefLib file. Its ballots are anonymous and rank alternatives, not fellow voters, so it does not say who would delegate to whom. Give a table with voter,delegate,rank.";

/** By their start, as above. */
export const UNREAD_FORMATS: readonly (readonly [start: RegExp, problem: string])[] = [
  [/^# ?(FILE NAME:.*\.(so[ci]|to[ci]|cat|wmd)\b|DATA TYPE:|NUMBER ALTERNATIVES:)/, PREFLIB],
  [/^\d+: ?[{\d][\d,{} ]*,[\d,{} ]*([\r\n]|$)|^\d+\r?\n1,[^]*\n\d+,\d+,\d+\r?\n\d+,[{\d]/, PREFLIB],
  [/^((Creator|Version) .*\s+)*graph\s*\[/, notRead("GML")],
  [/^(\/\/.*\s+|\/\*[^]*?\*\/\s*)*(strict\s+)?(di)?graph\b[^\n,]*\s*\{/i, notRead("Graphviz DOT")],
  [/^nodedef>/i, notRead("GDF")],
  [/^\*(node|tie) (data|properties)/i, notRead("VNA")],
  [/^\(tlp\b/, notRead("a Tulip file")],
  [/^LEDA\.GRAPH/, notRead("a LEDA graph")],
  [/^>>(graph6|sparse6)/, notRead("graph6")],
  [/^(c\b.*\s+)*p (edge|sp|max|min|col) \d/, notRead("DIMACS")],
  [/^<(\?xml|!doctype|html|table)/i, notRead("XML or HTML other than GraphML and GEXF")],
  [
    /^% *bip\b/,
    "This KONECT network links two kinds of node, so it holds no delegations. Check that this is the right file.",
  ],
];
