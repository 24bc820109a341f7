import { renderHook } from '@testing-library/react';
import { expect, test, vi } from 'vitest';

import { useSize } from './hooks';

test('an element has its size before any observer has reported', () => {
  vi.stubGlobal('ResizeObserver', function () {
    return { observe: vi.fn(), disconnect: vi.fn() };
  });
  const element = { current: { clientWidth: 640, clientHeight: 480 } as HTMLElement };
  expect(renderHook(() => useSize(element)).result.current).toEqual({ width: 640, height: 480 });
});
