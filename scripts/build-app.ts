import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { build, type BuildOptions, type Plugin } from "esbuild";
import { SOLVERS } from "../src/math/lp/solver-names.js";
import { licenceNotices } from "./licence-notices.js";

const EXAMPLES = [
  "islands.csv",
  "committee.csv",
  "four-voters.csv",
  "three-friends.csv",
  "partial-order.json",
  "office/ballots.csv",
  "office/people.csv",
  "office/departments.csv",
  "cooperative/meeting.json",
  "cooperative/delegates.csv",
  "cooperative/shares.csv",
  "cooperative/ballots.csv",
];

/** GLPK is under the GPL, so HiGHS answers for every solver. It brings its WASM along, as the app may fetch nothing. */
const highsAlone: Plugin = {
  name: "highs-alone",
  setup(bundler) {
    const folder = dirname(createRequire(resolve("package.json")).resolve("highs"));
    bundler.onResolve({ filter: new RegExp(`solvers/(${SOLVERS.join("|")})\\.js$`) }, () => ({
      path: resolve("src/math/lp/solvers/highs.ts"),
    }));
    bundler.onResolve({ filter: /^highs$/ }, () => ({ path: "highs", namespace: "embedded" }));
    bundler.onLoad({ filter: /^highs$/, namespace: "embedded" }, () => ({
      resolveDir: folder,
      // HiGHS takes no bytes as an option: without this hook it would fetch its WASM.
      contents: `import create from "./highs.mjs"; import bytes from "./highs.wasm";
        let compiled;
        export default async () => {
          const module = await (compiled ??= WebAssembly.compile(bytes));
          return create({
            instantiateWasm: (imports, receive) => void WebAssembly.instantiate(module, imports).then(receive),
          });
        };`,
    }));
  },
};

async function bundle(
  entry: string,
  options: BuildOptions = {},
): Promise<{ text: string; inputs: string[] }> {
  const { outputFiles, metafile } = await build({
    ...options,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    legalComments: "none",
    logLevel: "error",
    write: false,
    metafile: true,
  });
  return { text: outputFiles[0].text, inputs: Object.keys(metafile.inputs) };
}

/** Writes the app as one page: its script holds the worker's, the examples and the licence notices. */
export async function buildApp(folder: string): Promise<void> {
  const [worker, style, bare] = await Promise.all([
    bundle("src/ui/app/worker/main.ts", {
      plugins: [highsAlone],
      loader: { ".wasm": "binary" },
      // HiGHS names Node's modules in a branch that a browser never takes.
      external: ["node:*"],
      define: { "import.meta.url": '"about:blank"' },
    }),
    bundle("src/ui/app/page/style.css"),
    bundle("src/ui/app/page/main.tsx"),
  ]);
  const embedded = {
    worker: worker.text,
    examples: Object.fromEntries(
      EXAMPLES.map((name) => [name, readFileSync(join("examples", name), "utf8")]),
    ),
    notices: licenceNotices([...worker.inputs, ...bare.inputs]),
  };
  // Within a script element, either of these would change where it ends.
  const script = `const EMBEDDED=${JSON.stringify(embedded)};${bare.text}`.replace(
    /<(?=!--|\/script)/gi,
    "\\x3C",
  );
  const policy = [
    "default-src 'none'",
    `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}' 'wasm-unsafe-eval'`,
    "worker-src blob:",
    "style-src 'unsafe-inline'",
    "img-src data:",
    "base-uri 'none'",
    "form-action 'none'",
  ];
  writeFileSync(
    join(folder, "app.html"),
    `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Popular branchings: explore, count, check</title>
<link rel="icon" href="data:,">
<style>${style.text}</style>
</head>
<body>
<noscript>This app needs JavaScript. It runs on this device alone, and sends nothing anywhere.</noscript>
<script>${script}</script>
</body>
</html>
`,
  );
}
