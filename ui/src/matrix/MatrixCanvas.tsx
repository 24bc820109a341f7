import { Maximize, Minus, Plus } from 'lucide-react';
import { type MouseEvent, useCallback, useEffect, useLayoutEffect, useMemo, useRef } from 'react';

import { IconButton, useSize, useThemeName } from '../kit';
import { Press, pressKey, type Surface, turnWheel } from './gestures';
import { readInks } from './inks';
import type { Marks } from './marks';
import { OverviewMap } from './OverviewMap';
import { Picture } from './picture';
import { toDrawing } from './view';

interface MatrixCanvasProps extends Surface {
  marks: Marks;
  /** Changes when the boxes are arranged anew, and not when the records change. */
  arrangement: string;
}

export function MatrixCanvas({ marks, arrangement, ...surface }: MatrixCanvasProps) {
  const { chart, camera, hands } = surface;
  const frame = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const press = useRef<Press>(undefined);
  const size = useSize(frame);
  const theme = useThemeName();
  const picture = useMemo(() => theme && new Picture(chart, readInks()), [chart, theme]);

  const paint = useCallback(() => {
    const pen = canvas.current?.getContext('2d', { alpha: false });
    if (!pen || size.width === 0) return;
    picture.paint(pen, camera.view, size, marks, press.current?.drag);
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

  useEffect(() => {
    const element = canvas.current;
    const wheel = (event: WheelEvent) => {
      event.preventDefault();
      turnWheel(camera, event, { x: event.offsetX, y: event.offsetY });
    };
    element?.addEventListener('wheel', wheel, { passive: false });
    return () => element?.removeEventListener('wheel', wheel);
  }, [camera]);

  const pixel = ({ clientX, clientY, currentTarget }: MouseEvent) => {
    const { left, top } = currentTarget.getBoundingClientRect();
    return { x: clientX - left, y: clientY - top };
  };
  const boxUnder = (event: MouseEvent) => chart.boxAt(toDrawing(camera.view, pixel(event)));
  const endPress = () => {
    press.current = undefined;
    paint();
  };
  return (
    <div ref={frame} className="matrix-frame">
      <canvas
        ref={canvas}
        className="matrix-canvas"
        width={Math.round(size.width * devicePixelRatio)}
        height={Math.round(size.height * devicePixelRatio)}
        tabIndex={0}
        aria-label={`Harris matrix: ${chart.matrix.summary}. The arrow keys go from box to box.`}
        onPointerDown={(event) => {
          event.currentTarget.setPointerCapture(event.pointerId);
          press.current = new Press(surface, pixel(event), event.button === 0);
        }}
        onPointerMove={(event) => {
          if (press.current) press.current.moveTo(pixel(event));
          else event.currentTarget.style.cursor = boxUnder(event) === undefined ? '' : 'pointer';
        }}
        onPointerUp={(event) => {
          press.current?.release(event.shiftKey || event.ctrlKey || event.metaKey);
          endPress();
        }}
        onPointerCancel={endPress}
        onDoubleClick={(event) => {
          const box = boxUnder(event);
          if (box === undefined) camera.zoom(2, pixel(event));
          else hands.open(box);
        }}
        onKeyDown={(event) => {
          if (event.key === 'Escape' && press.current) endPress();
          else if (!event.ctrlKey && !event.metaKey && pressKey(surface, event)) event.preventDefault();
        }}
      />
      <div className="matrix-zoom" role="group" aria-label="Zoom">
        <IconButton icon={Plus} label="Zoom in (+)" onClick={() => camera.zoom(1.4)} />
        <IconButton icon={Minus} label="Zoom out (−)" onClick={() => camera.zoom(1 / 1.4)} />
        <IconButton icon={Maximize} label="Show the whole matrix (0)" onClick={() => camera.fit()} />
      </div>
      <OverviewMap picture={picture} camera={camera} />
    </div>
  );
}
