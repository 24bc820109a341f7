import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { corpus, measure, median, SHERD, table } from './measure';

const SETS = ['island-70', 'island-200', 'island-1000', 'b143', 'xx', 'root'];
const RUNS = 5;
const POINTS_PER_INCH = 72;

type Box = [x: number, y: number, w: number, h: number];

function readBoxes(path: string): Box[] {
  const lines = readFileSync(path, 'utf8').trim().split('\n').slice(1);
  return lines.map((line) => line.split(',').slice(-4).map(Number) as Box);
}

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Graphviz moves the whole drawing to the origin, which `shiftless` does not hold against it. */
function displacement(given: Box[], placed: Box[], shiftless = false): number {
  const moves = given.map(
    ([x, y], at) => [(placed[at]?.[0] ?? NaN) - x, (placed[at]?.[1] ?? NaN) - y] as const,
  );
  const [sx, sy] = shiftless ? [mean(moves.map(([x]) => x)), mean(moves.map(([, y]) => y))] : [0, 0];
  return mean(moves.map(([x, y]) => Math.hypot(x - sx, y - sy)));
}

function pairs(boxes: Box[], counts: (a: Box, b: Box, i: number, j: number) => boolean): number {
  return boxes.reduce((sum, a, i) => sum + boxes.filter((b, j) => j > i && counts(a, b, i, j)).length, 0);
}

const overlaps = (boxes: Box[]) =>
  pairs(
    boxes,
    (a, b) => Math.abs(a[0] - b[0]) < (a[2] + b[2]) / 2 && Math.abs(a[1] - b[1]) < (a[3] + b[3]) / 2,
  );

const inversions = (given: Box[], placed: Box[]) =>
  pairs(given, (a, b, i, j) =>
    ([0, 1] as const).some(
      (axis) => (a[axis] - b[axis]) * ((placed[i]?.[axis] ?? 0) - (placed[j]?.[axis] ?? 0)) < 0,
    ),
  );

function withPrism(given: Box[], folder: string) {
  const source = join(folder, 'boxes.dot');
  const node = ([x, y, w, h]: Box, at: number) =>
    `n${at} [pos="${x},${y}", width=${w / POINTS_PER_INCH}, height=${h / POINTS_PER_INCH}];`;
  const header =
    'graph { overlap=prism; overlap_scaling=0; sep="+0"; node [shape=box, fixedsize=true, label=""];';
  writeFileSync(source, `${header}\n${given.map(node).join('\n')}\n}\n`);
  const ran = median(RUNS, () => measure('neato', ['-n', '-Tplain', source]));
  const nodes = ran.stdout.split('\n').filter((line) => line.startsWith('node '));
  const placed = nodes.map(
    (line) =>
      line
        .split(' ')
        .slice(2, 6)
        .map((inches) => Number(inches) * POINTS_PER_INCH) as Box,
  );
  return { seconds: ran.seconds, moved: displacement(given, placed, true) };
}

export function run(folder: string): void {
  const rows: (string | number)[][] = [];
  for (const name of SETS) {
    const source = corpus(`placement/${name}.csv`);
    if (!source) continue;
    const [given, output] = [readBoxes(source), join(folder, 'placed.csv')];
    const place = (...flags: string[]) => {
      const { seconds } = median(RUNS, () => measure(SHERD, ['place', source, ...flags, '-o', output]));
      const placed = readBoxes(output);
      if (overlaps(placed) > 0) throw new Error(`${name}: overlaps are left.`);
      return { seconds, placed, moved: displacement(given, placed) };
    };
    const [free, ordered, prism] = [place(), place('--keep-order'), withPrism(given, folder)];
    if (inversions(given, ordered.placed) > 0) throw new Error(`${name}: the order was not kept.`);
    const share = `${Math.round((100 * free.moved) / prism.moved)}%`;
    rows.push([
      name,
      overlaps(given),
      free.moved,
      prism.moved,
      share,
      free.seconds,
      prism.seconds,
      ordered.moved,
      ordered.seconds,
    ]);
  }
  table(
    ['Set', 'Overlaps', 'Moved', 'PRISM', 'Share', 'Time (s)', 'PRISM (s)', 'Moved, order kept', 'Time (s)'],
    rows,
  );
}
