import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/examples.js";

const SOURCE = join(ROOT, "src");
const moduleOf = (path) => path.replace(/\.(js|tsx?)$/, "");

/** For each module of the source, those that it imports. Types count too. */
function importGraph() {
  const graph = new Map();
  for (const path of readdirSync(SOURCE, { recursive: true })) {
    if (!/\.tsx?$/.test(path)) continue;
    const matches = readFileSync(join(SOURCE, path), "utf8").matchAll(/ from "(\.[^"]*\.js)";$/gm);
    const imported = Array.from(matches, ([, target]) => moduleOf(join(dirname(path), target)));
    graph.set(moduleOf(path), imported);
  }
  return graph;
}

function cyclesIn(graph) {
  const cycles = [];
  const finished = new Set();
  const visit = (module, path) => {
    if (finished.has(module)) return;
    if (path.includes(module)) {
      cycles.push(path.slice(path.indexOf(module)));
      return;
    }
    for (const imported of graph.get(module)) visit(imported, [...path, module]);
    finished.add(module);
  };
  for (const module of graph.keys()) visit(module, []);
  return cycles;
}

test("no files of the source import each other in a cycle", () => {
  const graph = importGraph();
  expect(cyclesIn(graph)).toEqual([]);

  graph.get(join("runtime", "errors")).push("library");
  expect(cyclesIn(graph)).not.toEqual([]);
});
