import {
  type KeyboardEvent,
  type MouseEvent,
  type RefObject,
  useEffect,
  useEffectEvent,
  useMemo,
  useRef,
  useState,
} from 'react';

import { call, type Query, type RecordId, useReply } from '../../api';
import { runAction } from '../../state/actions';
import { select, useWorkspace } from '../../state/workspace';
import { attempt, keyOf, useSize } from '../../kit';
import { scrollToShow, useRows, viewportOf } from '../../shared/records/paging';

interface Layout {
  lineHeight: number;
  /** How many records stand side by side, given the width. */
  perLine: (width: number) => number;
  /** The height of a header that stays in view. */
  header: number;
}

/** Scrolling through a query's records and selecting them, for the table and the picture grid alike. */
export function useBrowsing(
  scroller: RefObject<HTMLElement | null>,
  query: Query,
  total: number,
  layout: Layout,
) {
  const { lineHeight, header } = layout;
  const size = useSize(scroller);
  const [perLine, viewHeight] = [
    Math.max(1, layout.perLine(size.width)),
    Math.max(lineHeight, size.height - header),
  ];
  const lines = Math.ceil(total / perLine);
  const [scrollTop, setScrollTop] = useState(0);
  const viewport = viewportOf(lines, lineHeight, viewHeight, scrollTop);
  const rowAt = useRows(query, viewport.first * perLine, viewport.count * perLine);

  const selection = useWorkspace((workspace) => workspace.selection);
  const selected = useMemo(() => new Set(selection), [selection]);
  /** A range runs from the anchor to the cursor. */
  const range = useRef({ anchor: 0, cursor: -1 });
  const only = selection.length === 1 ? selection[0] : undefined;
  const position = useReply('position', only ? { query, id: only } : undefined).data;
  /** A far jump lands in the middle of the view, and a step moves as little as it can. */
  const reveal = (index: number) => {
    const element = scroller.current;
    if (!element) return;
    const top = scrollToShow(Math.floor(index / perLine), lines, lineHeight, viewHeight, element.scrollTop);
    const distance = top - element.scrollTop;
    const far = Math.abs(distance) > 3 * lineHeight && lines * lineHeight === viewport.height;
    element.scrollTo({ top: far ? top + (Math.sign(distance) * (viewHeight - lineHeight)) / 2 : top });
    // The web view's own event comes a frame later, and the table would be empty meanwhile.
    element.dispatchEvent(new Event('scroll'));
  };
  const asked = JSON.stringify(query);
  useEffect(() => {
    range.current = { anchor: 0, cursor: -1 };
    scroller.current?.scrollTo({ top: 0 });
  }, [asked, scroller]);
  const measured = size.height > 0;
  const revealSelected = useEffectEvent((index: number) => {
    range.current = { anchor: index, cursor: index };
    reveal(index);
  });
  useEffect(() => {
    if (typeof position === 'number' && measured) revealSelected(position);
  }, [position, measured, asked]);

  const latest = useRef(0);
  async function selectRange(anchor: number, cursor: number) {
    const turn = ++latest.current;
    range.current = { anchor, cursor };
    const known = anchor === cursor ? rowAt(cursor)?.id : undefined;
    const ids = known
      ? [known]
      : await call('ids', { query, offset: Math.min(anchor, cursor), limit: Math.abs(anchor - cursor) + 1 });
    if (turn === latest.current) select(query.kind, ids);
  }
  function click(event: MouseEvent, index: number, id: RecordId) {
    if (!event.ctrlKey && !event.metaKey)
      return attempt(selectRange(event.shiftKey ? range.current.anchor : index, index));
    const kept = useWorkspace.getState().selectedKind === query.kind ? selection : [];
    range.current = { anchor: index, cursor: index };
    select(query.kind, selected.has(id) ? kept.filter((other) => other !== id) : [...kept, id]);
  }
  function press(event: KeyboardEvent) {
    if (event.target !== event.currentTarget) return;
    const screenful = Math.floor(viewHeight / lineHeight) * perLine;
    const sideways = perLine > 1 ? { ArrowLeft: -1, ArrowRight: 1 } : {};
    const steps: Partial<Record<string, number>> = {
      ArrowUp: -perLine,
      ArrowDown: perLine,
      PageUp: -screenful,
      PageDown: screenful,
      Home: -total,
      End: total,
      ...sideways,
    };
    const [step, command] = [steps[event.key], event.ctrlKey || event.metaKey];
    if (step !== undefined && !command) {
      const cursor = Math.min(Math.max(range.current.cursor + step, 0), total - 1);
      reveal(cursor);
      attempt(selectRange(event.shiftKey ? range.current.anchor : cursor, cursor));
    } else if (command && keyOf(event) === 'a') attempt(selectRange(0, total - 1));
    else if (event.key === 'Enter' && only) select(query.kind, [only], '');
    else if (event.key === 'Delete') runAction('delete');
    else return;
    event.preventDefault();
  }

  const first = viewport.first * perLine;
  const inView = Array.from(
    { length: Math.min(viewport.count * perLine, total - first) },
    (_, at) => first + at,
  );
  return {
    viewport,
    perLine,
    rows: inView.map((index) => ({ index, row: rowAt(index) })),
    isSelected: (id: RecordId) => selected.has(id),
    click,
    scrolling: {
      tabIndex: 0,
      onKeyDown: press,
      onScroll: () => setScrollTop(scroller.current?.scrollTop ?? 0),
    },
  };
}
