/** Paints the part of a matrix that is in view. The pen comes scaled to the drawing's points. */

import type {
  Matrix,
  MatrixBar,
  MatrixBox,
  MatrixDrawing,
  MatrixLink,
  MatrixSigns,
  MatrixTie,
} from '../../api';
import { type Colours, outline, type Pen } from './style';
import type { Area } from '../../figure/camera';

export interface Frame {
  pen: Pen;
  colours: Colours;
  area: Area;
  /** Device pixels to the point. */
  scale: number;
}

type Drawn = Pick<Matrix, 'drawing' | 'signs'>;

/** Below these scales shapes become plain blocks, and numbers are left out. */
const SHAPES_FROM = 0.42;
const NUMBERS_FROM = 0.55;
const JUMP = 2.4;
const DASH = [2.6, 1.8];

function meets({ area }: Frame, left: number, top: number, right: number, bottom: number): boolean {
  return left <= area.right && right >= area.left && top <= area.bottom && bottom >= area.top;
}

export function tintOf(colours: Colours, { tints }: MatrixSigns, band: number): string {
  return colours.bands[(tints[band] ?? 0) - 1] ?? colours.ground;
}

export function paintBands({ pen, colours, area, scale }: Frame, { drawing, signs }: Drawn): void {
  drawing.bands.forEach(({ top, bottom }, index) => {
    pen.fillStyle = tintOf(colours, signs, index);
    pen.fillRect(area.left, top, area.right - area.left, bottom - top);
    pen.fillStyle = colours.rule;
    for (const y of [top, bottom]) pen.fillRect(area.left, y, area.right - area.left, 1 / scale);
  });
}

export function paintMatrix(frame: Frame, { drawing, signs }: Drawn): void {
  const { pen, colours, scale } = frame;
  for (const box of signs.outsiders.flatMap((index) => drawing.boxes[index] ?? [])) paintCutOut(frame, box);
  pen.strokeStyle = colours.implied;
  pen.lineWidth = 0.7 / scale;
  paintBows(frame, drawing, drawing.implied);
  paintLines(frame, drawing);
  for (const tie of signs.ties) paintTie(frame, tie);
  const boxes = drawing.boxes.filter(({ x, y, w, h }) => meets(frame, x - w / 2, y - h, x + w / 2, y + h));
  for (const box of boxes) (scale < SHAPES_FROM ? paintBlock : paintShape)(frame, drawing, box);
  if (scale < NUMBERS_FROM) return;
  pen.font = `9px ${colours.font}`;
  pen.textAlign = 'center';
  for (const { label, x, y, w, shape, swatch } of boxes) {
    const colour = drawing.swatches[swatch ?? -1];
    pen.fillStyle = colour
      ? colour.dark
        ? '#fff'
        : '#111'
      : shape === 'unrecorded'
        ? colours.soft
        : colours.ink;
    pen.fillText(label, x, y + 3.3, w - 7);
  }
  pen.fillStyle = colours.soft;
  pen.textAlign = 'left';
  if (drawing.unrelated_top !== null) pen.fillText('No relations drawn', 12, drawing.unrelated_top + 13);
}

/** Lines are thin rectangles on whole pixels: sharp, and far quicker without a GPU than strokes. */
function paintLines(frame: Frame, { stems, bars }: MatrixDrawing): void {
  const { pen, colours, area, scale } = frame;
  const thickness = Math.max(1, Math.round(0.8 * scale)) / scale;
  const snap = (at: number) => Math.round((at - thickness / 2) * scale) / scale;
  const dashed = new Path2D();
  const jumps = new Path2D();
  pen.fillStyle = pen.strokeStyle = scale < SHAPES_FROM ? colours.faint : colours.ink;
  const across = (y: number, from: number, to: number, uncertain: boolean) => {
    const [left, right] = [Math.max(from, area.left - 9), Math.min(to, area.right + 9)];
    if (left >= right) return;
    if (!uncertain) return pen.fillRect(snap(left), snap(y), snap(right) - snap(left) + thickness, thickness);
    dashed.moveTo(left, snap(y) + thickness / 2);
    dashed.lineTo(right, snap(y) + thickness / 2);
  };
  for (const [x, top, bottom, uncertain] of stems) {
    if (!meets(frame, x, top, x, bottom)) continue;
    if (uncertain) {
      dashed.moveTo(snap(x) + thickness / 2, top);
      dashed.lineTo(snap(x) + thickness / 2, bottom);
    } else pen.fillRect(snap(x), snap(top), thickness, snap(bottom) - snap(top) + thickness);
  }
  const jumping = ([y, left, right, uncertain, over]: MatrixBar) => {
    let from = left;
    for (const x of scale < SHAPES_FROM
      ? []
      : over.filter((x) => meets(frame, x - JUMP, y, x + JUMP, y + JUMP))) {
      across(y, from, x - JUMP, uncertain);
      jumps.moveTo(x - JUMP, y);
      jumps.arc(x, y, JUMP, Math.PI, 0);
      from = x + JUMP;
    }
    across(y, from, right, uncertain);
  };
  for (const bar of bars) if (meets(frame, bar[1], bar[0] - JUMP, bar[2], bar[0])) jumping(bar);
  pen.lineWidth = thickness;
  pen.stroke(jumps);
  pen.setLineDash(DASH);
  pen.stroke(dashed);
  pen.setLineDash([]);
}

function paintTie({ pen, colours, scale }: Frame, { same, lines, doubt }: MatrixTie): void {
  pen.fillStyle = pen.strokeStyle = same ? colours.ink : colours.tie;
  pen.lineWidth = Math.max(0.8, 1 / scale);
  for (const line of lines) {
    pen.beginPath();
    for (const [x, y] of line) pen.lineTo(x, y);
    pen.stroke();
  }
  if (!doubt || scale < NUMBERS_FROM) return;
  pen.font = `700 7px ${colours.font}`;
  pen.textAlign = 'center';
  pen.fillText('?', ...doubt);
}

/** A hatched hole in a band, round a box that is not part of it. */
function paintCutOut(frame: Frame, { x, y, w, h }: MatrixBox): void {
  const { pen, colours, scale } = frame;
  const [left, top, right, bottom] = [x - w / 2 - 3.8, y - h / 2 - 5, x + w / 2 + 3.8, y + h / 2 + 5];
  if (!meets(frame, left, top, right, bottom)) return;
  pen.fillStyle = colours.ground;
  pen.fillRect(left, top, right - left, bottom - top);
  if (scale < SHAPES_FROM) return;
  pen.beginPath();
  for (let start = left - (bottom - top); start < right; start += 3) {
    const [from, to] = [Math.max(start, left), Math.min(start + bottom - top, right)];
    pen.moveTo(from, bottom - (from - start));
    pen.lineTo(to, bottom - (to - start));
  }
  pen.strokeStyle = colours.soft;
  pen.lineWidth = 0.5;
  pen.stroke();
}

/** Curves between boxes, in the pen's present colour and width. */
export function paintBows(frame: Frame, { boxes }: MatrixDrawing, links: MatrixLink[]): void {
  const { pen } = frame;
  for (const [later, earlier, uncertain] of links) {
    const [from, to] = [boxes[later], boxes[earlier]];
    if (!from || !to || !meets(frame, Math.min(from.x, to.x) - 40, from.y, Math.max(from.x, to.x) + 40, to.y))
      continue;
    const [aside, third] = [to.x < from.x ? -36 : 36, (to.y - from.y) / 3];
    pen.setLineDash(uncertain ? DASH : []);
    pen.beginPath();
    pen.moveTo(from.x, from.y + from.h / 2);
    pen.bezierCurveTo(from.x + aside, from.y + third, to.x + aside, to.y - third, to.x, to.y - to.h / 2);
    pen.stroke();
  }
  pen.setLineDash([]);
}

function paintBlock({ pen, colours, scale }: Frame, { swatches }: MatrixDrawing, box: MatrixBox): void {
  pen.fillStyle = box.flagged ? colours.bad : (swatches[box.swatch ?? -1]?.fill ?? colours.soft);
  pen.fillRect(box.x - box.w / 2, box.y - box.h / 2, Math.max(box.w, 1 / scale), Math.max(box.h, 1 / scale));
}

function paintShape(
  { pen, colours, scale }: Frame,
  { swatches, coloured_by }: MatrixDrawing,
  box: MatrixBox,
): void {
  const { shape, x, y, w, h } = box;
  const tint =
    coloured_by === null && (shape === 'cut' || shape === 'masonry') ? colours[shape] : colours.ground;
  pen.fillStyle = swatches[box.swatch ?? -1]?.fill ?? tint;
  pen.strokeStyle = shape === 'unrecorded' ? colours.soft : colours.ink;
  pen.lineWidth = Math.max(1, Math.round((shape === 'masonry' ? 1.7 : 0.8) * scale)) / scale;
  if (shape === 'unrecorded') pen.setLineDash([1.2, 1.6]);
  if (shape === 'deposit' || shape === 'masonry') {
    const snap = (at: number) => Math.round((at - pen.lineWidth / 2) * scale) / scale + pen.lineWidth / 2;
    const [left, top] = [snap(x - w / 2), snap(y - h / 2)];
    pen.fillRect(left, top, snap(x + w / 2) - left, snap(y + h / 2) - top);
    pen.strokeRect(left, top, snap(x + w / 2) - left, snap(y + h / 2) - top);
  } else {
    const path = new Path2D(outline(box));
    pen.fill(path);
    pen.stroke(path);
  }
  if (shape === 'unrecorded') pen.setLineDash([]);
  pen.fillStyle = colours.bad;
  if (box.flagged) pen.fill(new Path2D(`M${x + w / 2 - 1} ${y - h / 2 - 4}l4 7h-8Z`));
}
