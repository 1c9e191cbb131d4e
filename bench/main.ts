// npm run bench [-- SECTION …] prints the tables of docs/performance.md.
import { cpus, totalmem } from "node:os";
import { lotteries, processes, scaling } from "./commands.js";
import { groups } from "./groups.js";
import { integer } from "./integer.js";
import type { Row, Section } from "./measure.js";
import { methods } from "./methods.js";
import { peers } from "./peers.js";
import { shapes } from "./shapes.js";

const SECTIONS = new Map<string, Section>(
  Object.entries({ processes, peers, methods, scaling, lotteries, groups, shapes, integer }),
);

const wanted = process.argv.length > 2 ? process.argv.slice(2) : [...SECTIONS.keys()];
if (!wanted.every((name) => SECTIONS.has(name))) {
  console.error(`The sections are ${[...SECTIONS.keys()].join(", ")}.`);
  process.exit(2);
}

const print = (row: Row): void => console.log(`| ${row.join(" | ")} |`);

console.log(
  `Node ${process.version}, ${cpus().length} cores of ${cpus()[0].model}, ${Math.round(totalmem() / 2 ** 30)} GiB`,
);
for (const [name, { headings, rows }] of SECTIONS) {
  if (!wanted.includes(name)) continue;
  console.log(`\n## ${name}\n`);
  print(headings);
  print(headings.map(() => "---"));
  for await (const row of rows()) print(row);
}
