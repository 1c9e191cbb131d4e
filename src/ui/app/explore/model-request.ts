// The model that goes with an answer: its own, unless the user has picked another.
import type { ModelFormat, ModelKind } from "../../../election/results/model.js";
import type { ModelOptions } from "../../../tasks/model.js";
import { optionsFor } from "../../../tasks/options/table.js";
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

export function modelRequestOf(request: Request, own: OwnModel, { model, format }: View): ModelRequest {
  const choice = model ?? own.kind;
  return {
    choice,
    kind: choice === "compact" ? "lottery" : choice,
    options: optionsOf(request, own, choice),
    format,
    fileName: `${choice}.${format === "text" ? "txt" : format}`,
    note:
      choice === own.kind
        ? own.promise
        : "This is not the model of the answer on the screen, so its optimum may differ.",
  };
}
