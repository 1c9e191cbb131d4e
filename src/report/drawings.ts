import { oneOf } from "../runtime/errors.js";
import { asBranching, type BranchingInput } from "../tasks/branching-input.js";
import { asElection, type ElectionInput } from "../tasks/input.js";
import { Forest } from "./forest.js";
import { forestDot, forestSvg } from "./pictures/forest-files.js";

/**
 * A branching as a picture: SVG, which sums up what is too large to draw, or all of it as Graphviz DOT.
 *
 * @example
 * const election = await readElection("examples/committee.csv");
 * const dot = await drawForest(election, await solve(election), "dot");
 * console.log(dot.startsWith("digraph")); // true
 */
export async function drawForest(
  input: ElectionInput,
  branching: BranchingInput,
  format: "svg" | "dot" = "svg",
): Promise<string> {
  const election = await asElection(input);
  const forest = new Forest(election, asBranching(election, branching));
  return oneOf("format", format, ["svg", "dot"]) === "svg"
    ? forestSvg(forest)
    : [...forestDot(forest)].join("");
}
