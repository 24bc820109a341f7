import { useState } from 'react';

import { type MapCamera, type MapView, pictureUrl, type Query, useReply } from '../api';
import { figure, RefusalNotice, useSettled } from '../kit';
import { Badge, Count, Disc } from './Disc';
import type { Placed, Size } from './linking';
import { type Linked, Pane, UNZOOMED, type Zoom, zoomed } from './Pane';

const UNPLACED_RADIUS = 19;
const LONGEST_BAR = 110;

/** Until the back end has laid out the new view, the last one is enlarged and shifted to stand in. */
function zoomTo(camera: MapCamera | undefined, { centre, scale, size: drawn }: MapView, size: Size): Zoom {
  const {
    centre: [east, north],
    scale: wanted,
  } = camera ?? { centre, scale: scale[1] };
  const by = wanted / scale[1];
  const [x, y] = [
    drawn[0] / 2 + (east - centre[0]) * scale[0],
    drawn[1] / 2 - (north - centre[1]) * scale[1],
  ];
  return { by, shift: [size[0] / 2 - x * by, size[1] / 2 - y * by] };
}

function cameraOf({ by, shift }: Zoom, { centre, scale, size: drawn }: MapView, size: Size): MapCamera {
  const off = (axis: 0 | 1) => ((size[axis] / 2 - shift[axis]) / by - drawn[axis] / 2) / scale[axis];
  return { centre: [centre[0] + off(0), centre[1] - off(1)], scale: scale[1] * by };
}

export function useMap(query: Query, size: Size) {
  const [camera, setCamera] = useState<MapCamera>();
  const asked = useSettled(JSON.stringify({ size, camera: camera ?? null }), 90);
  const request = { query, ...(JSON.parse(asked) as { size: Size; camera: MapCamera | null }) };
  const reply = useReply('explore_map', request.size[0] > 0 ? request : undefined, { keepPrevious: true });
  const { data } = reply;
  const zoom = data ? zoomTo(camera, data, size) : UNZOOMED;
  const placed: Placed[] =
    data?.marks.map(({ at, members, radius }) => ({ at: zoomed(zoom, at), members, radius })) ?? [];
  if (data?.unplaced.length)
    placed.push({ at: [size[0] - 30, 62], members: data.unplaced, radius: UNPLACED_RADIUS });
  const onZoom = (wanted?: Zoom) => setCamera(wanted && data && cameraOf(wanted, data, size));
  return { reply, camera, pane: { size, placed, zoom, onZoom } };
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
        ↑N · {metres >= 1000 ? `${figure(metres / 1000)} km` : `${Number(metres.toPrecision(1))} m`}
      </text>
    </g>
  );
}

export function MapPane({ map: { reply, pane }, ...linked }: Linked & { map: ReturnType<typeof useMap> }) {
  const { data, error, isFetching } = reply;
  const { zoom, placed, size } = pane;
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
      <path
        className="land"
        d={data?.land}
        transform={`translate(${zoom.shift.join(' ')}) scale(${zoom.by})`}
      />
      {data?.marks.map(
        ({ at, radius, name, picture, vague, members }, index) =>
          radius > 0 && (
            <Disc
              key={index}
              {...{ index, radius, name, members }}
              at={zoomed(zoom, at)}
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
      {data && !lack && <ScaleBar metresPerPixel={data.metres_per_pixel / zoom.by} y={size[1] - 10} />}
    </Pane>
  );
}
