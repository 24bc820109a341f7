import type { Bertin, BertinMark } from '../../../api';
import { themeColour } from '../../../kit';
import { FONT, type Layout, MARGIN, placeAt } from './layout';
import { bandsOf, type Both, both, type Choice, type Side, SIDES } from './moves';

/** The share of a cell that the largest mark takes, each way. */
const FULL = 0.88;
const LINE_OF_TYPE = 11;

export interface Group {
  name: string;
  colour: string;
  side: Side;
  lines: ReadonlySet<number>;
}

export interface Painting extends Layout {
  marks: Bertin;
  order: Both<number[]>;
  edges: Both<number[]>;
  scroll: Both<number>;
  size: Both<number>;
  choice: Choice;
  groups: Group[];
  /** The lines that hold selected records, and those that contradict the stratigraphy. */
  lit: Choice;
  contradicting: ReadonlySet<string>;
}

type Pen = CanvasRenderingContext2D;
type Box = [x: number, y: number, width: number, height: number];

/** The box of a mark with some share of the largest area. Nothing above zero is too small to see. */
function boxOf(mark: BertinMark, area: number, [x, y, width, height]: Box): Box {
  const [wide, high] = [Math.round(width * FULL), height < 6 ? height * FULL : Math.round(height * FULL)];
  const [left, top] = [
    x + Math.floor((width - wide) / 2),
    y + (height < 6 ? 0 : Math.floor((height - high) / 2)),
  ];
  const part = (length: number, share: number) => Math.max(1, length * share);
  if (mark === 'standing') return [left, top + high - part(high, area), wide, part(high, area)];
  if (mark === 'lying') return [left, top, part(wide, area), high];
  if (mark === 'centred') return [left + (wide - part(wide, area)) / 2, top, part(wide, area), high];
  const side = part(Math.min(wide, high), Math.sqrt(area));
  return [x + (width - side) / 2, y + (height - side) / 2, side, side];
}

/** The side and the first and last place in which two orders differ, if that is all that their paintings differ in. */
function changedPlaces(
  before: Pick<Painting, 'order' | 'edges'>,
  { order, edges, groups }: Pick<Painting, 'order' | 'edges' | 'groups'>,
): [side: Side, first: number, last: number] | undefined {
  const differs = (side: Side) => (line: number, place: number) => line !== before.order[side][place];
  const [side, other] = SIDES.filter((side) => order[side].some(differs(side)));
  // Lines of unequal size, and the names of groups, shift what lies further off.
  if (side === undefined || other !== undefined || groups.some((group) => group.side === side)) return;
  if (edges[side].some((edge, place) => edge !== before.edges[side][place])) return;
  return [side, order[side].findIndex(differs(side)), order[side].findLastIndex(differs(side))];
}

/** `before` is what the canvas holds, if only the order has changed since. Then only a strip is painted again. */
export function paint(pen: Pen, painting: Painting, before?: Painting): void {
  const { start, size, edges, scroll } = painting;
  const at = (side: Side, place: number) => start[side] + (edges[side][place] ?? 0) - scroll[side];
  const shown = both((side) => {
    const [first, last] = [0, size[side] - start[side]].map((offset) =>
      placeAt(edges[side], scroll[side] + offset),
    );
    return Array.from({ length: (last ?? 0) - (first ?? 0) + 1 }, (_, step) => (first ?? 0) + step);
  });
  const changed = before && changedPlaces(before, painting);
  const onPixel = (offset: number) => Math.round(offset * devicePixelRatio) / devicePixelRatio;
  const strip = both((side): [number, number] =>
    changed?.[0] === side
      ? [onPixel(at(side, changed[1]) - LINE_OF_TYPE), onPixel(at(side, changed[2] + 1) + LINE_OF_TYPE)]
      : [0, size[side]],
  );
  const isDue = (side: Side, place: number) =>
    at(side, place + 1) + LINE_OF_TYPE > strip[side][0] && at(side, place) - LINE_OF_TYPE < strip[side][1];
  const [view, [[top, bottom], [left, right]]] = [{ ...painting, at, shown, isDue }, strip];
  pen.font = FONT;
  pen.textBaseline = 'middle';
  clipped(pen, [left, top, right - left, bottom - top], () => {
    pen.fillStyle = themeColour('surface');
    pen.fillRect(0, 0, size[1], size[0]);
    clipped(pen, [start[1], start[0], size[1], size[0]], () => {
      paintGrounds(pen, view);
      paintMarks(pen, view);
    });
    if (left < start[1]) paintNames(pen, view, 0);
    if (top < start[0]) paintNames(pen, view, 1);
  });
}

interface View extends Painting {
  /** Where a place begins on the canvas, and the places that are on it. */
  at: (side: Side, place: number) => number;
  shown: Both<number[]>;
  /** Whether a place's marks or name reach into what is being painted. */
  isDue: (side: Side, place: number) => boolean;
}

function clipped(pen: Pen, box: Box, work: () => void) {
  pen.save();
  pen.beginPath();
  pen.rect(...box);
  pen.clip();
  work();
  pen.restore();
}

/** The stretches of the canvas that some lines take up, where they are in view. */
function runs({ order, shown, at }: View, side: Side, has: (line: number) => boolean): [number, number][] {
  const found: [number, number][] = [];
  for (const place of shown[side].filter((place) => has(order[side][place] ?? -1))) {
    const last = found.at(-1);
    if (last?.[1] === at(side, place)) last[1] = at(side, place + 1);
    else found.push([at(side, place), at(side, place + 1)]);
  }
  return found;
}

function paintGrounds(pen: Pen, view: View) {
  const { order, choice, at, size } = view;
  const end = both((side) => Math.min(at(side, order[side].length), size[side] - (side === 0 ? 22 : 90)));
  for (const { name, colour, side, lines } of view.groups) {
    const stretch = (from: number, length: number, out: number, depth: number) =>
      side === 0 ? pen.fillRect(out, from, depth, length) : pen.fillRect(from, out, length, depth);
    for (const [from, to] of runs(view, side, (line) => lines.has(line))) {
      const [length, edge] = [to - from - 1, end[side === 0 ? 1 : 0]];
      pen.fillStyle = colour;
      pen.globalAlpha = 0.13;
      stretch(from, length, 0, edge + 6);
      pen.globalAlpha = 1;
      stretch(from, length, edge + 6, 4);
      pen.fillStyle = themeColour('ink');
      if (side === 0) pen.fillText(cut(pen, name, MARGIN[1] - 18), edge + 15, (from + to) / 2);
      else pen.fillText(cut(pen, name, Math.max(length, 24)), from, edge + 18);
    }
  }
  if (choice[0].size + choice[1].size === 0) return;
  const [down, across] = both((side) =>
    runs(view, side, (line) => choice[side].size === 0 || choice[side].has(line)),
  );
  pen.fillStyle = themeColour('selected');
  pen.strokeStyle = themeColour('accent');
  for (const [top, bottom] of down) {
    for (const [left, right] of across) {
      pen.fillRect(left, top, right - left, bottom - top);
      pen.strokeRect(
        Math.round(left) + 0.5,
        Math.round(top) + 0.5,
        Math.round(right - left) - 1,
        Math.round(bottom - top) - 1,
      );
    }
  }
}

function paintMarks(pen: Pen, { marks, order, shown, at, isDue }: View) {
  const [filled, hollow, crosses]: [Box[], Box[], Path2D] = [[], [], new Path2D()];
  const due = both((side) => shown[side].filter((place) => isDue(side, place)));
  const columns = due[1].map(
    (place) => [order[1][place] ?? 0, at(1, place), at(1, place + 1) - at(1, place)] as const,
  );
  for (const place of due[0]) {
    const [first, y, height] = [
      (order[0][place] ?? 0) * marks.columns.length,
      at(0, place),
      at(0, place + 1) - at(0, place),
    ];
    for (const [column, x, width] of columns) {
      const area = marks.cells[first + column];
      if (area)
        (area > 0 ? filled : hollow).push(boxOf(marks.mark, Math.abs(area) / 1e4, [x, y, width, height]));
      if (area !== null) continue;
      for (const turn of [-2.5, 2.5]) {
        crosses.moveTo(x + width / 2 - 2.5, y + height / 2 - turn);
        crosses.lineTo(x + width / 2 + 2.5, y + height / 2 + turn);
      }
    }
  }
  const fill = (boxes: Box[], colour: string, inset: number) => {
    pen.fillStyle = themeColour(colour);
    // One path for all the bars takes half the time of filling each.
    const bars = new Path2D();
    for (const [x, y, width, height] of boxes) {
      if (Math.min(width, height) <= 2 * inset) continue;
      if (marks.mark === 'circle' && width > 3) {
        pen.beginPath();
        pen.arc(x + width / 2, y + height / 2, width / 2 - inset, 0, 2 * Math.PI);
        pen.fill();
      } else bars.rect(x + inset, y + inset, width - 2 * inset, height - 2 * inset);
    }
    pen.fill(bars);
  };
  fill(hollow, 'line-strong', 0);
  fill(hollow, 'surface', 1);
  fill(filled, 'ink', 0);
  pen.strokeStyle = themeColour('ink-soft');
  pen.stroke(crosses);
  pen.setLineDash([2, 3]);
  pen.beginPath();
  for (const [column, x, width] of columns) {
    const mean = marks.columns[column]?.mean ?? null;
    if (mean === null) continue;
    const [left, , length] = boxOf('lying', mean, [x, 0, width, 10]);
    pen.moveTo(left + length, at(0, shown[0][0] ?? 0));
    pen.lineTo(left + length, at(0, (shown[0].at(-1) ?? 0) + 1));
  }
  pen.strokeStyle = themeColour('accent');
  pen.stroke();
}

function cut(pen: Pen, name: string, width: number): string {
  const whole = pen.measureText(name).width;
  return whole <= width
    ? name
    : `${[...name].slice(0, Math.max(1, Math.floor(([...name].length * width) / whole) - 2)).join('')}…`;
}

/** Column names rise from their columns, so both sides are painted as rows with the pen turned. */
function paintNames(
  pen: Pen,
  { marks, order, shown, at, isDue, start, size, cell, choice, lit, contradicting }: View,
  side: Side,
) {
  const depth = start[side === 0 ? 1 : 0];
  const [ink, accent, warning, ground] = ['ink', 'accent', 'bad', 'selected'].map(themeColour) as [
    string,
    string,
    string,
    string,
  ];
  clipped(
    pen,
    side === 0 ? [0, start[0] - LINE_OF_TYPE / 2, depth, size[0]] : [start[1], 0, size[1], depth],
    () => {
      if (side === 1) pen.transform(0, -1, 1, 0, 0, depth);
      pen.textAlign = side === 0 ? 'right' : 'left';
      let lastNamed = -Infinity;
      for (const place of shown[side]) {
        const [line, from, to] = [order[side][place] ?? 0, at(side, place), at(side, place + 1)];
        const name = bandsOf(marks, side)[line]?.name ?? '';
        const middle = side === 1 && marks.mark === 'lying' ? from + cell[1] / 2 : (from + to) / 2;
        pen.fillStyle = ground;
        if (choice[side].has(line)) pen.fillRect(0, from, depth, to - from);
        pen.fillStyle = accent;
        if (lit[side].has(line))
          pen.fillRect(side === 0 ? depth - 4 : 1, from + 1, 3, Math.max(1, to - from - 2));
        if (middle - lastNamed < LINE_OF_TYPE) continue;
        lastNamed = middle;
        if (!isDue(side, place)) continue;
        pen.fillStyle = contradicting.has(name) ? warning : ink;
        pen.fillText(cut(pen, name, depth - 18), side === 0 ? depth - 8 : 8, middle + 0.5);
        if (contradicting.has(name)) pen.fillText('!', side === 0 ? 8 : depth - 8, middle + 0.5);
      }
    },
  );
}
