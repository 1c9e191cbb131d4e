import { overlap, pointOn, type Box, type Curve, type Layout } from "./graph-layout.js";

const HEIGHT = 18;
/** A generous guess, for letters of 12 pixels. */
const LETTER_WIDTH = 7.4;
const PADDING = 8;
/** Places along an arc, the best first. */
const SHARES = [0.5, 0.4, 0.6, 0.3, 0.7, 0.22, 0.78];
const ARROWHEAD = 12;
/** The points by which an arc is found to pass through a place. */
const SAMPLES = Array.from({ length: 21 }, (_, step) => step / 20);

interface Caption {
  readonly text: string;
  /** The arc that it belongs to. */
  readonly curve?: Curve;
  /** The places that it may take, the best first. */
  readonly places: readonly Box[];
}

const sizeOf = (text: string) => ({ width: PADDING + LETTER_WIDTH * text.length, height: HEIGHT });

export const captionOnArc = (text: string, curve: Curve): Caption => ({
  text,
  curve,
  places: SHARES.map((share) => ({ ...pointOn(curve, share), ...sizeOf(text) })),
});

export function captionAtNode(text: string, { x, y, height }: Box): Caption {
  const distance = (height + HEIGHT) / 2 + 2;
  return { text, places: [y + distance, y - distance].map((own) => ({ x, y: own, ...sizeOf(text) })) };
}

/** Gives each caption in turn its best free place. One that has none is left out, since overprinted text helps nobody. */
export function placeCaptions<Own extends Caption>(
  captions: readonly Own[],
  { nodes, curves }: Pick<Layout, "nodes" | "curves">,
): (Own & { box: Box })[] {
  const taken = [...nodes, ...curves.map(({ end }) => ({ ...end, width: ARROWHEAD, height: ARROWHEAD }))];
  const isOnArc = (place: Box, curve: Curve): boolean =>
    SAMPLES.some((share) => overlap(place, { ...pointOn(curve, share), width: 0, height: 0 }));
  return captions.flatMap((caption) => {
    const free = caption.places.filter((place) => !taken.some((other) => overlap(place, other)));
    // On a crossing, it would be unclear which arc it speaks of.
    const clear = free.find(
      (place) => !curves.some((curve) => curve !== caption.curve && isOnArc(place, curve)),
    );
    const box = clear ?? free.at(0);
    if (!box) return [];
    taken.push(box);
    return [{ ...caption, box }];
  });
}
