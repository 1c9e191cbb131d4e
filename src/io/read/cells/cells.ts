import { foldCase, normalizeName } from "../../../runtime/names.js";
import { unguarded } from "../../cell-guard.js";
import type { Rows } from "./rows.js";

/** In every language an error is in capitals after a #, and all but "not available" end in ! or ?. */
const SPREADSHEET_ERROR =
  /^(#[¡¿]?[\p{Lu}\p{Lo}ー][\p{Lu}\p{Lo}\dー/_. ]*[!?]|#\p{Lu}[/.]\p{Lu}\.?|#(NV|YOK|HIÁNYZIK|NEDOSTUPNÝ|NENÍ_K_DISPOZICI|GETTING_DATA)|#{3,}|(Err|Fehler|Erro|Fout) ?:\d{3})$/u;

/** What a workbook's reader puts for a formula whose value the file does not hold. */
export const UNCALCULATED = "#UNCALCULATED!";

/** What people, R, pandas and blockchains write for "nobody". Na and Nan are names. */
export const isPlaceholder = (name: string): boolean =>
  /^(n\/?a|<na>|nan|none|null|nil|nobody|no one|\\n|[-–—]+|0x0+)$/i.test(name) && !/^(Nan?|Nil)$/.test(name);

const SELF = /^\(?((my)?self|direct(ly)?|selbst|persönlich|moi-même|mijzelf)\)?$/iu;
const SELF_IN_SENTENCE =
  /\b(myself|in person|vot(e|ing) direct(ly)?|direct vote|no (proxy|delegat\w+)|i( will|['’]ll)? (vote|attend)|my own vote|(ich|stimme|komme) (selbst|persönlich)|moi-même|en personne|yo mism[oa]|stem zelf)\b/iu;

/** An answer such as "I will vote myself", where a delegate was asked for. */
export const meansSelf = (text: string): boolean => (text.includes(" ") ? SELF_IN_SENTENCE : SELF).test(text);

export function spreadsheetProblem(text: string): string | null {
  if (!SPREADSHEET_ERROR.test(text)) return null;
  return text === UNCALCULATED
    ? "The cell's formula was never calculated. Open the workbook in a spreadsheet, recalculate it, and save it again."
    : `The cell holds the spreadsheet error ${text}. Mend its formula, or put it in quotes if it is a name.`;
}

export function refuseError(rows: Rows, cell: number, text: string): void {
  const problem = !rows.isQuoted(cell) && spreadsheetProblem(text);
  if (problem) throw rows.fault(problem);
}

/** A cell as a name; empty if there is none. */
export function nameIn(rows: Rows, cell: number): string {
  const name = unguarded(normalizeName(rows.text(cell)));
  if (name[0] === "#" || name.at(-4) === ":") refuseError(rows, cell, name);
  return meantBy(rows, name);
}

/** The name itself, unless an alias mends its spelling. */
export const meantBy = ({ source }: Rows, name: string): string =>
  source.agreed?.aliases.get(foldCase(name)) ?? name;
