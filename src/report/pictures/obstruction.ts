import { optionsOf } from "../../election/data/election.js";
import type { Face } from "../../methods/branchings/face.js";
import { grouped } from "../../runtime/text.js";
import { markup, type Markup } from "../markup.js";
import { ACCENT, arrowhead, label, MUTED, textWidth, type Picture } from "./picture.js";

export const MOST_IN_A_RING = 24;
const DOT = 7;

/** The voters in a ring, with every delegation that a popular branching could give them. None leads out. */
export function obstructionPicture({ election, options }: Face, given: readonly number[]): Picture {
  const usable = (voter: number): number[] => optionsOf(election, voter).filter((option) => options[option]);
  // Following the arrows puts those who list each other side by side.
  const ordered = new Set<number>();
  const visit = (voter: number): void => {
    if (ordered.size < ordered.add(voter).size)
      for (const option of usable(voter)) visit(election.delegate[option]);
  };
  visit(given[0]);
  const voters = [...ordered];
  const names = voters.map((voter) => label(election.names[voter], 14));
  const radius = Math.max(90, 13 * voters.length);
  const [cx, cy] = [radius + 24 + 1.1 * Math.max(...names.map(textWidth)), radius + 34];
  const angleOf = (voter: number): number =>
    (2 * Math.PI * (voters.indexOf(voter) + 0.5)) / voters.length + Math.PI;
  const at = (voter: number, distance = radius): [number, number] => [
    cx + distance * Math.cos(angleOf(voter)),
    cy + distance * Math.sin(angleOf(voter)),
  ];

  const arrow = (option: number): Markup => {
    const [[x1, y1], [x2, y2]] = [at(election.voter[option]), at(election.delegate[option])];
    const heading = Math.atan2(y2 - y1, x2 - x1);
    const aside = (distance: number): [number, number] => [
      (x1 + x2) / 2 + distance * Math.sin(heading),
      (y1 + y2) / 2 - distance * Math.cos(heading),
    ];
    const [[bendX, bendY], [textX, textY]] = [aside(24), aside(21)];
    const arrival = Math.atan2(y2 - bendY, x2 - bendX);
    const [tipX, tipY] = [x2 - (DOT + 2) * Math.cos(arrival), y2 - (DOT + 2) * Math.sin(arrival)];
    const rank = election.level[option];
    return markup`<path d="M${x1} ${y1}Q${bendX} ${bendY} ${tipX} ${tipY}" fill="none" stroke="${MUTED}"${rank > 1 && markup` stroke-dasharray="4 3"`}/>${arrowhead(tipX, tipY, arrival, MUTED)}${
      rank > 1 &&
      markup`<text x="${textX}" y="${textY + 4}" text-anchor="middle" font-size="11" font-weight="bold">${grouped(rank)}</text>`
    }`;
  };
  const dot = (voter: number, index: number): Markup => {
    const [[x, y], [textX, textY]] = [at(voter), at(voter, radius + 16)];
    const side = textX < cx ? "end" : "start";
    const anchor = Math.abs(textX - cx) < 8 ? "middle" : side;
    return markup`<circle cx="${x}" cy="${y}" r="${DOT}" fill="${ACCENT}"/><text x="${textX}" y="${textY + 4.5}" text-anchor="${anchor}" font-weight="bold">${names[index]}</text>`;
  };
  return {
    width: 2 * cx,
    height: 2 * cy,
    description: `${names.join(", ")} can only delegate to each other`,
    body: [voters.flatMap(usable).map(arrow), voters.map(dot)],
  };
}
