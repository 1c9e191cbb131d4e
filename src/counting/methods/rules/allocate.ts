import type { Election } from "../../../election/data/election.js";
import { RULES, type RuleName } from "../../results/count.js";
import { oneOf } from "../../../runtime/errors.js";
import type { Settings } from "../../../methods/search/settings.js";
import type { Allocation, Rule } from "./rule.js";

const LOADERS: Record<RuleName, () => Promise<{ rule: Rule }>> = {
  even: () => import("./even.js"),
  popular: () => import("./popular.js"),
  bfd: () => import("./bfd.js"),
  dfd: () => import("./dfd.js"),
  minsum: () => import("./minsum.js"),
  leximax: () => import("./leximax.js"),
  diffusion: () => import("./diffusion.js"),
  borda: () => import("./borda.js"),
  "mixed-borda": () => import("./mixed-borda.js"),
  "top-choice": () => import("./top-choice.js"),
};

export async function allocate(
  name: RuleName,
  electorate: Election,
  settings: Settings,
): Promise<Allocation> {
  const { rule } = await LOADERS[oneOf("rule", name, RULES)]();
  return rule(electorate, settings);
}
