import type { Election } from "../election/data/election.js";
import { expressionPrices } from "../election/data/expressions/prices.js";
import type { ProjectionReport, RangeReport } from "../election/results/polytope.js";
import { formatFraction } from "../math/exact/notation.js";
import { rangesOf } from "../methods/polytope/optima.js";
import { projectionOf } from "../methods/polytope/projection.js";
import type { Subject } from "../methods/polytope/subject.js";
import type { Settings } from "../methods/search/settings.js";
import { InputError } from "../runtime/errors.js";

export function textOf(option: string, value: unknown): string {
  if (typeof value === "string") return value;
  throw new InputError(`${option} must be text, not ${JSON.stringify(value)}.`, {
    code: "bad-option",
    option,
  });
}

/** Reads the two expressions at once, so that a fault in one is found before any long work. */
export function projector(
  election: Election,
  expressions: readonly string[],
  settings: Settings,
): (subject: Subject) => Promise<ProjectionReport> {
  if (!Array.isArray(expressions) || expressions.length !== 2)
    throw new InputError("A projection needs exactly two expressions, such as cost and rank.", {
      code: "bad-option",
      option: "project",
    });
  const axes = [textOf("project", expressions[0]), textOf("project", expressions[1])] as const;
  const prices = [expressionPrices(election, axes[0]), expressionPrices(election, axes[1])] as const;
  return async (subject) => {
    const corners = await projectionOf(subject, prices, settings);
    return { axes, corners: corners.map(([across, up]) => [formatFraction(across), formatFraction(up)]) };
  };
}

/** Reads the expressions at once, as `projector` does. */
export function ranger(
  election: Election,
  expressions: readonly string[],
  settings: Settings,
): (subject: Subject) => Promise<RangeReport[]> {
  const texts = [expressions].flat().map((expression) => textOf("range", expression));
  const sums = texts.map((text) => expressionPrices(election, text));
  return async (subject) =>
    (await rangesOf(subject, sums, settings)).map((range, at) => ({
      expression: texts[at],
      least: range && formatFraction(range[0]),
      greatest: range && formatFraction(range[1]),
    }));
}
