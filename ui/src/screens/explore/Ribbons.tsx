import type { Pair, Size } from '../../figure/camera';
import { ends, type Flow, flows, isInView, type Mask, type Placed } from './linking';

export interface Framed {
  corner: Pair;
  size: Size;
  placed: Placed[];
}

const WIDEST = 14;

function endsInView({ corner: [left, top], size, placed }: Framed, mask: Mask): Placed[] {
  const shown = ends(
    placed.filter(({ at }) => isInView(at, size)),
    mask,
  );
  return shown.map((end) => ({ ...end, at: [left + end.at[0], top + end.at[1]] }));
}

/** From rim to rim: rightwards between the upper views, and downwards to the timeline. */
function curve({ from, to }: Flow, level: boolean): string {
  const [[ax, ay], [bx, by], [out, back]] = [from.at, to.at, [from.radius ?? 0, to.radius ?? 0]];
  const [x, y] = [(ax + bx) / 2, (ay + by) / 2];
  return level
    ? `M${ax + out} ${ay}C${x} ${ay} ${x} ${by} ${bx - back} ${by}`
    : `M${ax} ${ay + out}C${ax} ${y} ${bx} ${y} ${bx} ${by}`;
}

/** A clip that lets ribbons pass behind the discs. */
function outsideDiscs(views: Framed[]): string {
  const holes = views.flatMap(({ corner: [left, top], size, placed }) =>
    placed
      .filter(({ at }) => isInView(at, size))
      .map(
        ({ at: [x, y], radius: r = 0 }) =>
          `M${left + x - r} ${top + y}a${r} ${r} 0 0 0 ${2 * r} 0a${r} ${r} 0 0 0 ${-2 * r} 0z`,
      ),
  );
  return `path(evenodd, 'M0 0H9999V9999H0z${holes.join('')}')`;
}

/** Where the selection goes from view to view. A ribbon is as wide as its count. */
export function Ribbons({
  map,
  shapes,
  timeline,
  mask,
}: Record<'map' | 'shapes' | 'timeline', Framed> & { mask: Mask }) {
  const [place, shape, time] = [endsInView(map, mask), endsInView(shapes, mask), endsInView(timeline, mask)];
  const across = flows(place, shape, mask.length);
  const all = [...across, ...flows(place, time, mask.length), ...flows(shape, time, mask.length)];
  const unit = WIDEST / Math.max(6, ...all.map(({ count }) => count));
  return (
    <svg className="ribbons" style={{ clipPath: outsideDiscs([map, shapes]) }} aria-hidden>
      {all.map((flow, at) => (
        <path key={at} d={curve(flow, at < across.length)} strokeWidth={Math.max(flow.count * unit, 1)} />
      ))}
    </svg>
  );
}
