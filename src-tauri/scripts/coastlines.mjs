// Writes figures/data/countries.bin from Natural Earth's 1:10m countries (public domain), as the
// npm package world-atlas has them. Run it with node when that package is updated.
//
// The file is unsigned LEB128 numbers. Each country is the length of its name, the name in UTF-8,
// and its count of rings; each ring is its count of points, then zigzag steps in longitude and
// latitude, in thousandths of a degree. Longitudes run on past the date line.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { feature } from 'topojson-client';

import { ROOT } from './tools.mjs';

/** @type {import('topojson-specification').Topology<{ countries: import('topojson-specification').GeometryCollection<{ name: string }> }>} */
const world = JSON.parse(readFileSync(join(ROOT, 'node_modules/world-atlas/countries-10m.json'), 'utf8'));
/** @type {number[]} */
const bytes = [];

/** @param {number} value */
function write(value) {
  for (; value >= 128; value >>>= 7) bytes.push((value & 127) | 128);
  bytes.push(value);
}

for (const { geometry, properties } of feature(world, world.objects.countries).features) {
  const rings =
    geometry.type === 'Polygon'
      ? geometry.coordinates
      : geometry.type === 'MultiPolygon'
        ? geometry.coordinates.flat()
        : [];
  const name = Buffer.from(properties.name);
  write(name.length);
  bytes.push(...name);
  write(rings.length);
  for (const ring of rings) {
    write(ring.length);
    let [x, y] = [0, 0];
    ring.forEach(([longitude, latitude], at) => {
      let east = Math.round(longitude * 1000) - x;
      if (at > 0) east -= 360_000 * Math.round(east / 360_000);
      const north = Math.round(latitude * 1000) - y;
      [east, north].forEach((step) => write((step << 1) ^ (step >> 31)));
      [x, y] = [x + east, y + north];
    });
  }
}
const folder = join(ROOT, 'src-tauri/crates/figures/data');
mkdirSync(folder, { recursive: true });
writeFileSync(join(folder, 'countries.bin'), Buffer.from(bytes));
