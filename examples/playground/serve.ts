// Bundles the playground in memory and serves it on this machine only. PORT picks the port.
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { context } from "esbuild";

const here = dirname(fileURLToPath(import.meta.url));
const highsWasm = join(dirname(createRequire(import.meta.url).resolve("highs")), "highs.wasm");

const bundler = await context({
  absWorkingDir: here,
  // HiGHS fetches its WASM from beside the script that loads it.
  entryPoints: { index: "index.html", page: "page.ts", worker: "worker.ts", highs: highsWasm },
  loader: { ".html": "copy", ".wasm": "copy", ".csv": "text" },
  // The solvers' loaders name Node's modules in branches that a browser never takes.
  external: ["node:*", "fs", "path", "module", "url", "crypto", "child_process"],
  bundle: true,
  splitting: true,
  format: "esm",
  outdir: "served",
  write: false,
});
const { port } = await bundler.serve({ host: "127.0.0.1", port: Number(process.env.PORT ?? 8080) });
console.log(`The playground is at http://127.0.0.1:${port}/ until you press Ctrl+C.`);
