import type { RecordId } from '../api';
import type { Chart } from './chart';
import {
  type Area,
  centredOn,
  fitting,
  heldTo,
  panned,
  type Point,
  revealing,
  type Size,
  type View,
  visible,
  zoomed,
} from './view';

/** The view of a chart. It changes on every frame of a drag, so it lives outside React and tells its watchers. */
export class Camera {
  view: View = { x: 0, y: 0, zoom: 1 };
  size: Size = { width: 0, height: 0 };
  private chart: Chart | undefined;
  private arrangement: string | undefined;
  /** Until the user moves the view, it follows the whole matrix as that grows or the window changes. */
  private fitted = true;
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
    if (afresh || this.fitted) return this.fit();
    this.show({ ...this.view, x: this.view.x + (drift?.x ?? 0), y: this.view.y + (drift?.y ?? 0) });
  }

  fit(area?: Area): void {
    if (!this.chart) return;
    this.show(fitting(area ?? this.chart.whole, this.size));
    this.fitted = !area;
  }

  pan(across: number, down: number): void {
    this.show(panned(this.view, across, down));
  }

  zoom(factor: number, pixel = { x: this.size.width / 2, y: this.size.height / 2 }): void {
    if (this.chart)
      this.show(zoomed(this.view, factor, pixel, fitting(this.chart.whole, this.size).zoom / 2));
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
    this.fitted = false;
    this.watchers.forEach((changed) => changed());
  }
}
