import type { Command } from "commander";
import { withReadingFlags } from "../flags.js";

/** A topic of the help: the flags that every command shares, which the commands' own help only points to. */
export function addReadingTopic(program: Command): void {
  const topic = program
    .command("reading")
    .summary("Show the flags for reading files, which all these commands take.")
    .description("The flags for reading an election and its tables. Every command that reads one takes them.")
    .helpOption(false)
    .configureHelp({ commandUsage: () => "popbranch COMMAND <file> [flags]" })
    .action(() => topic.help());
  withReadingFlags(topic, "Flags:");
}
