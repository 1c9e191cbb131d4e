// Apart from the tasks, so that the command line can list them without loading any.

export const LOTTERY_METHODS = ["games", "cuts"] as const;
export const AUDIT_METHODS = ["combinatorial", "lp"] as const;
export const MEASURES = ["margin", "factor"] as const;
export const FAMILIES = [
  "uniform",
  "spatial",
  "attachment",
  "friends",
  "club",
  "hypercube",
  "complete",
] as const;
