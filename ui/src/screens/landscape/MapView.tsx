import './map.css';

import { Maximize, Minus, Navigation2, Plus } from 'lucide-react';
import { type KeyboardEvent, type MouseEvent, type PointerEvent, useRef, useState } from 'react';

import type { LandscapePanel, LandscapeView } from '../../api';
import { useWorkspace } from '../../state/workspace';
import { IconButton } from '../../kit';
import { type Bounds, dragged, type Pair, placeAt, viewBox, zoomed } from './camera';
import { MapPanel } from './MapPanel';

const STEP = 1.5;
const PICK_PIXELS = 9;
const ARROWS: Record<string, Pair> = {
  ArrowLeft: [0.2, 0],
  ArrowRight: [-0.2, 0],
  ArrowUp: [0, 0.2],
  ArrowDown: [0, -0.2],
};

export interface Picked {
  place: Pair;
  panel: number;
  dot: LandscapePanel['dots'][number] | undefined;
  adding: boolean;
}

interface Props {
  view: LandscapeView;
  /** Where the user has moved to, while Rust draws it. */
  awaited: Bounds | null;
  onMove: (extent: Bounds | null) => void;
  onPick: (picked: Picked) => void;
}

function sharesOf({ currentTarget, clientX, clientY }: MouseEvent): Pair {
  const { left, top, width, height } = currentTarget.getBoundingClientRect();
  return [(clientX - left) / width, (clientY - top) / height];
}

/** The panels, which pan and zoom together. The last picture is stretched until the next arrives. */
export function MapView({ view, awaited, onMove, onPick }: Props) {
  const selection = useWorkspace((workspace) => workspace.selection);
  const grip = useRef<{ from: Pair; bounds: Bounds }>(undefined);
  const [held, setHeld] = useState<Bounds>();
  const shown = held ?? awaited ?? view.bounds;
  const [width, height] = view.size;
  const box = viewBox(view.bounds, view.size, shown);

  function pick(panel: number, shares: Pair, adding: boolean) {
    const [x, y] = [box[0] + box[2] * shares[0], box[1] + box[3] * shares[1]];
    const gap = ([, , at]: LandscapePanel['dots'][number]) => Math.hypot(at[0] - x, at[1] - y);
    const near = view.panels[panel]?.dots.filter((dot) => gap(dot) < PICK_PIXELS) ?? [];
    onPick({ place: placeAt(shown, shares), panel, dot: near.sort((a, b) => gap(a) - gap(b))[0], adding });
  }
  function drag(event: PointerEvent) {
    if (!grip.current) return;
    const [{ from, bounds }, to] = [grip.current, sharesOf(event)];
    const by: Pair = [to[0] - from[0], to[1] - from[1]];
    if (held || Math.hypot(by[0] * width, by[1] * height) > 4) setHeld(dragged(bounds, by));
  }
  function release(panel: number, event: PointerEvent) {
    if (held) onMove(held);
    else if (grip.current) pick(panel, sharesOf(event), event.shiftKey);
    grip.current = undefined;
    setHeld(undefined);
  }
  function press(panel: number, event: KeyboardEvent) {
    const [arrow, factor] = [ARROWS[event.key], { '+': STEP, '=': STEP, '-': 1 / STEP }[event.key]];
    if (event.ctrlKey || event.metaKey) return;
    if (arrow) onMove(dragged(shown, arrow));
    else if (factor) onMove(zoomed(shown, factor));
    else if (event.key === 'Enter') pick(panel, [0.5, 0.5], event.shiftKey);
    else return;
    event.preventDefault();
  }
  return (
    <div className="landscape-panels" style={{ gridTemplateColumns: `repeat(${view.columns}, ${width}px)` }}>
      {view.panels.map((panel, at) => (
        <div key={at} className="landscape-panel" style={{ height }}>
          <svg
            className={view.has_coasts ? 'at-sea' : ''}
            role="application"
            aria-label={`Map: ${panel.title || view.title}. Arrows move it, plus and minus zoom, and Enter picks its middle.`}
            tabIndex={0}
            {...{ width, height }}
            viewBox={box.join(' ')}
            preserveAspectRatio="xMidYMid slice"
            onPointerDown={(event) => {
              if (event.button !== 0) return;
              event.currentTarget.setPointerCapture(event.pointerId);
              grip.current = { from: sharesOf(event), bounds: shown };
            }}
            onPointerMove={drag}
            onPointerUp={(event) => release(at, event)}
            onWheel={(event) => onMove(zoomed(shown, event.deltaY < 0 ? 1.2 : 1 / 1.2, sharesOf(event)))}
            onKeyDown={(event) => press(at, event)}
          >
            <MapPanel view={view} panel={panel} selection={selection} />
          </svg>
          {panel.title && <h2 className="clip">{panel.title}</h2>}
        </div>
      ))}
      <div className="landscape-zoom">
        <IconButton icon={Plus} label="Zoom in" onClick={() => onMove(zoomed(shown, STEP))} />
        <IconButton icon={Minus} label="Zoom out" onClick={() => onMove(zoomed(shown, 1 / STEP))} />
        <IconButton icon={Maximize} label="Show everything" onClick={() => onMove(null)} />
      </div>
      <div className="landscape-scale row small">
        <span style={{ width: (view.scale_bar[0] * width) / box[2] }} />
        {view.scale_bar[1]}
        <Navigation2 aria-hidden />
        <abbr title="North">N</abbr>
      </div>
    </div>
  );
}
