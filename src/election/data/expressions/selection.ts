// Which options meet a condition. A family has thousands of rows, so a row must not look at every option.
import { appendTo } from "../../../runtime/arrays.js";
import { DIRECT } from "../election.js";
import { dependenciesOf, type Bound } from "./cells.js";
import { bindComparison, type BoundComparison } from "./comparisons.js";
import type { Identity } from "./identities.js";
import type { Scope } from "./scope.js";
import type { Condition } from "./syntax.js";

export interface BoundCondition extends BoundComparison {
  readonly joined?: { readonly kind: "and" | "or"; readonly parts: readonly BoundCondition[] };
}

/** The options that meet a condition, in the current round of the loops round it. */
export interface Selection {
  readonly candidates: () => readonly number[] | Int32Array;
  /** Without it, every candidate does. */
  readonly test?: (option: number) => boolean;
}

/** The parts are tested from left to right, and only as far as is needed, so one can guard the next. */
export function bindCondition(scope: Scope, condition: Condition): BoundCondition {
  if (condition.kind === "comparison") return bindComparison(scope, condition);
  if (condition.kind === "not") {
    const { valueAt, dependsOn } = bindCondition(scope, condition.part);
    return { valueAt: (option) => !valueAt(option), dependsOn };
  }
  const { kind } = condition;
  const parts = condition.parts.map((part) => bindCondition(scope, part));
  const valueAt =
    kind === "and" ? allOf(parts) : (option: number): boolean => parts.some((part) => part.valueAt(option));
  return { valueAt, dependsOn: dependenciesOf(parts), joined: { kind, parts } };
}

const allOf =
  (parts: readonly BoundCondition[]) =>
  (option: number): boolean =>
    parts.every((part) => part.valueAt(option));

const conjuncts = (condition: BoundCondition): BoundCondition[] =>
  condition.joined?.kind === "and" ? condition.joined.parts.flatMap(conjuncts) : [condition];

/** An equation between something of the option alone and something of the loops alone, such as `voter.department = d`. */
interface Link {
  readonly ofOption: Bound<Identity>;
  readonly ofLoop: Bound<Identity>;
}

function linkOf({ sides }: BoundCondition): Link | undefined {
  if (!sides) return undefined;
  const [ofOption, ofLoop] = sides[0].dependsOn.has("loop") ? sides.toReversed() : sides;
  const isLink =
    !ofOption.dependsOn.has("loop") && ofLoop.dependsOn.has("loop") && !ofLoop.dependsOn.has("option");
  return isLink ? { ofOption, ofLoop } : undefined;
}

/** Whether every alternative has a link, as in `voter.department = d or delegate.department = d`. */
const isChoiceOfLinks = ({ joined }: BoundCondition): boolean =>
  joined?.kind === "or" && joined.parts.every((part) => conjuncts(part).some(linkOf));

/**
 * What is the same in every round is tested once. The options that pass are grouped by their side of the links, so that
 * a round finds its own at once. Only the rest of the condition is tested in each round.
 */
export function selectionOf(scope: Scope, condition: BoundCondition, among: Int32Array): Selection {
  const parts = conjuncts(condition);
  const constant = parts.filter(({ dependsOn }) => !dependsOn.has("loop"));
  const varying = parts.filter(({ dependsOn }) => dependsOn.has("loop") && dependsOn.has("option"));
  const isRoundOpen = allOf(
    parts.filter(({ dependsOn }) => dependsOn.has("loop") && !dependsOn.has("option")),
  );
  const matches = among === scope.names.allOptions && constant[0]?.matches?.();
  const likely = matches ? Int32Array.from(matches) : among;
  const options = constant.length > 0 ? likely.filter(allOf(constant)) : likely;
  const links = varying.flatMap((part) => linkOf(part) ?? []);
  const rest = varying.filter((part) => !linkOf(part));
  const candidates = links.length > 0 ? groupedBy(scope, links, options) : eitherOf(scope, rest, options);
  return {
    candidates: () => (isRoundOpen(0) ? candidates() : []),
    test: rest.length > 0 ? allOf(rest) : undefined,
  };
}

/** The candidates of the alternatives of one of the parts, or where there is no such part, all the options. */
function eitherOf(scope: Scope, parts: readonly BoundCondition[], options: Int32Array): () => Int32Array {
  const choice = parts.find(isChoiceOfLinks)?.joined?.parts.map((part) => selectionOf(scope, part, options));
  if (!choice) return () => options;
  return () => Int32Array.from(new Set(choice.flatMap((own) => [...own.candidates()])));
}

function groupedBy(scope: Scope, links: readonly Link[], options: Int32Array): () => readonly number[] {
  const { delegate } = scope.names.election;
  const identityAt = (side: keyof Link, option: number): Identity =>
    links.length === 1
      ? links[0][side].valueAt(option)
      : JSON.stringify(links.map((link) => link[side].valueAt(option)));
  const needsDelegate = links.some(({ ofOption }) => ofOption.dependsOn.has("delegate"));
  const groups = new Map<Identity, number[]>();
  for (const option of options)
    if (!needsDelegate || delegate[option] !== DIRECT)
      appendTo(groups, identityAt("ofOption", option), option);
  return () => groups.get(identityAt("ofLoop", 0)) ?? [];
}
