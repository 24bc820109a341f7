/** Which part of the drawing is on the screen. The drawing is in points, and the screen in pixels. */

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

export interface Area {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** The point of the drawing at the top left corner, and the pixels to a point. */
export interface View extends Point {
  zoom: number;
}

/** The zoom at which numbers are comfortable to read. */
export const READING_ZOOM = 1.4;
const CLOSEST = 5;
const PADDING = 28;

export function toDrawing(view: View, pixel: Point): Point {
  return { x: view.x + pixel.x / view.zoom, y: view.y + pixel.y / view.zoom };
}

export function visible(view: View, { width, height }: Size): Area {
  return {
    left: view.x,
    top: view.y,
    right: view.x + width / view.zoom,
    bottom: view.y + height / view.zoom,
  };
}

export function contains(area: Area, { x, y }: Point): boolean {
  return x >= area.left && x <= area.right && y >= area.top && y <= area.bottom;
}

export function centredOn({ x, y }: Point, zoom: number, { width, height }: Size): View {
  return { x: x - width / 2 / zoom, y: y - height / 2 / zoom, zoom };
}

export function fitting({ left, top, right, bottom }: Area, size: Size): View {
  const room = (pixels: number) => Math.max(pixels - 2 * PADDING, PADDING);
  const zoom = Math.min(READING_ZOOM, room(size.width) / (right - left), room(size.height) / (bottom - top));
  return centredOn({ x: (left + right) / 2, y: (top + bottom) / 2 }, zoom, size);
}

/** Zooms so that what is under `pixel` stays there. */
export function zoomed(view: View, factor: number, pixel: Point, farthest: number): View {
  const zoom = Math.min(CLOSEST, Math.max(Math.min(farthest, view.zoom), view.zoom * factor));
  const fixed = toDrawing(view, pixel);
  return { x: fixed.x - pixel.x / zoom, y: fixed.y - pixel.y / zoom, zoom };
}

export function panned(view: View, across: number, down: number): View {
  return { ...view, x: view.x + across / view.zoom, y: view.y + down / view.zoom };
}

/** Keeps some of `whole` on the screen, so that the picture cannot be lost. */
export function heldTo(view: View, whole: Area, { width, height }: Size): View {
  const hold = (at: number, from: number, to: number, pixels: number) =>
    Math.min(Math.max(at, from - (pixels - PADDING * 2) / view.zoom), to - (PADDING * 2) / view.zoom);
  return {
    ...view,
    x: hold(view.x, whole.left, whole.right, width),
    y: hold(view.y, whole.top, whole.bottom, height),
  };
}

/** Centred on a point, but with no empty screen beyond the edge of a drawing that could fill it. */
function jumpTo(point: Point, zoom: number, size: Size, whole: Area): View {
  const within = (at: number, from: number, to: number, pixels: number) => {
    const half = (pixels / 2 - PADDING) / zoom;
    return to - from < 2 * half ? (from + to) / 2 : Math.min(Math.max(at, from + half), to - half);
  };
  const x = within(point.x, whole.left, whole.right, size.width);
  return centredOn({ x, y: within(point.y, whole.top, whole.bottom, size.height) }, zoom, size);
}

/** The least move that brings a point well into view, or a jump to it if it is far off or too small to read. */
export function revealing(view: View, point: Point, size: Size, whole: Area): View {
  const { left, top, right, bottom } = visible(view, size);
  const margin = Math.min(140, size.width / 4, size.height / 4) / view.zoom;
  const across = Math.min(0, point.x - left - margin) + Math.max(0, point.x - right + margin);
  const down = Math.min(0, point.y - top - margin) + Math.max(0, point.y - bottom + margin);
  if (view.zoom < READING_ZOOM / 2) return jumpTo(point, READING_ZOOM, size, whole);
  if (Math.hypot(across, down) > 3 * margin) return jumpTo(point, view.zoom, size, whole);
  return { ...view, x: view.x + across, y: view.y + down };
}
