// Preloaded into a measured process: tells the benchmark its peak resident memory, in KiB.
process.on("exit", () => require("node:fs").writeSync(3, String(process.resourceUsage().maxRSS)));
