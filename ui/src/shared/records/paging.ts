import { useQueries } from '@tanstack/react-query';

import { type Query, reading, type TableRow } from '../../api';

const PAGE = 100;
/** Web views stop laying out at about 33 million pixels, so a longer table scrolls in proportion. */
const TALLEST = 8_000_000;

export interface Viewport {
  /** The height of the scrolled content. */
  height: number;
  first: number;
  count: number;
  /** Where the first line is drawn. */
  top: number;
}

/** Which of `lines` equal lines are in view. */
export function viewportOf(
  lines: number,
  lineHeight: number,
  viewHeight: number,
  scrollTop: number,
): Viewport {
  const height = Math.min(lines * lineHeight, TALLEST);
  const scrolled = Math.max(0, Math.min(scrollTop, height - viewHeight));
  const virtual = scrolled * stretch(lines, lineHeight, viewHeight);
  const first = Math.max(0, Math.floor(virtual / lineHeight) - 4);
  const count = Math.min(lines - first, Math.ceil(viewHeight / lineHeight) + 9);
  return { height, first, count, top: scrolled + first * lineHeight - virtual };
}

/** The scroll position that brings a line into view with the least movement. */
export function scrollToShow(
  line: number,
  lines: number,
  lineHeight: number,
  viewHeight: number,
  scrollTop: number,
): number {
  const factor = stretch(lines, lineHeight, viewHeight);
  const [highest, lowest] = [line * lineHeight, (line + 1) * lineHeight - viewHeight];
  return Math.min(Math.max(scrollTop, Math.ceil(lowest / factor)), Math.floor(highest / factor));
}

function stretch(lines: number, lineHeight: number, viewHeight: number): number {
  const full = lines * lineHeight;
  return full > TALLEST ? (full - viewHeight) / (TALLEST - viewHeight) : 1;
}

export function pageRequest(query: Query, page: number) {
  return { query, offset: page * PAGE, limit: PAGE };
}

/** Fetches the pages that hold a stretch of rows, and those just beyond it. */
export function useRows(query: Query, first: number, count: number): (index: number) => TableRow | undefined {
  const from = Math.floor(Math.max(0, first - PAGE / 2) / PAGE);
  const to = Math.floor((first + count + PAGE / 2) / PAGE);
  const wanted = Array.from({ length: to - from + 1 }, (_, page) =>
    reading('page', pageRequest(query, from + page)),
  );
  const pages = useQueries({ queries: wanted });
  return (index) => pages[Math.floor(index / PAGE) - from]?.data?.rows[index % PAGE];
}
