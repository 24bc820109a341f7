import { memo } from 'react';

import type { LandscapePanel, LandscapeView, RecordId } from '../../api';
import type { Pair } from './camera';

/** With more dots than this they are specks. */
const MOST_DOTS = 150;
export const STAR = 'M0-9 2.4-3.3 8.6-2.8 3.9 1.3 5.3 7.3 0 4.1-5.3 7.3-3.9 1.3-8.6-2.8-2.4-3.3z';

/** One path of round caps is far quicker to draw than a circle for each. */
const spots = (points: Pair[]) => points.map(([x, y]) => `M${x.toFixed(1)} ${y.toFixed(1)}h.01`).join('');

interface Props {
  view: LandscapeView;
  panel: LandscapePanel;
  selection: RecordId[];
}

/** What is on one panel, in the pixels for which Rust laid it out. */
export const MapPanel = memo(function MapPanel({ view, panel, selection }: Props) {
  const chosen = new Set(selection);
  const dots = spots(panel.dots.map(([, , at]) => at));
  const selected = spots(panel.dots.flatMap(([id, , at]) => (id && chosen.has(id) ? [at] : [])));
  const lines = (mutual: boolean) =>
    panel.links
      .flatMap(([[from, to], both]) => (both === mutual ? [`M${from.join(' ')}L${to.join(' ')}`] : []))
      .join('');
  return (
    <>
      <path className="land" d={view.land} />
      {panel.picture && (
        <image href={panel.picture} width={view.size[0]} height={view.size[1]} preserveAspectRatio="none" />
      )}
      <path className="coast" d={view.land} />
      <path className="layer" d={view.layers} />
      <path className="layer-points" d={spots(view.layer_points)} />
      <path className="outlines" d={view.outlines} />
      <path className="link" d={lines(true)} />
      <path className="link one-way" d={lines(false)} />
      {panel.dots.length > MOST_DOTS || view.panels.length > 1 ? (
        <path className="specks" d={dots} />
      ) : (
        <>
          <path className="dot-rims" d={dots} />
          <path className="dots" d={dots} />
        </>
      )}
      <path className="chosen-rims" d={selected} />
      <path className="chosen" d={selected} />
      {panel.observers.map(([x, y], at) => (
        <g key={at} transform={`translate(${x} ${y})`}>
          <circle className="reach" r={view.reach} />
          <path className="observer" d={STAR} />
        </g>
      ))}
      {panel.labels.map(([words, [x, y], width], at) => (
        <text key={at} x={x} y={y} textLength={width} lengthAdjust="spacingAndGlyphs">
          {words}
        </text>
      ))}
    </>
  );
});
