import { readFileSync } from "node:fs";

export const button = (page, name) => page.getByRole("button", { name, exact: true });

/** Gives the view that is shown these files, each by its name. */
export const give = (page, files) =>
  page.locator("main > :not([hidden]) input[type=file]").setInputFiles(
    Object.entries(files).map(([name, content]) => ({
      name,
      mimeType: "application/octet-stream",
      buffer: Buffer.from(content),
    })),
  );

/** The text of the file that a button saves. */
export async function download(page, name) {
  const [saved] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name }).click(),
  ]);
  return readFileSync(await saved.path(), "utf8");
}

/** The text of the first element that comes to hold this text. */
export const seen = (page, selector, hasText) =>
  page.locator(`${selector}:visible`, { hasText }).first().textContent();

/** The page itself, and its worker, come from no network. */
export const outside = (requests) => requests.slice(1).filter((url) => !url.startsWith("blob:"));
