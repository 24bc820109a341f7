import {
  type KeyboardEvent,
  type PointerEvent,
  useEffect,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
} from 'react';

import type { TableCells } from '../../../api';
import { type Tip, Tooltip } from '../../../figure/Tooltip';
import { ARROWS } from '../../../figure/usePanZoom';
import { formatNumber, useSize, useThemeName } from '../../../kit';
import { edgesOf, type Layout, MARGIN, placeAt } from './layout';
import {
  bandsOf,
  between,
  type Both,
  both,
  type Choice,
  isSame,
  moved,
  NO_CHOICE,
  type Side,
  SIDES,
} from './moves';
import { paint, type Painting } from './paint';

/** A drag this near an edge scrolls. */
const SCROLL_MARGIN = 16;

interface BertinCanvasProps extends Pick<Painting, 'order' | 'choice' | 'groups' | 'lit' | 'contradicting'> {
  cells: TableCells;
  layout: Layout;
  /** Constrains an order: a held side stays, and a symmetric matrix stays symmetric. */
  constrained: (order: Both<number[]>) => Both<number[]>;
  /** `done` is false while the choice is still being dragged out. */
  onChoose: (choice: Choice, done: boolean) => void;
  /** The order under the pointer during a drag, and nothing after it. */
  onDraft: (order: Both<number[]> | undefined) => void;
  onMove: (order: Both<number[]>) => void;
}

interface Drag {
  /** The places taken hold of, and the choice that is moved; without one, a block is being dragged out. */
  grip: Both<number>;
  moving?: Choice;
  pointer: Both<number>;
  travelled: boolean;
}

export function BertinCanvas({
  cells,
  order,
  choice,
  groups,
  lit,
  contradicting,
  layout,
  constrained,
  onChoose,
  onDraft,
  onMove,
}: BertinCanvasProps) {
  const { marks } = cells;
  const scroller = useRef<HTMLDivElement>(null);
  const canvas = useRef<HTMLCanvasElement>(null);
  const { width, height } = useSize(scroller);
  const [scroll, setScroll] = useState<Both<number>>([0, 0]);
  const [draft, setDraft] = useState<Both<number[]>>();
  const [tip, setTip] = useState<Tip>();
  const drag = useRef<Drag>(undefined);
  const cursor = useRef<{ anchor: Both<number>; head: Both<number> }>({ anchor: [0, 0], head: [0, 0] });
  const edgesIn = (order: Both<number[]>) =>
    both((side) => edgesOf(bandsOf(marks, side), order[side], layout.cell[side]));
  const edges = useMemo(
    () => both((side) => edgesOf(bandsOf(marks, side), order[side], layout.cell[side])),
    [marks, order, layout],
  );
  const theme = useThemeName();

  const setting = useMemo(
    () => ({
      ...layout,
      marks,
      scroll,
      size: both((side) => (side === 0 ? height : width)),
      choice,
      groups,
      lit,
      contradicting,
      theme,
    }),
    [layout, marks, scroll, width, height, choice, groups, lit, contradicting, theme],
  );
  const painted = useRef<{ setting: typeof setting; painting: Painting }>(undefined);

  useLayoutEffect(() => {
    const pen = canvas.current?.getContext('2d');
    const { marks, cell, size } = setting;
    if (!pen || size[1] === 0) return;
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    const own = draft ? both((side) => edgesOf(bandsOf(marks, side), draft[side], cell[side])) : edges;
    const [last, painting] = [painted.current, { ...setting, order: draft ?? order, edges: own }];
    paint(pen, painting, draft && last?.setting === setting ? last.painting : undefined);
    painted.current = { setting, painting };
  }, [setting, order, draft, edges]);

  function pointerOf({ clientX, clientY }: PointerEvent): Both<number> {
    const { top = 0, left = 0 } = scroller.current?.getBoundingClientRect() ?? {};
    return [clientY - top, clientX - left];
  }
  const offsetAt = (pointer: Both<number>, side: Side) =>
    pointer[side] - layout.start[side] + (scroller.current?.[side === 0 ? 'scrollTop' : 'scrollLeft'] ?? 0);
  const placesAt = (pointer: Both<number>) => both((side) => placeAt(edges[side], offsetAt(pointer, side)));
  /** Whether the pointer is level with some line of each side. Over the names of the rows it is level with no column. */
  const levelWith = (pointer: Both<number>) =>
    both(
      (side) => pointer[side] >= layout.start[side] && offsetAt(pointer, side) < (edges[side].at(-1) ?? 0),
    );
  const blockOf = (one: Both<number>, other: Both<number>): Choice =>
    both((side) => between(order[side], one[side], other[side]));

  function wordsAt(places: Both<number>, level: Both<boolean>): string {
    const [row = 0, column = 0] = both((side) => order[side][places[side]]);
    const names = [marks.rows[row]?.name, marks.columns[column]?.name]
      .filter((_, side) => level[side])
      .join(', ');
    const value = cells.values[row * marks.columns.length + column] ?? null;
    return level[0] && level[1]
      ? `${names}: ${value === null ? 'missing' : formatNumber(value, { maximumSignificantDigits: 15 })}`
      : names;
  }

  function onPointerDown(event: PointerEvent) {
    const pointer = pointerOf(event);
    const { clientHeight, clientWidth } = event.currentTarget;
    // Beyond these lie the scroll bars.
    if (event.button !== 0 || pointer[0] > clientHeight || pointer[1] > clientWidth) return;
    const [grip, level] = [placesAt(pointer), levelWith(pointer)];
    const lines = both((side) => order[side][grip[side]] ?? 0);
    const named = SIDES.find(
      (side) => level[side] && pointer[side === 0 ? 1 : 0] < layout.start[side === 0 ? 1 : 0],
    );
    const only = (side: Side, chosen: ReadonlySet<number>): Choice =>
      both((other) => (other === side ? chosen : new Set()));
    if (named === undefined && !(level[0] && level[1])) return onChoose(NO_CHOICE, true);
    if (event.shiftKey) {
      const block = blockOf(cursor.current.anchor, grip);
      return onChoose(named === undefined ? block : only(named, block[named]), true);
    }
    cursor.current = { anchor: grip, head: grip };
    let moving: Choice | undefined;
    if (named === undefined) {
      const isInside = SIDES.every((side) => choice[side].size === 0 || choice[side].has(lines[side]));
      moving = isInside && choice[0].size + choice[1].size > 0 ? choice : undefined;
    } else if (event.ctrlKey || event.metaKey) {
      const chosen = new Set(choice[named]);
      if (!chosen.delete(lines[named])) chosen.add(lines[named]);
      return onChoose(only(named, chosen), true);
    } else moving = only(named, choice[named].has(lines[named]) ? choice[named] : new Set([lines[named]]));
    onChoose(moving ?? blockOf(grip, grip), false);
    drag.current = { grip, moving, pointer, travelled: false };
    event.currentTarget.setPointerCapture(event.pointerId);
  }

  const orderAt = ({ grip, pointer }: Drag, moving: Choice) =>
    constrained(
      both((side) => moved(order[side], moving[side], grip[side], placesAt(pointer)[side] - grip[side])),
    );

  function follow(held: Drag) {
    const places = placesAt(held.pointer);
    held.travelled ||= SIDES.some(
      (side) => places[side] !== held.grip[side] && held.moving?.[side].size !== 0,
    );
    if (!held.travelled) return;
    if (!held.moving) return onChoose(blockOf(held.grip, places), false);
    const next = orderAt(held, held.moving);
    if (isSame(next, draft ?? order)) return;
    setDraft(next);
    onDraft(next);
  }

  function onPointerMove(event: PointerEvent) {
    const pointer = pointerOf(event);
    const words = drag.current ? '' : wordsAt(placesAt(pointer), levelWith(pointer));
    setTip(words ? { words, x: event.clientX, y: event.clientY } : undefined);
    if (drag.current) follow(Object.assign(drag.current, { pointer }));
  }

  function endDrag() {
    drag.current = undefined;
    setDraft(undefined);
    onDraft(undefined);
  }

  function onPointerUp(event: PointerEvent) {
    const held = drag.current && { ...drag.current, pointer: pointerOf(event) };
    if (!held) return;
    endDrag();
    const next = held.moving && orderAt(held, held.moving);
    if (next && !isSame(next, order)) onMove(next);
    else if (!next) onChoose(blockOf(held.grip, placesAt(held.pointer)), true);
    else if (!held.travelled) {
      const level = levelWith(held.pointer);
      onChoose(
        both((side) => (level[side] ? between(order[side], held.grip[side], held.grip[side]) : new Set())),
        true,
      );
    }
  }

  useEffect(() => {
    const timer = setInterval(() => {
      const held = drag.current;
      if (!held?.travelled) return;
      const [top, left] = both((side) => {
        const [before, after] = [
          held.pointer[side] - layout.start[side],
          held.pointer[side] - (side === 0 ? height : width) + SCROLL_MARGIN,
        ];
        return held.moving?.[side].size === 0 ? 0 : Math.min(before, 0) + Math.max(after, 0);
      });
      if (top !== 0 || left !== 0) scroller.current?.scrollBy({ top, left });
    }, 40);
    return () => clearInterval(timer);
  }, [layout, width, height]);

  /** Arrows choose a cell, with Shift a block, and with Alt move what is chosen. */
  function onKeyDown(event: KeyboardEvent) {
    if (event.key === 'Escape') return drag.current ? endDrag() : onChoose(NO_CHOICE, true);
    if (event.key === 'Enter') return onChoose(choice, true);
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    const step: Both<number> = [arrow[1], arrow[0]];
    event.preventDefault();
    const first = both((side) => order[side].findIndex((line) => choice[side].has(line)));
    const next = event.altKey
      ? constrained(both((side) => moved(order[side], choice[side], first[side], step[side])))
      : order;
    if (event.altKey && isSame(next, order)) return;
    const by = both((side) => (first[0] < 0 && first[1] < 0 ? 0 : step[side]));
    const head = both((side) =>
      Math.min(Math.max(cursor.current.head[side] + by[side], 0), order[side].length - 1),
    );
    cursor.current = { anchor: event.shiftKey ? cursor.current.anchor : head, head };
    if (event.altKey) onMove(next);
    else onChoose(blockOf(cursor.current.anchor, head), false);
    const after = edgesIn(next);
    const [top, left] = both((side) => {
      const least = (after[side][head[side] + 1] ?? 0) + layout.start[side] - (side === 0 ? height : width);
      return Math.min(Math.max(scroll[side], least), after[side][head[side]] ?? 0);
    });
    event.currentTarget.scrollTo({ top, left });
    const corner = event.currentTarget.getBoundingClientRect();
    const [y, x] = both(
      (side) => layout.start[side] + (after[side][head[side] + 1] ?? 0) - (side === 0 ? top : left),
    );
    setTip(
      event.altKey
        ? undefined
        : { words: wordsAt(head, [true, true]), x: corner.left + x, y: corner.top + y },
    );
  }

  const [fullHeight, fullWidth] = both(
    (side) => layout.start[side] + (edges[side].at(-1) ?? 0) + MARGIN[side],
  );
  return (
    <div
      ref={scroller}
      className={`table-scroll bertin ${draft ? 'dragging' : ''}`}
      role="application"
      aria-label={`${cells.title}. Arrows choose a cell, Shift a block, and Alt moves it.`}
      data-start={layout.start}
      data-cell={layout.cell}
      tabIndex={0}
      {...{ onPointerDown, onPointerMove, onPointerUp, onKeyDown }}
      onPointerCancel={endDrag}
      onPointerLeave={() => setTip(undefined)}
      onScroll={({ currentTarget }) => {
        setScroll([Math.round(currentTarget.scrollTop), Math.round(currentTarget.scrollLeft)]);
        if (drag.current) follow(drag.current);
      }}
    >
      <div style={{ width: fullWidth, height: fullHeight }}>
        <canvas
          ref={canvas}
          width={width * devicePixelRatio}
          height={height * devicePixelRatio}
          style={{ width, height }}
        />
      </div>
      <Tooltip tip={tip} />
    </div>
  );
}
