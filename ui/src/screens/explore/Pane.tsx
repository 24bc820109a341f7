import { type ReactNode, useRef, useState } from 'react';

import type { ScreenMap } from '../../api';
import { Camera, type Pair, type Point, type Size, type View } from '../../figure/camera';
import { MapView } from '../../figure/MapView';
import { type Dragging, type Gestures, usePanZoom } from '../../figure/usePanZoom';
import { ZoomButtons } from '../../figure/ZoomButtons';
import { formatNumber } from '../../kit';
import { isInside, type Mask, type Placed, signposts } from './linking';

/** What every view is given. */
export interface Linked {
  mask: Mask;
  tool: 'lasso' | 'move';
  /** With `adding`, the records join those already selected. */
  onSelect: (members: number[], adding: boolean) => void;
}

interface PaneProps extends Linked {
  name: string;
  /** How to read it. */
  legend: string;
  size: Size;
  placed: Placed[];
  camera: Camera;
  /** What lies under the marks, if it is a map. */
  map?: { map: ScreenMap | undefined; view: View };
  /** A click on the element whose `data-mark` is this. */
  onMark?: (mark: string) => void;
  busy: boolean;
  /** Said over the view, such as what it lacks. */
  message?: ReactNode;
  children: ReactNode;
}

/** A view's frame: the lasso, panning, zooming and signposts. */
export function Pane({
  name,
  legend,
  size,
  placed,
  camera,
  map,
  onMark,
  mask,
  tool,
  onSelect,
  busy,
  message,
  children,
}: PaneProps) {
  const [lasso, setLasso] = useState<Pair[]>([]);
  const svg = useRef<SVGSVGElement>(null);
  function drawLasso(from: Point): Dragging {
    const path: Pair[] = [[from.x, from.y]];
    return {
      move({ x, y }) {
        path.push([x, y]);
        setLasso([...path]);
      },
      end(release) {
        setLasso([]);
        if (release)
          onSelect(
            placed.flatMap(({ at, members }) => (isInside(at, path) ? members : [])),
            release.shiftKey,
          );
      },
    };
  }
  const gestures: Gestures = {
    onDrag: tool === 'lasso' ? drawLasso : undefined,
    onClick(_, target, { shiftKey }) {
      const mark = target.closest<SVGElement>('[data-mark]')?.dataset.mark;
      // A pan that went nowhere must not cost the selection.
      if (tool === 'move' && mark === undefined) return;
      const members = mark === undefined ? [] : placed[Number(mark)]?.members;
      if (members) onSelect(members, shiftKey);
      if (mark !== undefined) onMark?.(mark);
    },
  };
  const panZoom = usePanZoom(svg, camera, gestures);
  const marks = (
    <g className="linked">
      {children}
      <polygon className="lasso" points={lasso.join(' ')} />
    </g>
  );
  return (
    <section className={`view ${name.toLowerCase()} ${tool}`} aria-label={name} aria-busy={busy}>
      {map ? (
        <MapView {...map} camera={camera} label={legend} gestures={() => gestures} withoutButtons>
          {() => marks}
        </MapView>
      ) : (
        <svg ref={svg} role="img" aria-label={legend} {...panZoom}>
          {marks}
        </svg>
      )}
      <header>
        <h2>{name}</h2>
        <span className="soft small grow clip" title={legend}>
          {legend}
        </span>
        <ZoomButtons camera={camera} name={name} step={2} inline />
      </header>
      {message && <div className="view-message">{message}</div>}
      {signposts(placed, size, mask).map(({ at: [left, top], target, angle, count }, post) => (
        <button
          key={post}
          className="signpost"
          style={{ left, top }}
          aria-label={`Go to ${count} selected out of view`}
          onClick={() => camera.pan(target[0] - size.width / 2, target[1] - size.height / 2)}
        >
          {formatNumber(count)} <span style={{ rotate: `${angle}rad` }}>→</span>
        </button>
      ))}
    </section>
  );
}
