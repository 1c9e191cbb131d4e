import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { Worker } from "node:worker_threads";
import { expect, onTestFinished, test } from "vitest";
import { generate } from "../../src/index.ts";
import { centreOf } from "../../src/methods/lotteries/games/interior-point.ts";
import { MAIN, popbranch, scratch } from "../support/cli.js";

const file = scratch();

test("a worker thread finds the same centre as the main one", async () => {
  const player = (from) => ({ from, to: from + 2, sets: [0], say: 1, votes: [0, -1, 1, 0] });
  const pair = {
    players: [player(0), player(2)],
    leaves: [[], [0], [], [0]],
    setCount: 1,
    scales: [1],
    tilts: [0, 0, 0, 0],
  };
  const worker = new Worker(join(dirname(MAIN), "game-worker.js"));
  onTestFinished(() => worker.terminate());
  worker.postMessage({ games: [pair], seconds: Infinity });
  const [[centre]] = await once(worker, "message");
  expect(centre).toEqual(centreOf(pair, () => undefined));
  expect(centre.x[1] + centre.x[3]).toBeCloseTo(1);
});

/** Large enough for a second thread to be worth its start. */
const twoGroups = () => ({
  delegations: [1, 2].flatMap((seed) =>
    generate("friends", { voters: 1000, seed }).delegations.map(({ voter, delegate, rank }) => ({
      voter: `${voter}-${seed}`,
      delegate: delegate && `${delegate}-${seed}`,
      rank,
    })),
  ),
});

test("two groups of friends get the same bytes on one thread and on three", () => {
  const [one, three] = ["1", "3"].map((count) =>
    popbranch(["lottery", file("two.json", twoGroups()), "--json", "--threads", count]),
  );
  expect([one.status, three.stdout === one.stdout]).toEqual([0, true]);
});

test.each(["index.js", "index.cjs"])(
  "runs of %s share a thread when asked to, and then let the process end",
  (entry) => {
    const program = `
    import { readElection, lottery } from ${JSON.stringify(join(dirname(MAIN), "..", entry))};
    let [threads, answers] = [0, 0];
    process.on("worker", (worker) => (threads++, worker.on("message", () => answers++)));
    const election = await readElection(${JSON.stringify(file("two.json", twoGroups()))});
    const alone = JSON.stringify(await lottery(election));
    const unasked = threads;
    const both = await Promise.all([2, 2].map((threads) => lottery(election, { threads })));
    console.log([unasked, threads, answers > 0, both.every((result) => JSON.stringify(result) === alone)].join(" "));`;
    const { status, stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", program], {
      encoding: "utf8",
    });
    expect([status, stdout]).toEqual([0, "0 1 true true\n"]);
  },
);

/** Its one integer program is far too hard for either solver. */
const hard = () => [
  "solve",
  file("hard.json", generate("uniform", { voters: 3000, ties: 0.5, seed: 3 })),
  "--minimize",
  "max-weight",
  "--method",
  "face",
];

test.each(["glpk", "highs"])("--time-limit ends a long call of %s", (solver) =>
  expect(popbranch([...hard(), "--solver", solver, "--time-limit", "3", "--json"]).json).toMatchObject({
    status: "limit",
    solver,
  }),
);

test("so does Ctrl-C, and no file is left", async () => {
  const child = spawn(process.execPath, [MAIN, ...hard(), "-o", file("unfinished.json")], {
    stdio: "ignore",
  });
  setTimeout(() => child.kill("SIGINT"), 3000);
  expect([await once(child, "exit"), existsSync(file("unfinished.json"))]).toEqual([[null, "SIGINT"], false]);
});
