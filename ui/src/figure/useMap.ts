import { useEffect, useState } from 'react';

import { type Request, type MapWindow, type Reply, type ScreenMap, useReply } from '../api';
import { useSettled, useThemeName } from '../kit';
import {
  fitting,
  type Pair,
  type Point,
  type Size,
  StateCamera,
  UNMOVED,
  type View,
  visible,
} from './camera';

/** West, south, east and north. */
export type Extent = ScreenMap['bounds'];

type MapCommand = 'draw_explore_map' | 'draw_landscape' | 'draw_location_map' | 'draw_table_map';

/** Milliseconds for which the map must stand still before it is drawn again. */
const SETTLE = 90;
/** A drawing that takes longer than this gives way to newer settings. */
const OVERDUE = 700;

/** The place at a point of the map as it was drawn. */
export function placeAt({ bounds: [west, south, east, north], size }: ScreenMap, { x, y }: Point): Pair {
  return [west + ((east - west) * x) / size[0], north - ((north - south) * y) / size[1]];
}

export function pointOf(
  { bounds: [west, south, east, north], size }: ScreenMap,
  [x = 0, y = 0]: number[],
): Pair {
  return [((x - west) * size[0]) / (east - west), ((north - y) * size[1]) / (north - south)];
}

const sizeOf = ({ size: [width, height] }: ScreenMap): Size => ({ width, height });

function viewOf(map: ScreenMap, [west, south, east, north]: Extent): View {
  const [[left, top], [right, bottom]] = [pointOf(map, [west, north]), pointOf(map, [east, south])];
  return fitting({ left, top, right, bottom }, sizeOf(map));
}

function extentOf(map: ScreenMap, view: View): Extent {
  const { left, top, right, bottom } = visible(view, sizeOf(map));
  return [...placeAt(map, { x: left, y: bottom }), ...placeAt(map, { x: right, y: top })];
}

/**
 * Asks Rust for a map of an extent, or of everything, and gives a camera that changes that extent. One drawing is
 * under way at a time, so a slider that is dragged shows every picture that there is time for, and panning does not
 * restart a long analysis. Until the next picture arrives, `view` stretches the last.
 */
export function useMap<Name extends MapCommand>(
  name: Name,
  subject: Omit<Request<Name>, 'window'>,
  { width, height }: Size,
  extent: Extent | null,
  changeExtent: (change: (old: Extent | null) => Extent | null) => void,
) {
  const dark = useThemeName() === 'dark';
  const framing =
    width > 0 ? JSON.stringify({ size: [width, height], extent, sharpness: devicePixelRatio, dark }) : '';
  const wanted = { subject: JSON.stringify(subject), window: useSettled(framing, SETTLE) };
  const [asked, setAsked] = useState(wanted);
  const window = asked.window ? (JSON.parse(asked.window) as MapWindow) : undefined;
  const request = window && ({ ...JSON.parse(asked.subject), window } as Request<Name>);
  const { data: reply, error, isFetching, refetch } = useReply(name, request);

  const [overdue, setOverdue] = useState<typeof asked>();
  useEffect(() => {
    const timer = setTimeout(() => setOverdue(asked), OVERDUE);
    return () => clearTimeout(timer);
  }, [asked]);
  const isOutdated = wanted.subject !== asked.subject;
  if (isFetching ? isOutdated && overdue === asked : isOutdated || wanted.window !== asked.window)
    setAsked(wanted);

  const [drawn, setDrawn] = useState<{ data: Reply<Name>; asked: typeof asked; extent: string }>();
  if (reply && (reply !== drawn?.data || asked !== drawn.asked))
    setDrawn({ data: reply, asked, extent: String(window?.extent) });
  const map = drawn?.data.map;
  const viewFor = (shown: Extent | null) =>
    map && shown && String(shown) !== drawn.extent ? viewOf(map, shown) : UNMOVED;
  const camera = new StateCamera(map ? sizeOf(map) : { width, height }, (change) =>
    changeExtent((old) => {
      const view = change(viewFor(old));
      return map && view ? extentOf(map, view) : null;
    }),
  );
  return {
    data: drawn?.data,
    map,
    view: viewFor(extent),
    camera,
    error,
    isBusy: isFetching || isOutdated || framing !== asked.window,
    /** Whether the picture on show is of other settings. */
    isStale: drawn?.asked.subject !== wanted.subject,
    retry: refetch,
  };
}
