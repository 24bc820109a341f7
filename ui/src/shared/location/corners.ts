/** The corners of a geometry, for drawing it and for dragging them. */

import type { Geometry, Position } from '../../api';
import type { Pair } from '../../figure/camera';
import type { Point } from '../../figure/camera';

/** A run of corners. An area's ring repeats its first corner at its end. */
export interface Path {
  kind: 'points' | 'line' | 'ring';
  corners: Position[];
}

/** A line's and a ring's corners, and every position, are the geometry's own arrays: changing them changes it. */
export function pathsOf(geometry: Geometry): Path[] {
  const each = (kind: Path['kind'], runs: Position[][]) => runs.map((corners) => ({ kind, corners }));
  switch (geometry.type) {
    case 'Point':
      return each('points', [[geometry.coordinates]]);
    case 'MultiPoint':
      return each('points', [geometry.coordinates]);
    case 'LineString':
      return each('line', [geometry.coordinates]);
    case 'MultiLineString':
      return each('line', geometry.coordinates);
    case 'Polygon':
      return each('ring', geometry.coordinates);
    case 'MultiPolygon':
      return each('ring', geometry.coordinates.flat());
    case 'GeometryCollection':
      return geometry.geometries.flatMap(pathsOf);
  }
}

/** How near to a corner or an edge the pointer must be, in pixels. */
export const REACH = 10;

export const gap = ([x, y]: Pair, pixel: Point) => Math.hypot(x - pixel.x, y - pixel.y);

function gapToEdge([ax, ay]: Pair, [bx, by]: Pair, pixel: Point): number {
  const along = ((pixel.x - ax) * (bx - ax) + (pixel.y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2);
  return along > 0 && along < 1 ? gap([ax + along * (bx - ax), ay + along * (by - ay)], pixel) : Infinity;
}

/**
 * Takes hold of the corner under a pixel, or of a new corner on the edge under it. Gives the geometry as it is with
 * that corner at some place, or nothing if the pixel is on neither.
 */
export function grabCorner(
  geometry: Geometry,
  pixel: Point,
  pixelOf: (corner: Position) => Pair,
): ((place: Pair) => Geometry) | undefined {
  const copy = structuredClone(geometry);
  const all = pathsOf(copy).flatMap((path) =>
    path.corners.map((corner, at) => {
      const next = path.kind === 'points' ? undefined : path.corners[at + 1];
      const toEdge = next ? gapToEdge(pixelOf(corner), pixelOf(next), pixel) : Infinity;
      return { ...path, at, toCorner: gap(pixelOf(corner), pixel), toEdge };
    }),
  );
  const nearest = (by: 'toCorner' | 'toEdge') =>
    all.filter((one) => one[by] < REACH).sort((a, b) => a[by] - b[by])[0];
  const onCorner = nearest('toCorner');
  const held = onCorner ?? nearest('toEdge');
  if (!held) return undefined;
  const { kind, corners } = held;
  const at = onCorner ? held.at : held.at + 1;
  if (!onCorner) corners.splice(at, 0, [...(corners[held.at] ?? [])]);
  const moving = kind === 'ring' && at === 0 ? [corners[0], corners.at(-1)] : [corners[at]];
  return (place) => {
    // A height, if it has one, stays.
    for (const corner of moving) corner?.splice(0, 2, ...place);
    return structuredClone(copy);
  };
}

/** The geometry without the corner under a pixel. Nothing if there is none, or if too few would be left. */
export function withoutCorner(
  geometry: Geometry,
  pixel: Point,
  pixelOf: (corner: Position) => Pair,
): Geometry | undefined {
  const copy = structuredClone(geometry);
  for (const { kind, corners } of pathsOf(copy)) {
    const gaps = corners.map((corner) => gap(pixelOf(corner), pixel));
    const least = gaps.reduce((one, other) => Math.min(one, other), Infinity);
    if (least >= REACH || corners.length <= { points: 1, line: 2, ring: 4 }[kind]) continue;
    corners.splice(gaps.indexOf(least), 1);
    if (kind === 'ring') corners.splice(-1, 1, [...(corners[0] ?? [])]);
    return copy;
  }
}
