import { memo } from 'react';

import { type Query, type ShapeMark, useReply } from '../../api';
import { fitting, type Size, toPixel, transformOf, useCamera } from '../../figure/camera';
import { RefusalNotice } from '../../kit';
import { Badge, Disc } from './Disc';
import { type Linked, Pane } from './Pane';

const HEADER = 32;
const MOST_ENLARGED = 1.5;

export function useShapes(query: Query, size: Size, open: number[][], setOpen: (open: number[][]) => void) {
  const reply = useReply('explore_shapes', { query, open }, { keepPrevious: true });
  const [across, down] = reply.data?.reach ?? [1, 1];
  const below = { width: size.width, height: size.height - HEADER };
  const home = fitting({ left: -across, top: -down, right: across, bottom: down }, below, 6, MOST_ENLARGED);
  const { view, camera } = useCamera(size, { ...home, y: home.y - HEADER / home.zoom });
  const placed =
    reply.data?.marks.map(({ at, members, radius }) => ({
      at: toPixel(view, at),
      members,
      radius: radius * view.zoom,
    })) ?? [];
  return { reply, open, setOpen, pane: { size, placed, view, camera } };
}

/** From blue where the records agree to red where they differ. */
const Dots = memo(function Dots({ dots, reach }: { dots: ShapeMark['dots']; reach: number }) {
  return dots.map(([x, y, deviation], at) => (
    <circle
      key={at}
      cx={x * reach}
      cy={y * reach}
      r={Math.max(reach / 20, 0.8)}
      style={{ fill: `color-mix(in srgb, var(--differs) ${Math.round(deviation * 100)}%, var(--agrees))` }}
    />
  ));
});

export function ShapePane({
  shapes: { reply, open, setOpen, pane },
  ...linked
}: Linked & { shapes: ReturnType<typeof useShapes> }) {
  const { data, error, isFetching } = reply;
  const { view } = pane;
  function toggle(mark: string) {
    const [group, balloon] = [data?.marks[Number(mark)], data?.balloons[Number(mark.split('balloon ')[1])]];
    if (group && group.members.length > 1) setOpen([...open, group.path]);
    if (balloon) setOpen(open.filter((path) => !balloon.path.every((step, at) => path[at] === step)));
  }
  const lack =
    data?.marks.length === 0 && 'Shapes need photographs or drawings of single objects on a plain ground.';
  const waiting = !data && isFetching && 'Tracing and comparing the outlines…';
  return (
    <Pane
      name="Shape"
      legend="Mean outlines, red where they vary. Click to open."
      busy={isFetching}
      onMark={toggle}
      message={error ? <RefusalNotice refusal={error} /> : lack || waiting}
      {...pane}
      {...linked}
    >
      <g transform={transformOf(view)}>
        {data?.links.map(([[x1, y1], [x2, y2]], at) => (
          <line key={at} className="tick" {...{ x1, y1, x2, y2 }} />
        ))}
        {data?.balloons.map(({ at: [cx, cy], radius, path }, at) => (
          <circle
            key={path.join()}
            className="balloon"
            data-mark={`balloon ${at}`}
            cx={cx}
            cy={cy}
            r={radius}
          >
            <title>Click to close</title>
          </circle>
        ))}
        {data?.marks.map(({ at, radius, path, typical, dots, members }, index) => (
          <Disc
            key={path.join()}
            {...{ index, at, radius, members }}
            name={members.length > 1 ? `Like ${typical.number}` : typical.number}
            mask={linked.mask}
            className={members.length > 1 ? 'group' : 'single'}
            badge={
              members.length > 1 && (
                <g
                  transform={`translate(${radius * 0.7} ${radius * 0.7}) scale(${1 / Math.max(view.zoom, 0.7)})`}
                >
                  <Badge count={members.length} y={0} />
                </g>
              )
            }
          >
            <Dots dots={dots} reach={radius - 6} />
          </Disc>
        ))}
      </g>
    </Pane>
  );
}
