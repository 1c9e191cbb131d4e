import { Control } from "../../runtime/control.js";
import type { Recounts } from "../verify/derived.js";
import { cheapestBranching } from "../../methods/branchings/audit.js";
import { rule as mixedBorda } from "./rules/mixed-borda.js";

export const RECOUNTS: Recounts = {
  dual: (election, costs) => cheapestBranching(election, costs).dual,
  mixedBorda: (election) => mixedBorda(election, { control: new Control() }),
};
