import { type PointerEvent, useEffect, useRef } from 'react';

import type { HarrisCamera } from './HarrisCamera';
import type { Picture } from './picture';
import { contains, visible } from '../../figure/camera';

/** In pixels. A very long matrix is stretched to the shortest side, so that it can still be aimed at. */
const [LONGEST, SHORTEST] = [170, 56];

/** The whole matrix in small, with a frame round the part in view. The keys pan too, so it is for the pointer only. */
export function OverviewMap({
  picture: { chart, colours },
  camera,
}: {
  picture: Picture;
  camera: HarrisCamera;
}) {
  const map = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const window = useRef<HTMLDivElement>(null);
  const { width, height } = chart.matrix.drawing;
  const side = (length: number) =>
    Math.max(SHORTEST, Math.round((LONGEST * length) / Math.max(width, height)));
  const [across, down] = [side(width), side(height)];

  useEffect(() => {
    const pen = canvas.current?.getContext('2d');
    if (!pen) return;
    const [wide, high] = [pen.canvas.width / width, pen.canvas.height / height];
    pen.clearRect(0, 0, pen.canvas.width, pen.canvas.height);
    pen.fillStyle = colours.faint;
    for (const { x, y, w, h } of chart.boxes)
      pen.fillRect((x - w / 2) * wide, (y - h / 2) * high, Math.max(0.6, w * wide), Math.max(0.6, h * high));
    pen.fillStyle = colours.bad;
    for (const { x, y } of chart.boxes.filter((box) => box.flagged))
      pen.fillRect(x * wide - 1.5, y * high - 1.5, 3, 3);
  }, [chart, colours, width, height]);

  useEffect(() => {
    const place = () => {
      const area = visible(camera.view, camera.size);
      if (!map.current || !window.current) return;
      const [wide, high] = [across / width, down / height];
      const whole = contains(area, { x: 0, y: 0 }) && contains(area, { x: width, y: height });
      map.current.style.visibility = whole ? 'hidden' : '';
      Object.assign(window.current.style, {
        left: `${area.left * wide}px`,
        top: `${area.top * high}px`,
        width: `${(area.right - area.left) * wide}px`,
        height: `${(area.bottom - area.top) * high}px`,
      });
    };
    place();
    return camera.watch(place);
  }, [camera, across, down, width, height]);

  const aim = ({ buttons, clientX, clientY, currentTarget, pointerId }: PointerEvent) => {
    if (buttons !== 1) return;
    currentTarget.setPointerCapture(pointerId);
    const { left, top } = currentTarget.getBoundingClientRect();
    camera.centre({ x: ((clientX - left) / across) * width, y: ((clientY - top) / down) * height });
  };
  return (
    <div ref={map} className="harris-overview" aria-hidden onPointerDown={aim} onPointerMove={aim}>
      <canvas
        ref={canvas}
        width={across * devicePixelRatio}
        height={down * devicePixelRatio}
        style={{ width: across, height: down }}
      />
      <div ref={window} />
    </div>
  );
}
