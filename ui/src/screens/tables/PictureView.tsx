import { ZoomIn } from 'lucide-react';
import { type KeyboardEvent, memo, type MouseEvent, useId, useMemo, useRef, useState } from 'react';

import { type Query, type ScreenMark, type TableFigure, type TablePicture, useReply } from '../../api';
import { attempt, IconButton, RefusalNotice, useSettled, useSize, useThemeName } from '../../kit';
import { Footer, type Tip, Tooltip } from './Footer';
import { arranged, UNARRANGED } from './store';
import { selectMembers, useSelectedMembers } from './useFigure';

const PIXELS_PER_POINT = 1.4;
/** Leaves room for a scroll bar, so that one appearing does not change the room. */
const SCROLL_BAR = 14;
/** The window's type is wider than the print type that the layout was measured in. */
const TYPE_SHARE = 0.96;
const SETTLE = 100;
const STEPS: Record<string, number> = { ArrowRight: 1, ArrowDown: 1, ArrowLeft: -1, ArrowUp: -1 };

/** Any picture but the matrix. Rust lays it out, exactly as it does for paper. */
export function PictureView({ figure }: { figure: TableFigure }) {
  const frame = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(frame);
  const [enlarged, setEnlarged] = useState(false);
  const room = [width, height].map((side) =>
    Math.floor(((side - SCROLL_BAR) * (enlarged ? 2 : 1)) / PIXELS_PER_POINT),
  );
  const wanted = { figure: arranged(figure, UNARRANGED), room, dark: useThemeName() === 'dark' };
  const settled = useSettled(width > 0 ? JSON.stringify(wanted) : undefined, SETTLE);
  const request = settled ? (JSON.parse(settled) as typeof wanted & { room: [number, number] }) : undefined;
  const { data, error, isFetching } = useReply('draw_table', request, { keepPrevious: true });
  const isBusy = isFetching || settled !== JSON.stringify(wanted);
  return (
    <>
      <div ref={frame} className="table-frame" aria-busy={isBusy}>
        {error ? (
          <div className="padded">
            <RefusalNotice refusal={error} />
          </div>
        ) : (
          data && <Picture picture={data} query={isBusy ? null : figure.source.query} />
        )}
      </div>
      <Footer
        hint={figure.source.file ? 'Point at a mark for its value.' : 'Click a mark to select its records.'}
        notes={error ? [] : (data?.notes ?? [])}
      >
        <IconButton
          icon={ZoomIn}
          label="Enlarge"
          aria-pressed={enlarged}
          onClick={() => setEnlarged(!enlarged)}
        />
      </Footer>
    </>
  );
}

function Picture({
  picture: { title, drawing, sets },
  query,
}: {
  picture: TablePicture;
  query: Query | null;
}) {
  const [width, height] = drawing.size;
  const [pointed, setPointed] = useState<Tip & { spot: number }>();
  const selected = useSelectedMembers(query);
  const outlines = useMemo(() => {
    const isLit = sets.map((members) => members.some((member) => selected[member]));
    // Only areas are lit. Lines would bury them.
    const lit = drawing.spots.filter(
      ({ outline, sets }) => outline.endsWith('Z') && sets.some((set) => isLit[set]),
    );
    return lit.map(({ outline }) => outline).join('');
  }, [drawing, sets, selected]);

  function choose(spot: number | undefined, adding: boolean) {
    const members = drawing.spots[spot ?? -1]?.sets.flatMap((set) => sets[set] ?? []);
    attempt(selectMembers(query, members ?? [], adding));
  }
  function spotAt({ target }: MouseEvent) {
    const spot = target instanceof SVGElement ? target.dataset.spot : undefined;
    return spot === undefined ? undefined : Number(spot);
  }
  function point(spot: number | undefined, { x, y }: { x: number; y: number }) {
    const words = drawing.spots[spot ?? -1]?.words;
    setPointed(spot === undefined || words === undefined ? undefined : { spot, words, x, y });
  }
  function onKeyDown(event: KeyboardEvent<HTMLElement>) {
    const step = STEPS[event.key];
    if (event.key === 'Enter') choose(pointed?.spot, event.shiftKey);
    if (!step) return;
    event.preventDefault();
    const spot =
      ((pointed?.spot ?? (step > 0 ? -1 : 0)) + step + drawing.spots.length) % drawing.spots.length;
    const mark = event.currentTarget.querySelector(`[data-spot="${spot}"]`);
    mark?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
    if (mark) point(spot, { x: mark.getBoundingClientRect().right, y: mark.getBoundingClientRect().bottom });
  }
  return (
    // The arrow keys go from mark to mark, and Enter selects.
    // eslint-disable-next-line jsx-a11y/no-noninteractive-element-interactions
    <div
      className="table-scroll"
      role="application"
      aria-label={title}
      // eslint-disable-next-line jsx-a11y/no-noninteractive-tabindex
      tabIndex={0}
      onKeyDown={onKeyDown}
      onClick={(event) => choose(spotAt(event), event.shiftKey || event.ctrlKey || event.metaKey)}
      onMouseMove={(event) => point(spotAt(event), { x: event.clientX, y: event.clientY })}
      onMouseLeave={() => setPointed(undefined)}
    >
      <svg
        className="table-picture"
        aria-hidden
        width={width * PIXELS_PER_POINT}
        height={height * PIXELS_PER_POINT}
        viewBox={`0 0 ${width} ${height}`}
      >
        <Marks marks={drawing.marks} />
        <path className="lit" d={outlines} />
        <path className="pointed" d={drawing.spots[pointed?.spot ?? -1]?.outline} />
        <Spots spots={drawing.spots} />
      </svg>
      <Tooltip tip={pointed} />
    </div>
  );
}

const Spots = memo(function Spots({ spots }: Pick<TablePicture['drawing'], 'spots'>) {
  return (
    <g className="spots">
      {spots.map(({ outline }, index) => (
        <path
          key={index}
          d={outline}
          data-spot={index}
          className={outline.endsWith('Z') ? undefined : 'line'}
        />
      ))}
    </g>
  );
});

const Marks = memo(function Marks({ marks }: { marks: ScreenMark[] }) {
  const id = useId();
  const drawn = (mark: ScreenMark, index: number, path: string) => {
    if (mark.type === 'shape') {
      const { outline, fill, stroke, width, dash } = mark;
      return (
        <path
          key={index}
          d={outline}
          fill={fill ?? 'none'}
          stroke={stroke ?? undefined}
          strokeWidth={width}
          strokeDasharray={dash?.join(' ')}
        />
      );
    }
    if (mark.type === 'text') {
      const { text, at, size, fill, bold, anchor } = mark;
      return (
        <text
          key={index}
          x={at[0]}
          y={at[1]}
          fontSize={size * TYPE_SHARE}
          fill={fill}
          fontWeight={bold ? 600 : 400}
          textAnchor={anchor}
        >
          {text}
        </text>
      );
    }
    const own = `${path}-${index}`;
    return (
      <g key={index} clipPath={mark.clip ? `url(#${own})` : undefined}>
        {mark.clip && (
          <clipPath id={own}>
            <path d={mark.clip} />
          </clipPath>
        )}
        <g transform={mark.transform}>{mark.marks.map((inner, at) => drawn(inner, at, own))}</g>
      </g>
    );
  };
  return <g>{marks.map((mark, index) => drawn(mark, index, id))}</g>;
});
