import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { ROOT } from "../../support/examples.js";

const textOf = (path) => readFileSync(join(ROOT, path), "utf8");

describe("in the source", () => {
  // The command line's help is in the option tables, and its summaries are among the reports.
  const MAY_NAME_FLAGS = /^(ui|(counting\/)?(report|tasks\/options))\//;
  const [withoutCode, namingFlags] = [[], []];
  let errorCount = 0;
  for (const entry of readdirSync(join(ROOT, "src"), { recursive: true })) {
    const path = entry.replaceAll("\\", "/");
    // What the app throws never leaves its page.
    if (!path.endsWith(".ts") || path.startsWith("ui/app/")) continue;
    const text = textOf(`src/${path}`);
    if (!/Error\(|--[a-z]|-o /.test(text)) continue;
    const source = ts.createSourceFile(path, text, ts.ScriptTarget.Latest);
    const placeOf = (node) =>
      `${path}:${source.getLineAndCharacterOfPosition(node.getStart(source)).line + 1}`;
    const visit = (node) => {
      if (ts.isNewExpression(node) && /^(Input|Limit)Error$/.test(node.expression.getText(source))) {
        errorCount++;
        if (!/\b(code|details)\b/.test(node.arguments[1]?.getText(source) ?? ""))
          withoutCode.push(placeOf(node));
      }
      const isText = ts.isStringLiteralLike(node) || ts.isTemplateLiteralToken(node);
      if (isText && !MAY_NAME_FLAGS.test(path) && /(^|[\s(])(--[a-z]|-o )/.test(node.text))
        namingFlags.push(placeOf(node));
      ts.forEachChild(node, visit);
    };
    visit(source);
  }

  test("every error is given a code", () => {
    expect(errorCount).toBeGreaterThan(100);
    expect(withoutCode).toEqual([]);
  });

  test("no message of the library names a flag", () => expect(namingFlags).toEqual([]));

  test("the manual lists the codes", () => {
    const declared = textOf("src/runtime/error-codes.ts").match(/(?<=\| ")[a-z-]+/g);
    const listed = textOf("docs/reference/errors.md")
      .split("## Codes")[1]
      .match(/(?<=^\| `)[a-z-]+/gm);
    expect(listed).toEqual(declared);
  });
});
