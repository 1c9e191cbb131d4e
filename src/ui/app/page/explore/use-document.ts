import { useState } from "preact/hooks";
import { changed, isGlance, type Change, type Document } from "../../explore/document.js";

const MOST_STEPS = 200;

interface Steps {
  readonly past: readonly Document[];
  readonly present: Document;
  readonly future: readonly Document[];
}

export interface History {
  readonly document: Document;
  readonly change: (change: Change) => void;
  /** A step that starts from the document as it will then be, such as one that has waited for the worker. */
  readonly step: (next: (document: Document) => Document) => void;
  /** The same, for what the user has not done and so cannot undo. */
  readonly amend: (next: (document: Document) => Document) => void;
  /** Absent where there is no such step. */
  readonly undo?: () => void;
  readonly redo?: () => void;
}

const undone = (steps: Steps): Steps => {
  const { past, present, future } = steps;
  const last = past.at(-1);
  return last ? { past: past.slice(0, -1), present: last, future: [present, ...future] } : steps;
};

const redone = (steps: Steps): Steps => {
  const { past, present, future } = steps;
  return future.length > 0
    ? { past: [...past, present], present: future[0], future: future.slice(1) }
    : steps;
};

/** The document, with the steps that led to it. */
export function useDocument(first: () => Document): History {
  const [steps, setSteps] = useState<Steps>(() => ({ past: [], present: first(), future: [] }));
  const step: History["step"] = (next) =>
    setSteps(({ past, present }) => ({
      past: [...past, present].slice(-MOST_STEPS),
      present: next(present),
      future: [],
    }));
  const amend: History["amend"] = (next) => setSteps((own) => ({ ...own, present: next(own.present) }));
  return {
    document: steps.present,
    change: (change) => (isGlance(change) ? amend : step)((document) => changed(document, change)),
    step,
    amend,
    undo: steps.past.length > 0 ? () => setSteps(undone) : undefined,
    redo: steps.future.length > 0 ? () => setSteps(redone) : undefined,
  };
}
