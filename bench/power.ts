import { grouped } from "../src/runtime/text.js";
import { generate } from "../src/tasks/generate.js";
import { solve } from "../src/tasks/solve.js";
import { figure, time, timed, type Section } from "./measure.js";

const SEEDS = [1, 2, 3, 4, 5];

export const power: Section = {
  headings: ["Voters", "Proved optimal", "By certificate", "Largest gap", "Slowest"],
  async *rows() {
    for (const voters of [1_000, 10_000, 100_000]) {
      const runs = [];
      for (const seed of SEEDS) {
        const election = generate("uniform", { voters, seed, ties: 0.4 });
        runs.push(await timed(() => solve(election, { minimize: "max-weight", timeLimit: 10 })));
      }
      const answers = runs.map(({ answer }) => answer).filter(({ status }) => status !== "none");
      const gaps = answers.map(({ value, bound }) => (value === null ? Infinity : 1 - (bound ?? 0) / value));
      yield [
        grouped(voters),
        `${answers.filter(({ status }) => status === "popular").length} of ${answers.length}`,
        String(answers.filter(({ proof }) => proof === "certificate").length),
        `${figure(100 * Math.max(...gaps))}%`,
        time(Math.max(...runs.map(({ seconds }) => seconds))),
      ];
    }
  },
};
