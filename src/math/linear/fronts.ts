import { int32sOf } from "../../runtime/arrays.js";
import { int32s } from "../../runtime/pool.js";

/** A term of a matrix: some unknowns, ascending. Those of one kind have the same row and column in it. */
export interface Term {
  readonly unknowns: ArrayLike<number>;
  readonly kindOf: ArrayLike<number>;
  readonly kinds: number;
}

/** A term, or the sum of all that hold some unknown. Its first `pivots` kinds are single unknowns, which it eliminates. */
interface Front {
  readonly kinds: number;
  readonly firstPivot: number;
  readonly pivots: number;
  /** Its place in an array that has a number for each kind of each front. */
  readonly vector: number;
  /** Where its matrix begins in an array of all, and where each pivot's row and then its column are kept in another. */
  readonly matrix: number;
  readonly stored: number;
  /** The fronts that it is the sum of. */
  readonly parts: readonly Front[];
  /** Its links to the front that it is a part of. */
  firstLink: number;
  endLink: number;
}

export interface Fronts {
  readonly terms: readonly Front[];
  /** Each comes after its parts. */
  readonly sums: readonly Front[];
  /** Link i joins the place below[i] of a part to the place above[i] of its sum, which has finer kinds. They are in the order of the sums. */
  readonly below: Int32Array;
  readonly above: Int32Array;
  readonly places: number;
  readonly matrixRoom: number;
  readonly factorRoom: number;
}

/** A front whose unknowns from `next` on are still to be eliminated. */
type Waiting = Term & { readonly front: Front; readonly next: number };

/** Plans the elimination of `size` unknowns in their order, from a sum of terms. */
export function frontsOf(size: number, terms: readonly Term[]): Fronts {
  const fronts: Front[] = [];
  const [below, above]: number[][] = [[], []];
  const waiting = Array.from({ length: size }, (): Waiting[] => []);
  const [seenBy, kindOf, linkedBy] = [size, size, size].map(int32s);
  const room = new MatrixRoom();
  let [places, stored, linked] = [0, 0, 0];
  const addFront = (term: Term, firstPivot: number, pivots: number, parts: readonly Front[]): Front => {
    const { unknowns, kinds } = term;
    const matrix = room.take(kinds, pivots > 0);
    for (const part of parts) if (part.pivots > 0) room.vacate(part);
    const front = {
      kinds,
      firstPivot,
      pivots,
      vector: places,
      matrix,
      stored,
      parts,
      firstLink: 0,
      endLink: 0,
    };
    fronts.push(front);
    places += kinds;
    stored += 2 * pivots * kinds;
    if (pivots < unknowns.length)
      waiting[unknowns[pivots]].push({ unknowns, kindOf: term.kindOf, kinds, front, next: pivots });
    return front;
  };
  for (const term of terms) addFront(term, 0, 0, NO_PARTS);

  for (let first = 0, end; first < size; first = end) {
    const parts = waiting[first];
    const found = [first];
    const mark = first + 1;
    seenBy[first] = mark;
    for (const { unknowns, next } of parts)
      for (let at = next; at < unknowns.length; at++) {
        if (seenBy[unknowns[at]] !== mark) found.push(unknowns[at]);
        seenBy[unknowns[at]] = mark;
      }
    const isWithin = ({ unknowns, next }: Waiting): boolean => {
      while (next < unknowns.length && seenBy[unknowns[next]] === mark) next++;
      return next === unknowns.length;
    };
    // The next unknown is eliminated here too if it brings no others with it.
    for (end = first + 1; end < size && seenBy[end] === mark && waiting[end].every(isWithin); end++)
      for (const part of waiting[end]) parts.push(part);
    waiting.fill(NONE_WAITING, first, end);

    const unknowns = int32sOf(found).sort();
    const kinds = sortIntoKinds(unknowns, end - first, parts, kindOf);
    const { vector } = addFront(
      { unknowns, kindOf: unknowns.map((unknown) => kindOf[unknown]), kinds },
      first,
      end - first,
      parts.map(({ front }) => front),
    );
    for (const part of parts) {
      part.front.firstLink = below.length;
      linked++;
      for (let at = part.next; at < part.unknowns.length; at++) {
        const kind = kindOf[part.unknowns[at]];
        if (linkedBy[kind] === linked) continue;
        linkedBy[kind] = linked;
        below.push(part.front.vector + part.kindOf[at]);
        above.push(vector + kind);
      }
      part.front.endLink = below.length;
    }
  }
  return {
    terms: fronts.slice(0, terms.length),
    sums: fronts.slice(terms.length),
    below: int32sOf(below),
    above: int32sOf(above),
    places,
    matrixRoom: room.end,
    factorRoom: stored,
  };
}

/** A sum's matrix takes the room of one that has been added up already. Such rooms come in powers of two. */
class MatrixRoom {
  end = 0;
  private readonly vacant: number[][] = [];

  take(kinds: number, isSum: boolean): number {
    const start = isSum ? this.vacant[exponentFor(kinds)]?.pop() : undefined;
    if (start !== undefined) return start;
    const size = isSum ? 1 << exponentFor(kinds) : kinds * kinds;
    this.end += size;
    return this.end - size;
  }

  vacate({ kinds, matrix }: Front): void {
    const exponent = exponentFor(kinds);
    this.vacant[exponent] ??= [];
    this.vacant[exponent].push(matrix);
  }
}

const exponentFor = (kinds: number): number => 32 - Math.clz32(kinds * kinds - 1);

const NO_PARTS: readonly Front[] = [];
const NONE_WAITING: Waiting[] = [];

/** Writes into `kindOf` the fewest kinds that keep apart what any part does, and each pivot. Returns their number. */
function sortIntoKinds(
  unknowns: Int32Array,
  pivots: number,
  parts: readonly Waiting[],
  kindOf: Int32Array,
): number {
  const renamed = new Map<number, number>();
  let count = 1;
  for (const unknown of unknowns) kindOf[unknown] = 0;
  for (const part of unknowns.length > pivots + 1 ? parts : []) {
    renamed.clear();
    for (let at = part.next, lastPair = -1, kind = 0; at < part.unknowns.length; at++) {
      const pair = kindOf[part.unknowns[at]] * part.kinds + part.kindOf[at];
      if (pair !== lastPair) {
        kind = renamed.get(pair) ?? count++;
        renamed.set(pair, kind);
      }
      kindOf[part.unknowns[at]] = kind;
      lastPair = pair;
    }
  }
  renamed.clear();
  unknowns.forEach((unknown, at) => {
    const former = at < pivots ? -1 - at : kindOf[unknown];
    kindOf[unknown] = renamed.get(former) ?? renamed.size;
    renamed.set(former, kindOf[unknown]);
  });
  return renamed.size;
}
