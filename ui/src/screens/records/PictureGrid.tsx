import { useRef } from 'react';

import type { Query } from '../../api';
import { Thumbnail } from '../../shared/media/Pictures';
import { KindIcon } from '../../shared/records/KindIcon';
import { useBrowsing } from './useBrowsing';

const LAYOUT = { lineHeight: 188, header: 0, perLine: (width: number) => Math.floor(width / 156) };

/** The same records as the table, as pictures. Only those in view are loaded. */
export function PictureGrid({ label, query, total }: { label: string; query: Query; total: number }) {
  const scroller = useRef<HTMLDivElement>(null);
  const { viewport, perLine, rows, isSelected, click, scrolling } = useBrowsing(
    scroller,
    query,
    total,
    LAYOUT,
  );
  const style = {
    height: viewport.height,
    paddingTop: viewport.top,
    gridTemplateColumns: `repeat(${perLine}, minmax(0, 1fr))`,
  };
  return (
    <div
      ref={scroller}
      className="scroll picture-grid"
      role="listbox"
      aria-label={label}
      aria-multiselectable
      {...scrolling}
    >
      <div className="lines" style={style}>
        {rows.map(({ index, row }) =>
          row ? (
            // The list itself takes the focus and the keys.
            // eslint-disable-next-line jsx-a11y/click-events-have-key-events, jsx-a11y/interactive-supports-focus
            <div
              key={index}
              role="option"
              className="tile"
              aria-selected={isSelected(row.id)}
              onClick={(event) => click(event, index, row.id)}
            >
              <div className="tile-picture">
                {row.picture ? (
                  <Thumbnail key={row.picture} hash={row.picture} />
                ) : (
                  <KindIcon kind={query.kind} />
                )}
              </div>
              <strong className="clip">{row.cells.number}</strong>
              <span className="soft small clip">{row.cells.name ?? row.cells.type}</span>
            </div>
          ) : (
            <div key={index} />
          ),
        )}
      </div>
    </div>
  );
}
