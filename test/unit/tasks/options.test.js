import { describe, expect, test, vi } from "vitest";
import * as library from "../../../src/index.ts";
import { checkOptions } from "../../../src/tasks/options/check.ts";
import { commandLine } from "../../../src/tasks/options/command-line.ts";
import { ALL_OPTIONS } from "../../../src/counting/tasks/options/table.ts";

const { audit, formulate, generate, lottery, parseElection, readMeeting, solve, tally, verify } = library;
const election = generate("uniform", { voters: 6 });

describe("options that would be dropped", () => {
  test.each([
    ["solve", "maxweight", "maxWeight"],
    ["solve", "max_followers", "maxFollowers"],
    ["solve", "froce", "force"],
    ["solve", "objective", "minimize"],
    ["lottery", "minimise", "minimize"],
    ["inspect", "facet", "facets"],
    ["compare", "tieseed", "tieSeed"],
  ])("%s refuses %s, and offers %s", async (task, typed, meant) => {
    await expect(library[task](election, { [typed]: 2 })).rejects.toMatchObject({
      name: "InputError",
      code: "unknown-option",
      option: typed,
      choices: [meant],
    });
  });

  test("a condition that the task cannot honour is refused, however it is spelt", async () => {
    const refusal = { name: "InputError", code: "unsupported-option" };
    await expect(lottery(election, { maxWeight: 2 })).rejects.toMatchObject(refusal);
    await expect(lottery(election, { maxweight: 2 })).rejects.toMatchObject(refusal);
    await expect(audit(election, [], { measure: "factor" })).rejects.toMatchObject(refusal);
    await expect(solve(election, { even: true })).rejects.toMatchObject(refusal);
    await expect((await formulate(election)).solve({ maxWeight: 2 })).rejects.toMatchObject(refusal);
  });

  test("a meeting's own settings cannot be overridden", async () => {
    const meeting = await readMeeting("examples/cooperative/meeting.json");
    await expect(tally(meeting, { rule: "bfd" })).rejects.toMatchObject({ option: "rule" });
    expect(() => verify(meeting, {}, { tieSeed: "other" })).toThrow(/settles tieSeed/);
  });

  test("a misspelt totalsOnly publishes no names", async () => {
    const meeting = await readMeeting("examples/cooperative/meeting.json");
    await expect(
      library.reportTally(meeting, await tally(meeting), { totalOnly: true }),
    ).rejects.toMatchObject({ choices: ["totalsOnly"] });
  });

  test("every task refuses each condition of the others", () => {
    const tables = Object.entries(ALL_OPTIONS);
    const conditions = tables.flatMap(([, table]) =>
      Object.keys(table).filter((name) => table[name].changesProblem),
    );
    for (const [task, table] of tables)
      for (const name of conditions.filter((name) => !(name in table)))
        expect(() => checkOptions(ALL_OPTIONS, task, { [name]: 1 }), `${task} ${name}`).toThrow(
          /cannot honour/,
        );
  });

  test("bad values name their option", async () => {
    await expect(solve(election, { solver: "cplex" })).rejects.toMatchObject({
      option: "solver",
      choices: ["glpk", "highs", "js"],
    });
    await expect(lottery(election, { even: "false" })).rejects.toMatchObject({ option: "even" });
    await expect(solve(election, "cost")).rejects.toThrow(/must be an object/);
  });
});

describe("other unknown keys", () => {
  test("change nothing but the notes", async () => {
    const plain = await lottery(election);
    const noted = await lottery(election, { colour: "red", maxWeight: undefined });
    const note = 'Ignored "colour", which is no option of lottery.';
    expect(noted).toEqual({ ...plain, notes: [...(plain.notes ?? []), note] });
    expect(verify(election, noted, { strict: true }).valid).toBe(true);
    expect((await parseElection("voter,delegate,rank\na,b,1", { colour: 1 })).notes.at(-1)).toMatch(/colour/);
  });

  test("go to the console where the result has no notes", () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    expect(generate("uniform", { voters: 6, colour: "red" })).toEqual(election);
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining("colour"));
    warn.mockRestore();
  });
});

test("commandLine gives the flags of the options, quoted for a shell", () => {
  const options = {
    values: "score",
    columns: { voter: "Full name" },
    minimize: "rank",
    force: [{ voter: "O'Hara", delegate: null }],
    forbid: [{ voter: "a", delegate: "b", id: "2" }],
    onProgress() {},
  };
  expect(commandLine(["solve", "my votes.csv"], options)).toBe(
    String.raw`popbranch solve 'my votes.csv' --values score --columns 'voter=Full name' --minimize rank --force 'O'\''Hara:' --forbid 'a:b#2'`,
  );
});
