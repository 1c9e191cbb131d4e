import type * as z from "zod";
import { parseDecimal, parseRational, type Decimal } from "../../math/exact/notation.js";
import { withoutNegativeZero } from "../../math/exact/rational.js";
import { InputError, type Place } from "../../runtime/errors.js";
import { foldCase, normalizeName } from "../../runtime/names.js";
import { listed, printable, quote } from "../../runtime/text.js";
import { DIRECT, type Election } from "../data/election.js";
import { PEOPLE } from "../data/tables.js";
import type { Amounts } from "./amounts.js";
import { mayNameAttribute } from "./attributes.js";
import { ElectionBuilder, type BuilderOptions } from "./builder.js";
import type { AnyElectionData } from "./data.js";
import { enforceLimit, limitOf } from "./limits.js";
import { LongRanks } from "./long-ranks.js";
import { delegationSchema, earlierElectionSchema, electionSchema, tablelessSchema } from "./schema.js";
import { StakeRegister } from "./stakes.js";
import { draftOf } from "./table-data.js";
import { withTable } from "./tables.js";
import { isNearMiss } from "./typos.js";

export type Path = readonly (string | number)[];
type Parsed = z.infer<typeof electionSchema>;

/**
 * Checks plain objects and makes them an election. Names match after trimming and Unicode normalisation.
 *
 * @example
 * const election = createElection({ delegations: [{ voter: "Ada", delegate: "Ben", rank: 1 }] });
 * console.log(election.voterCount, election.preferences); // 2 strict
 */
export function createElection(data: AnyElectionData): Election {
  return electionFrom(data, () => ({}));
}

/** `placeOf` says where in a file the value at a path stands. */
export function electionFrom(
  data: unknown,
  placeOf: (path: Path) => Place,
  options: Pick<BuilderOptions, "fallback" | "awaitsPresence"> = {},
): Election {
  const fail = (path: Path, problem: string): never => {
    const where = path
      .map((key, at) => {
        if (typeof key === "number") return `[${key}]`;
        return at > 0 ? `.${key}` : key;
      })
      .join("");
    throw new InputError(`${printable(where) || "An election"} ${problem}`, {
      ...placeOf(path),
      code: "bad-election",
    });
  };
  const hasAttributes = readsAttributes(data);
  const notes = checkKeys(data, hasAttributes, fail);
  const withoutTables = hasAttributes ? tablelessSchema : earlierElectionSchema;
  const schema = hasTables(data) ? electionSchema : withoutTables;
  // Version 1 knew no fallback, and ignored the key.
  const parsed = schema.safeParse(isVersion1(data) ? { ...data, fallback: undefined } : data);
  if (!parsed.success) return fail(parsed.error.issues[0].path as Path, `${parsed.error.issues[0].message}.`);
  const { voters, delegations, prefer, people, tables }: Parsed = parsed.data;

  // A source is a delegation's index, or the complement of a pair's.
  const builder = new ElectionBuilder({
    fallback: options.fallback ?? parsed.data.fallback,
    awaitsPresence: options.awaitsPresence,
    capacity: delegations.length,
    placeOf: (source) => placeOf(source < 0 ? ["prefer", ~source] : ["delegations", source]),
  });
  builder.notes.push(...notes);
  const numberOf = (text: string | number, path: () => Path): number => {
    const name = normalizeName(String(text));
    return name === ""
      ? fail(path(), "is empty. Give a name.")
      : builder.register.numberOf(name, () => placeOf(path()));
  };
  const stakes = new StakeRegister();
  voters?.forEach((given, index) => {
    const voter = numberOf(typeof given === "object" ? given.name : given, () => ["voters", index]);
    builder.openBallot(voter);
    if (typeof given !== "object") return;
    if (isVersion1(data)) fail(["voters", index], 'has a stake, which needs "version": 2.');
    if (String(given.stake).length > limitOf("fractionLength"))
      enforceLimit("fractionLength", String(given.stake).length, placeOf(["voters", index]));
    const stake =
      parseRational(String(given.stake).trim()) ??
      fail(["voters", index, "stake"], `is ${quote(String(given.stake))}. Give a number such as "12.5".`);
    stakes.set(voter, String(given.name), stake, () => placeOf(["voters", index]));
  });
  const longRanks = new LongRanks();
  const listedCount = builder.register.names.length;
  const decimal = (value: string | number, ...path: Path): Decimal =>
    parseDecimal(String(value).trim()) ??
    fail(["delegations", ...path], `is ${quote(String(value))}. Give a number such as 2 or -0.5.`);
  const amount = (value: string | number, ...path: Path): Decimal | number =>
    typeof value === "number" && Number.isSafeInteger(value)
      ? withoutNegativeZero(value)
      : decimal(value, ...path);
  const columns = new Map<string, Amounts>();
  delegations.forEach(({ id, voter, delegate, rank, cost, attributes, forbidden }, index) => {
    const from = numberOf(voter, () => ["delegations", index, "voter"]);
    const to =
      normalizeName(String(delegate ?? "")) === ""
        ? DIRECT
        : numberOf(delegate ?? "", () => ["delegations", index, "delegate"]);
    if (typeof rank === "string")
      longRanks.admit(rank, decimal(rank, index, "rank"), () => placeOf(["delegations", index]));
    const entry = builder.add(from, to, Number(rank ?? NaN), index);
    if (cost != null) builder.entries.costs.set(entry, amount(cost, index, "cost"));
    if (forbidden) builder.entries.forbidden.add(entry);
    // The schema has checked them, but its copy leaves out a key called __proto__.
    const given = attributes && (data as Parsed).delegations[index].attributes;
    for (const [name, value] of given ? Object.entries(given) : []) {
      const column =
        columns.get(name) ?? builder.entries.attributes.declare(name, placeOf(["delegations", index]));
      columns.set(name, column);
      if (value !== null) column.set(entry, amount(value, index, "attributes", name));
    }
    if (id != null && idText(id) !== "") builder.entries.ids.set(entry, idText(id));
  });
  const unlisted = builder.register.names.filter(
    (_, voter) => listedCount > 0 && voter >= listedCount && builder.hasBallot(voter),
  );
  if (unlisted.length > 0)
    builder.notes.push(
      `Counted as voters, although "voters" does not list them: ${listed(unlisted.map(quote), 3)}.`,
    );
  if (prefer?.length) addPreferences(builder, prefer, fail);
  // The listed voters come first, so their numbers stay.
  let election = builder.build();
  if (voters?.some((given) => typeof given === "object")) election = stakes.applyTo(election, 1);
  if (people)
    election = withTable(
      election,
      draftOf(PEOPLE, people, (row) => placeOf([PEOPLE, row])),
    );
  for (const [name, rows] of Object.entries(tables ?? {}))
    election = withTable(
      election,
      draftOf(name, rows, (row) => placeOf(["tables", name, row])),
    );
  return election;
}

const versionOf = (data: unknown): unknown => (data as { version?: unknown } | null)?.version;

const hasTables = (data: unknown): boolean => versionOf(data) === 5;

const isVersion1 = (data: unknown): data is object => versionOf(data) === 1;

/** Earlier releases ignored the key, whatever it held. So a file without a version has attributes only if all are numbers. */
function readsAttributes(data: unknown): boolean {
  if (versionOf(data) !== undefined) return versionOf(data) === 4 || hasTables(data);
  const delegations = (data as { delegations?: unknown } | null)?.delegations;
  if (!Array.isArray(delegations)) return false;
  const given: unknown[] = delegations.flatMap((delegation) =>
    delegation?.attributes ? [delegation.attributes] : [],
  );
  const isAttribute = ([name, value]: [string, unknown]): boolean =>
    mayNameAttribute(name) &&
    (value === null || (typeof value !== "object" && parseDecimal(String(value).trim()) !== null));
  return (
    given.length > 0 &&
    given.every(
      (item) =>
        typeof item === "object" && !Array.isArray(item) && Object.entries(item ?? {}).every(isAttribute),
    )
  );
}

const idText = (id: string | number): string => normalizeName(String(id));

type Fail = (path: Path, problem: string) => never;

function addPreferences(builder: ElectionBuilder, pairs: NonNullable<Parsed["prefer"]>, fail: Fail): void {
  const { entries } = builder;
  const AMBIGUOUS = -1;
  const entryOf = new Map<string, number>();
  for (const [entry, id] of entries.ids) {
    const earlier = entryOf.get(id) ?? entry;
    const isCopy =
      entries.voter[earlier] === entries.voter[entry] &&
      entries.delegate[earlier] === entries.delegate[entry];
    entryOf.set(id, isCopy ? earlier : AMBIGUOUS);
  }
  const ranks = new Set(
    entries.voter.subarray(0, entries.length).filter((_, entry) => !Number.isNaN(entries.rank[entry])),
  );
  pairs.forEach((pair, index) => {
    const path = ["prefer", index];
    const [better, worse] = pair.map(idText).map((id) => {
      const entry =
        entryOf.get(id) ??
        fail(path, `names the id ${quote(id)}, which no delegation has. Check its spelling.`);
      return entry === AMBIGUOUS
        ? fail(path, `names the id ${quote(id)}, which several delegations have. Give each its own.`)
        : entry;
    });
    const [voter, other] = [better, worse].map((entry) =>
      quote(builder.register.names[entries.voter[entry]]),
    );
    if (entries.voter[better] !== entries.voter[worse])
      fail(path, `compares options of two voters, ${voter} and ${other}. A pair is one voter's preference.`);
    if (ranks.has(entries.voter[better]))
      fail(path, `orders options of ${voter}, who also gives ranks. Use ranks or pairs, not both.`);
    if (entries.delegate[better] === DIRECT)
      fail(
        path,
        `puts the direct vote of ${voter} first, but it is always the worst. Remove the worse delegation.`,
      );
    if (entries.delegate[worse] !== DIRECT) builder.prefer(better, worse, ~index);
  });
}

const MEANINGFUL_ELSEWHERE = new Set(["score", "weight", "value", "preference", "preferences", "priority"]);

/** A mistyped key would silently lose ranks or costs, so it is an error. Other unknown keys get a note. */
function checkKeys(data: unknown, hasAttributes: boolean, fail: Fail): string[] {
  const ignored = new Set<string>();
  const check = (value: unknown, known: readonly string[], path: () => Path): void => {
    if (typeof value !== "object" || value === null || Array.isArray(value)) return;
    for (const key in value) {
      if (known.includes(key) || ignored.has(key) || key === "$schema") continue;
      const folded = foldCase(key.trim());
      const meant = known.find(
        (other) => !(other in value) && (other === folded || isNearMiss(other, folded)),
      );
      if (meant) fail([...path(), key], `is not a known key. Did you mean "${meant}"?`);
      if (MEANINGFUL_ELSEWHERE.has(folded) && !("rank" in value) && known.includes("rank")) {
        fail([...path(), key], 'is not a known key. Give preferences as "rank", where lower is better.');
      }
      if (/^stakes?$/.test(folded) && [2, 4, 5].includes(versionOf(data) as number))
        fail(
          [...path(), key],
          'is not a known key. Give stakes in "voters", as { "name": "a", "stake": "12.5" }.',
        );
      ignored.add(key);
    }
  };
  check(
    data,
    Object.keys((hasTables(data) ? electionSchema : tablelessSchema).shape).filter(
      (key) => key !== "fallback" || !isVersion1(data),
    ),
    () => [],
  );
  const delegations = (data as { delegations?: unknown } | null)?.delegations;
  const known = Object.keys(delegationSchema.shape).filter(
    (key) => (key !== "attributes" || hasAttributes) && (key !== "forbidden" || hasTables(data)),
  );
  if (Array.isArray(delegations))
    delegations.forEach((delegation, index) => check(delegation, known, () => ["delegations", index]));
  if (ignored.size === 0) return [];
  const hint =
    ignored.has("attributes") && !hasAttributes ? ' Attributes are numbers, and need "version": 4.' : "";
  const tableHint = ignored.has("people") || ignored.has("tables") ? ' Tables need "version": 5.' : "";
  return [`Ignored the unknown keys ${listed([...ignored].map(quote))}.${hint}${tableHint}`];
}
