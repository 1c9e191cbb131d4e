// Other programs' readers for the exported models. Each gives the optimum of a file, or null if it has no feasible point.
import { readFileSync, rmSync } from "node:fs";
import createHighs from "highs";
import { expect } from "vitest";
import { run } from "./cli.js";
import { isInstalled } from "./solvers.js";

function glpsol(path, format) {
  const solution = `${path}.glpsol`;
  const { status, stdout } = run("glpsol", [
    format === "lp" ? "--lp" : "--freemps",
    path,
    "--nopresol",
    "-w",
    solution,
  ]);
  expect(status, stdout).toBe(0);
  const [, state, value] = /^s (?:bas|mip) \d+ \d+ (\w)(?: \w)? (\S+)/m.exec(readFileSync(solution, "utf8"));
  if (/HAS NO (PRIMAL |INTEGER )?FEASIBLE/.test(stdout)) return null;
  expect(state, stdout).toMatch(/[fo]/);
  return Number(value);
}

function cbc(path) {
  const solution = `${path}.cbc`;
  rmSync(solution, { force: true });
  const { status, stdout } = run("cbc", [path, "solve", "solution", solution]);
  expect(status, stdout).toBe(0);
  // CBC goes on after most faults in a file, and exits with 0.
  expect(stdout).not.toMatch(/errors on input|ERROR|###|Bad image|No match/);
  const [, state, value] = /^(.*?) - objective value +(\S+)/.exec(readFileSync(solution, "utf8"));
  if (/infeasible/i.test(state)) return null;
  expect(state).toBe("Optimal");
  return Number(value);
}

const library = await createHighs();

function highs(path, format) {
  return library.withModel({ format, data: readFileSync(path) }, (model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0 });
    const { modelStatus } = model.run();
    if (modelStatus === library.constants.modelStatus.infeasible) return null;
    expect(modelStatus).toBe(library.constants.modelStatus.optimal);
    return model.getObjectiveValue();
  });
}

export const READERS = {
  ...(isInstalled("glpsol") && { glpsol }),
  ...(isInstalled("cbc") && { cbc }),
  highs,
};
