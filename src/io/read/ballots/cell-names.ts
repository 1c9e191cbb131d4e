import { foldCase, normalizeName } from "../../../runtime/names.js";
import { quote } from "../../../runtime/text.js";
import { unguarded } from "../../cell-guard.js";
import { isPlaceholder, meansSelf, meantBy, nameIn } from "../cells/cells.js";
import { Rows } from "../cells/rows.js";
import type { Table } from "../layouts/types.js";
import { ANY_SEPARATOR } from "./lists.js";

const WHOLE = /^\d+(\.0+)?$/;

/** Reads the names in a table's cells. What a doubtful spelling means is looked up in the whole table, once it turns up. */
export class CellNames {
  private readonly fromTheTop: Rows;
  private voters: Set<string> | undefined;
  private mergesFloats: boolean | undefined;
  private nobody: string | undefined;
  private self: string | undefined;

  /** `columns` are those that name delegates; null for all. */
  constructor(
    private readonly table: Table,
    private readonly columns: readonly number[] | null,
  ) {
    this.fromTheTop = table.rows.fork();
  }

  voter(rows: Rows): string {
    return this.spelling(nameIn(rows, this.table.voter));
  }

  /** Whether a delegate's cell says that the voter votes directly. */
  isSelf(name: string): boolean {
    if (this.table.rows.source.network || !meansSelf(name) || this.hasBallot(name)) return false;
    this.self ??= name;
    return true;
  }

  /** Empty for words that mean nobody or oneself, unless someone of that name has a ballot. */
  delegate(name: string): string {
    if (this.isSelf(name)) return "";
    if (this.table.rows.source.network || !isPlaceholder(name) || this.hasBallot(name))
      return this.spelling(meantBy(this.table.rows, name));
    this.nobody ??= name;
    return "";
  }

  hasBallot(name: string): boolean {
    if (!this.voters) {
      this.voters = new Set();
      for (const rows = this.fromTheTop.fork(); rows.next();) {
        const voter = unguarded(normalizeName(rows.text(this.table.voter)));
        // Only doubtful names are asked for, so the others need not be kept.
        if (isPlaceholder(voter) || meansSelf(voter) || ANY_SEPARATOR.test(voter))
          this.voters.add(foldCase(voter));
      }
    }
    return this.voters.has(foldCase(name));
  }

  notes(): string[] {
    return [
      ...(this.nobody
        ? [`Took delegates such as ${quote(this.nobody)} to mean nobody, as a blank does.`]
        : []),
      ...(this.self
        ? [`Took answers such as ${quote(this.self)} for a direct vote, not for a delegate.`]
        : []),
      ...(this.mergesFloats ? ['Every name is a whole number, so "2.0" and the like were read as "2".'] : []),
    ];
  }

  /** pandas writes a column of whole numbers as floats when it has a gap. */
  private spelling(name: string): string {
    if (!name.endsWith("0") || !name.includes(".") || !WHOLE.test(name)) return name;
    this.mergesFloats ??= this.hasOnlyWholeNumbers();
    return this.mergesFloats ? name.replace(/\.0+$/, "") : name;
  }

  private hasOnlyWholeNumbers(): boolean {
    let hasPlain = false;
    for (const rows = this.fromTheTop.fork(); rows.next();) {
      for (const name of this.columns
        ? [this.table.voter, ...this.columns].map((cell) => rows.text(cell))
        : rows.texts()) {
        if (name !== "" && !WHOLE.test(name) && !isPlaceholder(name)) return false;
        hasPlain ||= /^\d+$/.test(name);
      }
    }
    return hasPlain && !this.table.rows.source.network;
  }
}
