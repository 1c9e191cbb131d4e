import type { StakedGenerateOptions } from "../generate.js";
import type { OptionTable } from "./spec.js";

export const GENERATE_OPTIONS = {
  voters: {
    type: "whole",
    value: "<n>",
    help: "by default 100, or 8 for hypercube (a power of two) and complete",
  },
  degree: {
    type: "whole",
    value: "<k>",
    help: "delegates on a ballot, up to everyone; by default 5, 3 to 10 in a club, and 4 friends made",
  },
  direct: {
    type: "number",
    value: "<share>",
    help: "the share of voters who list nobody; by default 0.1 in uniform, spatial and attachment",
  },
  ties: {
    type: "number",
    value: "<chance>",
    help: "the chance that a delegate ties with the one before; by default 0",
  },
  stakes: {
    type: "number",
    value: "[orders]",
    help: "heavy-tailed stakes, over this many orders of magnitude; by default 12",
  },
  present: {
    type: "number",
    value: "<share>",
    help: "the share of voters who turn up; nobody else can vote directly",
  },
  seed: { type: "whole", value: "<n>", help: "the same seed gives the same election; by default 1" },
} satisfies OptionTable<StakedGenerateOptions>;
