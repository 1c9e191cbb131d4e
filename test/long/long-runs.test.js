import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { generate, solve } from "../../src/index.ts";
import { secondsForIntegerProgram } from "../support/alternatives.js";
import { MAIN, popbranch, scratch } from "../support/cli.js";

const file = scratch();

/** Large enough for a second thread to be worth its start. The first two questions have the same people present. */
const meeting = () => [
  file("members.json", generate("uniform", { voters: 30_000, direct: 0 })),
  file(
    "votes.csv",
    ["voter,question,vote"]
      .concat(
        [0, 0, 1, 2, 3, 4].flatMap((first, question) =>
          Array.from(
            { length: 5000 },
            (_, at) => `v${1 + first + 6 * at},Q${question},${(at + question) % 3 ? "Yes" : "No"}`,
          ),
        ),
      )
      .join("\n"),
  ),
];

test("the questions of a meeting get the same bytes on one thread and on three, and pass the check", () => {
  const [members, votes] = meeting();
  const [one, three] = ["1", "3"].map((count) => {
    const path = file(`on-${count}.json`);
    expect(popbranch(["tally", members, votes, "--threads", count, "-o", path]).status).toBe(0);
    return readFileSync(path, "utf8");
  });
  expect(three === one).toBe(true);
  expect(popbranch(["verify", members, file("on-3.json"), "--votes", votes]).status).toBe(0);
});

test.each(["index.js", "index.cjs"])(
  "a count by %s uses a thread when asked to, and then lets the process end",
  (entry) => {
    const [members, votes] = meeting().map((path) => JSON.stringify(path));
    const program = `
    import { readElection, readVotes, tally } from ${JSON.stringify(join(dirname(MAIN), "..", entry))};
    let [threads, answers] = [0, 0];
    process.on("worker", (worker) => (threads++, worker.on("message", (question) => question && answers++)));
    const given = [await readElection(${members}, { awaitsPresence: true }), await readVotes(${votes})];
    const alone = JSON.stringify(await tally(...given));
    const unasked = threads;
    const shared = JSON.stringify(await tally(...given, { threads: 2 }));
    console.log([unasked, threads, answers, shared === alone].join(" "));`;
    const { status, stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", program], {
      encoding: "utf8",
    });
    expect([status, stdout]).toEqual([0, "0 1 2 true\n"]);
  },
);

/** Its one integer program is far too hard for either solver. */
const HARD = generate("uniform", { voters: 3000, ties: 0.5, seed: 3 });
const hard = () => ["solve", file("hard.json", HARD), "--minimize", "max-weight", "--method", "face"];

test.each(["glpk", "highs"])("a time limit ends a long call of %s", async (solver) => {
  const clock = secondsForIntegerProgram(3);
  const result = await solve(HARD, { minimize: "max-weight", method: "face", solver, ...clock });
  expect(result).toMatchObject({ status: "limit", solvers: [solver] });
});

test("so does Ctrl-C, and no file is left", async () => {
  const child = spawn(process.execPath, [MAIN, ...hard(), "-o", file("unfinished.json")], {
    stdio: "ignore",
  });
  setTimeout(() => child.kill("SIGINT"), 3000);
  expect([await once(child, "exit"), existsSync(file("unfinished.json"))]).toEqual([[null, "SIGINT"], false]);
});
