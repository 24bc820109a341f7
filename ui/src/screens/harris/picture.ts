import type { Chart } from './chart';
import type { Colours, Pen } from './style';
import { type Drag, type Marks, paintMarks } from './marks';
import { paintBands, paintMatrix, tintOf } from './paint';
import { type Size, type View, visible } from '../../figure/camera';

/** A matrix with fewer boxes than this is quick to paint whole. */
const MANY_BOXES = 1500;
/** The largest stored bitmap. */
const LONGEST_SIDE = 16_000;
const MOST_PIXELS = 16e6;
const FINEST_STORED = 0.25;

/** Paints one chart in one theme. From far off, where thousands of boxes are in view, it copies from a bitmap. */
export class Picture {
  private readonly bitmaps = new Map<number, HTMLCanvasElement>();

  constructor(
    readonly chart: Chart,
    readonly colours: Colours,
  ) {}

  paint(pen: Pen, view: View, size: Size, marks: Marks, drag: Drag | undefined): void {
    const { chart, colours } = this;
    const { drawing } = chart.matrix;
    const scale = view.zoom * devicePixelRatio;
    const frame = { pen, colours, scale, area: visible(view, size) };
    pen.resetTransform();
    pen.fillStyle = colours.ground;
    pen.fillRect(0, 0, pen.canvas.width, pen.canvas.height);
    pen.setTransform(scale, 0, 0, scale, -Math.round(view.x * scale), -Math.round(view.y * scale));
    paintBands(frame, chart.matrix);
    const bitmap = this.bitmapFor(scale);
    if (bitmap) pen.drawImage(bitmap, 0, 0, drawing.width, drawing.height);
    else paintMatrix(frame, chart.matrix);
    paintMarks(frame, chart, marks, drag);
    this.nameBands(pen, view);
  }

  /** The names keep their size, and stay in view for as long as their band does. */
  private nameBands(pen: Pen, view: View): void {
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.font = `600 12px ${this.colours.font}`;
    pen.textAlign = 'left';
    this.chart.matrix.drawing.bands.forEach(({ label, top, bottom }, index) => {
      const y = Math.max(0, (top - view.y) * view.zoom) + 2;
      if ((bottom - view.y) * view.zoom < y + 17) return;
      pen.fillStyle = tintOf(this.colours, this.chart.matrix.signs, index);
      pen.fillRect(0, y, pen.measureText(label).width + 16, 17);
      pen.fillStyle = this.colours.soft;
      pen.fillText(label, 8, y + 13);
    });
  }

  private bitmapFor(wanted: number): HTMLCanvasElement | undefined {
    const { drawing } = this.chart.matrix;
    const { width, height } = drawing;
    const finest = Math.min(
      FINEST_STORED,
      LONGEST_SIDE / Math.max(width, height),
      Math.sqrt(MOST_PIXELS / width / height),
    );
    if (drawing.boxes.length < MANY_BOXES || wanted > finest * 1.25) return undefined;
    const halvings = Math.max(0, Math.floor(Math.log2(finest / wanted)));
    const known = this.bitmaps.get(halvings);
    if (known) return known;
    const [bitmap, scale] = [document.createElement('canvas'), finest / 2 ** halvings];
    [bitmap.width, bitmap.height] = [Math.ceil(width * scale), Math.ceil(height * scale)];
    const pen = bitmap.getContext('2d');
    if (!pen) return undefined;
    pen.scale(bitmap.width / width, bitmap.height / height);
    paintMatrix({ pen, colours: this.colours, scale, area: this.chart.whole }, this.chart.matrix);
    this.bitmaps.set(halvings, bitmap);
    return bitmap;
  }
}
