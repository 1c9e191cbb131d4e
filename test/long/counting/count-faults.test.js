import { expect, test, vi } from "vitest";
import { tally } from "../../../src/index.ts";
import { ranked } from "../../support/examples.js";

// A counter that is right on the first question, and names the wrong winner on the second.
vi.mock("../../../src/counting/methods/proofs.ts", async (original) => {
  const real = await original();
  const counterOf = (...given) => {
    const count = real.counterOf(...given);
    return (poll) => (poll.question === "Second" ? { ...count(poll), winners: ["No"] } : count(poll));
  };
  return { ...real, counterOf };
});

test("a question is checked even where it shares its solution with an earlier one", async () => {
  const election = ranked({ a: [], b: [], c: ["a"] });
  const votesOn = (question) => [
    { voter: "a", question, vote: "Yes" },
    { voter: "b", question, vote: "No" },
  ];
  expect((await tally(election, votesOn("First"))).questions[0].winners).toEqual(["Yes"]);
  await expect(tally(election, [...votesOn("First"), ...votesOn("Second")])).rejects.toThrow(
    /withheld\. "Second": The winners do not follow/,
  );
});
