import { optionGraph } from "../../election/data/election.js";
import { DROP, ROOT, selectArcs } from "../../math/graph/digraph.js";
import { usableArcs } from "../../math/graph/dominators.js";
import { contract } from "../../math/graph/partition.js";
import { graphOf, isExit, type SafeFace } from "./face.js";

/** Flags the options that some vertex of a non-empty face uses. */
export function possibleOptions(face: SafeFace): Uint8Array {
  const { election } = face;
  const options = graphOf(election, face.options);
  const between = contract(options, face.safeSets);
  const possible = new Uint8Array(face.options.length);
  usableArcs(between).forEach((usable, arc) => {
    possible[options.origin[between.origin[arc]]] = usable;
  });

  // Inside a safe set only the way to one of its possible exits matters.
  const within = selectArcs(optionGraph(election), (option) => {
    if (!face.options[option]) return DROP;
    if (!isExit(face, option)) return election.delegate[option];
    return possible[option] ? ROOT : DROP;
  });
  usableArcs(within).forEach((usable, arc) => {
    possible[within.origin[arc]] = usable;
  });
  return possible;
}
