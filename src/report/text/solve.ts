import type { SolveResult } from "../../election/results/solve.js";
import { counted, listed } from "../../runtime/text.js";
import { alternativesChecks } from "../alternatives.js";
import { rowTable } from "../problem.js";
import {
  answerOf,
  casesInWords,
  checksOf,
  methodsOf,
  namesIn,
  OBSTRUCTION_MEANINGS,
  tiesOf,
} from "../sentences.js";
import { alternativesParagraphs } from "./alternatives.js";
import { andMore, branchingParagraphs, paragraphs, table, type Paragraph } from "./layout.js";

const MOST_OBSTRUCTIONS = 5;

export function obstructionLines(
  obstructions: readonly (readonly string[])[],
  kind: keyof typeof OBSTRUCTION_MEANINGS,
): Paragraph {
  if (obstructions.length === 0) return [];
  return [
    `The reason is ${counted(obstructions.length, "group")} of voters:`,
    ...obstructions.slice(0, MOST_OBSTRUCTIONS).map((voters) => `  ${namesIn(voters, 20)}`),
    andMore(obstructions.length, MOST_OBSTRUCTIONS),
    OBSTRUCTION_MEANINGS[kind],
  ];
}

/** Another command on the same file. */
export interface NextStep {
  readonly line: string;
  /** The flags of `solve` that it cannot honour, and so goes without. */
  readonly leftOut: readonly string[];
}

const NEXT_COMMANDS = {
  lottery: "a popular lottery",
  approximate: "the least unpopular branching",
};

export function summariseSolve(
  result: SolveResult,
  stepFor: (command: keyof typeof NEXT_COMMANDS) => NextStep,
): string {
  const { branching, weights, obstructions } = result;
  const next = (): string[][] =>
    (["lottery", "approximate"] as const).map((command) => {
      const { line, leftOut } = stepFor(command);
      return [line, `# ${NEXT_COMMANDS[command]}${leftOut.length > 0 ? `; without ${listed(leftOut)}` : ""}`];
    });
  return paragraphs(
    answerOf(result),
    table(rowTable(result.rows)),
    ...(branching && weights ? branchingParagraphs(branching, weights) : []),
    ...alternativesParagraphs(result),
    obstructions && obstructionLines(obstructions, result.methods.includes("games") ? "outvoted" : "cycle"),
    !obstructions?.length && casesInWords(result),
    [tiesOf(result), methodsOf(result), checksOf(result), alternativesChecks(result), ...result.notes],
    (obstructions || result.status === "infeasible") && ["To go on, run one of:", ...table(next())],
  );
}
