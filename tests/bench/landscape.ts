import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { corpus, measure, median, SHERD, table } from './measure';
import { seeded } from './random';

const RADIUS = 5000;
const [TIMED_CELLS, EXACT_CELLS] = [4000, 400];
const FEATURES = 100_000;
/** Curvature less refraction, for each square metre of distance. */
const FALL = 0.87 / (2 * 6_371_000);

type Raster = ReturnType<typeof readRaster>;

function readRaster(path: string, folder: string) {
  const about = JSON.parse(execFileSync('gdalinfo', ['-json', path], { encoding: 'utf8' })) as {
    size: [number, number];
    geoTransform: [number, number, number, number];
  };
  const [[columns, rows], [west, cell, , north]] = [about.size, about.geoTransform];
  execFileSync('gdal_translate', ['-q', '-of', 'ENVI', '-ot', 'Float32', path, join(folder, 'read.bin')]);
  const values = new Float32Array(new Uint8Array(readFileSync(join(folder, 'read.bin'))).buffer);
  return { columns, rows, west, north, cell, values };
}

/** Counts with a sight line of its own to every cell. For views-to, the heights change places. */
function exactCount(
  { columns, rows, cell, values }: Raster,
  from: number,
  eye: number,
  target: number,
): number {
  const [column, row, reach] = [from % columns, Math.floor(from / columns), Math.floor(RADIUS / cell)];
  const height = (x: number, y: number) =>
    (values[from + y * columns + x] ?? NaN) - FALL * cell * cell * (x * x + y * y);
  const start = height(0, 0) + eye;
  let seen = 0;
  for (let y = Math.max(-reach, -row); y <= Math.min(reach, rows - 1 - row); y++) {
    for (let x = Math.max(-reach, -column); x <= Math.min(reach, columns - 1 - column); x++) {
      const [steps, end] = [Math.max(Math.abs(x), Math.abs(y)), height(x, y) + target];
      let isClear = Math.hypot(x, y) * cell <= RADIUS;
      for (let step = 1; isClear && step < steps; step++) {
        const [across, down] = [(x * step) / steps, (y * step) / steps];
        const [near, far] = [
          height(Math.floor(across), Math.floor(down)),
          height(Math.ceil(across), Math.ceil(down)),
        ];
        const share = across - Math.floor(across) + down - Math.floor(down);
        isClear = near + (far - near) * share <= start + ((end - start) * step) / steps;
      }
      seen += Number(isClear);
    }
  }
  return seen;
}

function gdalSeconds(path: string, terrain: Raster, folder: string): number {
  const libraries = execFileSync('sh', ['-c', 'ldd "$(command -v gdal_viewshed)"'], { encoding: 'utf8' });
  const library = /libgdal\S* => (\S+)/.exec(libraries)?.[1];
  if (!library) throw new Error('The peer is missing: install GDAL 3.1 or later (gdal-bin).');
  const [program, random] = [join(folder, 'gdal-viewsheds'), seeded(2)];
  execFileSync('cc', ['-O2', join(import.meta.dirname, 'gdal-viewsheds.c'), library, '-o', program]);
  const { west, north, columns, rows, cell } = terrain;
  const place = () => `${west + random() * columns * cell} ${north - random() * rows * cell}\n`;
  const places = Array.from({ length: TIMED_CELLS }, place).join('');
  const timed = median(3, () => ({ seconds: Number(measure(program, [path, `${RADIUS}`], places).stdout) }));
  return (timed.seconds / TIMED_CELLS) * columns * rows;
}

function totalViewsheds(folder: string) {
  const path = corpus('terrain/istria.tif');
  if (!path) return;
  const [terrain, output] = [readRaster(path, folder), join(folder, 'total.tif')];
  const gdal = gdalSeconds(path, terrain, folder);
  const row = (name: string, direction: 'from' | 'to', ...settings: string[]) => {
    const flags = ['--total', direction, '--radius', `${RADIUS}`, '-o', output];
    const { seconds, megabytes } = median(3, () =>
      measure('env', [...settings, SHERD, 'viewshed', path, ...flags]),
    );
    const [{ values }, random] = [readRaster(output, folder), seeded(1)];
    const errors = Array.from({ length: EXACT_CELLS }, () => {
      const at = Math.floor(random() * values.length);
      const exact = direction === 'from' ? exactCount(terrain, at, 1.7, 0) : exactCount(terrain, at, 0, 1.7);
      return 100 * Math.abs((values[at] ?? NaN) / exact - 1);
    }).sort((a, b) => a - b);
    const [middle = NaN, high = NaN] = [errors[EXACT_CELLS * 0.5], errors[EXACT_CELLS * 0.95]];
    return [name, seconds, Math.round(gdal / seconds), middle, high, Math.round(megabytes)];
  };
  table(
    ['Total viewshed', 'Time (s)', 'Times GDAL', 'Median error (%)', '95th percentile (%)', 'Memory (MB)'],
    [
      ['GDAL, once for each cell, on one core', Math.round(gdal), 1, '', '', ''],
      row('Views from', 'from'),
      row('Views to', 'to'),
      row('Views from, one core', 'from', 'RAYON_NUM_THREADS=1'),
      row('Views from, AVX2 at most', 'from', 'SHERD_VECTORS=avx2'),
      row('Views from, SSE2 or NEON', 'from', 'SHERD_VECTORS=plain'),
    ],
  );
}

function writeHills(path: string, side: number) {
  const height = (x: number, y: number) =>
    300 + 80 * Math.sin(x / 37 + Math.sin(y / 51)) + 30 * Math.cos(y / 13 - x / 29);
  const line = (y: number) => Array.from({ length: side }, (_, x) => height(x, y).toFixed(1)).join(' ');
  const header = `ncols ${side}\nnrows ${side}\nxllcorner 500000\nyllcorner 4000000\ncellsize 10\n`;
  writeFileSync(`${path}.asc`, header + Array.from({ length: side }, (_, y) => line(y)).join('\n'));
  execFileSync('gdal_translate', ['-q', `${path}.asc`, path]);
}

/** Points, lines and areas in equal numbers, over a square that their kernels widen to 10 km. */
function writeFeatures(path: string, bandwidth: number, onlyPoints: boolean) {
  const [random, side] = [seeded(3), 9850 - 2.2 * bandwidth];
  const feature = (_: unknown, at: number) => {
    const [x, y] = [500_000 + random() * side, 4_000_000 + random() * side];
    const near = () => [x + random() * 100, y + random() * 100].map((along) => Number(along.toFixed(1)));
    const ring = [near(), near(), near(), near()];
    const geometry = [
      { type: 'Point', coordinates: ring[0] },
      { type: 'LineString', coordinates: ring },
      { type: 'Polygon', coordinates: [[...ring, ring[0]]] },
    ][onlyPoints ? 0 : at % 3];
    return { type: 'Feature', properties: {}, geometry };
  };
  writeFileSync(
    path,
    JSON.stringify({ type: 'FeatureCollection', features: Array.from({ length: FEATURES }, feature) }),
  );
}

export function run(folder: string): void {
  totalViewsheds(folder);
  const [small, large, features, output] = ['small.tif', 'large.tif', 'features.geojson', 'out.tif'].map(
    (name) => join(folder, name),
  ) as [string, string, string, string];
  const rows: (string | number)[][] = [];
  function time(name: string, command: string, source: string, flags: string, runs = 3) {
    const { seconds, megabytes, stdout } = median(runs, () =>
      measure(SHERD, [command, source, ...flags.split(' '), '--json', '-o', output]),
    );
    const size = JSON.parse(stdout) as { columns: number; rows: number };
    const allowed = (40 * size.columns * size.rows) / 2 ** 20 + 100;
    rows.push([name, `${size.columns} by ${size.rows}`, seconds, Math.round(megabytes), Math.round(allowed)]);
  }
  writeHills(small, 500);
  time('VNC: mean', 'vnc', small, '--radius 340 --method mean');
  time('VNC: 8 wedges, greatest range', 'vnc', small, '--radius 340 --wedges 8 --method group-max-range');
  time(
    'VNC: gradient, grouped RMSE',
    'vnc',
    small,
    '--radius 340 --gradient --expect 0,1 --method grouped-rmse',
  );
  for (const [bandwidth, kernels] of [
    [200, ['points', 'circle', 'ellipse', 'polygon']],
    [50, ['polygon']],
    [1000, ['polygon']],
  ] as const) {
    for (const kernel of kernels) {
      writeFeatures(features, bandwidth, kernel === 'points');
      const flags = `--crs EPSG:32633 --bandwidth ${bandwidth} --cell 10 --kernel ${kernel === 'points' ? 'circle' : kernel}`;
      time(`Density: ${kernel}, ${bandwidth} m`, 'density', features, flags);
    }
  }
  writeHills(large, 4000);
  time('Large: viewshed of 20 km', 'viewshed', large, '--at 520000,4020000 --radius 20000 --observer 30', 1);
  time('Large: total viewshed of 200 m', 'viewshed', large, '--total from --radius 200', 1);
  time('Large: VNC, 8 wedges', 'vnc', large, '--radius 340 --wedges 8 --method group-max-mean', 1);
  table(['Whole command', 'Cells', 'Time (s)', 'Memory (MB)', 'Ten rasters and 100 MB'], rows);
}
