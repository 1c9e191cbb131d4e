import { choice } from "./choice.js";
import { NO_STAKE, type Kind } from "./procedure.js";

/** The stake of the ballots whose first tier holds each answer. */
export const firstTierTotals: Kind["totals"] = (_, measure, ballots) =>
  new Map(
    Array.from(new Set(ballots.flatMap(([best]) => best)), (answer) => [
      answer,
      measure(([best]) => String(best.includes(answer))).get("true") ?? NO_STAKE,
    ]),
  );

/** Any number of answers a voter, each of which gets all their stake. Seats go as in a choice. */
export const approval: Kind = { ...choice, totals: firstTierTotals };
