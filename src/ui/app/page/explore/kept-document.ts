// The document in the browser's storage. Its files are under a key of their own, so that a click does not write them again.
import { useContext, useMemo } from "preact/hooks";
import {
  FIRST_VIEW,
  typedNumber,
  type Document,
  type Source,
  type Terms,
  type View,
} from "../../explore/document.js";
import type { Problem } from "../../protocol.js";
import { kept, useKeeping, VotesKept } from "../keeping.js";
import { withoutVotes } from "./source.js";
import { termsOfGoal, type Goal } from "./terms.js";

type Settings = Omit<Document, "source">;

/** The terms and the view, as earlier releases kept them. */
interface Question extends Pick<Terms, "force" | "forbid">, Partial<View> {
  readonly goal: Goal;
  readonly secondGoal: Goal;
  readonly rows: readonly string[];
  readonly maxFollowers: string;
  readonly maxWeight: string;
}

function settingsOf(question: Question): Settings {
  const { goal, secondGoal, rows, force, forbid, maxFollowers, maxWeight, ...view } = question;
  const terms = {
    ...termsOfGoal("first", goal),
    ...termsOfGoal("second", secondGoal),
    subjectTo: rows,
    force,
    forbid,
    maxFollowers: typedNumber(maxFollowers),
    maxWeight: maxWeight.trim() || undefined,
  };
  return { terms, view: { ...FIRST_VIEW, ...view } };
}

/** What has never been changed was never written, and is as in `first`. */
export function keptDocument(first: Document): Document {
  const [source, question] = [kept<Source>("explore.source"), kept<Question>("explore.question")];
  const settings = kept<Settings>("explore.settings") ?? (question && settingsOf(question));
  if (!source && !settings) return first;
  const { terms, view } = settings ?? first;
  return {
    source: source ?? first.source,
    terms,
    view: { ...FIRST_VIEW, ...view },
    isUntouched: settings?.isUntouched,
  };
}

/** `fault` is why the files cannot be read. The one that it names, or else each, could be anything, and so may hold votes. */
export function useKeptDocument({ source, terms, view, isUntouched }: Document, fault?: Problem): void {
  const { keepsVotes } = useContext(VotesKept);
  const isUnreadable = ({ name }: File): boolean => fault !== undefined && (fault.file ?? name) === name;
  useKeeping(
    "explore.source",
    useMemo(() => (keepsVotes ? source : withoutVotes(source, isUnreadable)), [source, keepsVotes, fault]),
  );
  useKeeping(
    "explore.settings",
    useMemo((): Settings => ({ terms, view, isUntouched }), [terms, view, isUntouched]),
  );
}
