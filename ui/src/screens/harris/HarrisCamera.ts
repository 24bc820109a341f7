import type { RecordId } from '../../api';
import {
  type Area,
  Camera,
  centredOn,
  fitting,
  type Pair,
  type Point,
  type Size,
  UNMOVED,
  type View,
  visible,
} from '../../figure/camera';
import type { Chart } from './chart';

/** The zoom at which numbers are comfortable to read. */
const READING_ZOOM = 1.4;
const CLOSEST = 5;
const PADDING = 28;

const fitted = (area: Area, size: Size) => fitting(area, size, PADDING, READING_ZOOM);

/** The view of a chart. It changes on every frame of a drag, so it lives outside React and tells its watchers. */
export class HarrisCamera extends Camera {
  view = UNMOVED;
  size: Size = { width: 0, height: 0 };
  private chart: Chart | undefined;
  private arrangement: string | undefined;
  /** Until the user moves the view, it follows the whole matrix as that grows or the window changes. */
  private showsAll = true;
  private readonly watchers = new Set<() => void>();

  watch(changed: () => void): () => void {
    this.watchers.add(changed);
    return () => this.watchers.delete(changed);
  }

  /** A new arrangement is shown whole. Otherwise the view moves with the boxes that were in it. */
  follow(chart: Chart, arrangement: string, size: Size): void {
    const drift =
      this.chart && this.chart !== chart
        ? chart.driftSince(this.chart, visible(this.view, this.size))
        : undefined;
    const afresh = arrangement !== this.arrangement;
    [this.chart, this.arrangement, this.size] = [chart, arrangement, size];
    if (afresh || this.showsAll) return this.fit();
    this.show({ ...this.view, x: this.view.x + (drift?.x ?? 0), y: this.view.y + (drift?.y ?? 0) });
  }

  fit(area?: Area): void {
    if (!this.chart) return;
    this.show(fitted(area ?? this.chart.whole, this.size));
    this.showsAll = !area;
  }

  protected move(step: (view: View) => View): void {
    this.show(step(this.view));
  }

  protected zoomRange(): Pair {
    return [this.chart ? fitted(this.chart.whole, this.size).zoom / 2 : 0, CLOSEST];
  }

  centre(point: Point): void {
    this.show(centredOn(point, this.view.zoom, this.size));
  }

  revealRecord(id: RecordId): void {
    const box = this.chart?.boxOf(id);
    if (box && this.chart) this.show(revealing(this.view, box, this.size, this.chart.whole));
  }

  private show(view: View): void {
    this.view = this.chart ? heldTo(view, this.chart.whole, this.size) : view;
    this.showsAll = false;
    this.watchers.forEach((changed) => changed());
  }
}

/** Keeps some of `whole` on the screen, so that the picture cannot be lost. */
function heldTo(view: View, whole: Area, { width, height }: Size): View {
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
function revealing(view: View, point: Point, size: Size, whole: Area): View {
  const { left, top, right, bottom } = visible(view, size);
  const margin = Math.min(140, size.width / 4, size.height / 4) / view.zoom;
  const across = Math.min(0, point.x - left - margin) + Math.max(0, point.x - right + margin);
  const down = Math.min(0, point.y - top - margin) + Math.max(0, point.y - bottom + margin);
  if (view.zoom < READING_ZOOM / 2) return jumpTo(point, READING_ZOOM, size, whole);
  if (Math.hypot(across, down) > 3 * margin) return jumpTo(point, view.zoom, size, whole);
  return { ...view, x: view.x + across, y: view.y + down };
}
