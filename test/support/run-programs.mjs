// Runs the programs that the arguments name, in one process, and prints what each logged, or its error, as JSON.
import { pathToFileURL } from "node:url";
import { format } from "node:util";

const outputs = [];
for (const path of process.argv.slice(2)) {
  const lines = [];
  console.log = (...values) => lines.push(format(...values));
  await import(pathToFileURL(path)).catch((error) => lines.push(String(error.stack)));
  outputs.push(lines);
}
process.stdout.write(JSON.stringify(outputs));
