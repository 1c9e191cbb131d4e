import { describe, expect, it } from "vitest";
import { formulate, generate, lottery, verify } from "../../../src/index.ts";
import { fraction } from "../../support/fractions.js";

const saved = (result) => JSON.parse(JSON.stringify(result));
const election = generate("uniform", { voters: 8, degree: 4, ties: 0.8, seed: 1 });
const reasonFor = (result) => verify(election, saved(result)).reason;

describe("a false lottery under conditions", () => {
  it("does not pass as the best without the cap that it was found under", async () => {
    const capped = await lottery(election, { minimize: "cost", maxFollowers: 1 });
    expect(capped.value).toBeGreaterThan(
      (await lottery(election, { minimize: "cost", maxFollowers: 2 })).value,
    );
    expect(reasonFor({ ...capped, conditions: { maxFollowers: 2 } })).toMatch(/does not prove/);
  });

  it("does not pass under a cap that it breaks", async () => {
    const free = await lottery(election, { minimize: "cost" });
    expect(reasonFor({ ...free, conditions: { maxFollowers: 1 } })).toMatch(/does not meet/);
  });

  it("does not pass as the most even with the proof of the one that is", async () => {
    const options = { maxFollowers: 1 };
    const [any, even] = [
      await lottery(election, options),
      await lottery(election, { ...options, even: true }),
    ];
    expect(any.marginals).not.toEqual(even.marginals);
    const { cheapest, mostEven } = even.certificate.even;
    const whole = (proof) => ({
      ...proof,
      rival: [
        ...even.marginals.filter(({ voter }) => proof.rival.every((own) => own.voter !== voter)),
        ...proof.rival,
      ],
    });
    const certificate = {
      ...any.certificate,
      even: { cheapest: whole(cheapest), mostEven: whole(mostEven) },
    };
    expect(reasonFor({ ...any, even: true, certificate })).toMatch(/more even/);
  });

  it("does not pass as the most even once the row that shaped it is looser", async () => {
    const even = await lottery(election, { maxFollowers: 1, even: true });
    expect(reasonFor({ ...even, conditions: { maxFollowers: 2 } })).toMatch(/more even/);
  });
});

it("a formulation's point does not pass as best by a second objective that it was not chosen by", async () => {
  const face = await formulate(election, "face", { minimize: "rank", thenMaximize: "cost" });
  const { certificate: dearest } = await face.solve();
  const { certificate: cheapest } = await face.setSecondObjective("cost").solve();
  expect(fraction(cheapest.secondValue).compare(dearest.secondValue)).toBeLessThan(0);
  const { marginals, secondValue } = dearest;
  expect(reasonFor({ ...cheapest, marginals, secondValue })).toMatch(/by the second objective/);
});
