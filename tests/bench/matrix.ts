import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { crossings, type Drawing } from './crossings';
import { corpus, measure, median, SHERD, table } from './measure';

const RUNS = 3;
const SITES = [
  { name: 'Çatalhöyük', file: 'catalhoyuk/observations.csv' },
  {
    name: 'Silchester',
    file: 'silchester/strat.csv',
    flags: ['--map', 'CON1=later', '--map', 'CON2=earlier'],
  },
  { name: 'simulated-3000', file: 'simulated-3000.csv' },
  { name: 'simulated-20000', file: 'simulated-20000.csv', beyondDot: true },
];

/** Graphviz gets just the relations that we draw, so it is spared the reduction. */
function withDot({ edges }: Drawing, folder: string) {
  const [source, output] = [join(folder, 'matrix.dot'), join(folder, 'matrix.txt')];
  const lines = edges.map(({ from, to }) => `${JSON.stringify(from)} -> ${JSON.stringify(to)};`);
  writeFileSync(source, `digraph { node [shape=box];\n${lines.join('\n')}\n}\n`);
  const flags = ['-Tplain', source, '-o', output];
  const said = spawnSync('dot', ['-v', ...flags], { encoding: 'utf8', maxBuffer: 1 << 30 }).stderr;
  const count = /mincross \S+: (\d+) crossings/.exec(said)?.[1];
  if (count === undefined) throw new Error(`dot reported no crossings:\n${said}`);
  return { ...median(RUNS, () => measure('dot', flags)), crossings: Number(count) };
}

export function run(folder: string): void {
  const quality: (string | number)[][] = [];
  const speed: (string | number)[][] = [];
  for (const { name, file, flags = [], beyondDot } of SITES) {
    const relations = corpus(`stratigraphy/${file}`);
    if (!relations) continue;
    const project = join(folder, `${name}.sherd`);
    measure(SHERD, ['new', project]);
    measure(SHERD, ['import', project, relations, '--as', 'relation', ...flags]);
    const draw = (format: string) =>
      median(RUNS, () => measure(SHERD, ['matrix', project, '-o', join(folder, `matrix.${format}`)]));
    const ours = draw('json');
    const drawing = JSON.parse(readFileSync(join(folder, 'matrix.json'), 'utf8')) as Drawing;
    const { points, pairs } = crossings(drawing);
    const dot = beyondDot ? undefined : withDot(drawing, folder);
    const share = dot ? `${Math.round((100 * points) / dot.crossings)}%` : '';
    quality.push([
      name,
      drawing.nodes.length,
      drawing.edges.length,
      points,
      dot?.crossings ?? '',
      share,
      pairs,
    ]);
    speed.push([
      name,
      ours.seconds,
      Math.round(ours.megabytes),
      dot?.seconds ?? '',
      dot ? dot.seconds / ours.seconds : '',
      draw('pdf').seconds,
    ]);
  }
  table(['Site', 'Boxes', 'Lines', 'Crossing points', '`dot`', 'Share', 'Crossing pairs'], quality);
  table(['Site', 'Layout (s)', 'Peak (MB)', '`dot` (s)', 'Times as fast', 'To PDF (s)'], speed);
}
