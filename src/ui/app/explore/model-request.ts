// The model that goes with an answer: its own, unless the user has picked another.
import type { ModelFormat, ModelKind } from "../../../election/results/model.js";
import type { ModelOptions } from "../../../tasks/model.js";
import { optionsFor, TASK_OPTIONS } from "../../../tasks/options/table.js";
import type { ModelChoice, View } from "./document.js";
import type { OwnModel } from "./findings.js";
import type { Request } from "./request.js";

export interface ModelRequest {
  readonly choice: ModelChoice;
  readonly kind: ModelKind;
  readonly options: ModelOptions;
  readonly format: ModelFormat;
  readonly fileName: string;
  /** How it stands to the answer on the screen. */
  readonly note?: string;
}

/** The terms that decide an optimum, and that a model may be unable to state. */
const TERM_NAMES = { maxFollowers: "cap on the followers", maxWeight: "cap on the votes cast" };

export const judgesBranching = (kind: ModelKind): boolean => kind === "lp1" || kind === "lp2";

function optionsOf({ options }: Request, own: OwnModel, choice: ModelChoice): ModelOptions {
  const { solver, timeLimit } = options;
  if (choice === "lp1" || choice === "lp2") return { solver, timeLimit };
  const asked: ModelOptions = optionsFor("model", { ...options, effort: undefined });
  const subjectTo = [asked.subjectTo ?? [], own.options?.subjectTo ?? []].flat();
  return {
    ...asked,
    ...own.options,
    subjectTo: subjectTo.length > 0 ? subjectTo : undefined,
    integer: choice === own.kind ? own.options?.integer : undefined,
    compact: choice === "compact" || undefined,
  };
}

function noteOn({ options }: Request, own: OwnModel, choice: ModelChoice): string | undefined {
  if (choice !== own.kind)
    return "This is not the model of the answer on the screen, so its optimum may differ.";
  const lacking = Object.entries(TERM_NAMES).find(
    ([name]) =>
      (options as Record<string, unknown>)[name] !== undefined && !Object.hasOwn(TASK_OPTIONS.model, name),
  );
  return lacking && !judgesBranching(own.kind)
    ? `It lacks your ${lacking[1]}, so its optimum may differ.`
    : own.promise;
}

export function modelRequestOf(request: Request, own: OwnModel, { model, format }: View): ModelRequest {
  const choice = model ?? own.kind;
  return {
    choice,
    kind: choice === "compact" ? "lottery" : choice,
    options: optionsOf(request, own, choice),
    format,
    fileName: `${choice}.${format === "text" ? "txt" : format}`,
    note: noteOn(request, own, choice),
  };
}
