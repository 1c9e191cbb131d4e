import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";

interface Props {
  /** One of the library's pictures, whose `markup` has escaped all that came from users. */
  readonly svg: string;
  /** Holds the index of each part that can be clicked. */
  readonly attribute: string;
  readonly current?: number;
  readonly pick: (index: number) => void;
}

/** For the pointer only: the table beside it offers the same choices to the keyboard. */
export function ClickablePicture({ svg, attribute, current, pick }: Props): VNode {
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    for (const part of frame.current?.querySelectorAll(`[${attribute}]`) ?? [])
      part.classList.toggle("current", part.getAttribute(attribute) === String(current));
  }, [svg, current]);
  const pickAt = ({ target }: MouseEvent): void => {
    const index = (target as Element).closest(`[${attribute}]`)?.getAttribute(attribute);
    if (index) pick(Number(index));
  };
  return <div ref={frame} class="picture" onClick={pickAt} dangerouslySetInnerHTML={{ __html: svg }} />;
}
