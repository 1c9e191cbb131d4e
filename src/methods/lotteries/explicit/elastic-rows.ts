import type { Terms } from "../../../election/data/forms.js";
import { equal, max, negate, type Rational } from "../../../math/exact/rational.js";
import { roughly } from "../../../math/exact/notation.js";
import { largestOf } from "../../../math/lp/precision.js";
import type { GameModel } from "./game-model.js";

/** A row Σ terms ≤ bound + excess, which holds only as far as its column `excess` has a cost. */
export interface ElasticRow {
  readonly row: number;
  readonly excess: number;
  /** The largest coefficient. */
  readonly size: Rational;
}

interface Kept extends ElasticRow {
  readonly terms: Terms;
  readonly isPiece: boolean;
}

/** The user's rows in a game's LP. They stay from one task to the next, and a task takes up those that have its terms. */
export class ElasticRows {
  /** The column of a maximum, which stands on the right of each of its pieces. */
  private maximum = -1;
  private readonly kept = new Map<string, Kept[]>();
  private readonly taken = new Set<Kept>();

  constructor(private readonly game: GameModel) {}

  /** Frees all rows for the next task. */
  release(): void {
    this.taken.clear();
  }

  side(terms: Terms, bound: Rational): ElasticRow {
    return this.take(terms, bound, false);
  }

  /** Rows that hold each of the pieces to at most one column. */
  pieces(pieces: readonly (Terms & { readonly constant: Rational })[]): {
    rows: ElasticRow[];
    maximum: number;
  } {
    if (this.maximum < 0) {
      const scale = roughly(pieces.map(sizeOf).reduce(max));
      this.maximum = this.game.lp.addColumn({ lower: -Infinity, upper: Infinity, cost: 0, scale });
    }
    return {
      rows: pieces.map((piece) => this.take(piece, negate(piece.constant), true)),
      maximum: this.maximum,
    };
  }

  private take(terms: Terms, rhs: Rational, isPiece: boolean): ElasticRow {
    const { options } = terms;
    const key = `${options.length} ${options[0]} ${options.at(-1)}`;
    const alike = this.kept.get(key) ?? [];
    let found = alike.find(
      (row) => !this.taken.has(row) && row.isPiece === isPiece && isSame(row.terms, terms),
    );
    if (found) this.game.lp.setRhs(found.row, rhs);
    else {
      found = this.add(terms, rhs, isPiece);
      alike.push(found);
      this.kept.set(key, alike);
    }
    this.taken.add(found);
    return found;
  }

  private add(terms: Terms, rhs: Rational, isPiece: boolean): Kept {
    const { lp, columnOf } = this.game;
    const size = sizeOf(terms);
    const excess = lp.addColumn({ lower: 0, upper: Infinity, cost: 0, scale: roughly(size) });
    const columns = isPiece ? [excess, this.maximum] : [excess];
    const coefficients: Rational[] = columns.map(() => -1);
    terms.options.forEach((option, at) => {
      if (columnOf[option] < 0) return;
      columns.push(columnOf[option]);
      coefficients.push(terms.units[at]);
    });
    return {
      row: lp.addRow({ columns, coefficients, relation: "<=", rhs }, size),
      excess,
      size,
      terms,
      isPiece,
    };
  }
}

const sizeOf = ({ units }: Terms): Rational => max(1, largestOf(units));

const isSame = (one: Terms, other: Terms): boolean =>
  one.options.every((option, at) => option === other.options[at] && equal(one.units[at], other.units[at]));
