import type { CrosscheckResult, VerifyResult } from "../../../election/results/checks.js";
import { listed, printable } from "../../../runtime/text.js";
import { paragraphs, table } from "./layout.js";

export function summariseVerify({
  valid,
  reason,
  checked,
  unchecked,
  uncheckedFields = [],
}: VerifyResult): string {
  if (!valid) return paragraphs([`Not valid. ${printable(reason ?? "")}`]);
  const items = (claims: readonly string[]): string[] => claims.map((claim) => `  ${printable(claim)}`);
  return paragraphs(
    checked.length > 0
      ? ["Valid. Proved in exact arithmetic, with no solver:", ...items(checked)]
      : ["Valid, but it claims nothing that can be proved."],
    unchecked.length > 0 && [
      "Not covered by the certificate, since it rests on a search:",
      ...items(unchecked),
    ],
    uncheckedFields.length > 0 && [
      `Only a record, and not checked: ${listed(uncheckedFields.map(printable), 20)}.`,
    ],
  );
}

export function summariseCrosscheck({ agree, objective, runs }: CrosscheckResult): string {
  const rows = runs.map(({ task, method, solver, status, answer, seconds }) => [
    task,
    method,
    solver ?? "",
    status === "skipped" ? "" : seconds.toFixed(3),
    printable(status === "answered" ? answer : `${status}: ${answer.split(". ")[0]}`),
  ]);
  return paragraphs(
    [`Minimising ${objective}:`, ...table([["task", "method", "solver", "seconds", "answer"], ...rows], [3])],
    [
      agree
        ? "All methods that ran agree."
        : "The methods DISAGREE. This is a fault of this package or of a solver; please report it with the election.",
    ],
  );
}
