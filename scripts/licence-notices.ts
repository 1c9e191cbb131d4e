import { appendFileSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Metafile } from "esbuild";

/** Those that let a bundle be passed on with no more than a notice. */
const PERMISSIVE = /^(MIT|ISC|BSD-[23]-Clause|Apache-2\.0)$/;

/**
 * Code of others inside a package's compiled files, which the package's own licence file does not mention. For HiGHS
 * these are the parts of its list of third-party code that its WASM holds, and the compiler's runtime. AMD, METIS, RCM,
 * zstr and CLI11 are not compiled in. Check this again when HiGHS is updated: a test fails until the version here is.
 */
export const COMPILED_IN: Readonly<Record<string, { version: string; parts: readonly string[] }>> = {
  highs: {
    version: "1.15",
    parts: [
      "cuPDLP-C, Copyright (c) 2023 COPT-Public, under the MIT terms above.",
      "pdqsort, Copyright (c) 2015 Orson Peters, under the zlib licence.",
      "The runtime of Emscripten, Copyright (c) 2010-2014 Emscripten authors, under the MIT terms above.",
      "musl, Copyright (c) 2005-2020 Rich Felker and others, under the MIT terms above.",
      "libc++ and libc++abi of the LLVM Project, under the Apache License 2.0 with LLVM Exceptions.",
    ],
  },
};

interface Manifest {
  readonly name: string;
  readonly version: string;
  readonly license: string;
  readonly author?: string | { readonly name: string };
}

function noticeOf(folder: string): string {
  const { name, version, license, author }: Manifest = JSON.parse(
    readFileSync(join(folder, "package.json"), "utf8"),
  );
  if (!PERMISSIVE.test(license))
    throw new Error(`A bundle may not hold ${name}, whose licence is ${license}.`);
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice)/i.test(file))
    .sort()
    .map((file) => readFileSync(join(folder, file), "utf8").trim());
  const credit = `Copyright ${typeof author === "string" ? author : author?.name} and contributors. The ${license} licence is printed in full with another package here.`;
  const parts = COMPILED_IN[name]?.parts;
  return [
    `${name} ${version} (${license})`,
    ...(texts.length > 0 ? texts : [credit]),
    ...(parts ? [[`${name} holds:`, ...parts].join("\n- ")] : []),
  ].join("\n\n");
}

/** Our own notice, and that of every package to which one of a bundle's input files belongs. */
export function licenceNotices(inputs: readonly string[]): string {
  const folders = new Set(
    inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  return [".", ...[...folders].sort()].map(noticeOf).join(`\n\n${"-".repeat(40)}\n\n`);
}

/** Ends each bundle that holds the code of other packages with their notices. esbuild's account of a build is used up. */
export function appendNotices(metafilePath: string): void {
  const { outputs }: Metafile = JSON.parse(readFileSync(metafilePath, "utf8"));
  rmSync(metafilePath);
  for (const [path, { inputs }] of Object.entries(outputs)) {
    const bundled = Object.keys(inputs).filter(
      (input) => input.includes("node_modules/") && inputs[input].bytesInOutput > 0,
    );
    if (bundled.length > 0)
      appendFileSync(path, `\n/*!\n${licenceNotices(bundled).replaceAll("*/", "* /")}\n*/\n`);
  }
}
