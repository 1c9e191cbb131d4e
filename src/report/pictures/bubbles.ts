import { packEnclose, packSiblings } from "d3-hierarchy";
import { counted, grouped } from "../../runtime/text.js";
import type { Forest } from "../forest.js";
import { markup } from "../markup.js";
import { ACCENT, label, PALE, textWidth, type Picture } from "./picture.js";

const SIZE = 520;
export const MOST_BUBBLES = 400;

/** The direct voters with most votes, as discs whose areas are their votes. */
export function bubblePicture({ election, roots, votes }: Forest): Picture {
  const discs = packSiblings(
    Array.from(roots.subarray(0, MOST_BUBBLES), (voter) => ({
      voter,
      r: Math.sqrt(Math.max(votes[voter] / (votes[roots[0]] || 1), 1e-4)),
    })),
  );
  const around = packEnclose(discs);
  const scale = (SIZE / 2 - 2) / around.r;
  const body = discs.map(({ voter, ...disc }) => {
    const [x, y, radius] = [
      SIZE / 2 + (disc.x - around.x) * scale,
      SIZE / 2 + (disc.y - around.y) * scale,
      disc.r * scale,
    ];
    const name = label(election.names[voter]);
    const fits = radius > 18 && textWidth(name) < 1.8 * radius;
    return markup`<circle cx="${x}" cy="${y}" r="${radius}" fill="${PALE}" stroke="${ACCENT}"><title>${name}: ${counted(votes[voter], "vote")}</title></circle>${
      fits &&
      markup`<text x="${x}" y="${y - 1}" text-anchor="middle" font-weight="bold">${name}</text><text x="${x}" y="${y + 12}" text-anchor="middle" font-size="11">${grouped(votes[voter])}</text>`
    }`;
  });
  return {
    width: SIZE,
    height: SIZE,
    description: `${counted(discs.length, "direct voter")}, sized by their votes`,
    body,
  };
}
