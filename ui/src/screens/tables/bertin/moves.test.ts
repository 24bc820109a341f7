import { expect, test } from 'vitest';

import { moved, orderOf, reversed } from './moves';

const ORDER = [0, 1, 2, 3, 4, 5];

test('the line that is held follows the pointer, and the others of its block keep beside it', () => {
  expect(moved(ORDER, new Set([1, 2]), 2, 2)).toEqual([0, 3, 4, 1, 2, 5]);
  expect(moved(ORDER, new Set([0, 4]), 4, -1)).toEqual([1, 2, 0, 4, 3, 5]);
  expect(moved(ORDER, new Set([3, 4]), 4, -9)).toEqual([3, 4, 0, 1, 2, 5]);
  expect(moved(ORDER, new Set([0, 1]), 0, 9)).toEqual([2, 3, 4, 5, 0, 1]);
});

test('a block is reversed within its own places', () => {
  expect(reversed(ORDER, new Set([1, 2, 4]))).toEqual([0, 4, 2, 3, 1, 5]);
});

test('a saved order passes over lost names and puts new ones last', () => {
  const bands = ['a', 'b', 'c'].map((name) => ({ name, size: 1, mean: null }));
  expect(orderOf(bands, ['c', 'gone', 'a'])).toEqual([2, 0, 1]);
});
