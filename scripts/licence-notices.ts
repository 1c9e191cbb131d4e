import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** Those that let a bundle be passed on with no more than a notice. */
const PERMISSIVE = /^(MIT|ISC|BSD-[23]-Clause|Apache-2\.0)$/;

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
    throw new Error(`The app may not hold ${name}, whose licence is ${license}.`);
  const texts = readdirSync(folder)
    .filter((file) => /^(licen[cs]e|notice)/i.test(file))
    .sort()
    .map((file) => readFileSync(join(folder, file), "utf8").trim());
  const credit = `Copyright ${typeof author === "string" ? author : author?.name} and contributors. The ${license} licence is printed in full with another package here.`;
  return [`${name} ${version} (${license})`, ...(texts.length > 0 ? texts : [credit])].join("\n\n");
}

/** Our own notice, and that of every package to which one of a bundle's input files belongs. */
export function licenceNotices(inputs: readonly string[]): string {
  const folders = new Set(
    inputs.flatMap((path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? []),
  );
  return [".", ...[...folders].sort()].map(noticeOf).join(`\n\n${"-".repeat(40)}\n\n`);
}
