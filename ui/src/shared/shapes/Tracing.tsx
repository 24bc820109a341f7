import { type PointerEvent, useState } from 'react';

import { pictureUrl, type PictureView } from '../../api';

/** Shares of the picture's width and height. */
export type Point = [number, number];

/** A stroke grows only by steps this long, so that a shaky click stays a click. */
const LEAST_STEP = 0.012;

interface TracingProps {
  picture: PictureView;
  outline: Point[];
  disabled: boolean;
  /** One point for a click, and more for a drag. */
  onStroke: (points: Point[]) => void;
}

/** A picture with an outline over it, on which the user can click and draw. */
export function Tracing({ picture, outline, disabled, onStroke }: TracingProps) {
  const [stroke, setStroke] = useState<Point[]>([]);
  const { width, height } = picture;

  function pointOf({ currentTarget, clientX, clientY }: PointerEvent<SVGSVGElement>): Point {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(currentTarget.getScreenCTM()?.inverse());
    const within = (share: number) => Math.round(Math.min(Math.max(share, 0), 1) * 1e4) / 1e4;
    return [within(x / width), within(y / height)];
  }
  function begin(event: PointerEvent<SVGSVGElement>) {
    if (disabled || event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    setStroke([pointOf(event)]);
  }
  function extend(event: PointerEvent<SVGSVGElement>) {
    const [x, y] = pointOf(event);
    setStroke((old) => {
      const last = old.at(-1);
      return last && Math.hypot(x - last[0], y - last[1]) >= LEAST_STEP ? [...old, [x, y]] : old;
    });
  }
  function finish() {
    if (stroke.length > 0) onStroke(stroke.length < 3 ? stroke.slice(0, 1) : stroke);
    setStroke([]);
  }
  const points = (stroke.length > 1 ? stroke : outline).map(([x, y]) => `${x * width},${y * height}`);
  return (
    <svg
      className="tracing"
      role="img"
      aria-label={`${picture.name} with its outline`}
      data-disabled={disabled}
      viewBox={`0 0 ${width} ${height}`}
      onPointerDown={begin}
      onPointerMove={extend}
      onPointerUp={finish}
      onPointerCancel={() => setStroke([])}
    >
      <image href={pictureUrl(picture.hash, 'picture')} {...{ width, height }} />
      <polygon className="halo" points={points.join(' ')} />
      <polygon points={points.join(' ')} />
    </svg>
  );
}
