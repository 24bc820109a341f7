/** What the pointer and the keys do on the matrix. */

import { type Point, toDrawing } from '../../figure/camera';
import { ARROWS, type Dragging } from '../../figure/usePanZoom';
import { keyOf, type KeyPress } from '../../kit';
import type { Chart, Direction } from './chart';
import type { HarrisCamera } from './HarrisCamera';
import type { Drag } from './marks';

/** What the screen does when asked. Boxes are given by their index. */
export interface BoxActions {
  readOnly: boolean;
  selected: number | undefined;
  choose: (box: number | undefined, adding?: boolean) => void;
  open: (box: number) => void;
  relate: (from: number, to?: number) => void;
  pin: (box: number, at: Point | null) => void;
}

export interface Surface {
  chart: Chart;
  camera: HarrisCamera;
  actions: BoxActions;
}

/** Boxes smaller than they are at this zoom are too easy to catch by mistake, so a drag pans. */
const GRABBABLE = 0.45;
const NUDGE = 24;
const DIRECTIONS: Record<string, Direction> = {
  ArrowUp: 'up',
  ArrowDown: 'down',
  ArrowLeft: 'left',
  ArrowRight: 'right',
};

export function boxUnder({ chart, camera }: Surface, pixel: Point): number | undefined {
  return chart.boxAt(toDrawing(camera.view, pixel), 2 / camera.view.zoom);
}

/** A box that is dropped on another is related to it, and one dropped elsewhere is pinned. `show` paints it on its way. */
export function dragBox(surface: Surface, from: Point, show: (drag?: Drag) => void): Dragging | undefined {
  const { chart, camera, actions } = surface;
  const box = boxUnder(surface, from);
  const [centre, start] = [chart.boxes[box ?? -1], toDrawing(camera.view, from)];
  if (box === undefined || !centre || actions.readOnly || camera.view.zoom < GRABBABLE) return undefined;
  let [at, over]: [Point, number | undefined] = [centre, box];
  return {
    move(pixel) {
      const beyond = (along: number, length: number) =>
        (Math.min(0, along) + Math.max(0, along - length)) / 4;
      camera.pan(beyond(pixel.x, camera.size.width), beyond(pixel.y, camera.size.height));
      const point = toDrawing(camera.view, pixel);
      [at, over] = [{ x: point.x + centre.x - start.x, y: point.y + centre.y - start.y }, chart.boxAt(point)];
      show({ box, at, over: over === box ? undefined : over });
    },
    end(release) {
      show();
      if (!release || over === box) return;
      if (over === undefined) actions.pin(box, at);
      else actions.relate(box, over);
    },
  };
}

/** Says whether the key did anything to a box. Arrows with Shift are left to the camera. */
export function pressKey(
  { chart, camera, actions }: Surface,
  event: KeyPress & { altKey: boolean },
): boolean {
  const [key, { shiftKey, altKey }] = [keyOf(event), event];
  const { selected } = actions;
  const [arrow, direction] = [ARROWS[key], DIRECTIONS[key]];
  const box = chart.boxes[selected ?? -1];
  if (arrow && shiftKey) return false;
  if (arrow && altKey && box && selected !== undefined && !actions.readOnly) {
    const { rows } = chart.matrix;
    const y = arrow[1] === 0 ? box.y : (rows[rows.indexOf(box.y) + arrow[1]] ?? box.y + arrow[1] * 2 * box.h);
    actions.pin(selected, { x: box.x + arrow[0] * NUDGE, y });
  } else if (direction) {
    const middle = toDrawing(camera.view, { x: camera.size.width / 2, y: camera.size.height / 2 });
    actions.choose(
      selected === undefined ? chart.nearest(middle) : (chart.step(selected, direction) ?? selected),
    );
  } else if (selected === undefined) return false;
  else if (key === 'Escape') actions.choose(undefined);
  else if (key === 'Enter') actions.open(selected);
  else if (key === 'r' && !actions.readOnly) actions.relate(selected);
  else return false;
  return true;
}
