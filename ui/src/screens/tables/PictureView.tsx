import { ZoomIn } from 'lucide-react';
import { useRef, useState } from 'react';

import { type Query, type TableFigure, type TablePicture, useReply } from '../../api';
import type { Pair } from '../../figure/camera';
import { Marks } from '../../figure/Marks';
import { Spots } from '../../figure/spots';
import { Tooltip } from '../../figure/Tooltip';
import { IconButton, RefusalNotice, useSettled, useSize, useThemeName } from '../../kit';
import { Footer } from './Footer';
import { arranged, UNARRANGED } from './store';
import { useRecordSpots } from './useFigure';

const PIXELS_PER_POINT = 1.4;
/** Leaves room for a scroll bar, so that one appearing does not change the room. */
const SCROLL_BAR = 14;
const SETTLE = 100;

/** Any picture but the matrix and the maps. Rust lays it out, exactly as it does for paper. */
export function PictureView({ figure }: { figure: TableFigure }) {
  const frame = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(frame);
  const [enlarged, setEnlarged] = useState(false);
  const inPoints = (side: number) =>
    Math.floor(((side - SCROLL_BAR) * (enlarged ? 2 : 1)) / PIXELS_PER_POINT);
  const room: Pair = [inPoints(width), inPoints(height)];
  const wanted = { figure: arranged(figure, UNARRANGED), room, dark: useThemeName() === 'dark' };
  const request = useSettled(width > 0 ? wanted : null, SETTLE) ?? undefined;
  const { data, error, isFetching } = useReply('draw_table', request, { keepPrevious: true });
  const isBusy = isFetching || JSON.stringify(request) !== JSON.stringify(wanted);
  return (
    <>
      <div ref={frame} className="table-frame" aria-busy={isBusy}>
        {error ? (
          <RefusalNotice refusal={error} />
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
  const { tip, choose, handlers, isLit } = useRecordSpots(drawing.spots, sets, query);
  return (
    // The arrow keys go from mark to mark, and Enter selects.
    // eslint-disable-next-line jsx-a11y/no-noninteractive-element-interactions, jsx-a11y/click-events-have-key-events
    <div
      className="table-scroll"
      role="application"
      aria-label={title}
      tabIndex={0}
      onClick={(event) => choose(event.target, event)}
      {...handlers}
    >
      <svg
        className="table-picture"
        aria-hidden
        width={width * PIXELS_PER_POINT}
        height={height * PIXELS_PER_POINT}
        viewBox={`0 0 ${width} ${height}`}
      >
        <Marks marks={drawing.marks} />
        <Spots spots={drawing.spots} isLit={isLit} pointed={tip?.spot} />
      </svg>
      <Tooltip tip={tip} />
    </div>
  );
}
