import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { DelegationData } from "../../../../election/build/data.js";
import type { Delegation } from "../../../../election/data/delegations.js";
import type { Marginal } from "../../../../election/results/lottery.js";
import { shorten } from "../../../../runtime/text.js";
import type { Editable } from "../../worker/explore.js";
import { arrowOf, isSame, namesOf } from "./edits.js";
import { NODE_HEIGHT, nodeLabel, placed } from "./graph-layout.js";

/** With more arcs, only those of the selected voter have captions. */
const MOST_CAPTIONS = 30;

const captionOf = ({ rank, cost }: DelegationData): string =>
  [rank && `#${rank}`, cost !== undefined && `cost ${shorten(String(cost), 8)}`].filter(Boolean).join(" · ");

interface Props {
  readonly data: Editable;
  readonly chosen: readonly Marginal[];
  readonly rival: readonly Delegation[];
  /** A style for each voter who stands out. */
  readonly marks: ReadonlyMap<string, string>;
  readonly selected: string;
  readonly select: (voter: string) => void;
  readonly toggle: (delegation: Delegation) => void;
}

const pressable = (label: string, isPressed: boolean, press: () => void) =>
  ({
    role: "button",
    tabindex: 0,
    "aria-label": label,
    "aria-pressed": isPressed,
    onClick: press,
    onKeyDown: (event: KeyboardEvent) => {
      if (event.key !== "Enter" && event.key !== " ") return;
      event.preventDefault();
      press();
    },
  }) as const;

export function DelegationGraph({ data, chosen, rival, marks, selected, select, toggle }: Props): VNode {
  const names = namesOf(data);
  const arcs = data.delegations.filter(({ delegate }) => delegate !== null);
  const { nodes, edges, box } = useMemo(() => placed(names, arcs), [data]);
  const isDense = arcs.length > MOST_CAPTIONS;
  const chanceOf = (delegation: Delegation): string | undefined =>
    chosen.find((other) => isSame(other, delegation))?.probability;
  return (
    <div class="graph" tabIndex={0} role="group" aria-label="The delegations as a graph">
      <svg viewBox={box.join(" ")} style={{ maxWidth: `${1.25 * box[2]}px`, minWidth: `${0.6 * box[2]}px` }}>
        {["idle", "chosen", "rival"].map((style) => (
          <marker
            key={style}
            id={`head-${style}`}
            class={style}
            viewBox="0 0 10 10"
            refX="9"
            refY="5"
            markerWidth="11"
            markerHeight="11"
            markerUnits="userSpaceOnUse"
            orient="auto"
          >
            <path d="M0 0L10 5L0 10z" />
          </marker>
        ))}
        {arcs.map((arc, at) => {
          const chance = chanceOf(arc);
          const style = chance ? "chosen" : rival.some((other) => isSame(other, arc)) ? "rival" : "idle";
          const { line, x, y } = edges[at];
          const isSelected = arc.voter === selected;
          return (
            <g
              key={`${arrowOf(arc)}\0${arc.id}`}
              class={`arc ${style} ${isDense && !isSelected ? "far" : ""}`}
            >
              <g {...pressable(arrowOf(arc), chance === "1", () => toggle(arc))}>
                <path class="reach" d={line} />
                <path class="line" d={line} marker-end={`url(#head-${style})`} />
              </g>
              <text class="caption" x={x} y={y}>
                {captionOf(arc)}
              </text>
              {chance && chance !== "1" && (
                <text class="chance" x={x} y={y + 14}>
                  {shorten(chance, 12)}
                </text>
              )}
            </g>
          );
        })}
        {names.map((name, at) => {
          const { x, y, width: own } = nodes[at];
          const chance = chanceOf({ voter: name, delegate: null });
          return (
            <g key={name} class={`voter ${chance === "1" ? "direct" : ""} ${marks.get(name) ?? ""}`}>
              <g {...pressable(`Ballot of ${name}`, name === selected, () => select(name))}>
                <rect
                  class="halo"
                  x={x - own / 2 - 5}
                  y={y - NODE_HEIGHT / 2 - 5}
                  width={own + 10}
                  height={NODE_HEIGHT + 10}
                  rx={NODE_HEIGHT / 2 + 5}
                />
                <rect
                  class="body"
                  x={x - own / 2}
                  y={y - NODE_HEIGHT / 2}
                  width={own}
                  height={NODE_HEIGHT}
                  rx={NODE_HEIGHT / 2}
                />
              </g>{" "}
              <text x={x} y={chance && chance !== "1" ? y - 6 : y}>
                {nodeLabel(name)}
              </text>
              {chance && chance !== "1" && (
                <text class="chance" x={x} y={y + 9}>
                  {shorten(chance, 7)}
                </text>
              )}
            </g>
          );
        })}
      </svg>
    </div>
  );
}
