import { type KeyboardEvent, type PointerEvent, useEffect, useRef, useState } from 'react';

import type { PosterPreview, RecordId } from '../../api';
import { ARROWS } from '../../figure/usePanZoom';

type Shares = [number, number];

/** How far an arrow key moves a symbol, as a share of the page. */
const STEP = 0.01;

interface NudgesProps {
  symbols: PosterPreview['symbols'];
  onMove: (record: RecordId, centre: Shares) => void;
}

/** Handles for a poster's symbols, laid over the picture that comes before it in the page. */
export function Nudges({ symbols, onMove }: NudgesProps) {
  const layer = useRef<HTMLDivElement>(null);
  const [page, setPage] = useState({ left: 0, top: 0, width: 1, height: 1 });
  const [held, setHeld] = useState<{ record: RecordId; from: Shares; by: Shares }>();
  useEffect(() => {
    const picture = layer.current?.previousElementSibling;
    if (!(picture instanceof HTMLElement) || !picture.parentElement) return;
    const observer = new ResizeObserver(() => {
      const { offsetLeft: left, offsetTop: top, offsetWidth: width, offsetHeight: height } = picture;
      setPage({ left, top, width, height });
    });
    [picture, picture.parentElement].forEach((element) => observer.observe(element));
    return () => observer.disconnect();
  }, []);
  const pointed = ({ clientX, clientY }: PointerEvent): Shares => [
    clientX / page.width,
    clientY / page.height,
  ];

  return (
    <div ref={layer} className="nudges" style={page}>
      {symbols.map(([record, name, [left, top, right, bottom]]) => {
        const by = held?.record === record ? held.by : undefined;
        const move = ([x, y]: Shares) => onMove(record, [(left + right) / 2 + x, (top + bottom) / 2 + y]);
        const step = (event: KeyboardEvent) => {
          const arrow = ARROWS[event.key];
          if (!arrow) return;
          event.preventDefault();
          move([arrow[0] * STEP, arrow[1] * STEP]);
        };
        return (
          <button
            key={record}
            aria-label={`Move ${name}`}
            title={name}
            className={by ? 'held' : undefined}
            style={{
              left: (left + (by?.[0] ?? 0)) * page.width,
              top: (top + (by?.[1] ?? 0)) * page.height,
              width: (right - left) * page.width,
              height: (bottom - top) * page.height,
            }}
            onKeyDown={step}
            onPointerDown={(event) => {
              event.currentTarget.setPointerCapture(event.pointerId);
              setHeld({ record, from: pointed(event), by: [0, 0] });
            }}
            onPointerMove={(event) => {
              const [x, y] = pointed(event);
              if (held) setHeld({ ...held, by: [x - held.from[0], y - held.from[1]] });
            }}
            onPointerUp={() => {
              if (by && Math.hypot(...by) > STEP / 4) move(by);
              setHeld(undefined);
            }}
          />
        );
      })}
    </div>
  );
}
