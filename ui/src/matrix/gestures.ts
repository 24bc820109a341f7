/** What the pointer and the keys do on the matrix. */

import type { Camera } from './camera';
import type { Chart, Direction } from './chart';
import type { Drag } from './marks';
import { type Point, toDrawing } from './view';

/** What the screen does when asked. Boxes are given by their index. */
export interface Hands {
  readOnly: boolean;
  selected: number | undefined;
  choose: (box: number | undefined, adding?: boolean) => void;
  open: (box: number) => void;
  relate: (from: number, to?: number) => void;
  pin: (box: number, at: Point | null) => void;
}

export interface Surface {
  chart: Chart;
  camera: Camera;
  hands: Hands;
}

/** A press that moves fewer pixels than this is a click. */
const SHAKE = 5;
/** Boxes smaller than they are at this zoom are too easy to catch by mistake, so a drag pans. */
const GRABBABLE = 0.45;
const PAN_STEP = 120;
const NUDGE = 24;
const DIRECTIONS: Record<string, [Direction, number, number]> = {
  ArrowUp: ['up', 0, -1],
  ArrowDown: ['down', 0, 1],
  ArrowLeft: ['left', -1, 0],
  ArrowRight: ['right', 1, 0],
};

/** From a button going down to its coming up. */
export class Press {
  drag: Drag | undefined;
  private moved = false;
  private last: Point;
  private readonly box: number | undefined;
  private readonly grip: Point;

  constructor(
    private readonly surface: Surface,
    private readonly start: Point,
    private readonly primary: boolean,
  ) {
    const point = toDrawing(surface.camera.view, start);
    this.last = start;
    this.box = primary ? surface.chart.boxAt(point, 2 / surface.camera.view.zoom) : undefined;
    const centre = surface.chart.boxes[this.box ?? -1] ?? point;
    this.grip = { x: centre.x - point.x, y: centre.y - point.y };
  }

  moveTo(pixel: Point): void {
    const { chart, camera, hands } = this.surface;
    this.moved ||= Math.hypot(pixel.x - this.start.x, pixel.y - this.start.y) >= SHAKE;
    if (!this.moved) return;
    if (this.box === undefined || hands.readOnly || (!this.drag && camera.view.zoom < GRABBABLE)) {
      camera.pan(this.last.x - pixel.x, this.last.y - pixel.y);
    } else {
      const beyond = (at: number, length: number) => (Math.min(0, at) + Math.max(0, at - length)) / 4;
      camera.pan(beyond(pixel.x, camera.size.width), beyond(pixel.y, camera.size.height));
      const point = toDrawing(camera.view, pixel);
      const over = chart.boxAt(point);
      this.drag = {
        box: this.box,
        at: { x: point.x + this.grip.x, y: point.y + this.grip.y },
        over: over === this.box ? undefined : over,
      };
    }
    this.last = pixel;
  }

  release(adding: boolean): void {
    const { chart, camera, hands } = this.surface;
    if (!this.moved && this.primary) return hands.choose(this.box, adding);
    if (!this.drag) return;
    if (this.drag.over !== undefined) hands.relate(this.drag.box, this.drag.over);
    else if (chart.boxAt(toDrawing(camera.view, this.last)) !== this.box)
      hands.pin(this.drag.box, this.drag.at);
  }
}

/** The wheel scrolls, and zooms with Ctrl, which is also how a pinch on a touchpad arrives. */
export function turnWheel(
  camera: Camera,
  { deltaX, deltaY, deltaMode, ctrlKey, shiftKey }: WheelEvent,
  pixel: Point,
): void {
  const unit = deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
  if (ctrlKey) camera.zoom(Math.exp(-Math.max(-60, Math.min(60, deltaY * unit)) / 220), pixel);
  else if (shiftKey) camera.pan((deltaX || deltaY) * unit, 0);
  else camera.pan(deltaX * unit, deltaY * unit);
}

/** Says whether the key meant anything. */
export function pressKey(
  { chart, camera, hands }: Surface,
  { key, shiftKey, altKey }: Pick<KeyboardEvent, 'key' | 'shiftKey' | 'altKey'>,
): boolean {
  const { selected } = hands;
  const arrow = DIRECTIONS[key];
  const box = chart.boxes[selected ?? -1];
  if (arrow && shiftKey) camera.pan(arrow[1] * PAN_STEP, arrow[2] * PAN_STEP);
  else if (arrow && altKey && box && selected !== undefined && !hands.readOnly) {
    const { rows } = chart.matrix;
    const y = arrow[2] === 0 ? box.y : (rows[rows.indexOf(box.y) + arrow[2]] ?? box.y + arrow[2] * 2 * box.h);
    hands.pin(selected, { x: box.x + arrow[1] * NUDGE, y });
  } else if (arrow) {
    const middle = toDrawing(camera.view, { x: camera.size.width / 2, y: camera.size.height / 2 });
    hands.choose(
      selected === undefined ? chart.nearest(middle) : (chart.step(selected, arrow[0]) ?? selected),
    );
  } else if (key === '+' || key === '=') camera.zoom(1.4);
  else if (key === '-') camera.zoom(1 / 1.4);
  else if (key === '0') camera.fit();
  else if (selected === undefined) return false;
  else if (key === 'Escape') hands.choose(undefined);
  else if (key === 'Enter') hands.open(selected);
  else if (key.toLowerCase() === 'r' && !hands.readOnly) hands.relate(selected);
  else return false;
  return true;
}
