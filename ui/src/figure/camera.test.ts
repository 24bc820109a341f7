import { act, renderHook } from '@testing-library/react';
import { expect, test } from 'vitest';

import { toPixel, UNMOVED, useCamera } from './camera';

const SIZE = { width: 800, height: 400 };

test('zooming keeps the place under the pointer, and stops at the closest', () => {
  const { result } = renderHook(() => useCamera(SIZE, UNMOVED, { closest: 4 }));
  act(() => result.current.camera.zoom(10, { x: 200, y: 40 }));
  expect(result.current.view.zoom).toBe(4);
  expect(toPixel(result.current.view, [200, 40])).toEqual([200, 40]);
});

test('moves that come before the next render add up', () => {
  const { result } = renderHook(() => useCamera(SIZE, UNMOVED));
  act(() => [30, 12].forEach((across) => result.current.camera.pan(across, 0)));
  expect(toPixel(result.current.view, [0, 0])).toEqual([-42, 0]);
});

test('a view that snaps is home again once it is zoomed out', () => {
  const { result } = renderHook(() => useCamera(SIZE, UNMOVED, { snaps: true }));
  act(() => result.current.camera.zoom(2, { x: 700, y: 300 }));
  act(() => result.current.camera.zoom(0.4));
  expect(result.current.view).toEqual(UNMOVED);
});
