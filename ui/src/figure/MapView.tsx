import './figure.css';

import { type ReactNode, useLayoutEffect, useRef, useState } from 'react';

import type { ScreenMap, ScreenMark } from '../api';
import { Camera, type Pair, transformOf, type View } from './camera';
import { Marks } from './Marks';
import { type Gestures, usePanZoom } from './usePanZoom';
import { ZoomButtons } from './ZoomButtons';

interface Props {
  map: ScreenMap | undefined;
  view: View;
  camera: Camera;
  /** What the map is, and what its keys do, for a screen reader. */
  label: string;
  gestures?: (panel: number) => Gestures;
  /** For a screen that has zoom buttons of its own. */
  withoutButtons?: boolean;
  /** What the page draws over a panel, in the screen's pixels. */
  children?: (panel: number) => ReactNode;
}

/** The one map in the window. It fills its parent, and its panels pan and zoom together. */
export function MapView(props: Props) {
  const { map, view, camera, withoutButtons } = props;
  if (!map) return null;
  return (
    <div
      className={`map ${map.is_dark ? 'dark' : ''}`}
      style={{ gridTemplateColumns: `repeat(${map.columns}, ${map.size[0]}px)` }}
    >
      {map.panels.map((_, panel) => (
        <Panel key={panel} {...props} map={map} panel={panel} />
      ))}
      {!withoutButtons && <ZoomButtons camera={camera} />}
      {/* A stretched picture is at another scale. */}
      {Math.abs(view.zoom - 1) < 0.01 && <ScaleBar marks={map.scale_bar.marks} />}
      {map.credit && <p className="map-credit clip">{map.credit}</p>}
    </div>
  );
}

/** Cropped to the bar, whose length changes with the scale, so that it always starts in the corner. */
function ScaleBar({ marks }: { marks: ScreenMark[] }) {
  const svg = useRef<SVGSVGElement>(null);
  const [{ x, y, width, height }, setBox] = useState(new DOMRect());
  useLayoutEffect(() => setBox(svg.current?.getBBox() ?? new DOMRect()), [marks]);
  return (
    <svg
      ref={svg}
      className="map-scale"
      {...{ width, height }}
      viewBox={[x, y, width, height].join(' ')}
      role="img"
      aria-label="Scale and north"
    >
      <Marks marks={marks} />
    </svg>
  );
}

function Panel({
  map,
  panel,
  view,
  camera,
  label,
  gestures,
  children,
}: Props & { map: ScreenMap; panel: number }) {
  const svg = useRef<SVGSVGElement>(null);
  const [[width, height], own] = [map.size, gestures?.(panel)];
  const panZoom = usePanZoom(svg, camera, own);
  const { title = '', marks = [] } = map.panels[panel] ?? {};
  return (
    <div className={`map-panel ${own?.onEnter ? 'aimed' : ''}`}>
      <svg
        ref={svg}
        {...{ width, height }}
        role="application"
        aria-label={`${title} ${label}`.trim()}
        tabIndex={0}
        {...panZoom}
      >
        <g transform={transformOf(view)}>
          <Marks marks={marks} />
        </g>
        {children?.(panel)}
      </svg>
      {title && <h2 className="clip">{title}</h2>}
    </div>
  );
}

/** Points as one path, to be stroked with round caps. That is far quicker to draw than a circle for each. */
export const dotsPath = (points: Pair[]) =>
  points.map(([x, y]) => `M${x.toFixed(1)} ${y.toFixed(1)}h.01`).join('');
