import type { Amounts } from "../../../election/build/amounts.js";
import { parseDecimal, type Decimal } from "../../../math/exact/notation.js";
import { InputError } from "../../../runtime/errors.js";
import type { Mend } from "../../../runtime/mends.js";
import { quote } from "../../../runtime/text.js";
import { isInfinite, isUnknown, type MissingCodes } from "../cells/missing.js";
import type { NumberReader } from "../cells/numbers.js";
import type { Rows } from "../cells/rows.js";
import type { ReadOptions } from "../options.js";

/** A cell's amount; `forbid` where no answer may use the option; null for an empty cell. */
export type Cost = Decimal | number | "forbid" | null;

/** Whose cell it is. */
export type Holder = "delegation" | "direct";

export function parseMissingCost(given: ReadOptions["missingCost"]): NonNullable<Cost> | undefined {
  if (given === undefined || given === null) return undefined;
  const cost = given === "forbid" ? given : parseDecimal(String(given).trim());
  if (cost) return cost;
  throw new InputError(`A missing cost is "forbid" or a number, such as 1000, not ${quote(String(given))}.`, {
    code: "bad-option",
    option: "missingCost",
  });
}

/** Reads costs and attributes. One that is not known would be free, and so win, unless someone says what it means. */
export class CostReader {
  private readonly substitute: NonNullable<Cost> | undefined;

  constructor(
    private readonly rows: Rows,
    private readonly numbers: NumberReader,
    private readonly codes: MissingCodes,
    private readonly options: ReadOptions,
  ) {
    this.substitute = parseMissingCost(options.missingCost);
  }

  /** The cell's amount or, if that is unknown, the error that should stop whatever needs it. */
  read(cell: number, holder: Holder, label = "cost"): Cost | InputError {
    const { rows, numbers, codes } = this;
    if (rows.isEmpty(cell)) return null;
    if (codes.isEmpty && rows.digits(cell) >= 0) return rows.digits(cell);
    const text = rows.text(cell).trim();
    const isMissing = codes.has(text) || isUnknown(text) || /^([-–—]+|\.)$/.test(text);
    if (!isMissing && !isInfinite(text)) return numbers.amount(cell, "cost", label);
    // Data frames fill a direct vote's row with NA. An election that awaits its votes uses no costs.
    if ((holder === "direct" && isMissing) || this.options.awaitsPresence) return null;
    return this.substitute ?? this.unknown(text, label);
  }

  private unknown(text: string, label: string): InputError {
    const mends: Mend[] = [
      {
        option: "missingCost",
        value: "forbid",
        when: "to keep such options out of the answer",
        isAlternative: true,
      },
      { option: "missingCost", when: "to put a number in its place" },
    ];
    if (this.options.values === "cost" && !this.codes.has(text))
      mends.push({ option: "missing", value: text, when: "if it means that there is no such delegation" });
    const what = this.codes.has(text) ? "was given as a code for no value" : "is no amount";
    return this.rows.fault(`The ${label} ${quote(text)} ${what}, and must not pass for 0. Fill it in.`, {
      code: "missing-value",
      mends,
    });
  }
}

/** Where a reader keeps the costs, by its own index for an option. */
export interface CostStore {
  readonly costs: Amounts;
  readonly forbidden: Set<number>;
}

export function storeCost({ costs, forbidden }: CostStore, index: number, cost: Cost | InputError): void {
  if (cost === null) return;
  if (typeof cost === "object" && cost instanceof InputError) throw cost;
  if (cost === "forbid") forbidden.add(index);
  costs.set(index, cost === "forbid" ? 0 : cost);
}
