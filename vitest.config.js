import { availableParallelism } from "node:os";
import { defineConfig } from "vitest/config";

// The timeouts only stop a hang. Speed is for the benchmarks to show.
// Unit tests mock nothing, so they share a process and its compiled code.
const project = (name) => ({
  test: {
    name,
    isolate: name !== "unit",
    include: [`test/${name}/**/*.test.js`],
    testTimeout: 600_000,
    hookTimeout: 900_000,
  },
});

export default defineConfig({
  test: {
    maxWorkers: availableParallelism(),
    coverage: { include: ["src/**/*.{ts,tsx}"], reporter: ["text-summary", "html"] },
    projects: ["unit", "long", "shared", "browser", "package"].map(project),
  },
});
