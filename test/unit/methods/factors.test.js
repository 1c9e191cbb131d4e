import { expect, test } from "vitest";
import { cheapestInFactor, splitIntoFactors } from "../../../src/methods/branchings/factors.ts";
import { faceVertices } from "../../../src/methods/branchings/enumerate.ts";
import { safeFaceOf } from "../../../src/methods/branchings/safe-face.ts";
import { asElection } from "../../../src/tasks/input.ts";
import { elections, holds, index } from "../../support/arbitraries.js";

test("the face is the product of its factors, and each is optimised alone", () =>
  holds(400, elections(["strict", "weak"], { most: 7 }), index, async (data, lot) => {
    const election = await asElection(data);
    const face = safeFaceOf(election);
    const vertices = [...faceVertices(face)];
    if (vertices.length === 0) return;
    const { fixed, factors, factorOf } = splitIntoFactors(face);
    const price = (option) => election.cost[option];
    const total = (options) => options.reduce((sum, option) => sum + price(option), 0);
    let count = 1;
    for (const factor of factors) {
      const parts = vertices.map((vertex) => Array.from(factor.voters, (voter) => vertex[voter]));
      count *= new Set(parts.map(String)).size;
      const banned = factor.graph.origin[lot % factor.graph.origin.length];
      const left = parts.filter((part) => !part.includes(banned));
      expect(total(cheapestInFactor(factor, price))).toBe(Math.min(...parts.map(total)));
      const without = cheapestInFactor(factor, price, (option) => option !== banned);
      expect(without ? total(without) : Infinity).toBe(Math.min(...left.map(total)));
    }
    expect(count).toBe(vertices.length);
    expect([...fixed]).toEqual([...vertices[0]].map((option, voter) => (factorOf[voter] < 0 ? option : -1)));
  }));
