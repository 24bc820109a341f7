/** What is painted over the matrix: the selection, pins, a loop, and a box being dragged. */

import type { MatrixBox, RecordId, TracedRelation } from '../../api';
import type { Chart } from './chart';
import { outline } from './style';
import { type Frame, paintBows, paintMatrix } from './paint';
import type { Point } from '../../figure/camera';

export interface Marks {
  selection: RecordId[];
  /** A closed chain whose last link is the one to review. */
  chain: TracedRelation[];
}

export interface Drag {
  box: number;
  at: Point;
  /** The other box that the pointer is on. */
  over: number | undefined;
}

/** With more selected than this, their lines are not picked out. */
const MOST_TRACED = 30;

export function paintMarks(
  frame: Frame,
  chart: Chart,
  { selection, chain }: Marks,
  drag: Drag | undefined,
): void {
  const { pen, colours, scale } = frame;
  const selected = selection.flatMap((id) => chart.member(id)?.at ?? []);
  for (const box of selected.length > MOST_TRACED ? [] : selected) {
    pen.strokeStyle = colours.implied;
    pen.lineWidth = 1 / scale;
    paintBows(
      frame,
      chart.matrix.drawing,
      chart.matrix.implied.filter((link) => link[0] === box || link[1] === box),
    );
    pen.strokeStyle = colours.accent;
    pen.lineWidth = Math.max(1.7, 2 / scale);
    for (const [, , corners, uncertain] of chart.routesOf(box)) {
      pen.setLineDash(uncertain ? [4, 3] : []);
      pen.beginPath();
      for (let at = 0; at < corners.length; at += 2) pen.lineTo(corners[at] ?? 0, corners[at + 1] ?? 0);
      pen.stroke();
    }
    pen.setLineDash([]);
  }
  for (const box of selected) ring(frame, chart.boxes[box], colours.accent);

  pen.fillStyle = colours.accent;
  for (const { x, y, w, h } of chart.matrix.pinned.flatMap((box) => chart.boxes[box] ?? [])) {
    pen.beginPath();
    pen.arc(x - w / 2 + 1, y - h / 2, 2.8, 0, 2 * Math.PI);
    pen.fill();
  }
  if (chain.length > 0) veilAllBut(frame, chart, chain);
  chain.forEach(({ ends }, index) => {
    const [from, to] = ends.map((id) => chart.boxOf(id));
    for (const box of [from, to]) ring(frame, box, colours.bad);
    if (from && to && from !== to) arrow(frame, from, to, colours.bad, index === chain.length - 1);
  });
  if (drag) paintDrag(frame, chart, drag);
}

function veilAllBut(frame: Frame, chart: Chart, chain: TracedRelation[]): void {
  const { pen, colours, area } = frame;
  pen.globalAlpha = 0.7;
  pen.fillStyle = colours.ground;
  pen.fillRect(area.left - 9, area.top - 9, area.right - area.left + 18, area.bottom - area.top + 18);
  pen.globalAlpha = 1;
  const boxes = chain.flatMap(({ ends }) => ends.flatMap((id) => chart.boxOf(id) ?? []));
  paintMatrix(frame, {
    drawing: { ...chart.matrix.drawing, boxes, stems: [], bars: [], implied: [], unrelated_top: null },
    signs: { ties: [], outsiders: [], tints: [] },
  });
}

function paintDrag(frame: Frame, chart: Chart, { box, at, over }: Drag): void {
  const { pen, colours } = frame;
  const [from, to] = [chart.boxes[box], chart.boxes[over ?? -1]];
  if (!from) return;
  ring(frame, to ?? { ...from, ...at }, colours.accent);
  if (to) return arrow(frame, from, to, colours.accent, false);
  pen.font = `9px ${colours.font}`;
  pen.textAlign = 'center';
  pen.fillStyle = colours.ground;
  pen.fill(new Path2D(outline({ ...from, ...at })));
  pen.fillStyle = colours.accent;
  pen.fillText(from.label, at.x, at.y + 3.3, from.w - 7);
}

function ring({ pen, scale }: Frame, box: MatrixBox | undefined, colour: string): void {
  if (!box) return;
  const grown = Math.max(4, 8 / scale);
  pen.strokeStyle = colour;
  pen.lineWidth = Math.max(2, 2 / scale);
  pen.stroke(
    new Path2D(
      outline({
        ...box,
        shape: box.shape === 'group' ? 'deposit' : box.shape,
        w: box.w + grown,
        h: box.h + grown,
      }),
    ),
  );
}

/** It bows to one side, so that two arrows between the same boxes stay apart. */
function arrow({ pen, scale }: Frame, from: MatrixBox, to: MatrixBox, colour: string, dashed: boolean): void {
  const level = from.y === to.y;
  const side = to.y > from.y ? -1 : 1;
  const port = ({ x, y, w, h }: MatrixBox) =>
    level ? { x, y: y - h / 2 - 3 } : { x: x + side * (w / 2 + 3), y };
  const [start, end] = [port(from), port(to)];
  const bend = level
    ? { x: (start.x + end.x) / 2, y: start.y - 24 }
    : {
        x: side * Math.max(side * start.x, side * end.x) + side * (18 + Math.abs(end.y - start.y) / 6),
        y: (start.y + end.y) / 2,
      };
  const [angle, head] = [Math.atan2(end.y - bend.y, end.x - bend.x), Math.max(7, 8 / scale)];
  pen.strokeStyle = pen.fillStyle = colour;
  pen.lineWidth = Math.max(1.4, 2 / scale);
  pen.setLineDash(dashed ? [4, 3] : []);
  pen.stroke(new Path2D(`M${start.x} ${start.y}Q${bend.x} ${bend.y} ${end.x} ${end.y}`));
  pen.setLineDash([]);
  const barb = (turn: number) =>
    `L${end.x - head * Math.cos(angle + turn)} ${end.y - head * Math.sin(angle + turn)}`;
  pen.fill(new Path2D(`M${end.x} ${end.y}${barb(0.45)}${barb(-0.45)}Z`));
}
