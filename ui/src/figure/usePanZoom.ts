import {
  type KeyboardEvent,
  type MouseEvent,
  type PointerEvent,
  type RefObject,
  useEffect,
  useEffectEvent,
  useRef,
} from 'react';

import { keyOf } from '../kit';
import { Camera, type Pair, type Point } from './camera';

/** A press that moves fewer pixels than this is a click. */
const CLICK_SLACK = 5;
export const ZOOM_STEP = 1.5;
const PAN_STEP = 120;

export const ARROWS: Record<string, Pair | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** What a drag does in place of panning, such as drawing a lasso. */
export interface Dragging {
  move: (pixel: Point) => void;
  /** `event` is the release. Without one the drag was abandoned. */
  end: (event?: PointerEvent) => void;
}

export interface Gestures {
  /** Asked when a press of the main button becomes a drag. Without an answer the drag pans. */
  onDrag?: (from: Point, target: Element) => Dragging | undefined;
  onClick?: (pixel: Point, target: Element, event: PointerEvent) => void;
  onRightClick?: (pixel: Point) => void;
  /** The pointer has moved with no button down. */
  onHover?: (pixel: Point) => void;
  /** Enter stands in for a click in the middle. */
  onEnter?: (pixel: Point, event: KeyboardEvent) => void;
  /** Whether the wheel scrolls, and zooms only with Ctrl, which is also how a pinch on a touchpad arrives. */
  wheelScrolls?: boolean;
}

export function pixelIn(
  element: Element,
  { clientX, clientY }: Pick<MouseEvent, 'clientX' | 'clientY'>,
): Point {
  const { left, top } = element.getBoundingClientRect();
  return { x: clientX - left, y: clientY - top };
}

/** Arrows pan, plus and minus zoom, and 0 shows everything. Says whether the key was one of them. */
function moveByKey(camera: Camera, key: string): boolean {
  const arrow = ARROWS[key];
  if (arrow) camera.pan(arrow[0] * PAN_STEP, arrow[1] * PAN_STEP);
  else if (key === '+' || key === '=') camera.zoom(ZOOM_STEP);
  else if (key === '-') camera.zoom(1 / ZOOM_STEP);
  else if (key === '0') camera.fit();
  else return false;
  return true;
}

interface Press {
  from: Point;
  last: Point;
  target: Element;
  primary: boolean;
  moved: boolean;
  dragging?: Dragging;
}

/** Lets the pointer, the wheel and the keys move a camera. Spread the handlers on `element`. */
export function usePanZoom(element: RefObject<Element | null>, camera: Camera, gestures: Gestures = {}) {
  const press = useRef<Press>(undefined);
  const turn = useEffectEvent((event: WheelEvent) => {
    const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
    const [across, down] = [event.deltaX * unit, event.deltaY * unit];
    event.preventDefault();
    if (event.ctrlKey || event.metaKey || !gestures.wheelScrolls)
      camera.zoom(
        Math.exp(-Math.max(-60, Math.min(60, down)) / 220),
        pixelIn(event.currentTarget as Element, event),
      );
    else if (event.shiftKey) camera.pan(across || down, 0);
    else camera.pan(across, down);
  });
  // React's own wheel listener is passive, so it could not keep Ctrl from zooming the page.
  useEffect(() => {
    const [target, listener] = [element.current, (event: Event) => turn(event as WheelEvent)];
    target?.addEventListener('wheel', listener, { passive: false });
    return () => target?.removeEventListener('wheel', listener);
  }, [element]);

  function end(release?: PointerEvent) {
    const ended = press.current;
    press.current = undefined;
    ended?.dragging?.end(release);
    if (release && ended?.primary && !ended.moved) gestures.onClick?.(ended.from, ended.target, release);
    if (release?.button === 2 && ended && !ended.moved) gestures.onRightClick?.(ended.from);
  }
  return {
    onPointerDown: (event: PointerEvent) => {
      const from = pixelIn(event.currentTarget, event);
      press.current = {
        from,
        last: from,
        target: event.target as Element,
        primary: event.button === 0,
        moved: false,
      };
      event.currentTarget.setPointerCapture(event.pointerId);
    },
    onPointerMove: (event: PointerEvent) => {
      const [held, pixel] = [press.current, pixelIn(event.currentTarget, event)];
      if (!held) return gestures.onHover?.(pixel);
      // A release can be missed, as when the window loses the focus.
      if (event.buttons === 0) return end();
      if (!held.moved && Math.hypot(pixel.x - held.from.x, pixel.y - held.from.y) < CLICK_SLACK) return;
      if (!held.moved && held.primary) held.dragging = gestures.onDrag?.(held.from, held.target);
      if (held.dragging) held.dragging.move(pixel);
      else camera.pan(held.last.x - pixel.x, held.last.y - pixel.y);
      [held.moved, held.last] = [true, pixel];
    },
    onPointerUp: end,
    onPointerCancel: () => end(),
    onContextMenu: (event: MouseEvent) => event.preventDefault(),
    onKeyDown: (event: KeyboardEvent) => {
      if (event.key === 'Escape' && press.current) end();
      else if (event.key === 'Enter' && gestures.onEnter)
        gestures.onEnter({ x: camera.size.width / 2, y: camera.size.height / 2 }, event);
      else if (event.ctrlKey || event.metaKey || !moveByKey(camera, keyOf(event))) return;
      event.preventDefault();
    },
  };
}
