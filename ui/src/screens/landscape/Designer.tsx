import { type KeyboardEvent, type PointerEvent, useState } from 'react';

import type { NeighbourhoodDesign } from '../../api';
import type { Pair } from '../../figure/camera';
import { ARROWS } from '../../figure/usePanZoom';

const NO_GROUP = -1;

interface Props {
  design: NeighbourhoodDesign;
  colourOf: (group: number) => string;
  /** Present while a mask is being painted. */
  onPaint?: (cell: Pair) => void;
}

/** The neighbourhood from above, with north up and the focal cell in the middle. */
export function Designer({ design: { cells }, colourOf, onPaint }: Props) {
  const across = cells.length;
  const [cursor, setCursor] = useState<Pair>([across >> 1, across >> 1]);
  const clamped = (along: number) => Math.min(Math.max(Math.floor(along), 0), across - 1);
  const paths = new Map<number, string>();
  cells.forEach((row, y) =>
    row.forEach(
      (group, x) => group >= NO_GROUP && paths.set(group, `${paths.get(group) ?? ''}M${x} ${y}h1v1h-1z`),
    ),
  );
  function paint({ buttons, currentTarget, clientX, clientY }: PointerEvent) {
    const { left, top, width } = currentTarget.getBoundingClientRect();
    if (buttons === 1)
      onPaint?.([clamped(((clientX - left) / width) * across), clamped(((clientY - top) / width) * across)]);
  }
  function press(event: KeyboardEvent) {
    const arrow = ARROWS[event.key];
    if (arrow) setCursor([clamped(cursor[0] + arrow[0]), clamped(cursor[1] + arrow[1])]);
    else if (event.key === ' ') onPaint?.(cursor);
    else return;
    event.preventDefault();
  }
  const handlers = onPaint && { tabIndex: 0, onPointerDown: paint, onPointerMove: paint, onKeyDown: press };
  return (
    <svg
      className="designer"
      viewBox={`0 0 ${across} ${across}`}
      role={onPaint ? 'application' : 'img'}
      aria-label={onPaint ? 'The mask. Drag to paint, or use the arrows and Space.' : 'The neighbourhood'}
      {...handlers}
    >
      {[...paths].map(([group, path]) => (
        <path key={group} d={path} fill={group === NO_GROUP ? 'var(--hover)' : colourOf(group)} />
      ))}
      <circle className="rim" cx={across / 2} cy={across / 2} r={across / 2} />
      <circle className="focus" cx={across / 2} cy={across / 2} r={across / 60} />
      {onPaint && <rect x={cursor[0]} y={cursor[1]} width={1} height={1} />}
    </svg>
  );
}
