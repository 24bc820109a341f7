import { useState } from 'react';

import { type MapCamera, type MapView, pictureUrl, type Query, useReply } from '../../api';
import {
  centredOn,
  type Pair,
  type Size,
  StateCamera,
  toDrawing,
  toPixel,
  transformOf,
  UNMOVED,
  type View,
} from '../../figure/camera';
import { formatNumber, RefusalNotice, useSettled } from '../../kit';
import { Badge, Count, Disc } from './Disc';
import type { Placed } from './linking';
import { type Linked, Pane } from './Pane';

const UNPLACED_RADIUS = 19;
const LONGEST_BAR = 110;

/** Until the back end has laid out the new view, the last one is enlarged and shifted to stand in. */
function viewOf(camera: MapCamera | undefined, { centre, scale, size: drawn }: MapView, size: Size): View {
  const [east, north] = camera?.centre ?? centre;
  const middle = {
    x: drawn[0] / 2 + (east - centre[0]) * scale[0],
    y: drawn[1] / 2 - (north - centre[1]) * scale[1],
  };
  return centredOn(middle, (camera?.scale ?? scale[1]) / scale[1], size);
}

function cameraOf(
  view: View | undefined,
  { centre, scale, size: drawn }: MapView,
  size: Size,
): MapCamera | undefined {
  if (!view) return undefined;
  const { x, y } = toDrawing(view, { x: size.width / 2, y: size.height / 2 });
  return {
    centre: [centre[0] + (x - drawn[0] / 2) / scale[0], centre[1] - (y - drawn[1] / 2) / scale[1]],
    scale: scale[1] * view.zoom,
  };
}

export function useMap(query: Query, size: Size) {
  const [chosen, setChosen] = useState<MapCamera>();
  const asked = useSettled(JSON.stringify({ size: [size.width, size.height], camera: chosen ?? null }), 90);
  const request = { query, ...(JSON.parse(asked) as { size: Pair; camera: MapCamera | null }) };
  const reply = useReply('explore_map', request.size[0] > 0 ? request : undefined, { keepPrevious: true });
  const { data } = reply;
  const view = data ? viewOf(chosen, data, size) : UNMOVED;
  const placed: Placed[] =
    data?.marks.map(({ at, members, radius }) => ({ at: toPixel(view, at), members, radius })) ?? [];
  if (data?.unplaced.length)
    placed.push({ at: [size.width - 30, 62], members: data.unplaced, radius: UNPLACED_RADIUS });
  const camera = new StateCamera(size, (change) =>
    setChosen((old) => data && cameraOf(change(viewOf(old, data, size)), data, size)),
  );
  return { reply, camera: chosen, pane: { size, placed, view, camera } };
}

/** Its unit is the metre, not the degree. */
const isSiteGrid = ({ metres_per_pixel, scale }: MapView) => metres_per_pixel * scale[1] < 2;

function ScaleBar({ metresPerPixel, y }: { metresPerPixel: number; y: number }) {
  const most = metresPerPixel * LONGEST_BAR;
  const power = 10 ** Math.floor(Math.log10(most));
  const metres = power * ([5, 2].find((digit) => digit * power <= most) ?? 1);
  return (
    <g className="scale-bar" transform={`translate(12 ${y})`}>
      <path d={`M0 -4v4h${metres / metresPerPixel}v-4`} />
      <text y={-13}>
        ↑N · {metres >= 1000 ? `${formatNumber(metres / 1000)} km` : `${Number(metres.toPrecision(1))} m`}
      </text>
    </g>
  );
}

export function MapPane({ map: { reply, pane }, ...linked }: Linked & { map: ReturnType<typeof useMap> }) {
  const { data, error, isFetching } = reply;
  const { view, placed, size } = pane;
  const unplaced = data && placed[data.marks.length];
  const lack = data?.marks.length === 0 && 'The map needs locations, or findspots that the gazetteer knows.';
  return (
    <Pane
      name="Place"
      legend="Sized by the logarithm of the count. Dashed: somewhere in that area."
      busy={isFetching}
      message={error ? <RefusalNotice refusal={error} /> : lack}
      {...pane}
      {...linked}
    >
      {data && isSiteGrid(data) && <rect className="ground" width="100%" height="100%" />}
      <path className="land" d={data?.land} transform={transformOf(view)} />
      {data?.marks.map(
        ({ at, radius, name, picture, vague, members }, index) =>
          radius > 0 && (
            <Disc
              key={index}
              {...{ index, radius, name, members }}
              at={toPixel(view, at)}
              mask={linked.mask}
              className={`${vague ? 'vague' : ''} ${picture ? 'pictured' : 'plain'}`}
              badge={picture && members.length > 1 && <Badge count={members.length} y={radius - 7} />}
            >
              {picture && (
                <image
                  href={pictureUrl(picture, 'thumbnail')}
                  x={2 - radius}
                  y={2 - radius}
                  width={2 * radius - 4}
                  height={2 * radius - 4}
                  preserveAspectRatio="xMidYMid slice"
                />
              )}
              {!picture && <Count count={members.length} />}
            </Disc>
          ),
      )}
      {unplaced && (
        <Disc
          index={placed.length - 1}
          {...unplaced}
          radius={UNPLACED_RADIUS}
          name="No place"
          mask={linked.mask}
          className="unknown"
        >
          <text className="question" y={-4}>
            ?
          </text>
          <Count count={unplaced.members.length} y={9} />
        </Disc>
      )}
      {data && !lack && <ScaleBar metresPerPixel={data.metres_per_pixel / view.zoom} y={size.height - 10} />}
    </Pane>
  );
}
