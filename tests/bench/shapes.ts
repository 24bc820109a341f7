import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { corpus, measure, SHERD, table } from './measure';
import { seeded } from './random';
import { distorted, png, type Point, procrustes, readBitmap, vessel } from './silhouettes';

const PICTURES = 10_000;

interface Compared {
  names: string[];
  distances: number[][];
  outlines: Point[][];
}

function accuracy(arrowheads: string, folder: string): void {
  const rows = readFileSync(`${arrowheads}.csv`, 'utf8').trim().split('\n').slice(1);
  const classes = new Map(rows.map((row) => row.split(',') as [string, string]));
  const sets: [string, string][] = [['As published', arrowheads]];
  for (const seed of [1, 2, 3]) {
    const [copies, random] = [join(folder, `distorted-${seed}`), seeded(seed * 7919)];
    mkdirSync(copies);
    for (const name of classes.keys())
      writeFileSync(join(copies, name), png(distorted(readBitmap(join(arrowheads, name)), random)));
    sets.push([`Distorted, seed ${seed}`, copies]);
  }
  const scores = sets.map(([label, set]) => {
    const found: Compared = JSON.parse(measure(SHERD, ['shapes', set, '--json', '--outlines']).stdout);
    const classOf = (at: number) => classes.get(found.names[at] ?? '');
    const nearest = (row: number[], own: number) =>
      row.indexOf(Math.min(...row.filter((_, other) => other !== own)));
    const share = (distances: number[][]) => {
      const right = distances.filter((row, own) => classOf(nearest(row, own)) === classOf(own));
      return `${((100 * right.length) / classes.size).toFixed(1)}%`;
    };
    const inPixels = found.outlines.map((outline, at) => {
      const header = readFileSync(join(set, found.names[at] ?? ''));
      return outline.map(([x, y]): Point => [x * header.readUInt32BE(16), y * header.readUInt32BE(20)]);
    });
    return [label, found.names.length, share(found.distances), share(procrustes(inPixels))];
  });
  table(['Arrowheads', 'Outlines', 'Sherd', 'Plain Procrustes'], scores);
}

function scale(folder: string): void {
  const [pictures, project, random] = [join(folder, 'vessels'), join(folder, 'vessels.sherd'), seeded(1)];
  const numbers = Array.from({ length: PICTURES }, (_, at) => `V${at}`);
  mkdirSync(pictures);
  for (const number of numbers) {
    const { at } = vessel(random);
    const small = png({ width: 75, height: 100, at: (x, y) => at(4 * x, 4 * y) });
    writeFileSync(join(pictures, `${number}.png`), small);
  }
  writeFileSync(join(folder, 'vessels.csv'), ['number', ...numbers].join('\n'));
  process.env.SHERD_HOME = folder;
  measure(SHERD, ['new', project]);
  measure(SHERD, ['import', project, join(folder, 'vessels.csv'), '--as', 'object']);
  measure(SHERD, ['attach', project, pictures, '--kind', 'object']);
  const [first] = JSON.parse(measure(SHERD, ['list', project, 'object', '--limit', '1', '--json']).stdout);
  const ask = `${JSON.stringify(['similar_shapes', { record: first.id }])}\n`;
  const timed = (label: string, times: number) => {
    const { stdout, megabytes } = measure(SHERD, ['calls', project], ask.repeat(times));
    const { seconds, reply } = JSON.parse(stdout.trim().split('\n').at(-1) ?? '');
    return [label, reply.compared + 1, seconds, Math.round(megabytes)];
  };
  const rows = [
    timed('Find similar shapes, tracing every picture', 1),
    timed('After a restart', 1),
    timed('Again', 2),
  ];
  const views = measure(SHERD, ['explore', project, '-o', join(folder, 'views.svg')]);
  rows.push(['`sherd explore -o views.svg`', PICTURES, views.seconds, Math.round(views.megabytes)]);
  table(['Task', 'Shapes', 'Seconds', 'Peak MB'], rows);
}

export function run(folder: string): void {
  const arrowheads = corpus('shapes/arrowheads');
  if (arrowheads) accuracy(arrowheads, folder);
  scale(folder);
}
