import { mkdirSync } from "node:fs";
import { build, createServer, preview } from "vite";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { browser } from "../support/browser.js";
import { run, scratch } from "../support/cli.js";
import { ROOT } from "../support/examples.js";

const file = scratch();
const open = browser();
const root = file("site");
const local = { host: "127.0.0.1", port: 0 };

const PROGRAM = `
import { generate, inspect, solve } from "popular-branchings/browser";

// Without ties, the rows of so few voters fix every variable, and no solver runs.
const election = generate("uniform", { voters: 8, ties: 0.5 });
const values = new Set([(await solve(election, { method: "combinatorial" })).value]);
const used = [];
for (const solver of ["glpk", "highs", "js"]) {
  const result = await solve(election, { method: "extended", solver });
  values.add(result.value);
  used.push(result.solver);
}
await inspect(election, { facets: true });
document.body.append(Object.assign(document.createElement("output"), { textContent: used + " agree: " + (values.size === 1) }));
`;

beforeAll(() => {
  mkdirSync(root);
  file("site/package.json", { private: true, type: "module" });
  file("site/index.html", '<link rel="icon" href="data:,"><script type="module" src="/main.js"></script>');
  file("site/main.js", PROGRAM);
  const [{ filename }] = JSON.parse(
    run("npm", ["pack", "--json", "--pack-destination", file("")], { cwd: ROOT }).stdout,
  );
  const { status, stderr } = run(
    "npm",
    ["install", "--no-audit", "--no-fund", "--prefer-offline", file(filename)],
    { cwd: root },
  );
  expect(status, stderr).toBe(0);
});

test.each([
  [
    "served for development",
    async () => (await createServer({ root, logLevel: "error", server: local })).listen(),
  ],
  [
    "built",
    () => build({ root, logLevel: "error" }).then(() => preview({ root, logLevel: "error", preview: local })),
  ],
])("a Vite project with no settings runs all solvers when %s", async (_, start) => {
  const server = await start();
  onTestFinished(() => server.close());
  const { page, errors } = await open(server.resolvedUrls.local[0]);
  const shown = await page.textContent("output", { timeout: 40_000 }).catch(() => errors.join("\n"));
  expect(shown).toBe("glpk,highs,js agree: true");
});
