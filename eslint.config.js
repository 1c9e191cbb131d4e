import { dirname, join, relative, resolve } from "node:path";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** A folder imports only from those before it. */
const ORDER = [
  "runtime",
  "math/exact",
  "math/graph",
  "math/linear",
  "math/lp",
  "election/data",
  "election/build",
  "election/results",
  "verify",
  "methods/branchings",
  "methods/formulations",
  "methods/lotteries",
  "methods/search",
  "methods/alternatives",
  "methods/polytope",
  "methods/proofs",
  "io",
  "tasks",
  "report",
  "counting/data",
  "counting/build",
  "counting/results",
  "counting/verify",
  "counting/methods",
  "counting/io",
  "counting/tasks",
  "counting/threads",
  "counting/report",
  "ui/cli",
  "ui/app",
];
/** The checkers use none of the code that finds the answers. */
const CHECKERS = ["verify", "counting/verify"];
const CLOSED_TO_CHECKERS = /^(math\/(graph|linear|lp)|\w+\/build|methods\/.*|io|tasks|report)$/;

/** One step to a statement: nothing is folded into an expression to save a line. */
const PLAIN_STATEMENTS = {
  "no-cond-assign": ["error", "always"],
  "no-multi-assign": "error",
  "no-nested-ternary": "error",
  "no-return-assign": ["error", "always"],
  "no-sequences": ["error", { allowInParentheses: false }],
  "no-unneeded-ternary": "error",
  "no-restricted-syntax": [
    "error",
    {
      selector:
        ":not(ExpressionStatement, ForStatement, SequenceExpression, ArrowFunctionExpression) > AssignmentExpression",
      message: "Make this assignment a statement of its own.",
    },
  ],
};

const SOURCE = join(import.meta.dirname, "src");
const folderOf = (path) =>
  ORDER.find((folder) => relative(SOURCE, path).replaceAll("\\", "/").startsWith(`${folder}/`));

const importOrder = {
  create(context) {
    const { filename } = context;
    const own = folderOf(filename);
    const check = ({ source }) => {
      if (!source?.value?.startsWith(".")) return;
      const other = folderOf(resolve(dirname(filename), source.value));
      if (
        ORDER.indexOf(other) > ORDER.indexOf(own) ||
        (CHECKERS.includes(own) && CLOSED_TO_CHECKERS.test(other))
      )
        context.report({ node: source, message: `${own}/ may not use ${other}/.` });
    };
    return {
      Program: (node) =>
        own || context.report({ node, message: "Give this folder a place in the order of imports." }),
      "ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration": check,
    };
  },
};

export default defineConfig(
  { ignores: ["dist", "coverage", "api"] },
  js.configs.recommended,
  { files: ["**/*.{ts,tsx}"], extends: [typescript.configs.strict] },
  { languageOptions: { globals: globals.node } },
  { rules: PLAIN_STATEMENTS },
  // The tests' tables of forgeries have one short arrow function a row.
  { files: ["test/**"], rules: { "no-return-assign": ["error", "except-parens"] } },
  {
    files: ["test/browser/**", "test/support/app-controls.js"],
    languageOptions: { globals: globals.browser },
  },
  {
    files: ["src/*/**"],
    plugins: { wings: { rules: { order: importOrder } } },
    rules: { "wings/order": "error" },
  },
  {
    files: ["src/*/**"],
    ignores: [
      "src/io/files.ts",
      "src/io/folder-files.ts",
      "src/counting/io/files.ts",
      "src/counting/threads/**",
      "src/ui/cli/**",
    ],
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: [{ regex: "^node:", message: "The library also runs in browsers." }] },
      ],
    },
  },
);
