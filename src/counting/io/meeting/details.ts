// Columns that say something about a person, or about the sending of a form, and nothing about the count.
import { contentOf, isCommentHeading } from "../../../io/read/layouts/column-content.js";
import { wordsOf } from "../../../io/read/layouts/headings.js";
import { NO, YES } from "../doubts/words.js";
import { isAbstention } from "../../build/votes.js";
import type { TableRole } from "./schema.js";

const DETAIL =
  /^(e?mail(adresse)?|courriel|correo|address|adresse|adres|anschrift|dirección|indirizzo|street|straße|strasse|postcode|zip|plz|city|town|wohnort|(tele)?phone|telefon(nummer)?|téléphone|teléfono|mobile|tel|birth(day|date)?|dob|geburtsdatum|iban|passport|latitude|longitude)$/;
const AROUND_DETAIL = /^(your|ihre?|votre|e|home|postal|contact|number|no|code|line|date|of|ip|location|\d)$/;
const ROW_NUMBER = /^(|id|no|nr|row|index)$/;

/** Whether a column's heading or cells suggest addresses, phone numbers and the like. */
export const holdsPersonalDetails = (heading: string, cells: readonly string[]): boolean =>
  wordsOf(heading)
    .split(" ")
    .some((word) => DETAIL.test(word)) || contentOf(cells).kind === "addresses";

/** Whether a column can be neither stakes, delegates nor answers. `isPerson` tells the names of the meeting's people. */
export function isBesideTheCount(
  role: TableRole,
  { heading, cells }: { heading: string; cells: readonly string[] },
  isPerson: (name: string) => boolean,
): boolean {
  const { kind, filled, distinct, allDiffer } = contentOf(cells);
  const words = wordsOf(heading);
  const isAnswer = (text: string): boolean => YES.test(text) || NO.test(text) || isAbstention(text);
  if (/[?？]/.test(heading) || filled.some((text) => isPerson(text) || isAnswer(text))) return false;
  if (kind === "row-numbers" && ROW_NUMBER.test(words)) return true;
  if (kind === "addresses" && allDiffer && filled.length > 2) return true;
  // Among votes, "City" may be a question, but then few answers come again and again.
  if (role === "votes" && filled.length > 0 && 2 * distinct.size <= filled.length) return false;
  if (role === "votes" && allDiffer && !words.includes(" ") && isCommentHeading(words)) return true;
  const parts = words.split(" ");
  return (
    parts.some((word) => DETAIL.test(word)) &&
    parts.every((word) => DETAIL.test(word) || AROUND_DETAIL.test(word))
  );
}
