// Splits the popular lotteries, or the popular branchings, before any vertex is listed. docs/background/facets.md says why it is right.
import {
  DIRECT,
  optionGraph,
  optionsOf,
  type Branching,
  type Election,
} from "../../../election/data/election.js";
import { Links } from "../../../election/data/links.js";
import { totalUnits } from "../../../election/data/objectives.js";
import { comparisonCosts, vote } from "../../../election/data/preferences.js";
import { restrictElection } from "../../../election/data/restrict.js";
import { selectElection } from "../../../election/data/select.js";
import { sign, zeros, type Rational } from "../../../math/exact/rational.js";
import { DROP, selectArcs } from "../../../math/graph/digraph.js";
import { groupByLabel, groupsOf } from "../../../math/graph/partition.js";
import { strongComponents } from "../../../math/graph/strong-components.js";
import { gather, indices, mapped } from "../../../runtime/arrays.js";
import { cheapestBranching } from "../../branchings/audit.js";
import { graphOf, type ResponseFace } from "../../branchings/face.js";
import type { Spend } from "../budget.js";
import { STEPS_TO_SEPARATE } from "./limits.js";
import type { Point } from "./short-rows.js";

/** What setting up the election of one group costs. */
const STEPS_FOR_A_GROUP = 20_000;
/** What a walk through the graph costs, for each voter or option. */
const STEPS_TO_VISIT = 10;

export interface VertexList {
  /** Each has an entry for each option. Null where they are too many. */
  readonly vertices: Iterable<Point> | null;
}

interface AllVertices {
  readonly vertices: readonly Point[];
}

/** Voters whose choices are popular or not whatever the others choose. Its vertices are in its own `election`. */
export type Group<List extends VertexList = AllVertices> = List & {
  readonly election: Election;
  /** Each voter's index in the whole election. */
  readonly voters: Int32Array;
  /** Each option's index in the whole election. */
  readonly options: Int32Array;
};

/** A vertex of the whole is `fixed` together with one vertex of each group. */
export interface Groups<List extends VertexList = AllVertices> {
  /** The only option of each voter who is in no group; −1 for the others. */
  readonly fixed: Branching;
  readonly groups: readonly Group<List>[];
}

/** Lists the vertices for the election of one group, given one of its popular lotteries. Null if there is none. */
type Lister<List> = (election: Election, x: readonly Rational[], options: Int32Array) => List | null;

/**
 * Starts from the strong components of the best responses. A rival may win by a delegation that leaves a group and
 * leads back to it. The voters on that way then join the group. Null if there is no vertex.
 */
export function independentGroups<List extends VertexList>(
  face: ResponseFace,
  list: Lister<List>,
  spend: Spend,
): Groups<List> | null {
  const { election, lottery } = face;
  const used = new Links(election, (option) => lottery.x[option] !== 0);
  const binding = face.options.slice();
  const settled = new Map<string, Group<List>>();
  for (;;) {
    spend(STEPS_TO_VISIT * binding.length);
    const graph = graphOf(election, binding);
    const { groupOf, count } = strongComponents(graph);
    const fixed = new Int32Array(election.voterCount).fill(-1);
    const groups: Group<List>[] = [];
    let isSettled = true;
    for (const voters of groupsOf(groupByLabel(groupOf, count))) {
      const firstArc = graph.first[voters[0]];
      if (voters.length === 1 && graph.first[voters[0] + 1] === firstArc + 1) {
        fixed[voters[0]] = graph.origin[firstArc];
        continue;
      }
      const known = settled.get(voters.join());
      const { group, joining } = known
        ? { group: known, joining: [] }
        : tryGroup(face, voters, used, list, spend);
      if (!group) return null;
      groups.push(group);
      for (const option of joining) binding[option] = 1;
      if (joining.length > 0) isSettled = false;
      else settled.set(voters.join(), group);
    }
    if (isSettled) return { fixed, groups };
  }
}

/**
 * Lists the vertices that no rival beats without a returning option, which is one whose delegate leads back to these
 * voters. If some vertex loses to a rival with such options, those are `joining`; and so are all of them if
 * the vertices are too many.
 */
function tryGroup<List extends VertexList>(
  { election: whole, lottery, options: isTight }: ResponseFace,
  voters: Int32Array,
  used: Links,
  list: Lister<List>,
  spend: Spend,
): { group: Group<List> | null; joining: number[] } {
  const { election: open, origin, placeOf } = restrictElection(whole, voters);
  const followers = used.leadingTo(voters, () => true);
  spend(STEPS_FOR_A_GROUP + STEPS_TO_VISIT * followers.size);
  const leadsBack = (option: number): boolean => {
    const delegate = whole.delegate[origin[option]];
    return followers.has(delegate) && !placeOf.has(delegate);
  };
  // A rival gains nothing by an option where one that leaves for good does as well against every best response.
  const isReturning = (option: number): boolean => {
    if (!leadsBack(option)) return false;
    const ballot = optionsOf(open, open.voter[option]);
    const held = ballot.filter((own) => isTight[origin[own]]);
    const exits = ballot.filter((own) => open.delegate[own] === DIRECT && !leadsBack(own));
    return !exits.some((exit) => held.every((own) => vote(open, exit, own) >= vote(open, option, own)));
  };
  const kept = selectArcs(optionGraph(open), (option) =>
    isReturning(option) ? DROP : open.delegate[option],
  );
  const election = selectElection(open, indices(voters.length), kept.first, kept.origin);
  const options = gather(origin, kept.origin);
  const x = mapped(options, (option) => lottery.x[option]);
  const listed = list(election, x, options);
  const group = listed && { ...listed, election, voters, options };
  if (!group || options.length === origin.length) return { group, joining: [] };
  if (!group.vertices)
    return { group, joining: Array.from(origin.filter((_, option) => isReturning(option))) };

  for (const vertex of group.vertices) {
    spend(STEPS_TO_SEPARATE * origin.length);
    const masses = zeros(origin.length);
    kept.origin.forEach((option, at) => {
      masses[option] = vertex[at];
    });
    const cost = comparisonCosts(open, masses);
    const rival = cheapestBranching(open, cost).arcOf;
    if (sign(totalUnits(cost, rival)) < 0)
      return { group, joining: Array.from(rival.filter(isReturning), (option) => origin[option]) };
  }
  return { group, joining: [] };
}
