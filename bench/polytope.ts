import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { formatModel } from "../src/io/write/model.js";
import { LimitError } from "../src/runtime/errors.js";
import { grouped } from "../src/runtime/text.js";
import { generateElection, type GenerateOptions } from "../src/tasks/generate.js";
import { inspect } from "../src/tasks/inspect.js";
import { model } from "../src/tasks/model.js";
import { generated, networkPath, noNetwork, saved } from "./elections.js";
import {
  demandSame,
  figure,
  medians,
  popbranch,
  time,
  timeAndMemory,
  timed,
  verdict,
  type Row,
  type Section,
} from "./measure.js";

const PEER_SECONDS = 10;

async function againstSolve(name: string, input: readonly string[], hasTarget: boolean): Promise<Row> {
  const [solved, inspected] = await medians(
    3,
    () => popbranch("solve", ...input),
    () => popbranch("inspect", ...input, "--facets"),
  );
  const ratio = inspected.seconds / solved.seconds;
  const facets = /(at least [\d,]+|[\d,]+|no) facets?\./.exec(inspected.output)?.[1] ?? "";
  const times = [solved, inspected].map(({ seconds }) => time(seconds));
  return [name, facets, ...times, figure(ratio), hasTarget ? verdict("5", ratio <= 5) : ""];
}

/** Whole commands. Strict rankings leave few factors. Ties make many, and one of them large. */
export const facets: Section = {
  headings: ["Election", "Facets", "`solve`", "`inspect --facets`", "Ratio", "Target"],
  async *rows() {
    const otc = networkPath("soc-sign-bitcoinotc.csv");
    yield existsSync(otc)
      ? await againstSolve("Bitcoin OTC", [otc, "--values", "score"], true)
      : noNetwork("soc-sign-bitcoinotc");
    yield await againstSolve("100,000 uniform voters", [generated("uniform", 100_000)], true);
    for (const voters of [25_000, 50_000, 100_000]) {
      const file = generated("uniform", voters, "--ties", "0.2");
      yield await againstSolve(`${grouped(voters)} uniform voters, ties 0.2`, [file], voters === 100_000);
    }
    yield await againstSolve(
      "10,000 uniform voters, ties 0.5",
      [generated("uniform", 10_000, "--ties", "0.5")],
      false,
    );
    yield await againstSolve("A clique of 30", [generated("complete", 30)], false);
  },
};

/** Whole commands, each election with three seeds. The row is that of the worst ratio in time, and has the worst in memory. */
export const lotteryHulls: Section = {
  headings: [
    "Election",
    "Dimension",
    "Support",
    "`lottery --minimize cost`",
    "`inspect --polytope lottery`",
    "Time",
    "Memory",
  ],
  *rows() {
    for (const [family, voters] of [
      ["friends", 500],
      ["friends", 2_000],
      ["spatial", 10_000],
    ] as const) {
      const trials = ["1", "2", "3"].map((seed) => {
        const file = generated(family, voters, "--seed", seed);
        const cheapest = popbranch("lottery", file, "--minimize", "cost");
        const hull = popbranch("inspect", file, "--polytope", "lottery");
        return {
          cheapest,
          hull,
          slower: hull.seconds / cheapest.seconds,
          larger: hull.mebibytes / cheapest.mebibytes,
        };
      });
      const { cheapest, hull, slower } = trials.reduce((worst, trial) =>
        trial.slower > worst.slower ? trial : worst,
      );
      const larger = Math.max(...trials.map((trial) => trial.larger));
      yield [
        `${grouped(voters)} ${family}`,
        /lotteries: ([\d,]+)\./.exec(hull.output)?.[1] ?? "none",
        /lotteries use ([\d,]+)/.exec(hull.output)?.[1] ?? "none",
        timeAndMemory(cheapest),
        timeAndMemory(hull),
        `${figure(slower)} times; ${verdict("4", slower <= 4)}`,
        `${figure(larger)} times; ${verdict("2", larger <= 2)}`,
      ];
    }
  },
};

/** A peer's time to find the facets from our vertices, which must be as many as ours. */
function peerTime(program: "cddlib" | "lrs", ext: string, facetCount: number | null): string {
  const [command, args] = program === "lrs" ? ["lrs", [saved("peer.ext", ext)]] : ["cddexec_gmp", ["--rep"]];
  const started = performance.now();
  const { error, signal, stdout } = spawnSync(command, args, {
    input: program === "lrs" ? undefined : ext,
    encoding: "utf8",
    timeout: 1000 * PEER_SECONDS,
    killSignal: "SIGKILL",
    maxBuffer: 2 ** 28,
  });
  const seconds = (performance.now() - started) / 1000;
  if (signal) return `over ${PEER_SECONDS} s`;
  if (error) return "not installed";
  const answer = stdout.slice(stdout.lastIndexOf("H-representation"));
  const equations = Number(/^linearity +(\d+)/m.exec(answer)?.[1] ?? 0);
  const rows = /rational *\n([^]*?)^end/m.exec(answer)?.[1].trim().split("\n") ?? [];
  demandSame(`the facets by ${command}`, facetCount, rows.length - equations);
  return time(seconds);
}

const PEER_ELECTIONS: readonly (readonly ["complete" | "uniform", GenerateOptions & { voters: number }])[] = [
  ["complete", { voters: 3 }],
  ["complete", { voters: 4 }],
  ["complete", { voters: 5 }],
  ["complete", { voters: 6 }],
  ["uniform", { voters: 20, ties: 0.2 }],
  ["uniform", { voters: 40, ties: 0.2 }],
  ["uniform", { voters: 60, ties: 0.2 }],
  ["uniform", { voters: 200, ties: 0.2 }],
];

/** The peers are given the vertices for nothing. */
export const facetPeers: Section = {
  headings: ["Election", "Vertices", "Facets", "Ours, from the ballots", "cddlib, from the vertices", "lrs"],
  async *rows() {
    for (const [family, options] of PEER_ELECTIONS) {
      const election = generateElection(family, options);
      const [ours] = await medians(5, () => timed(() => inspect(election, { facets: true })));
      const { count, polytope } = ours.answer;
      const facetCount = polytope?.facetCount ?? null;
      const start = [
        `${family}, ${options.voters} voters`,
        grouped(count ?? ""),
        grouped(facetCount ?? ""),
        time(ours.seconds),
      ];
      try {
        const ext = formatModel(await model(election, "face", { vertices: true }), "ext");
        yield [...start, peerTime("cddlib", ext, facetCount), peerTime("lrs", ext, facetCount)];
      } catch (error) {
        if (!(error instanceof LimitError)) throw error;
        yield [...start, "too many vertices to write", ""];
      }
    }
  },
};
