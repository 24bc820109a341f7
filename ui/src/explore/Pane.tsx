import { Maximize, Minus, Plus } from 'lucide-react';
import { type PointerEvent, type ReactNode, useRef, useState } from 'react';

import { figure, IconButton } from '../kit';
import { isInside, type Mask, type Placed, type Point, signposts, type Size } from './linking';

/** What every view is given. */
export interface Linked {
  mask: Mask;
  tool: 'lasso' | 'move';
  /** With `adding`, the records join those already selected. */
  onSelect: (members: number[], adding: boolean) => void;
}

/** Enlarges a view about its origin, and then shifts it. */
export interface Zoom {
  by: number;
  shift: Point;
}

export const UNZOOMED: Zoom = { by: 1, shift: [0, 0] };

export const zoomed = ({ by, shift }: Zoom, [x, y]: Point): Point => [x * by + shift[0], y * by + shift[1]];

interface PaneProps extends Linked {
  name: string;
  /** How to read it. */
  legend: string;
  size: Size;
  placed: Placed[];
  zoom: Zoom;
  /** Without a zoom, it shows everything. */
  onZoom: (zoom?: Zoom) => void;
  /** A click on the element whose `data-mark` is this. */
  onMark?: (mark: string) => void;
  busy: boolean;
  /** Said over the view, such as what it lacks. */
  message?: ReactNode;
  children: ReactNode;
}

const CLICK_REACH = 4;

/** A view's frame: the lasso, panning, zooming and signposts. */
export function Pane({
  name,
  legend,
  size,
  placed,
  zoom,
  onZoom,
  onMark,
  mask,
  tool,
  onSelect,
  busy,
  message,
  children,
}: PaneProps) {
  const [lasso, setLasso] = useState<Point[]>([]);
  const drag = useRef<{ path: Point[]; moving: boolean; mark: string | undefined }>(undefined);
  const middle: Point = [size[0] / 2, size[1] / 2];
  const pointOf = ({
    clientX,
    clientY,
    currentTarget,
  }: Pick<PointerEvent, 'clientX' | 'clientY' | 'currentTarget'>): Point => {
    const { left, top } = currentTarget.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const enlarge = (factor: number, [x, y]: Point) =>
    onZoom({
      by: zoom.by * factor,
      shift: [x + (zoom.shift[0] - x) * factor, y + (zoom.shift[1] - y) * factor],
    });
  const shifted = ({ by, shift }: Zoom, from: Point, to: Point): Zoom => ({
    by,
    shift: [shift[0] + to[0] - from[0], shift[1] + to[1] - from[1]],
  });

  function begin(event: PointerEvent) {
    const mark = (event.target as Element).closest<SVGElement>('[data-mark]')?.dataset.mark;
    drag.current = { path: [pointOf(event)], moving: tool === 'move' || event.button !== 0, mark };
    event.currentTarget.setPointerCapture(event.pointerId);
  }
  function abandon({ currentTarget, pointerId }: PointerEvent) {
    drag.current = undefined;
    setLasso([]);
    if (currentTarget.hasPointerCapture(pointerId)) currentTarget.releasePointerCapture(pointerId);
  }
  function follow(event: PointerEvent) {
    if (!drag.current) return;
    // A release can be missed, as when the window loses the focus.
    if (event.buttons === 0) return abandon(event);
    const { path, moving } = drag.current;
    const [last, now] = [path.at(-1) ?? middle, pointOf(event)];
    path.push(now);
    if (moving) onZoom(shifted(zoom, last, now));
    else setLasso([...path]);
  }
  function end({ shiftKey, button }: PointerEvent) {
    if (!drag.current) return;
    const { path, moving, mark } = drag.current;
    drag.current = undefined;
    setLasso([]);
    const [x, y] = path[0] ?? middle;
    if (path.every((point) => Math.hypot(point[0] - x, point[1] - y) < CLICK_REACH)) {
      // A pan that went nowhere must not cost the selection.
      if (button !== 0 || (moving && mark === undefined)) return;
      const members = mark === undefined ? [] : placed[Number(mark)]?.members;
      if (members) onSelect(members, shiftKey);
      if (mark !== undefined) onMark?.(mark);
    } else if (!moving) {
      onSelect(
        placed.flatMap(({ at, members }) => (isInside(at, path) ? members : [])),
        shiftKey,
      );
    }
  }
  return (
    <section className={`view ${name.toLowerCase()} ${tool}`} aria-label={name} aria-busy={busy}>
      <svg
        role="img"
        aria-label={legend}
        onPointerDown={begin}
        onPointerMove={follow}
        onPointerUp={end}
        onPointerCancel={abandon}
        onContextMenu={(event) => event.preventDefault()}
        onWheel={(event) => enlarge(Math.exp(-event.deltaY / 400), pointOf(event))}
      >
        {children}
        <polygon className="lasso" points={lasso.join(' ')} />
      </svg>
      <header>
        <h2>{name}</h2>
        <span className="soft small grow clip" title={legend}>
          {legend}
        </span>
        <IconButton icon={Minus} label={`${name}: zoom out`} onClick={() => enlarge(0.5, middle)} />
        <IconButton icon={Plus} label={`${name}: zoom in`} onClick={() => enlarge(2, middle)} />
        <IconButton icon={Maximize} label={`${name}: show all`} onClick={() => onZoom()} />
      </header>
      {message && <div className="view-message">{message}</div>}
      {signposts(placed, size, mask).map(({ at: [left, top], target, angle, count }, post) => (
        <button
          key={post}
          className="signpost"
          style={{ left, top }}
          aria-label={`Go to ${count} selected out of view`}
          onClick={() => onZoom(shifted(zoom, target, middle))}
        >
          {figure(count)} <span style={{ rotate: `${angle}rad` }}>→</span>
        </button>
      ))}
    </section>
  );
}
