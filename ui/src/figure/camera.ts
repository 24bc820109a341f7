/** The one camera: which part of a drawing is on the screen. The drawing has its own units, and the screen pixels. */

import { useState } from 'react';

/** A point or a size as Rust sends it. */
export type Pair = [number, number];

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

/** The point of the drawing at the top left corner, and the pixels to a unit of the drawing. */
export interface View extends Point {
  zoom: number;
}

export const UNMOVED: View = { x: 0, y: 0, zoom: 1 };

export function toPixel({ x, y, zoom }: View, at: Pair): Pair {
  return [(at[0] - x) * zoom, (at[1] - y) * zoom];
}

/** The transform, for SVG or CSS, that puts a drawing on the screen. */
export function transformOf(view: View): string {
  return `matrix(${view.zoom}, 0, 0, ${view.zoom}, ${toPixel(view, [0, 0]).join(', ')})`;
}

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

/** The closest view that shows all of an area, with `padding` pixels round it. */
export function fitting(
  { left, top, right, bottom }: Area,
  size: Size,
  padding = 0,
  closest = Infinity,
): View {
  const room = (pixels: number) => Math.max(pixels - 2 * padding, padding, 1);
  const zoom = Math.min(closest, room(size.width) / (right - left), room(size.height) / (bottom - top));
  return centredOn({ x: (left + right) / 2, y: (top + bottom) / 2 }, zoom, size);
}

/** Turns panning and zooming into changes of a view. Where the view is kept is up to the subclass. */
export abstract class Camera {
  abstract size: Size;

  /** Goes back to showing everything. */
  abstract fit(): void;

  /** Takes a function of the view, since several moves can come before the next render. */
  protected abstract move(step: (view: View) => View): void;

  protected abstract zoomRange(): [farthest: number, closest: number];

  /** Moves the view over the drawing, by pixels. */
  pan(across: number, down: number): void {
    this.move(({ x, y, zoom }) => ({ x: x + across / zoom, y: y + down / zoom, zoom }));
  }

  /** Zooms so that what is under `pixel` stays there. */
  zoom(factor: number, pixel: Point = { x: this.size.width / 2, y: this.size.height / 2 }): void {
    const [farthest, closest] = this.zoomRange();
    this.move((view) => {
      const zoom = Math.min(closest, Math.max(Math.min(farthest, view.zoom), view.zoom * factor));
      const fixed = toDrawing(view, pixel);
      return { x: fixed.x - pixel.x / zoom, y: fixed.y - pixel.y / zoom, zoom };
    });
  }
}

/** A camera whose view is React state. `update` is that state's setter, and no view means everything. */
export class StateCamera extends Camera {
  constructor(
    readonly size: Size,
    private readonly update: (change: (view: View) => View | undefined) => void,
    private readonly range: Pair = [0, Infinity],
  ) {
    super();
  }

  fit(): void {
    this.update(() => undefined);
  }

  protected move(step: (view: View) => View): void {
    this.update(step);
  }

  protected zoomRange(): Pair {
    return this.range;
  }
}

/** A view that starts at `home`. With `snaps`, it can zoom out no further, and is back home when it has. */
export function useCamera(size: Size, home: View, { closest = Infinity, snaps = false } = {}) {
  const [chosen, setChosen] = useState<View>();
  const kept = (view?: View) => (snaps && view && view.zoom <= home.zoom ? undefined : view);
  const camera = new StateCamera(size, (change) => setChosen((old) => kept(change(old ?? home))), [
    0,
    closest,
  ]);
  return { view: chosen ?? home, camera };
}
