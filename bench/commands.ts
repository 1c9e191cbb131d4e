import type { Family } from "../src/generate/families.js";
import { grouped } from "../src/runtime/text.js";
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

async function againstReading(
  command: string,
  family: Family,
  voters: number,
  most: number,
  mostMemory = Infinity,
): Promise<Row> {
  const file = generated(family, voters);
  const [ours, reading] = await medians(
    3,
    () => popbranch(command, file),
    () => runNode(["bench/peers/yardstick.js", file]),
  );
  demandSame("the number of voters", voters, reading.output.trim());
  const ratio = ours.seconds / reading.seconds;
  return [
    `\`${command}\`, ${grouped(voters)} ${family}, against reading`,
    timeAndMemory(ours),
    timeAndMemory(reading),
    figure(ratio),
    verdict(
      `${most}${mostMemory < Infinity ? `, ${grouped(mostMemory)} MiB` : ""}`,
      ratio <= most && ours.mebibytes <= mostMemory,
    ),
  ];
}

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
  headings: ["Whole process", "Ours", "Yardstick", "Ratio", "At most"],
  async *rows() {
    yield await againstReading("solve", "uniform", 1_000_000, 1.5, 1024);
    yield await againstReading("solve", "attachment", 1_000_000, 1.5, 1024);
    yield await againstReading("lottery", "spatial", 100_000, 15);
    yield await againstStarting();
  },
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
  ["G_8, 256 voters", () => generated("hypercube", 256)],
  ["100,000 spatial", () => generated("spatial", 100_000)],
  ["10,000 spatial, `--minimize cost`", () => generated("spatial", 10_000), "--minimize", "cost"],
  [
    "10,000 spatial, degree 8, `--direct 0`",
    () => generated("spatial", 10_000, "--degree", "8", "--direct", "0"),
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
