import { expect, test } from 'vitest';

import { type Bounds, dragged, placeAt, viewBox, zoomed } from './camera';

const BOUNDS: Bounds = [100, 20, 300, 120];

test('zooming keeps the place under the pointer', () => {
  const closer = zoomed(BOUNDS, 4, [0.25, 0.1]);
  expect(placeAt(closer, [0.25, 0.1])).toEqual([150, 110]);
  expect(closer[2] - closer[0]).toBe(50);
});

test('a dragged map follows the pointer', () => {
  const moved = dragged(BOUNDS, [0.25, 0.5]);
  expect(placeAt(moved, [0.25, 0.5])).toEqual([100, 120]);
  expect(viewBox(BOUNDS, [800, 400], moved)).toEqual([-200, -200, 800, 400]);
});
