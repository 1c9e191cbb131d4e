// What each version of the results' format brought. Tasks take a result's version from here, and `verify` rejects a
// result that claims an earlier one: old versions are checked by their own rules, which a forger might prefer.
import { isVersion1Objective } from "../data/objectives.js";
import type { Tagged } from "./common.js";

type Version = Tagged<string>["version"];

/** A field, as a path such as `rows[].dual`, where `[]` stands for every item of a list, and `*` for every bound. */
type Field = string;
/** A field that is older than some of its values, with a test for the new ones. */
type NewValue = readonly [Field, (value: unknown) => boolean];

export const is =
  (...values: readonly unknown[]) =>
  (value: unknown): boolean =>
    values.includes(value);

/** Where a certificate keeps its bounds, at any depth. */
const HOLDING_BOUNDS = [
  ...["second", "attainable", "sides", "lotterySides", "refutation", "certificate"],
  ...["cheapest", "sideRows", "implied", "root", "kernel", "tree"],
];

function partsHoldingBounds(part: unknown): unknown[] {
  if (Array.isArray(part)) return part.flatMap(partsHoldingBounds);
  if (typeof part !== "object" || part === null) return [];
  const fields = part as Record<string, unknown>;
  return [part, ...HOLDING_BOUNDS.flatMap((field) => partsHoldingBounds(fields[field]))];
}

const BOUND_FIELDS = ["rowIndices", "pieces", "overweight"].map((field) => `certificate.*.${field}`);

/** The most even lottery under conditions weighs their rows. */
const EVEN_FIELDS = ["cheapest", "mostEven"].flatMap((proof) =>
  ["rowMultipliers", "rowIndices", "pieces", "impossible"].map(
    (field) => `certificate.even.${proof}.${field}`,
  ),
);

/** What a problem of the user's own adds to a result. */
const PROBLEM_FIELDS: readonly (Field | NewValue)[] = [
  ["objective", (objective) => !isVersion1Objective(objective)],
  "maximize",
  "second",
  "secondValue",
  "rows",
  "certificate.second",
  "certificate.attainable",
];

const FAMILY_FIELDS = ["rows[].family", "rows[].key", "rows[].source"];

/**
 * By version, and then by kind of result. Fields that only record how an answer was found, such as `notes`, belong
 * to every version and are not listed.
 */
export type History = readonly (readonly [
  Version,
  Readonly<Record<string, readonly (Field | NewValue)[]>>,
])[];

const NEW_IN: History = [
  [
    2,
    {
      solve: ["unrepresented"],
      lottery: ["unrepresented"],
      audit: ["unrepresented"],
      approximate: ["unrepresented"],
    },
  ],
  [
    3,
    {
      solve: ["certificate.cases", "certificate.gateCases", "certificate.lottery.marginals"],
      lottery: ["even", "certificate.even"],
      approximate: ["certificate.lottery", "certificate.dual", "certificate.cases"],
    },
  ],
  [
    4,
    {
      solve: [
        ...PROBLEM_FIELDS,
        "conditions.subjectTo",
        "conflict.subjectTo",
        "provedBound",
        "certificate.sideRows",
        "certificate.cheapest.rowMultipliers",
        "certificate.cheapest.impossible",
        "certificate.cheapest.marginals",
        "best",
        "bestStatus",
        "sensitivity",
      ],
      lottery: [
        ...PROBLEM_FIELDS,
        ["expectedValue", is(null)],
        "status",
        "conditions",
        "conflict",
        "bound",
        "certificate.cheapest.marginals",
        "certificate.cheapest.rowMultipliers",
        "certificate.cheapest.impossible",
      ],
      formulation: ["kind"],
      approximate: ["objective", "maximize", "value", "exactValue", "provedLeast", "certificate.value"],
      tradeoff: ["kind"],
      inspect: ["polytope", "inequality", "projection", "samples", "shares"],
      model: ["irredundant", "vertices"],
    },
  ],
  [
    5,
    {
      audit: [
        "objective",
        "maximize",
        "second",
        "conditions",
        "value",
        "exactValue",
        "secondValue",
        "rows",
        "meetsConditions",
        "unmet",
      ],
      model: ["boundsImplied"],
      crosscheck: [["runs[].task", is("hull")]],
      inspect: [
        "support",
        "outsideSupport",
        "constantShares",
        "ranges",
        "point.margin",
        "point.rival",
        "point.supporters",
      ],
      solve: ["sensitivity.certificate.floors", ...FAMILY_FIELDS, ...BOUND_FIELDS, "gap", "secondBound"],
      formulation: [
        ...FAMILY_FIELDS,
        ...BOUND_FIELDS,
        "second",
        "secondValue",
        "certificate.second",
        "conditions.maxFollowers",
        "conditions.maxWeight",
      ],
      tradeoff: [...BOUND_FIELDS, "points", "certificate.between", ["certificate.refutation.version", is(5)]],
      approximate: [
        ...BOUND_FIELDS,
        "conditions",
        "rows",
        "certificate.nonePopular",
        "certificate.leastMargin",
        "certificate.value.rivals",
        "certificate.value.amongAll",
      ],
      lottery: [...FAMILY_FIELDS, ...BOUND_FIELDS, "value", "exactValue", "secondBound", ...EVEN_FIELDS],
    },
  ],
];

function valuesAt(root: unknown, field: Field): unknown[] {
  let values = [root];
  for (const step of field.split(".")) {
    if (step === "*") {
      values = partsHoldingBounds(values);
      continue;
    }
    const key = step.replace("[]", "");
    const found = values.map((value) => (value as Record<string, unknown> | null | undefined)?.[key]);
    values = key === step ? found : found.flat();
  }
  return values.filter((value) => value !== undefined);
}

/** Something in a result that the versions before `version` did not have. */
export interface Novelty {
  readonly version: Version;
  readonly field: Field;
  /** Set where only this value of the field is new. */
  readonly value?: unknown;
}

/** The newest thing that a result holds; null if version 1 had all of it. */
export function newestIn(result: Tagged<string>, history = NEW_IN): Novelty | null {
  for (const [version, kinds] of history.toReversed()) {
    for (const entry of kinds[result.kind] ?? []) {
      if (typeof entry === "string") {
        if (valuesAt(result, entry).length > 0) return { version, field: entry };
        continue;
      }
      const [field, isNew] = entry;
      const value = valuesAt(result, field).find(isNew);
      if (value !== undefined) return { version, field, value };
    }
  }
  return null;
}

/** With its version raised, if need be, to the first that has all that it holds. */
export function versioned<Result extends Tagged<string>>(result: Result): Result {
  const version = newestIn(result)?.version ?? 1;
  return version > result.version ? { ...result, version } : result;
}
