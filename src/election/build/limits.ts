import { LimitError, type Place } from "../../runtime/errors.js";
import { grouped } from "../../runtime/text.js";

const MIB = 2 ** 20;

const LIMITS = {
  voters: [5_000_000, "voters", "Split the election into groups that do not delegate to each other."],
  delegations: [25_000_000, "delegations", "Keep each voter's best few delegates."],
  nameLength: [1_000, "characters in a name", "Shorten the name, or look for a quote that is not closed."],
  orderedOptions: [10_000, "delegations in one partial order", "Give this voter ranks instead."],
  attributes: [100, "attributes", "Keep those that the objectives and rows use."],
  fractionLength: [10_000, "characters in a fraction", "Round it."],
  textBytes: [
    1024 * MIB,
    "bytes (1 GiB) of text",
    "Drop the columns that are not needed, or shorten the names.",
  ],
  jsonBytes: [256 * MIB, "bytes (256 MiB) of JSON", "Use CSV, which may be 1 GiB."],
  resultBytes: [
    500 * MIB,
    "bytes (500 MiB) in a result",
    "Call verify() from the library on the result object.",
  ],
  workbookBytes: [256 * MIB, "bytes (256 MiB) in an unpacked workbook", "Save the sheet as CSV."],
  jsonDepth: [64, "levels of nesting in JSON", "An election needs three; check that this is the right file."],
} as const;

export type Limit = keyof typeof LIMITS;

export const limitOf = (limit: Limit): number => LIMITS[limit][0];

export function enforceLimit(limit: Limit, amount: number, place?: Place): void {
  const [most, what, instead] = LIMITS[limit];
  if (amount > most)
    throw new LimitError(`This is past the limit of ${grouped(most)} ${what}. ${instead}`, {
      ...place,
      code: "size-limit",
    });
}
