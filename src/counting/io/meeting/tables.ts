// Tells which of some files and sheets hold the members, the delegations and the votes.
import { unlessBadInput } from "../../../runtime/errors.js";
import { open } from "../../../io/read/cells/open.js";
import { contentOf } from "../../../io/read/layouts/column-content.js";
import { columnsFor } from "../../../io/read/layouts/headings.js";
import { holdsBallots } from "../../../io/read/layouts/layout.js";
import { NO, YES } from "../doubts/words.js";
import { knownIn, peek, textsIn, type NamedFile } from "./draft/peek.js";
import { TABLE_ROLES, type TableRole } from "./schema.js";
import { sheetsIn } from "./sources.js";

/** A file, or one sheet of a workbook that has several, and what it holds. */
interface PlacedTable {
  readonly file: string;
  readonly sheet?: string;
  /** `ignore` for a table that is left over. */
  readonly role: TableRole | "ignore";
}

/** In this order, since a form's file of proxies is called "responses" too. */
const NAMES: readonly (readonly [TableRole, RegExp])[] = [
  ["delegates", /prox|deleg|vollmacht|volmacht|procura|pouvoir/i],
  ["members", /memb|mitglied|anteil|share|stake|owner|regist|roll|eigent|socio|leden/i],
  ["votes", /vot[eoia]|ballot|stimm|stem|respons|antwort/i],
];

/** How well a table fits each role, by its name and by what it holds. */
async function fitOf(table: NamedFile): Promise<Record<TableRole, number>> {
  const fit = { members: 0, delegates: 0, votes: 0 };
  const [called] =
    NAMES.find(([, pattern]) => pattern.test(table.sheet ?? table.file.replace(/.*\//, ""))) ?? [];
  if (called) fit[called] += 3;
  const opened = await open(table.content, table, () => true).catch(unlessBadInput);
  if (!opened) return { members: 0, delegates: 0, votes: 0 };
  const seen = await peek(table).catch(unlessBadInput);
  if (!seen || opened.source.network || (opened.format === "table" && holdsBallots(opened.source, {})))
    fit.delegates += 2;
  if (!seen || seen.cells.length === 0) return fit;
  const { headings, words, cells } = seen;
  const contents = cells.map(contentOf);
  const names = contents.flatMap(({ kind, filled }) => (kind === "text" ? [filled] : []));
  const isMotion = (filled: readonly string[]): boolean =>
    filled.some((text) => YES.test(text) || NO.test(text));
  if (names.some(isMotion) || headings.some((heading) => heading.endsWith("?")) || words.includes("vote"))
    fit.votes += 2;
  if (columnsFor("stake", words).length > 0) fit.members += 2;
  else if (headings.length === 1 && cells[0].length > 1) fit.members += 0.75;
  else if (contents.some(({ kind }) => kind === "numbers") && cells[0].length > 1) fit.members += 1;
  const voters = textsIn({ headings, words, cells: names.slice(0, 1) });
  if (names.slice(1).some((filled) => knownIn(filled, voters) > 0)) fit.delegates += 1;
  if (headings.length > 1 && names.length > 1) fit.votes += 0.5;
  return fit;
}

/** A role for each file and sheet. Those of `fixed` stay as they are. No two tables get the same role, other than `ignore`. */
export async function tablesIn(
  files: readonly NamedFile[],
  fixed: readonly PlacedTable[] = [],
  roles: readonly TableRole[] = TABLE_ROLES,
): Promise<PlacedTable[]> {
  const tables: NamedFile[] = [];
  for (const given of files) {
    const sheets = (await sheetsIn(given.content, given.file).catch(unlessBadInput)) ?? [];
    tables.push(...(sheets.length > 1 ? sheets.map((sheet) => ({ ...given, sheet })) : [given]));
  }
  const chosen = tables.map(
    ({ file, sheet }) => fixed.find((own) => own.file === file && own.sheet === sheet)?.role,
  );
  const offers: { at: number; role: TableRole; fit: number }[] = [];
  for (const [at, table] of tables.entries()) {
    const fits = chosen[at] ? undefined : await fitOf(table);
    offers.push(...roles.map((role) => ({ at, role, fit: fits?.[role] ?? 0 })));
  }
  for (const { at, role, fit } of offers.sort((a, b) => b.fit - a.fit))
    if (fit > 0 && !chosen[at] && !chosen.includes(role)) chosen[at] = role;
  return tables.map(({ file, sheet }, at) => ({
    file,
    ...(sheet && { sheet }),
    role: chosen[at] ?? "ignore",
  }));
}
