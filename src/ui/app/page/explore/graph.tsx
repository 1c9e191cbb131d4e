import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { delegationOf } from "../../../../election/data/delegations.js";
import { directOption, optionsOf, type Election } from "../../../../election/data/election.js";
import { shorten } from "../../../../runtime/text.js";
import { textWidth } from "../../../../report/pictures/picture.js";
import { arrowOf } from "../../explore/edits.js";
import type { Chances } from "../../explore/findings.js";
import { captionAtNode, captionOnArc, placeCaptions } from "./caption-layout.js";
import { layOut, pathOf, type Box } from "./graph-layout.js";
import { optionsAmong } from "./scene.js";

/** With more arcs, those that are neither in use nor the selected voter's have no caption, and are faint beside an answer. */
const MOST_CLEAR_ARCS = 30;

const ARC_STYLES = ["idle", "chosen", "rival", "forced", "forbidden", "cycle"] as const;
export type ArcStyle = (typeof ARC_STYLES)[number];

interface Props {
  readonly election: Election;
  readonly voters: readonly number[];
  readonly chances: Chances;
  readonly styleOf: (option: number) => ArcStyle;
  readonly captionOf: (option: number) => string;
  /** A style for each voter who stands out. */
  readonly marks: ReadonlyMap<number, string>;
  readonly selected: number;
  readonly select: (voter: number) => void;
  readonly press: (option: number) => void;
}

const nodeLabel = (name: string): string => shorten(name, 14);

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

function Pill({ box, style, room = 0 }: { box: Box; style: string; room?: number }): VNode {
  const [width, height] = [box.width + 2 * room, box.height + 2 * room];
  return (
    <rect
      class={style}
      x={box.x - width / 2}
      y={box.y - height / 2}
      width={width}
      height={height}
      rx={height / 2}
    />
  );
}

function Arrowheads(): VNode {
  return (
    <defs>
      {ARC_STYLES.map((style) => (
        <marker
          key={style}
          id={`head-${style}`}
          class={style}
          viewBox="0 0 10 10"
          refX="8"
          refY="5"
          markerWidth="11"
          markerHeight="11"
          markerUnits="userSpaceOnUse"
          orient="auto"
        >
          <path d="M0 0L10 5L0 10z" />
        </marker>
      ))}
    </defs>
  );
}

export function DelegationGraph(props: Props): VNode {
  const { election, voters, chances, styleOf, captionOf, marks, selected, select, press } = props;
  const { options, nodes, curves, viewBox } = useMemo(() => {
    const among = optionsAmong(election, voters);
    const widths = voters.map((voter) =>
      Math.max(46, 24 + 1.1 * textWidth(nodeLabel(election.names[voter]))),
    );
    const arcs = among.map((option) => ({
      from: voters.indexOf(election.voter[option]),
      to: voters.indexOf(election.delegate[option]),
      rank: election.level[option],
    }));
    return { options: among, ...layOut(widths, arcs) };
  }, [election, voters.join()]);

  const isFaint = (option: number): boolean =>
    options.length > MOST_CLEAR_ARCS && styleOf(option) === "idle" && election.voter[option] !== selected;
  const urgencyOf = (option: number): number =>
    2 * Number(election.voter[option] === selected) + Number(styleOf(option) !== "idle");
  const wanted = [
    ...options.map((option, at) => ({ option, ...captionOnArc(captionOf(option), curves[at]) })),
    ...voters.flatMap((voter, at) => {
      const option = directOption(election, voter);
      if (option < 0 || styleOf(option) === "idle") return [];
      return [{ option, ...captionAtNode(captionOf(option), nodes[at]) }];
    }),
  ]
    .filter(({ option, text }) => text !== "" && !isFaint(option))
    .sort((a, b) => urgencyOf(b.option) - urgencyOf(a.option));

  const voterStyle = (voter: number): string => {
    const direct = directOption(election, voter);
    if (chances.get(direct) === "1") return "direct";
    const isUndrawn = (option: number): boolean =>
      option !== direct && chances.has(option) && !options.includes(option);
    return optionsOf(election, voter).some(isUndrawn) ? "leaves" : "";
  };
  const width = viewBox[2];
  return (
    <div class="graph" tabIndex={0} role="group" aria-label="The delegations as a graph">
      <svg viewBox={viewBox.join(" ")} style={{ "--natural-width": `${width}px` }}>
        <Arrowheads />
        {options.map((option, at) => {
          const [style, line] = [styleOf(option), pathOf(curves[at])];
          const isUncertain = chances.has(option) && chances.get(option) !== "1";
          const label = arrowOf(delegationOf(election, option));
          return (
            <g
              key={option}
              class={`arc ${style} ${isUncertain ? "uncertain" : ""} ${isFaint(option) && chances.size > 0 ? "faint" : ""}`}
            >
              <g {...pressable(label, chances.get(option) === "1", () => press(option))}>
                <title>{`${label}  ${captionOf(option)}`}</title>
                <path class="reach" d={line} />
                <path class="line" d={line} marker-end={`url(#head-${style})`} />
              </g>
            </g>
          );
        })}
        {placeCaptions(wanted, { nodes, curves }).map(({ option, text, box }) => (
          <g key={option} class={`caption ${styleOf(option)}`}>
            <Pill box={box} style="plate" />
            <text x={box.x} y={box.y}>
              {text}
            </text>
          </g>
        ))}
        {voters.map((voter, at) => (
          <g key={voter} class={`voter ${voterStyle(voter)} ${marks.get(voter) ?? ""}`}>
            <g {...pressable(`Ballot of ${election.names[voter]}`, voter === selected, () => select(voter))}>
              <Pill box={nodes[at]} style="halo" room={6} />
              <Pill box={nodes[at]} style="body" />
            </g>
            <text x={nodes[at].x} y={nodes[at].y}>
              {nodeLabel(election.names[voter])}
            </text>
          </g>
        ))}
      </svg>
    </div>
  );
}
