import { describe, expect, test } from "vitest";
import { drawTradeoff, readElection, tradeoff, verify, withChanges } from "../../../src/index.ts";
import { writeCornersCsv } from "../../../src/io/write/corners.ts";
import { summariseTradeoff } from "../../../src/report/text/tradeoff.ts";
import { drawConditions, timeUpAt, travelElections, valueBy } from "../../support/alternatives.js";
import { holds } from "../../support/arbitraries.js";

const pointOf = (brute, branching) => ["cost", "travel"].map((name) => valueBy(brute, branching, name));
const texts = (point) => point.map((value) => value.toFraction());

function undominated(points) {
  const distinct = [...new Map(points.map((point) => [texts(point).join(), point])).values()];
  const dominates = (p, q) => p !== q && p.every((value, axis) => value.compare(q[axis]) <= 0);
  return distinct.filter((q) => !distinct.some((p) => dominates(p, q))).sort((p, q) => p[0].compare(q[0]));
}

test.each([
  ["rankings", 60, { kinds: ["weak"], sizes: { least: 4, most: 5 } }],
  ["partial orders", 20, { kinds: ["partial"], sizes: { least: 3, most: 4 } }],
  ["stakes and absent voters", 30, { staked: true, sizes: { least: 3, most: 4 } }],
])("the points are those of enumeration: %s", (_, runs, kind) =>
  holds(runs, travelElections(kind), async ({ data, brute: enumerate, drawn }) => {
    const brute = enumerate();
    if (brute.voters.length === 0) return;
    const { conditions, answers } = drawConditions(brute, drawn);
    const result = await tradeoff(data, "cost", "travel", { ...conditions, all: true });
    expect(result.points.map(({ values }) => values)).toEqual(
      undominated(answers.map((branching) => pointOf(brute, branching))).map(texts),
    );
    result.points.forEach(({ branching, changes }, at) => {
      expect(answers).toContain(brute.find(branching));
      if (at > 0) expect(withChanges(result.points[at - 1].branching, changes)).toEqual(branching);
    });
    expect(verify(data, result).reason).toBeNull();
  }),
);

describe("on the islands", async () => {
  const election = await readElection("examples/islands.csv", { columns: { attributes: ["travel"] } });
  const result = await tradeoff(election, "cost", "travel", { all: true });
  const isCorner = ({ values }) => result.corners.some((corner) => corner.values.join() === values.join());

  test("there are more points than corners, and it is proved that none is missing", () => {
    expect(result.points.length).toBeGreaterThan(result.corners.length);
    expect([result.version, verify(election, result, { strict: true }).reason]).toEqual([5, null]);
    expect([...writeCornersCsv(result)].filter((line) => line.endsWith("no\n"))).toHaveLength(
      result.points.length - result.corners.length,
    );
  });

  test("the picture has every point, and the corners among them", () => {
    const count = (field) => drawTradeoff(result).split(` data-${field}=`).length - 1;
    expect([count("point"), count("corner")]).toEqual([result.points.length, result.corners.length]);
  });

  test("a list that lacks a point is rejected, whichever proof is kept", () => {
    const at = result.points.findIndex((point) => !isCorner(point));
    const [gone, next] = [result.points[at], result.points[at + 1]];
    const before = result.points[at - 1].branching;
    const changes = next.branching.filter((choice, voter) => choice.delegate !== before[voter].delegate);
    const points = result.points.filter((point) => point !== gone).with(at, { ...next, changes });
    for (const dropped of [at - 1, at]) {
      const certificate = {
        ...result.certificate,
        between: result.certificate.between.toSpliced(dropped, 1),
      };
      expect(verify(election, { ...result, points, certificate }).reason).toMatch(/certificate/);
    }
    const bare = { ...result, points, certificate: { ...result.certificate, between: undefined } };
    expect(verify(election, bare).unchecked.join()).toMatch(/these are all the points/);
  });

  test("without it the summary says that there may be more", async () =>
    expect(summariseTradeoff(await tradeoff(election, "cost", "travel"))).toMatch(
      /further points[^]*add --all/,
    ));

  test("when time runs out, the points so far hold the corners", async () => {
    const cut = await tradeoff(election, "cost", "travel", { all: true, ...timeUpAt("Trade-off, point", 2) });
    expect([cut.status, verify(election, cut).valid]).toEqual(["limit", true]);
    expect(cut.points.filter(isCorner)).toHaveLength(result.corners.length);
  });

  test("lotteries have no such list", () =>
    expect(tradeoff(election, "cost", "travel", { all: true, lottery: true })).rejects.toMatchObject({
      code: "conflicting-options",
    }));
});
