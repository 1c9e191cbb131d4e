import { once } from "node:events";
import { readFile } from "node:fs/promises";
import type { AddressInfo } from "node:net";
import { InvalidArgumentError, Option, type Command } from "commander";
import { InputError } from "../../../runtime/errors.js";
import { printable } from "../../../runtime/text.js";
import { OutputFile, print } from "../output.js";

function portNumber(text: string): number {
  if (/^\d+$/.test(text) && Number(text) < 65_536) return Number(text);
  throw new InvalidArgumentError("Give a number from 0 to 65535.");
}

async function serve(app: string, port: number): Promise<void> {
  const server = (await import("node:http")).createServer((request, response) => {
    if (request.url !== "/") response.writeHead(404).end();
    else response.writeHead(200, { "content-type": "text/html; charset=utf-8" }).end(app);
  });
  await once(server.listen(port, "127.0.0.1"), "listening").catch(() => {
    throw new InputError(
      `The port ${port} is taken or closed. Give another with --port, or write the app with -o app.html.`,
      { code: "bad-option", option: "port" },
    );
  });
  await print([
    `The app is at http://127.0.0.1:${(server.address() as AddressInfo).port}/ until you press Ctrl+C.\n`,
  ]);
}

export function addApp(program: Command): void {
  program
    .command("app")
    .description("Write the app: one offline page with the workbench, and with counting.")
    .option(
      "-o, --output <file>",
      "the .html file to write; without it, the app is served to this machine alone",
    )
    .addOption(
      new Option("--port <number>", "where to serve it; 0 takes any that is free")
        .env("PORT")
        .default(8080)
        .argParser(portNumber),
    )
    .action(async ({ output, port }: { output?: string; port: number }) => {
      const file = output === undefined ? null : new OutputFile(output, ["html"], []);
      const app = await readFile(new URL("app.html", import.meta.url), "utf8");
      if (!file) return serve(app, port);
      await file.write([app]);
      await print([`Wrote ${printable(file.path)}. Open it in a browser, or pass it on.\n`]);
    });
}
