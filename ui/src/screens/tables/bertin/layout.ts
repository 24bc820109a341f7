import type { Bertin, BertinBand } from '../../../api';
import { bandsOf, type Both, both } from './moves';

export const FONT = "11.5px 'Inter Variable', system-ui, sans-serif";
/** The room after the last row and column, for the names of groups. */
export const MARGIN: Both<number> = [28, 130];
const LONGEST_NAME: Both<number> = [116, 190];

/** Everything is in pixels, first down and then across. */
export interface Layout {
  /** Where the cells begin, after the names. */
  start: Both<number>;
  /** The height and width of a plain cell. */
  cell: Both<number>;
}

const clamp = (value: number, least: number, most: number) => Math.min(Math.max(value, least), most);

function roomFor(bands: BertinBand[], most: number): number {
  const pen = document.createElement('canvas').getContext('2d');
  if (!pen) return most;
  pen.font = FONT;
  const longest = bands.map(({ name }) => name).sort((a, b) => b.length - a.length);
  return Math.ceil(
    Math.min(most, Math.max(16, ...longest.slice(0, 40).map((name) => pen.measureText(name).width + 1))) + 18,
  );
}

/** Fills the room where names stay legible, and scrolls where they would not. */
export function layoutOf(marks: Bertin, room: Both<number>, zoom: number): Layout {
  const start: Both<number> = [roomFor(marks.columns, LONGEST_NAME[0]), roomFor(marks.rows, LONGEST_NAME[1])];
  const [high, wide] = both((side) => {
    const span = bandsOf(marks, side).reduce((sum, { size }) => sum + size, 0);
    return Math.floor((room[side] - start[side] - MARGIN[side]) / span);
  });
  const isSquare = marks.mark === 'circle' || marks.mark === 'square';
  const side = clamp(Math.min(high, wide), 13, 40);
  // A standing bar that is far wider than high no longer reads as one.
  const widest = marks.mark === 'standing' ? clamp(high * 1.8, 28, 52) : 64;
  const cell: Both<number> = isSquare ? [side, side] : [clamp(high, 13, 36), clamp(wide, 12, widest)];
  return { start, cell: both((side) => Math.max(2, Math.round(cell[side] * zoom))) };
}

/** Where each line begins, and where the last ends. */
export function edgesOf(bands: BertinBand[], order: number[], cell: number): number[] {
  const edges = [0];
  for (const line of order) edges.push((edges.at(-1) ?? 0) + (bands[line]?.size ?? 1) * cell);
  return edges;
}

/** The place of the line at an offset, or of the nearest. */
export function placeAt(edges: number[], offset: number): number {
  let [low, high] = [0, edges.length - 2];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if ((edges[middle] ?? 0) <= offset) low = middle;
    else high = middle - 1;
  }
  return low;
}
