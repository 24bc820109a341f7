import { pictureUrl, type Query } from '../../api';
import { type Size, toPixel } from '../../figure/camera';
import { type Extent, useMap } from '../../figure/useMap';
import { RefusalNotice } from '../../kit';
import { Badge, Count, Disc } from './Disc';
import type { Placed } from './linking';
import { type Linked, Pane } from './Pane';

const UNPLACED_RADIUS = 19;

export function useExploreMap(
  query: Query,
  size: Size,
  extent: Extent | null,
  changeExtent: (change: (old: Extent | null) => Extent | null) => void,
) {
  const reply = useMap('draw_explore_map', { query }, size, extent, changeExtent);
  const { data, view, camera } = reply;
  const placed: Placed[] =
    data?.marks.map(({ at, members, radius }) => ({ at: toPixel(view, at), members, radius })) ?? [];
  if (data?.unplaced.length)
    placed.push({ at: [size.width - 30, 62], members: data.unplaced, radius: UNPLACED_RADIUS });
  return { reply, pane: { size, placed, view, camera } };
}

export function MapPane({
  map: { reply, pane },
  ...linked
}: Linked & { map: ReturnType<typeof useExploreMap> }) {
  const { data, error, isBusy } = reply;
  const { view, placed } = pane;
  const unplaced = data && placed[data.marks.length];
  const lack = data?.marks.length === 0 && 'The map needs locations, or findspots that the gazetteer knows.';
  return (
    <Pane
      name="Place"
      legend="Sized by the logarithm of the count. Dashed: somewhere in that area."
      busy={isBusy}
      map={reply}
      message={error ? <RefusalNotice refusal={error} /> : lack}
      {...pane}
      {...linked}
    >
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
    </Pane>
  );
}
