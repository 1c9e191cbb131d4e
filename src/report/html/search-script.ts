import type { Add } from "./search-field-script.js";

export interface SearchData {
  readonly names: readonly string[];
  /** Each voter's delegate, or −1. */
  readonly parent: readonly number[];
  readonly rank: readonly number[];
  readonly votes: readonly number[];
  /** Why each of the further names is unrepresented. */
  readonly lost: readonly string[];
  /** For some voters, the delegates that they prefer, and whether some popular branching gives them that one. */
  readonly better: Readonly<
    Record<number, readonly (readonly [delegate: number, possible: boolean | null])[]>
  >;
}

/** Runs in the page, so it may use nothing from outside itself. `npm run regenerate` compiles it into page-scripts.json. */
export function describeVoter(
  { names, parent, rank, votes, better, lost }: SearchData,
  voter: number,
  add: Add,
): void {
  const pathFrom = (voter: number): number[] => {
    const path = [];
    for (let at = voter; at >= 0; at = parent[at]) path.push(at);
    return path;
  };
  const spelled = (path: number[]): string => {
    const steps = path.map((voter) => names[voter]);
    return (
      steps.length > 14 ? [...steps.slice(0, 6), `(${steps.length - 12} more)`, ...steps.slice(-6)] : steps
    ).join(" → ");
  };

  const whyNot = (voter: number, delegate: number, possible: boolean | null): string => {
    const path = pathFrom(delegate);
    const loop = path.slice(0, path.indexOf(voter) + 1);
    if (loop.length === 0)
      return `${names[delegate]}: this change alone would harm nobody, which is one reason why this branching is not popular.`;
    let elsewhere = "";
    if (possible) elsewhere = " Another popular branching does give this choice.";
    else if (possible !== null) elsewhere = " No popular branching gives this choice.";
    return `${names[delegate]}: that would close the cycle ${spelled([voter, ...loop])}, and nobody would cast its votes. Someone else on it would have to give way.${elsewhere}`;
  };

  if (voter >= parent.length) {
    add("h3", `The vote of ${names[voter]} was lost: ${lost[voter - parent.length]}.`);
    return;
  }
  const path = pathFrom(voter);
  const caster = path[path.length - 1];
  const cast = `${votes[caster].toLocaleString("en")} vote${votes[caster] === 1 ? "" : "s"}`;
  if (caster === voter) add("h3", `${names[voter]} votes directly, and casts ${cast}.`);
  else {
    add("h3", `${names[caster]} casts the vote of ${names[voter]}, among ${cast}.`);
    add("p", spelled(path));
  }
  if (!better[voter]) {
    if (caster === voter)
      add("p", `${names[voter]} lists no delegate${lost.length > 0 ? " that counts" : ""}.`);
    else if (rank[voter] === 1) add("p", `${names[parent[voter]]} is a first choice of ${names[voter]}.`);
    else
      add(
        "p",
        `${names[parent[voter]]} has rank ${rank[voter]} on this ballot. The better choices lead to nobody who votes, or back here.`,
      );
    return;
  }
  add(
    "p",
    caster === voter
      ? "Why not a delegate?"
      : `${names[parent[voter]]} has rank ${rank[voter]} on this ballot. Why not a better choice?`,
  );
  const list = add("ul", "");
  for (const [delegate, possible] of better[voter].slice(0, 20))
    add("li", whyNot(voter, delegate, possible), list);
  if (better[voter].length > 20) add("li", `… and ${better[voter].length - 20} more.`, list);
}
