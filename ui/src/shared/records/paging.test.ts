import { expect, test } from 'vitest';

import { scrollToShow, viewportOf } from './paging';

const [LINE, VIEW] = [30, 600];

test.each([10, 5_000, 5_000_000])('any of %i lines can be scrolled into view', (lines) => {
  for (const line of [0, 7, Math.floor(lines / 3), lines - 1]) {
    for (const from of [0, viewportOf(lines, LINE, VIEW, 0).height]) {
      const scrollTop = scrollToShow(line, lines, LINE, VIEW, from);
      const { first, count, top, height } = viewportOf(lines, LINE, VIEW, scrollTop);
      const onScreen = top + (line - first) * LINE - Math.min(scrollTop, Math.max(0, height - VIEW));
      expect(line).toBeGreaterThanOrEqual(first);
      expect(line).toBeLessThan(first + count);
      expect(onScreen).toBeGreaterThanOrEqual(-0.01);
      expect(onScreen).toBeLessThanOrEqual(VIEW - LINE + 0.01);
      expect(count).toBeLessThan(40);
    }
  }
});
