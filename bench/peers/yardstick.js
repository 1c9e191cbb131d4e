// The reading yardstick: reads a CSV file whole, splits lines and cells, and numbers the names in a Map.
import { readFileSync } from "node:fs";

const numbers = new Map();
const lines = readFileSync(process.argv[2], "utf8").split("\n");
for (let at = 1; at < lines.length; at++) {
  const cells = lines[at].split(",");
  if (cells[0] && !numbers.has(cells[0])) numbers.set(cells[0], numbers.size);
  if (cells[1] && !numbers.has(cells[1])) numbers.set(cells[1], numbers.size);
}
console.log(numbers.size);
