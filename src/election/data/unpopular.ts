// What a search and its checker share where a branching need not be popular, but should lose by little.
import { multiply, type Rational } from "../../math/exact/rational.js";
import { ballotLevels, sayOf, type Branching, type Election } from "./election.js";
import { sparseForm } from "./forms.js";
import { mapOptions } from "./objectives.js";
import { vote } from "./preferences.js";
import type { Constraints, Row } from "./program.js";

/**
 * The same options, with every voter tying them all. No rival wins a vote there, so every branching is popular, and whatever
 * optimises or proves over the popular branchings does so over all.
 */
export const allTied = (election: Election): Election => ({
  ...election,
  preferences: "weak",
  level: new Int32Array(election.level.length).fill(1),
  ballotLevel: ballotLevels(election),
  partialOrders: new Map(),
  say: undefined,
  isGeneral: false,
});

/** The constraints, and that none of the rivals wins by more than so many stake units. */
export function losingByAtMost(
  election: Election,
  constraints: Constraints,
  rivals: readonly Branching[],
  most: Rational,
): Constraints {
  const rows = rivals.map((rival): Row => {
    const units = mapOptions(election, (option) => {
      const voter = election.voter[option];
      return multiply(sayOf(election, voter), vote(election, rival[voter], option));
    });
    return { ...sparseForm({ units, scale: 1 }), relation: "<=", rhs: most, text: "a rival wins by little" };
  });
  return { ...constraints, rows: [...constraints.rows, ...rows] };
}
