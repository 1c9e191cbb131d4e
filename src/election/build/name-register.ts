import type { Place } from "../../runtime/errors.js";
import type { Mend } from "../../runtime/mends.js";
import { isAddress } from "../../runtime/names.js";
import { counted, quote } from "../../runtime/text.js";
import { enforceLimit, limitOf } from "./limits.js";
import { NameIndex } from "./name-index.js";

const LONGEST_NAME = limitOf("nameLength");
const MOST_VOTERS = limitOf("voters");

/** Numbers names in the order in which they appear. */
export class NameRegister {
  readonly names: string[] = [];
  private readonly index: NameIndex;
  private readonly otherSpellings = new Map<string, number>();

  constructor(ignoreCase: boolean) {
    this.index = new NameIndex(this.names, ignoreCase);
  }

  /** The number of a normalised name, or −1. */
  find(name: string): number {
    return this.index.find(name);
  }

  numberOf(name: string, placeOf: () => Place = () => ({})): number {
    const known = this.index.find(name);
    if (known >= 0) {
      if (this.names[known] !== name) this.otherSpellings.set(name, known);
      return known;
    }
    if (name.length > LONGEST_NAME)
      enforceLimit("nameLength", Array.from(name.slice(0, 2 * LONGEST_NAME + 2)).length, placeOf());
    if (this.names.length === MOST_VOTERS) enforceLimit("voters", MOST_VOTERS + 1, placeOf());
    this.names.push(name);
    this.index.addLast();
    return this.names.length - 1;
  }

  /** Makes `name` the spelling that results show, as a voter's own ballot should. */
  respell(number: number, name: string): void {
    if (this.names[number] === name) return;
    this.otherSpellings.delete(name);
    this.otherSpellings.set(this.names[number], number);
    this.names[number] = name;
  }

  get hasOtherSpellings(): boolean {
    return this.otherSpellings.size > 0;
  }

  /** Each with its mends. */
  notes(): Map<string, readonly Mend[]> {
    for (const [spelling, number] of this.otherSpellings) {
      const note =
        `${counted(this.otherSpellings.size, "spelling")} differed only in letter case from another and ` +
        `counted as the same voter, such as ${quote(spelling)} for ${quote(this.names[number])}.`;
      const keepApart = { option: "caseSensitive", value: true, when: "to keep them apart" };
      return new Map([[note, isAddress(spelling) ? [] : [keepApart]]]);
    }
    return new Map();
  }
}
