import { expect, test } from 'vitest';

import type { Pair } from '../../figure/camera';
import { ends, flows, isInside, type Placed, signposts } from './linking';

const mark = (x: number, y: number, ...members: number[]): Placed => ({ at: [x, y], members });

test('a lasso with a bay in it leaves out what lies in the bay', () => {
  const horseshoe: Pair[] = [
    [0, 0],
    [9, 0],
    [9, 9],
    [6, 9],
    [6, 3],
    [3, 3],
    [3, 9],
    [0, 9],
  ];
  expect([1, 4, 7, 10].map((x) => isInside([x, 5], horseshoe))).toEqual([true, false, true, false]);
});

test('flows count selected records only, bundle close blocks, and are thinned to the strongest', () => {
  const mask = Uint8Array.from([1, 1, 1, 0]);
  const blocks = ends([mark(500, 1, 0, 3), mark(2, 2, 1), mark(9, 2, 2)], mask);
  expect(flows(ends([mark(0, 0, 0, 1, 2, 3)], mask), blocks, 4)).toMatchObject([
    { to: { at: [2, 2] }, count: 2 },
    { to: { at: [500, 1] }, count: 1 },
  ]);
  const singles = Array.from({ length: 500 }, (_, at) => mark(at, 0, at));
  expect(flows(singles, singles, 500)).toHaveLength(7);
});

test('a signpost stands at the edge for the selected records beyond it', () => {
  const placed = [mark(900, 50, 0, 1), mark(700, 60, 2), mark(-80, 50, 3), mark(20, 20, 4)];
  expect(signposts(placed, { width: 200, height: 100 }, Uint8Array.from([1, 0, 1, 0, 1]))).toMatchObject([
    { at: [174, 50], count: 2 },
  ]);
});
