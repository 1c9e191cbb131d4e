import { commonUnit, divide, multiply, negate, type Rational } from "../../../math/exact/rational.js";
import { InputError } from "../../../runtime/errors.js";
import { densePrices, type Form } from "../forms.js";
import { negated } from "../inequalities.js";
import type { LinearGoal, MaximumGoal } from "../program.js";
import { isWithinDigits, MOST_DIGITS } from "./limits.js";
import { LinearBinder, type BoundExtreme, type Linear } from "./linear.js";
import type { Names } from "./names.js";
import { Parser } from "./parser.js";
import { Scope } from "./scope.js";
import { CountingSum, FormSum, type Sum } from "./sums.js";

/** Attributes called `max` and `followers` come first, since their difference is written just so. */
export const isMaxFollowers = (names: Names, text: string): boolean =>
  text === "max-followers" &&
  !names.isQuantity(text) &&
  !(names.isQuantity("max") && names.isQuantity("followers"));

/** An objective that is linear, or the largest or least of linear ones. Alone, an attribute's name needs no quotes. */
export function linearGoalOf(names: Names, text: string, maximize?: true): LinearGoal {
  const stated = maximize && { maximize };
  const prices = names.quantity(text);
  if (prices) return { kind: "sum", ...(maximize ? negated(prices) : prices), ...stated };
  if (isMaxFollowers(names, text)) return mostFollowers(names, maximize);

  const scope = new Scope(names, text);
  const binder = new LinearBinder(true);
  const linear = binder.bind(scope, new Parser(text, names).objective());
  if (linear.value)
    throw scope.fault({ at: 0 }, "An objective needs a term, such as cost, besides its numbers.");
  const side = maximize ? -1 : 1;
  const { extreme } = binder;
  const counting = new CountingSum(names.election);
  eachPiece(scope, linear, side, extreme, counting, () => {
    counting.budget.spendRows(1);
    counting.finish();
  });
  extreme?.loops.demandSomeRound();
  if (extreme && extreme.convexity !== 1)
    throw scope.fault(
      extreme.written,
      "max(…) can only be minimised, and min(…) only maximised. The other way round is no linear program.",
    );

  const sum = new FormSum(names.election);
  sum.text = text;
  const pieces: Unscaled[] = [];
  eachPiece(scope, linear, side, extreme, sum, (key) => pieces.push({ ...sum.finish(), key }));
  binder.demandAllMet();
  if (extreme) return { ...inOneScale(scope, pieces), ...stated };
  const [{ form, constant }] = pieces;
  return {
    kind: "sum",
    ...densePrices(names.election, form),
    ...stated,
    ...(constant !== 0 && { constant: maximize ? negate(constant) : constant }),
  };
}

interface Unscaled {
  readonly form: Form;
  readonly constant: Rational;
  readonly key: string;
}

/** a + max(b, c) is max(a + b, a + c), so each value of the maximum gives a piece that holds the whole objective. */
function eachPiece(
  scope: Scope,
  linear: Linear,
  side: number,
  extreme: BoundExtreme | undefined,
  sum: Sum,
  finish: (key: string) => void,
): void {
  if (!extreme) {
    linear.addTo(sum, side);
    finish("");
    return;
  }
  const { bodies } = extreme.written;
  extreme.loops.run(sum.budget, () =>
    bodies.forEach((body, at) => {
      extreme.body = at;
      linear.addTo(sum, side);
      finish([extreme.loops.key, bodies.length > 1 ? scope.textOf(body) : ""].filter(Boolean).join(","));
    }),
  );
}

function inOneScale(scope: Scope, pieces: readonly Unscaled[]): MaximumGoal {
  let scale: Rational = 1;
  for (const { form, constant } of pieces) {
    scale = divide(1, commonUnit([divide(1, scale), divide(1, form.scale), constant]));
    if (!isWithinDigits(scale))
      throw scope.fault(
        { at: 0 },
        `The fractions have no common denominator of up to ${MOST_DIGITS} digits.`,
      );
  }
  return {
    kind: "maximum",
    scale,
    pieces: pieces.map(({ form, constant, key }) => {
      const times = divide(scale, form.scale);
      const units = times === 1 ? form.units : Array.from(form.units, (unit) => multiply(unit, times));
      return { options: form.options, units, constant: multiply(constant, scale), key };
    }),
  };
}

function mostFollowers(names: Names, maximize?: true): MaximumGoal {
  if (maximize) throw new InputError("max-followers can only be minimised.", { code: "bad-option" });
  const pieces = names.election.names.flatMap((key, voter) => {
    const options = Int32Array.from(names.optionsTo(voter));
    return options.length > 0 ? [{ options, units: options.map(() => 1), constant: 0, key }] : [];
  });
  const nobody = { options: new Int32Array(), units: [], constant: 0, key: "" };
  return { kind: "maximum", scale: 1, pieces: pieces.length > 0 ? pieces : [nobody] };
}
