import type { Vector } from "./factor-geometry.js";

export type Box = Readonly<Record<"left" | "right" | "top" | "bottom", number>>;

interface LabelPlace {
  readonly box: Box;
  /** The point that the label is set against, and its side of it: −1 to the left, 0 above or below, 1 to the right. */
  readonly anchor: Vector;
  readonly side: number;
}

const TURNS = [0, 0.5, -0.5, 1, -1, 1.5, -1.5];
const STEP = 20;
const MOST_STEPS = 25;

export const boxAround = ([x, y]: Vector, room: number): Box => ({
  left: x - room,
  right: x + room,
  top: y - room,
  bottom: y + room,
});

const overlap = (a: Box, b: Box): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** The nearest place for a point's label that is clear of all that is `taken`, on the side away from (0, 0) if it can be. */
export function placeLabel([x, y]: Vector, width: number, height: number, taken: readonly Box[]): LabelPlace {
  const placeAt = (distance: number, turn: number): LabelPlace => {
    const angle = Math.atan2(y, x) + turn;
    const [across, down] = [Math.cos(angle), Math.sin(angle)];
    const anchor = [x + distance * across, y + distance * down];
    const side = Math.abs(across) > 0.3 ? Math.sign(across) : 0;
    const middle = anchor[1] + (side === 0 ? Math.sign(down) * (height / 2 + 8) : (down * height) / 2);
    const left = anchor[0] + 10 * side + ((side - 1) * width) / 2;
    return {
      anchor,
      side,
      box: { left, right: left + width, top: middle - height / 2, bottom: middle + height / 2 },
    };
  };
  for (let step = 0; step < MOST_STEPS; step++) {
    const free = TURNS.map((turn) => placeAt(STEP * step, turn)).find(
      ({ box }) => !taken.some((other) => overlap(box, other)),
    );
    if (free) return free;
  }
  return placeAt(0, 0);
}
