import type { Constraints, Row } from "../../election/data/program.js";
import { divide } from "../../math/exact/rational.js";
import { constraintOf, exactRow } from "../../math/lp/exact/problem.js";
import { sumOf } from "../../math/lp/model.js";
import { shorten } from "../../runtime/text.js";
import type { OptionModel } from "./option-model.js";
import { addFollowerRows } from "./power.js";

const LONGEST_NAME = 40;
const LONGEST_MEANING = 200;
/** The words of the LP format. HiGHS takes whatever begins like infinity or NaN for a number, and x_ marks an option. */
const RESERVED =
  /^(e\d*|obj(ective)?|st|subject|such|bounds?|free|(inf|nan|x_)\w*|end|rhs|(min|max)(i[mn]\w*)?|(gen|int|bin|semi)\w*|sos)$/i;

/** The user's own name for a row, or else its one attribute's, as far as LP and MPS files allow. */
function nameFor({ name, family, key, attribute = "user" }: Row): string {
  const legal = (family === undefined ? (name ?? attribute) : `${family}_${key}`)
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/[^A-Za-z0-9]+/g, "_")
    .slice(0, LONGEST_NAME);
  return /^[A-Za-z]/.test(legal) && !RESERVED.test(legal) ? legal : `user_${legal}`;
}

/** The user's rows, in their own units and under their own names. */
export function addUserRows(
  x: OptionModel,
  rows: readonly Row[],
  meanings: readonly (string | undefined)[],
): void {
  // LP and MPS files call the objective "value", and MPS lists it among the rows.
  const taken = new Set(["value", ...x.model.rows.map(({ name }) => name)]);
  rows.forEach((row, at) => {
    const { options, units, scale, relation, rhs, text } = row;
    const wanted = nameFor(row);
    // Rows that separation adds later are numbered too, and a dot keeps clear of those.
    const mayClash = taken.has(wanted) || /^(subset|rival)_\d+$/.test(wanted);
    let name = mayClash ? `${wanted}.${at + 1}` : wanted;
    if (wanted === "user") name = x.labels.next("user");
    while (taken.has(name)) name += "_";
    taken.add(name);
    const terms = Array.from(options, (option, place) =>
      x.columns([option]).map((column) => [column, divide(units[place], scale)] as const),
    );
    const constraint = constraintOf(exactRow(terms.flat(), relation, rhs));
    x.addRow("user", name, meanings[at] ?? shorten(text, LONGEST_MEANING), constraint);
  });
}

/** x_e = 0 for each option that a forced or forbidden delegation rules out. */
function addBanRows(x: OptionModel, constraints: Constraints): void {
  constraints.open.forEach((isOpen, option) => {
    if (isOpen) return;
    const meaning = `${x.labels.arrow(option)} is forbidden, or another option is forced`;
    x.addRow("banned", `banned_${x.labels.option(option)}`, meaning, sumOf(x.columns([option]), "=", 0));
  });
}

/** The rows of a problem's conditions, for a model that a person reads. `meanings` replace the texts of the user's rows. */
export function addConditionRows(
  x: OptionModel,
  constraints: Constraints,
  meanings: readonly (string | undefined)[] = [],
): void {
  addBanRows(x, constraints);
  if (constraints.maxFollowers !== undefined) addFollowerRows(x, constraints.maxFollowers);
  addUserRows(x, constraints.rows, meanings);
}
