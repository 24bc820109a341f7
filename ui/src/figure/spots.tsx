/** Spots are the parts of a scene that can be pointed at, stepped through with the arrows, and chosen. */

import { type KeyboardEvent, memo, type MouseEvent, useState } from 'react';

import type { ScreenSpot } from '../api';
import type { Tip } from './Tooltip';
import { ARROWS } from './usePanZoom';

/** `spots` are all the picture's, in the order in which they are numbered. */
export function useSpots(
  spots: ScreenSpot[],
  onChoose: (spot: ScreenSpot | undefined, adding: boolean) => void,
) {
  const [tip, setTip] = useState<Tip & { spot: number }>();
  const spotAt = (target: EventTarget) =>
    target instanceof SVGElement ? Number(target.dataset.spot ?? -1) : -1;
  function point(spot: number, x: number, y: number) {
    const words = spots[spot]?.words;
    setTip(words === undefined ? undefined : { spot, words, x, y });
  }
  function onKeyDownCapture(event: KeyboardEvent<HTMLElement>) {
    const arrow = ARROWS[event.key];
    if (event.target instanceof HTMLButtonElement) return;
    if (event.key === 'Enter') onChoose(spots[tip?.spot ?? -1], event.shiftKey);
    if (!arrow || event.shiftKey) return;
    event.preventDefault();
    event.stopPropagation();
    const step = arrow[0] + arrow[1];
    const spot = ((tip?.spot ?? (step > 0 ? -1 : 0)) + step + spots.length) % spots.length;
    const mark = event.currentTarget.querySelector(`[data-spot="${spot}"]`);
    mark?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    if (mark) point(spot, mark.getBoundingClientRect().right, mark.getBoundingClientRect().bottom);
  }
  return {
    tip,
    choose: (target: EventTarget, { shiftKey, ctrlKey, metaKey }: MouseEvent) =>
      onChoose(spots[spotAt(target)], shiftKey || ctrlKey || metaKey),
    /** For the element round the picture. */
    handlers: {
      onKeyDownCapture,
      onMouseMove: ({ target, clientX, clientY }: MouseEvent) => point(spotAt(target), clientX, clientY),
      onMouseLeave: () => setTip(undefined),
    },
  };
}

interface SpotsProps {
  spots: ScreenSpot[];
  /** The number of the first, where a picture has several panels. */
  first?: number;
  /** For each set, whether it holds a selected record. */
  isLit: boolean[];
}

const isArea = ({ outline }: ScreenSpot) => outline.endsWith('Z');

const Targets = memo(function Targets({ spots, first = 0, isLit }: SpotsProps) {
  // Only areas are lit. Lines would bury them.
  const lit = spots.filter((spot) => isArea(spot) && spot.sets.some((set) => isLit[set]));
  return (
    <>
      <path className="spot-lit" d={lit.map(({ outline }) => outline).join('')} />
      <g className="spots">
        {spots.map((spot, index) => (
          <path
            key={index}
            d={spot.outline}
            data-spot={first + index}
            className={isArea(spot) ? undefined : 'line'}
          />
        ))}
      </g>
    </>
  );
});

export function Spots({ pointed = -1, ...rest }: SpotsProps & { pointed: number | undefined }) {
  return (
    <>
      <Targets {...rest} />
      <path className="spot-pointed" d={rest.spots[pointed - (rest.first ?? 0)]?.outline} />
    </>
  );
}
