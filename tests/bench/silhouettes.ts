import { readFileSync } from 'node:fs';
import { crc32, deflateSync, inflateSync } from 'node:zlib';

export type Point = [number, number];

export interface Grey {
  width: number;
  height: number;
  at: (x: number, y: number) => number;
}

/** Reads the black-and-white PNGs that the arrowheads come as; what lies outside is white. */
export function readBitmap(path: string): Grey {
  const file = readFileSync(path);
  if (file[24] !== 1 || file[25] !== 0) throw new Error(`${path} is not a PNG of one bit a pixel.`);
  const [width, height] = [file.readUInt32BE(16), file.readUInt32BE(20)];
  const parts = [];
  for (let at = 8; at < file.length; at += 12 + file.readUInt32BE(at))
    if (file.toString('latin1', at + 4, at + 8) === 'IDAT')
      parts.push(file.subarray(at + 8, at + 8 + file.readUInt32BE(at)));
  const rows = inflateSync(Buffer.concat(parts));
  const stride = 1 + Math.ceil(width / 8);
  const byte = (column: number, y: number) => (column < 1 ? 0 : (rows[y * stride + column] ?? 0));
  for (let y = 0; y < height; y++)
    for (let column = 1; column < stride; column++) {
      const [left, up, corner] = [byte(column - 1, y), byte(column, y - 1), byte(column - 1, y - 1)];
      const miss = (guess: number) => Math.abs(left + up - corner - guess);
      const paeth = [up, corner].reduce((best, guess) => (miss(guess) < miss(best) ? guess : best), left);
      const predicted = [0, left, up, (left + up) >> 1, paeth][rows[y * stride] ?? 0] ?? 0;
      rows[y * stride + column] = byte(column, y) + predicted;
    }
  const at = (x: number, y: number) =>
    x < 0 || y < 0 || x >= width || y >= height ? 255 : 255 * ((byte(1 + (x >> 3), y) >> (7 - (x & 7))) & 1);
  return { width, height, at };
}

export function png({ width, height, at }: Grey): Buffer {
  const rows = new Uint8ClampedArray((width + 1) * height);
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) rows[y * (width + 1) + 1 + x] = at(x, y);
  const number = (value: number) => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
  const chunk = (name: string, data: Buffer) => {
    const body = Buffer.concat([Buffer.from(name), data]);
    return Buffer.concat([number(data.length), body, number(crc32(body))]);
  };
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', Buffer.concat([number(width), number(height), Buffer.from([8, 0, 0, 0, 0])])),
    chunk('IDAT', deflateSync(rows, { level: 1 })),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

/** Rescaled by 0.4 to 1.4, moved, perhaps mirrored, and set with a scale bar on a noisy graded ground. */
export function distorted(source: Grey, random: () => number): Grey {
  const scale = 0.4 + random();
  const [mirrored, slope] = [random() < 0.5, random()];
  const [left, top] = [20 + 80 * random(), 20 + 60 * random()];
  const [width, height] = [Math.round(source.width * scale + 120), Math.round(source.height * scale + 130)];
  const at = (x: number, y: number) => {
    const across = Math.floor((x - left) / scale);
    const inside =
      source.at(mirrored ? source.width - 1 - across : across, Math.floor((y - top) / scale)) < 128;
    const bar = x > 15 && x < 115 && y > height - 32 && y < height - 20;
    const ground = 130 + 100 * ((slope * x) / width + ((1 - slope) * y) / height);
    // Three uniform numbers make nearly normal noise, here with a standard deviation of 12.
    return (inside || bar ? 50 : ground) + 24 * (random() + random() + random() - 1.5);
  };
  return { width, height, at };
}

/** An invented vessel. */
export function vessel(random: () => number): Grey {
  const [belly, waves, phase, taper] = [15 + 30 * random(), 3 + 5 * random(), 6 * random(), 40 * random()];
  const radius = (down: number) => 90 + belly * Math.sin(waves * down + phase) - taper * down;
  const radii = Array.from({ length: 400 }, (_, y) => (y < 30 || y > 370 ? 0 : radius(y / 400)));
  return {
    width: 300,
    height: 400,
    at: (x, y) => (Math.abs(x - 150) < (radii[y] ?? 0) ? 60 : 190 + (y >> 3)),
  };
}

/** Plain Procrustes distance: outlines of equally many points, each begun at its top, turned to fit. */
export function procrustes(outlines: Point[][]): number[][] {
  const shapes = outlines.map((outline) => {
    const top = outline.reduce((best, [, y], at) => (y < (outline[best] as Point)[1] ? at : best), 0);
    const mean = (axis: 0 | 1) => outline.reduce((sum, point) => sum + point[axis], 0) / outline.length;
    const [cx, cy] = [mean(0), mean(1)];
    const centred = [...outline.slice(top), ...outline.slice(0, top)].map(([x, y]): Point => [
      x - cx,
      y - cy,
    ]);
    const size = Math.hypot(...centred.flat());
    return centred.map(([x, y]): Point => [x / size, y / size]);
  });
  const distance = (a: Point[], b: Point[]) => {
    let [cos, sin] = [0, 0];
    a.forEach(([x, y], at) => {
      const [u, v] = b[at] as Point;
      cos += x * u + y * v;
      sin += x * v - y * u;
    });
    return Math.sqrt(Math.max(0, 1 - cos * cos - sin * sin));
  };
  return shapes.map((a) => shapes.map((b) => distance(a, b)));
}
