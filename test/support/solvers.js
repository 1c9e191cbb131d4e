// Other programs that solve an exported model, and write their solution as a user would have them.
import { rmSync } from "node:fs";
import { dirname } from "node:path";
import { expect } from "vitest";
import { run } from "./cli.js";

const PROGRAMS = {
  glpsol: {
    probe: "--version",
    from: "Debian: glpk-utils",
    words: (model, solution) => [model.endsWith(".lp") ? "--lp" : "--freemps", model, "-o", solution],
  },
  cbc: {
    probe: "-quit",
    from: "Debian: coinor-cbc",
    words: (model, solution) => [model, "solve", "solution", solution],
  },
  highs: {
    probe: "--version",
    from: "conda-forge: highs",
    words: (model, solution) => [model, "--solution_file", solution],
  },
  scip: {
    probe: "--version",
    from: "conda-forge: scip",
    words: (model, solution) => ["-c", `read ${model} optimize write solution ${solution} quit`],
  },
};

export const SOLVER_PROGRAMS = Object.keys(PROGRAMS);

const known = new Map();

/** Says once where a program is missing. */
export function isInstalled(program) {
  const { probe, from } = PROGRAMS[program];
  if (!known.has(program)) {
    known.set(program, !run(program, [probe]).error);
    if (!known.get(program)) console.warn(`${program} is not installed (${from}), so its tests are skipped.`);
  }
  return known.get(program);
}

/** Returns the path of the solution. */
export function solveWith(program, model) {
  const solution = `${model}.${program}.sol`;
  rmSync(solution, { force: true });
  // HiGHS leaves a log where it runs.
  const { stdout, stderr } = run(program, PROGRAMS[program].words(model, solution), { cwd: dirname(model) });
  // Most of them go on after a fault in a file, and exit with 0.
  expect(stdout + stderr).not.toMatch(
    /errors? on input|ERROR|###|Bad image|No match|[Ss]yntax error|error reading/,
  );
  return solution;
}
