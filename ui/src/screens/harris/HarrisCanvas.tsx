import { useCallback, useEffect, useLayoutEffect, useMemo, useRef } from 'react';

import { pixelIn, usePanZoom } from '../../figure/usePanZoom';
import { ZoomButtons } from '../../figure/ZoomButtons';
import { useSize, useThemeName } from '../../kit';
import { boxUnder, dragBox, pressKey, type Surface } from './gestures';
import type { Drag, Marks } from './marks';
import { OverviewMap } from './OverviewMap';
import { Picture } from './picture';
import { readColours } from './style';

interface HarrisCanvasProps extends Surface {
  marks: Marks;
  /** Changes when the boxes are arranged anew, and not when the records change. */
  arrangement: string;
}

export function HarrisCanvas({ marks, arrangement, ...surface }: HarrisCanvasProps) {
  const { chart, camera, actions } = surface;
  const frame = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const drag = useRef<Drag>(undefined);
  const size = useSize(frame);
  const theme = useThemeName();
  const picture = useMemo(() => theme && new Picture(chart, readColours()), [chart, theme]);

  const paint = useCallback(() => {
    const pen = canvas.current?.getContext('2d', { alpha: false });
    if (!pen || size.width === 0) return;
    picture.paint(pen, camera.view, size, marks, drag.current);
    pen.canvas.dataset.view = JSON.stringify(camera.view);
  }, [picture, camera, size, marks]);
  useLayoutEffect(() => {
    if (size.width > 0) camera.follow(chart, arrangement, size);
  }, [camera, chart, arrangement, size]);
  useLayoutEffect(() => {
    let asked = 0;
    paint();
    const stop = camera.watch(() => {
      asked ||= requestAnimationFrame(() => {
        asked = 0;
        paint();
      });
    });
    return () => {
      stop();
      cancelAnimationFrame(asked);
    };
  }, [camera, paint]);

  // The selection may come from anywhere: the form, Ctrl+K, or another screen.
  const chosen = marks.selection.length === 1 ? chart.member(marks.selection[0])?.id : undefined;
  useEffect(() => {
    if (size.width > 0 && chosen) camera.revealRecord(chosen);
  }, [camera, chosen, size.width, arrangement]);

  function showDrag(held?: Drag) {
    drag.current = held;
    // While it moves, the camera's pan asks for a frame.
    if (!held) paint();
  }
  const panZoom = usePanZoom(canvas, camera, {
    wheelScrolls: true,
    onDrag: (from) => dragBox(surface, from, showDrag),
    onClick: (pixel, _, { shiftKey, ctrlKey, metaKey }) =>
      actions.choose(boxUnder(surface, pixel), shiftKey || ctrlKey || metaKey),
  });
  return (
    <div ref={frame} className="harris-frame">
      <canvas
        ref={canvas}
        className="harris-canvas"
        width={Math.round(size.width * devicePixelRatio)}
        height={Math.round(size.height * devicePixelRatio)}
        tabIndex={0}
        aria-label={`Harris matrix: ${chart.matrix.summary}. The arrow keys go from box to box.`}
        {...panZoom}
        onMouseMove={(event) => {
          if (event.buttons !== 0) return;
          const box = boxUnder(surface, pixelIn(event.currentTarget, event));
          event.currentTarget.style.cursor = box === undefined ? '' : 'pointer';
        }}
        onDoubleClick={(event) => {
          const pixel = pixelIn(event.currentTarget, event);
          const box = boxUnder(surface, pixel);
          if (box === undefined) camera.zoom(2, pixel);
          else actions.open(box);
        }}
        onKeyDown={(event) => {
          if (!drag.current && !event.ctrlKey && !event.metaKey && pressKey(surface, event))
            event.preventDefault();
          else panZoom.onKeyDown(event);
        }}
      />
      <ZoomButtons camera={camera} />
      <OverviewMap picture={picture} camera={camera} />
    </div>
  );
}
