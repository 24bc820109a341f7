import { ArrowDown, ArrowUp, Image, TriangleAlert } from 'lucide-react';
import { useRef } from 'react';

import type { Field, Query, TableRow } from '../../api';
import { setFilter, useWorkspace } from '../../state/workspace';
import { useBrowsing } from './useBrowsing';

const LAYOUT = { lineHeight: 30, header: 32, perLine: () => 1 };

/** The least width of a column, and its share of what is left. */
function widthOf({ key, type }: Field): [number, number] {
  if (key === 'number') return [96, 0.8];
  if (type === 'long_text') return [150, 3];
  if (key === 'name') return [130, 2];
  if (type === 'dating') return [124, 1];
  return type === 'number' || type === 'yes_no' ? [68, 0.2] : [84, 1];
}

interface RecordTableProps {
  label: string;
  query: Query;
  total: number;
  columns: Field[];
}

export function RecordTable({ label, query, total, columns }: RecordTableProps) {
  const scroller = useRef<HTMLDivElement>(null);
  const { viewport, rows, isSelected, click, scrolling } = useBrowsing(scroller, query, total, LAYOUT);
  const sort = useWorkspace(({ filters }) => filters[query.kind]?.sort) ?? {
    field: 'number',
    descending: false,
  };
  const widths = columns.map(widthOf);
  const track = {
    gridTemplateColumns: widths.map(([least, share]) => `minmax(${least}px, ${share}fr)`).join(' '),
    minWidth: widths.reduce((sum, [least]) => sum + least, 0),
  };
  return (
    <div
      ref={scroller}
      className="scroll record-table"
      role="grid"
      aria-label={label}
      aria-rowcount={total + 1}
      aria-multiselectable
      {...scrolling}
    >
      <div role="row" className="table-head" style={track}>
        {columns.map(({ key, label, unit, type }) => {
          const sorted = sort.field === key;
          const Arrow = sort.descending ? ArrowDown : ArrowUp;
          return (
            <div
              key={key}
              role="columnheader"
              aria-sort={sorted ? (sort.descending ? 'descending' : 'ascending') : undefined}
            >
              <button
                data-type={type}
                onClick={() =>
                  setFilter(query.kind, { sort: { field: key, descending: sorted && !sort.descending } })
                }
              >
                <span className="clip">{unit ? `${label} (${unit})` : label}</span>
                {sorted && <Arrow aria-hidden />}
              </button>
            </div>
          );
        })}
      </div>
      <div
        role="rowgroup"
        className="lines"
        style={{ height: viewport.height, paddingTop: viewport.top, minWidth: track.minWidth }}
      >
        {rows.map(({ index, row }) => (
          // The grid itself takes the focus and the keys.
          // eslint-disable-next-line jsx-a11y/click-events-have-key-events, jsx-a11y/interactive-supports-focus
          <div
            key={index}
            role="row"
            className={`table-row ${row?.unrecorded ? 'soft' : ''}`}
            style={track}
            aria-rowindex={index + 2}
            aria-selected={row ? isSelected(row.id) : false}
            onClick={(event) => row && click(event, index, row.id)}
          >
            {columns.map((field) => (
              <Cell key={field.key} field={field} row={row} />
            ))}
          </div>
        ))}
      </div>
    </div>
  );
}

function Cell({ field, row }: { field: Field; row: TableRow | undefined }) {
  const text = row?.cells[field.key];
  if (field.key === 'number') {
    return (
      <div role="gridcell" className="row record-number">
        <span className="clip">{text}</span>
        {row?.picture && <Image role="img" aria-label="Has a picture" className="soft" />}
        {row?.flagged && <TriangleAlert role="img" aria-label="Flagged" className="flag" />}
      </div>
    );
  }
  return (
    <div role="gridcell" className="clip" data-type={field.type}>
      {field.key === 'name' && row?.unrecorded ? <em>not yet recorded</em> : <bdi>{text}</bdi>}
    </div>
  );
}
