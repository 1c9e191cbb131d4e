import type { Aim } from "../../election/data/problem.js";
import type { CrosscheckResult } from "../../election/results/checks.js";
import { printable } from "../../runtime/text.js";
import { paragraphs, table } from "./layout.js";

const aimText = ({ objective, maximize }: Aim): string =>
  `${maximize ? "maximising" : "minimising"} ${printable(objective)}`;

export function summariseCrosscheck(result: CrosscheckResult): string {
  const { agree, second, runs } = result;
  const aims = second ? `${aimText(result)}, then ${aimText(second)}` : aimText(result);
  const rows = runs.map(({ task, method, solver, status, answer, seconds }) => [
    task,
    method,
    solver ?? "",
    status === "skipped" ? "" : seconds.toFixed(3),
    printable(status === "answered" ? answer : `${status}: ${answer.split(". ")[0]}`),
  ]);
  return paragraphs(
    [
      `${aims[0].toUpperCase()}${aims.slice(1)}:`,
      ...table([["task", "method", "solver", "seconds", "answer"], ...rows], [3]),
    ],
    [
      agree
        ? "All methods that ran agree."
        : "The methods DISAGREE. This is a fault of this package or of a solver; please report it with the election.",
    ],
  );
}
