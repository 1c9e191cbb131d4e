// Finds the examples in the manual and in the source's doc comments.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./examples.js";

const filesIn = (folder, ending) =>
  readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith(ending))
    .sort()
    .map((name) => `${folder}/${name}`);

export const textOf = (path) => readFileSync(join(ROOT, path), "utf8");

export const SOURCES = filesIn("src", ".ts");
export const PAGES = ["README.md", "CONTRIBUTING.md", "models/README.md", ...filesIn("docs", ".md")];

/** A page's fenced blocks of the languages that the pattern matches, in their order. */
export function blocksOf(page, languages) {
  const fence = new RegExp(`^\`\`\`(${languages})\n([^]*?)^\`\`\``, "gm");
  return Array.from(textOf(page).matchAll(fence), ([, language, code]) => ({ page, language, code }));
}

/** The code of every `@example` in the source. */
export function docCommentExamples() {
  return SOURCES.flatMap((page) =>
    Array.from(textOf(page).matchAll(/@example\n([^]*?)\n *\*\//g), ([, lines]) => ({
      page,
      code: lines.replaceAll(/^ *\* ?/gm, ""),
    })),
  );
}

/**
 * A page's commands, in their order. In a `console` block each follows a "$" and has its output below it. Of an `sh`
 * block only the calls of popbranch are taken, and nothing is said of their output.
 */
export function commandsOf(page) {
  return blocksOf(page, "sh|console").flatMap(({ language, code }) => {
    if (language === "sh") {
      const calls = code.replaceAll("\\\n", "").match(/popbranch .*/g) ?? [];
      return calls.map((command) => ({ page, command }));
    }
    const entries = code.split(/^\$ /m).slice(1);
    return entries.map((entry) => {
      const [command, ...output] = entry.replaceAll("\\\n", "").split("\n");
      return { page, command: command.replace(/^npx /, ""), output: output.join("\n").trim() };
    });
  });
}

/** Matches an output as the manual quotes it, where a line of "…" stands for any lines. */
export function patternOf(quoted) {
  const pieces = quoted.split(/\n*^…$\n*/m).map((piece) => piece.replaceAll(/[$()*+.?[\\\]^{|}]/g, "\\$&"));
  return new RegExp(`^${pieces.join("[^]*")}$`);
}
