import type { Family } from "../src/election/build/families.js";
import { generated, scratch } from "./elections.js";
import {
  demandSame,
  figure,
  MAIN,
  medians,
  popbranch,
  runNode,
  time,
  timeAndMemory,
  verdict,
  type Row,
  type Section,
} from "./measure.js";
import { againstReading, RATIO_HEADINGS } from "./yardstick.js";

async function againstStarting(): Promise<Row> {
  const [ours, node] = await medians(
    31,
    () => runNode([MAIN, "solve", "examples/four-voters.csv"], { memory: false }),
    () => runNode(["-e", "0"], { memory: false }),
  );
  demandSame("the four voters' exit code", ours.status, 1);
  const ratio = ours.seconds / node.seconds;
  return [
    "`solve`, four voters, against `node -e 0`",
    time(ours.seconds),
    time(node.seconds),
    figure(ratio),
    verdict("4", ratio <= 4),
  ];
}

export const processes: Section = {
  headings: RATIO_HEADINGS,
  async *rows() {
    yield* againstReading(generated("uniform", 200_000), 3, ["`solve`, 200,000 uniform", ["solve"], 1]);
    const [million, result] = [generated("uniform", 1_000_000), scratch("million.json")];
    popbranch("solve", million, "-o", result);
    yield* againstReading(
      million,
      3,
      ["`solve`, 1,000,000 uniform", ["solve"], 1, 1024],
      ["`verify`, 1,000,000 uniform", ["verify", result], 1.2],
    );
    const cheapest = ["lottery", "--minimize", "cost"];
    yield* againstReading(
      generated("spatial", 100_000),
      1,
      ["`lottery`, 100,000 spatial", ["lottery"], 6],
      ["`lottery --minimize cost`, 100,000 spatial", cheapest, 20],
    );
    yield await againstStarting();
  },
};

export const million: Section = {
  headings: RATIO_HEADINGS,
  rows: () =>
    againstReading(
      generated("spatial", 1_000_000),
      1,
      ["`lottery`, 1,000,000 spatial", ["lottery"], 5],
      ["`lottery --minimize cost`, 1,000,000 spatial", ["lottery", "--minimize", "cost"], Infinity, 2048],
    ),
};

/** Each command with its family, and the command whose output is its second file. */
const SCALED: readonly (readonly [string, Family, (readonly [string, string])?])[] = [
  ["solve", "uniform"],
  ["verify", "uniform", ["solve", "json"]],
  ["approximate", "spatial"],
  ["audit", "spatial", ["approximate", "csv"]],
  ["lottery", "spatial"],
];

export const scaling: Section = {
  headings: ["Whole process", "100,000 voters", "1,000,000 voters", "Time, memory", "At most"],
  async *rows() {
    for (const [command, family, source] of SCALED) {
      const runs = [100_000, 1_000_000].map((voters) => {
        const files = [generated(family, voters), ...(source ? [scratch(`${voters}.${source[1]}`)] : [])];
        if (source) popbranch(source[0], files[0], "-o", files[1]);
        return () => popbranch(command, ...files);
      });
      const [small, large] = await medians(command === "lottery" ? 1 : 3, ...runs);
      const [slower, larger] = [large.seconds / small.seconds, large.mebibytes / small.mebibytes];
      yield [
        `\`${command}\`, ${family}`,
        timeAndMemory(small),
        timeAndMemory(large),
        `${figure(slower)}, ${figure(larger)}`,
        verdict("15, 12", slower <= 15 && larger <= 12),
      ];
    }
  },
};

const LOTTERIES: readonly (readonly [string, () => string, ...string[]])[] = [
  [
    "10,000 spatial, degree 8, `--direct 0`",
    () => generated("spatial", 10_000, "--degree", "8", "--direct", "0"),
  ],
  ["200 friends, `--minimize cost`", () => generated("friends", 200), "--minimize", "cost"],
  [
    "300 friends, a quarter tied, `--minimize cost`",
    () => generated("friends", 300, "--ties", "0.25"),
    "--minimize",
    "cost",
  ],
  [
    "200 friends with stakes, `--minimize rank`",
    () => generated("friends", 200, "--stakes"),
    "--minimize",
    "rank",
  ],
  [
    "200 friends with stakes, `--minimize cost`",
    () => generated("friends", 200, "--stakes"),
    "--minimize",
    "cost",
  ],
  [
    "300 friends with stakes and ties, `--minimize cost`, a hard seed",
    () => generated("friends", 300, "--stakes", "--ties", "0.25", "--degree", "3", "--seed", "1199"),
    "--minimize",
    "cost",
  ],
];

export const lotteries: Section = {
  headings: ["Election", "`lottery -o result.json`", "`verify`"],
  *rows() {
    for (const [name, file, ...flags] of LOTTERIES) {
      const result = scratch("lottery.json");
      yield [
        name,
        timeAndMemory(popbranch("lottery", file(), ...flags, "-o", result)),
        timeAndMemory(popbranch("verify", file(), result)),
      ];
    }
  },
};
