import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { MAIN, popbranch, run, scratch } from "../../support/cli.js";

const file = scratch();
const shell = (script) =>
  run("bash", ["-c", `popbranch() { "${process.execPath}" "${MAIN}" "$@"; }; ${script}`]);

test.each(["solve examples/four-voters.csv", "verify examples/four-voters.csv examples/partial-order.json"])(
  "a closed pipe leaves the answer of %s no",
  (command) =>
    expect(shell(`popbranch ${command} | true; exit \${PIPESTATUS[0]}`)).toMatchObject({
      status: 1,
      stderr: "",
    }),
);

test("output that is cut short is an error", () =>
  expect(shell(`ulimit -f 4; popbranch generate uniform > "${file("cut.csv")}"`)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("cut short"),
  }));

test.each([
  ["/dev/stdout", ""],
  ["/dev/fd/3", "3"],
])("-o %s adds to a log", (path, descriptor) => {
  const log = file("log", "earlier\n");
  expect(shell(`popbranch generate uniform --to csv -o ${path} ${descriptor}>> "${log}"`).status).toBe(0);
  expect(readFileSync(log, "utf8")).toMatch(/^earlier\nvoter,delegate/);
});

test("-o follows a dangling link, and keeps a file's mode", () => {
  symlinkSync("target.csv", file("link.csv"));
  popbranch(["generate", "uniform", "-o", file("link.csv")]);
  chmodSync(file("target.csv"), 0o666);
  popbranch(["generate", "uniform", "-o", file("link.csv")]);
  expect([lstatSync(file("link.csv")).isSymbolicLink(), statSync(file("target.csv")).mode & 0o777]).toEqual([
    true,
    0o666,
  ]);
});
