// npm run bench [-- SECTION …] prints its tables; docs/performance.md has the main ones.
import { cpus, totalmem } from "node:os";
import { alternatives } from "./alternatives.js";
import { cases } from "./cases.js";
import { closeKnit, growth } from "./close-knit.js";
import { lotteries, million, processes, scaling } from "./commands.js";
import { compiling } from "./compile.js";
import { counting } from "./counting.js";
import { even } from "./even.js";
import { exporting } from "./export.js";
import { groups } from "./groups.js";
import { integer } from "./integer.js";
import { lotteryCosts, manyFriends } from "./lottery-costs.js";
import { lotteryPlans, warmSolves } from "./lottery-plans.js";
import { lpPeers } from "./lp-peers.js";
import type { Row, Section } from "./measure.js";
import { methods } from "./methods.js";
import { officePeers, officePlans } from "./office-plans.js";
import { overheads } from "./overheads.js";
import { paradoxes } from "./paradoxes.js";
import { peers } from "./peers.js";
import { facetPeers, facets, lotteryHulls } from "./polytope.js";
import { power } from "./power.js";
import { questions } from "./questions.js";
import { shapes } from "./shapes.js";
import { sideRows } from "./side-rows.js";
import { simplexes } from "./simplexes.js";
import { stakes } from "./stakes.js";

const SECTIONS = new Map<string, Section>(
  Object.entries({
    processes,
    million,
    groups,
    stakes,
    counting,
    paradoxes,
    even,
    "close-knit": closeKnit,
    growth,
    "lottery-costs": lotteryCosts,
    "many-friends": manyFriends,
    "lp-peers": lpPeers,
    questions,
    "side-rows": sideRows,
    offices: officePlans,
    "office-peers": officePeers,
    "lottery-plans": lotteryPlans,
    "warm-solves": warmSolves,
    compile: compiling,
    export: exporting,
    cases,
    power,
    overheads,
    alternatives,
    peers,
    facets,
    "facet-peers": facetPeers,
    "lottery-hulls": lotteryHulls,
    methods,
    scaling,
    lotteries,
    shapes,
    simplexes,
    integer,
  }),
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
