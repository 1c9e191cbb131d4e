import type { Decimal } from "../../math/exact/notation.js";
import { equal } from "../../math/exact/rational.js";
import { InputError, type Place } from "../../runtime/errors.js";

/** Ranks and scores are compared as floats. Two that differ only beyond a float's digits would tie in silence. */
export class LongRanks {
  private readonly seen = new Map<number, Decimal & { readonly text: string }>();

  admit(text: string, decimal: Decimal, placeOf: () => Place): void {
    if (text.length <= 15) return;
    const earlier = this.seen.get(Number(text)) ?? { ...decimal, text };
    this.seen.set(Number(text), earlier);
    if (earlier.places === decimal.places && equal(earlier.digits, decimal.digits)) return;
    throw new InputError(
      `${earlier.text} and ${text} are too close to be told apart. Number the choices 1, 2, 3 … instead.`,
      { ...placeOf(), code: "bad-number" },
    );
  }
}
