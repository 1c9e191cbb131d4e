import { spawnSync } from "node:child_process";
import { DIRECT, optionGraph } from "../src/election/data/election.js";
import { totalUnits } from "../src/election/data/objectives.js";
import { toNumber } from "../src/math/exact/notation.js";
import { minCostArborescence } from "../src/math/graph/arborescence.js";
import { tailsOf, type Digraph } from "../src/math/graph/digraph.js";
import { graphOf, isExit } from "../src/methods/branchings/face.js";
import { grouped } from "../src/runtime/text.js";
import { generateElection } from "../src/tasks/generate.js";
import { solve } from "../src/tasks/solve.js";
import { faceOf, network, noNetwork, saved, scratch } from "./elections.js";
import { demandSame, medians, speedup, SPEEDUP_HEADINGS, timed, type Row, type Section } from "./measure.js";

const MOST_SECONDS = 300;

const arcFile = (graph: Digraph, cost: Int32Array): string =>
  saved(
    "arcs.txt",
    Array.from(tailsOf(graph), (tail, arc) => `${tail} ${graph.head[arc]} ${cost[arc]}\n`).join(""),
  );

/** A peer times itself, so that reading the file does not count. */
function runPeer(command: string, ...args: string[]): { seconds: number; answer: number } {
  const { status, stdout, stderr } = spawnSync(command, args, {
    encoding: "utf8",
    timeout: 1000 * MOST_SECONDS,
  });
  if (status !== 0) throw new Error(`${command} failed, or took over ${MOST_SECONDS} s. ${stderr}`);
  const [answer, seconds] = stdout.split(" ").map(Number);
  return { seconds, answer };
}

async function againstNetworkX(): Promise<Row> {
  const python = ["python3", "/usr/bin/python3"].find(
    (path) => spawnSync(path, ["-c", "import networkx"]).status === 0,
  );
  if (!python) return ["Skipped: NetworkX is not installed (Debian: python3-networkx)."];
  const election = await network("soc-sign-bitcoinalpha");
  if (!election) return noNetwork("soc-sign-bitcoinalpha");
  const face = faceOf(election);
  const graph = graphOf(election, face.options);
  const penalty = 100 * election.voterCount;
  const cost = graph.origin.map((option) => election.level[option] + (isExit(face, option) ? penalty : 0));
  const theirs = runPeer(python, "bench/peers/networkx_peer.py", arcFile(graph, cost));
  const [ours] = await medians(51, () => timed(() => solve(election, { method: "combinatorial" })));
  demandSame("Bitcoin Alpha", ours.answer.value, theirs.answer - penalty * face.safeSets.count);
  return speedup(
    "`solve` with its check, Bitcoin Alpha, against NetworkX on D\\*",
    ours.seconds,
    theirs.seconds,
    1000,
  );
}

async function* againstLemon(): AsyncIterable<Row> {
  const lemon = scratch("lemon");
  if (spawnSync("g++", ["-O2", "-std=c++14", "-o", lemon, "bench/peers/lemon_peer.cpp"]).status !== 0) {
    yield ["Skipped: g++ or LEMON is not installed (Debian: g++, liblemon-dev)."];
    return;
  }
  for (const family of ["uniform", "spatial"] as const) {
    for (const voters of [100_000, 1_000_000]) {
      const election = generateElection(family, { voters });
      const graph = optionGraph(election);
      // Free direct votes would leave nothing to decide.
      const dearDirect = election.delegate.map((delegate, option) =>
        delegate === DIRECT ? 1000 : toNumber(election.cost[option]),
      );
      for (const [name, cost] of [
        ["ranks", election.level],
        ["costs", dearDirect],
      ] as const) {
        const file = arcFile(graph, cost);
        const kernel = (): number =>
          toNumber(totalUnits(cost, minCostArborescence(graph, cost)?.arcOf ?? new Int32Array()));
        const [ours, theirs] = await medians(
          5,
          () => timed(kernel),
          () => runPeer(lemon, file),
        );
        const work = `Kernel, ${grouped(voters)} ${family}, ${name}, against LEMON`;
        demandSame(work, ours.answer, theirs.answer);
        yield speedup(work, ours.seconds, theirs.seconds, 1.5);
      }
    }
  }
}

export const peers: Section = {
  headings: SPEEDUP_HEADINGS,
  async *rows() {
    yield await againstNetworkX();
    yield* againstLemon();
  },
};
