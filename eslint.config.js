import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** Imports run from later folders to earlier ones only. */
const LAYERS = [
  "runtime",
  "exact",
  "graph",
  "lp",
  "election",
  "outcomes",
  "construction",
  "generate",
  "results",
  "verify",
  "popular",
  "formulations",
  "lottery",
  "optimise",
  "rules",
  "polytope",
  "certify",
  "tasks",
  "io",
  "report",
  "threads",
  "cli",
];

/** The checkers use none of the code that finds the answers. */
const isClosedTo = (layer, other) =>
  LAYERS.indexOf(other) > LAYERS.indexOf(layer) ||
  (layer === "verify" && ["graph", "lp", "construction", "generate"].includes(other));

const layerRules = LAYERS.map((layer) => ({
  files: [`src/${layer}/**`],
  ignores: ["src/io/files.ts"],
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          ...LAYERS.filter((other) => isClosedTo(layer, other)).map((other) => ({
            regex: `\\.\\./${other}/`,
            message: `${layer}/ may not use ${other}/.`,
          })),
          ...(["cli", "threads"].includes(layer)
            ? []
            : [{ regex: "^node:", message: "The library also runs in browsers." }]),
        ],
      },
    ],
  },
}));

export default defineConfig(
  { ignores: ["dist"] },
  js.configs.recommended,
  { files: ["**/*.ts"], extends: [typescript.configs.strict] },
  { languageOptions: { globals: globals.node } },
  { files: ["test/browser/**"], languageOptions: { globals: globals.browser } },
  layerRules,
);
