import { expect, test } from 'vitest';

import type { Geometry } from '../../api';
import { grabCorner, withoutCorner } from './corners';

const area = (...ring: number[][]): Geometry => ({
  type: 'Polygon',
  coordinates: [[...ring, ring[0] ?? []]],
});
const TRIANGLE = area([0, 0, 7], [100, 0, 7], [0, 100, 7]);
const grab = (x: number, y: number) => grabCorner(TRIANGLE, { x, y }, ([x = 0, y = 0]) => [x, y]);

test('a ring stays closed, and keeps its heights, when its first corner is dragged', () => {
  expect(grab(2, 3)?.([-5, -5])).toEqual(area([-5, -5, 7], [100, 0, 7], [0, 100, 7]));
});

test('dragging an edge adds a corner, and dragging elsewhere takes hold of nothing', () => {
  expect(grab(50, 4)?.([50, -20])).toEqual(area([0, 0, 7], [50, -20, 7], [100, 0, 7], [0, 100, 7]));
  expect(grab(25, 25)).toBeUndefined();
});

test('a ring stays closed when its first corner is removed, and keeps three corners', () => {
  const without = (shape: Geometry) => withoutCorner(shape, { x: 2, y: 3 }, ([x = 0, y = 0]) => [x, y]);
  expect(without(area([0, 0], [100, 0], [100, 100], [0, 100]))).toEqual(area([100, 0], [100, 100], [0, 100]));
  expect(without(TRIANGLE)).toBeUndefined();
});
