import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { Scratch } from '../e2e/support/scratch';
import { cellAt, measure as measured, measures, settled } from '../e2e/support/tables';
import { AppWindow } from '../e2e/support/window';
import { corpus, measure, median, SHERD, table } from './measure';
import { seeded, seededBelow } from './random';

/** The least disorder of four methods in R's seriation 1.4.1, one run each. */
const BY_R = { munsingen: 489, townships: 31, zuni: 26_377 };
const SHUFFLES = 5;
const METHODS = ['ca', 'order', 'association', 'cluster'];

/** Prints the seconds that scikit-learn's MDS takes on a network's distances, without starting Python, and its layout. */
const SCIKIT = `
import json, sys, time, warnings, numpy, sklearn
from sklearn.manifold import MDS
warnings.simplefilter("ignore")
distances = 1 - numpy.array(json.load(open(sys.argv[1]))["similarity"])
began = time.perf_counter()
places = MDS(dissimilarity="precomputed", random_state=0).fit_transform(distances)
print(json.dumps({"seconds": time.perf_counter() - began, "places": places.tolist(), "version": sklearn.__version__}))
`;

interface Network {
  sites: { x: number; y: number }[];
  similarity: number[][];
}

function shuffled<T>(items: T[], below: (bound: number) => number): T[] {
  const keyed = items.map((item) => ({ item, key: below(1 << 30) }));
  return keyed.sort((a, b) => a.key - b.key).map(({ item }) => item);
}

function shuffledTable(rows: string[][], seed: number): string {
  const [below, [header = [], ...body]] = [seededBelow(seed), rows];
  const columns = [0, ...shuffled([...header.keys()].slice(1), below)];
  return [header, ...shuffled(body, below)].map((row) => columns.map((at) => row[at]).join(',')).join('\n');
}

/** Invented assemblages: each type waxes and wanes about its own date, over a floor of strays. */
function invented(rows: number, columns: number, strays: number): string {
  const random = seeded(7);
  const types = Array.from({ length: columns }, () => ({ peak: random(), life: 0.03 + 0.15 * random() }));
  const row = (_: unknown, at: number) => {
    const [date, size] = [random(), 5 + 40 * random()];
    const count = ({ peak, life }: (typeof types)[number]) =>
      Math.floor(random() * (size * Math.exp(-(((date - peak) / life) ** 2)) + strays));
    return [`site ${at}`, ...types.map(count)].join(',');
  };
  return [
    ['site', ...types.map((_, at) => `type ${at}`)].join(','),
    ...Array.from({ length: rows }, row),
  ].join('\n');
}

function seriate(path: string, method: string) {
  const ran = measure(SHERD, ['seriate', path, '--method', method, '--json']);
  return { ...ran, ...(JSON.parse(ran.stdout) as { disorder: number; gamma: number }) };
}

/** The mean of (error / distance)² at the best scale, worked out here so that both layouts are judged alike. */
function stress(similarity: number[][], places: number[][]): number {
  let [sum, squares, pairs] = [0, 0, 0];
  places.forEach(([x = 0, y = 0], a) =>
    places.slice(0, a).forEach(([u = 0, v = 0], b) => {
      const ratio = Math.hypot(x - u, y - v) / (1 - (similarity[a]?.[b] ?? 1));
      if (Number.isFinite(ratio)) [sum, squares, pairs] = [sum + ratio, squares + ratio ** 2, pairs + 1];
    }),
  );
  return 1 - sum ** 2 / squares / pairs;
}

function quality(folder: string) {
  const rows = Object.entries(BY_R).flatMap(([name, byR]) => {
    const source = corpus(`tables/${name}.csv`);
    if (!source) return [];
    const cells = readFileSync(source, 'utf8')
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(','));
    const runs = Array.from({ length: SHUFFLES }, (_, seed) => {
      const path = join(folder, 'shuffled.csv');
      writeFileSync(path, shuffledTable(cells, seed + 1));
      return {
        order: seriate(path, 'order'),
        ca: seriate(path, 'ca'),
        association: seriate(path, 'association'),
      };
    });
    const worst = Math.max(...runs.map(({ order }) => order.disorder));
    if (worst > byR || runs.some(({ ca, association }) => association.gamma < ca.gamma))
      throw new Error(`${name}: the order is worse than it should be.`);
    const gammas = (['ca', 'association'] as const).map((method) =>
      Math.min(...runs.map((run) => run[method].gamma)).toFixed(4),
    );
    return [
      [
        name,
        worst,
        byR,
        ...gammas,
        Math.max(...runs.flatMap(({ order, association }) => [order.seconds, association.seconds])),
      ],
    ];
  });
  table(['Table', 'Least disorder', 'R', 'Gamma, correspondence', 'Gamma, association', 'Slowest (s)'], rows);
}

function networks(folder: string) {
  const python = ['/usr/bin/python3', 'python3'].find(
    (name) => spawnSync(name, ['-c', 'import sklearn']).status === 0,
  );
  if (!python) console.log('scikit-learn is missing, so there is no peer: install python3-sklearn.');
  const large = [12, 200].map((types) => {
    const path = join(folder, `network-${types}.csv`);
    writeFileSync(path, invented(2_000, types, 8 - types / 32));
    return [`2,000 invented, ${types} types`, path] as const;
  });
  const rows = [['Zuni', corpus('tables/zuni.csv')] as const, ...large].flatMap(([name, path]) => {
    if (!path) return [];
    const ran = median(name === 'Zuni' ? 5 : 1, () => measure(SHERD, ['network', path, '--json']));
    const { sites, similarity } = JSON.parse(ran.stdout) as Network;
    const ours = [
      name,
      sites.length,
      stress(
        similarity,
        sites.map(({ x, y }) => [x, y]),
      ),
      ran.seconds,
      Math.round(ran.megabytes),
    ];
    if (!python || name !== 'Zuni') return [[...ours, '', '']];
    writeFileSync(join(folder, 'network.json'), ran.stdout);
    const theirs = median(
      3,
      () =>
        JSON.parse(measure(python, ['-c', SCIKIT, join(folder, 'network.json')]).stdout) as {
          seconds: number;
          places: number[][];
          version: string;
        },
    );
    console.log(`scikit-learn ${theirs.version}`);
    return [[...ours, stress(similarity, theirs.places), theirs.seconds]];
  });
  table(['Network', 'Sites', 'Stress', 'Time (s)', 'Peak (MB)', 'scikit-learn: stress', 'Time (s)'], rows);
}

/** In the page: from each move of the mouse until the frame that shows it has been drawn. */
function timeMoves() {
  const times: number[] = [];
  Object.assign(window, { times });
  const start = ({ buttons }: PointerEvent) => {
    const began = performance.now();
    if (buttons) requestAnimationFrame(() => setTimeout(() => times.push(performance.now() - began)));
  };
  window.addEventListener('pointermove', start, true);
}

async function dragging(path: string) {
  const scratch = new Scratch();
  try {
    // The release build has no stand-in for the file dialog, but opens a saved table by itself.
    const project = scratch.project();
    const figure = { picture: 'table', settings: { source: { file: path, query: { kind: 'find' } } } };
    scratch.sherd('call', project, 'save_figure', JSON.stringify({ name: 'Large', figure }));
    const app = await AppWindow.launch(scratch, project);
    await app.click('Tables');
    await settled(app);
    await measures(app, 'disorder', Number.isFinite);
    const before = await measured(app, 'disorder');
    await app.browser.execute(`window.__name = (f) => f; (${timeMoves.toString()})()`);
    const mouse = app.browser
      .action('pointer')
      .move(await cellAt(app, [1, -1]))
      .down();
    for (let row = 2; row < 30; row++)
      mouse.move({ ...(await cellAt(app, [row, -1])), duration: 0 }).pause(60);
    await mouse.up().perform();
    await measures(app, 'disorder', (now) => Number.isFinite(now) && now !== before);
    await app.screenshot('tables-large');
    const times = (await app.browser.execute<number[], []>('return times')).sort((a, b) => a - b);
    table(
      ['Dragging a row', 'Moves', 'Median (ms)', 'Slowest (ms)'],
      [['2,000 by 200', times.length, times[times.length >> 1] ?? NaN, times.at(-1) ?? NaN]],
    );
  } finally {
    scratch.dispose();
  }
}

export async function run(folder: string): Promise<void> {
  quality(folder);
  const large = Object.entries({ banded: 1.02, dense: 8 }).map(([name, strays]) => {
    const path = join(folder, `${name}.csv`);
    writeFileSync(path, invented(2_000, 200, strays));
    const runs = METHODS.map((method) => median(3, () => seriate(path, method)));
    return [
      name,
      ...runs.map(({ seconds }) => seconds),
      Math.round(Math.max(...runs.map(({ megabytes }) => megabytes))),
    ];
  });
  table(['2,000 by 200', ...METHODS.map((method) => `${method} (s)`), 'Peak (MB)'], large);
  networks(folder);
  await dragging(join(folder, 'banded.csv'));
}
