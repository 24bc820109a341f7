import { TriangleAlert } from 'lucide-react';
import { useEffect, useRef } from 'react';

import type { ImportOutcome, ImportRequest, ImportTable, ImportWarning } from '../../api';
import { counted } from '../../kit';
import { TargetList } from './TargetList';

const OUTCOMES: Record<ImportOutcome, string> = {
  created: 'new',
  updated: 'updated',
  unchanged: 'unchanged',
  skipped: 'skipped',
};

interface Props {
  request: ImportRequest;
  table: ImportTable;
  warnings: ImportWarning[];
  /** The warning whose cell should come into view. */
  aim: ImportWarning | undefined;
}

const placeOf = (row: number | null, column: string | null) => `${row ?? ''}:${column ?? ''}`;

/** The file's columns, each under the field that it goes to, with how its cells are understood. */
export function PreviewGrid({ request, table, warnings, aim }: Props) {
  const messages = new Map<string, string>();
  for (const { row, column, message } of warnings.filter(({ sheet }) => sheet === table.name)) {
    const place = placeOf(row, column);
    messages.set(place, [messages.get(place) ?? [], message].flat().join('\n'));
  }
  const aimed = useRef<HTMLTableCellElement>(null);
  useEffect(() => aimed.current?.scrollIntoView({ block: 'center', inline: 'center' }), [aim]);
  const marks = (row: number, column: string | null) => {
    const message = messages.get(placeOf(row, column));
    const isAimed = aim?.sheet === table.name && aim.row === row && aim.column === column;
    return {
      title: message,
      'data-warned': message && true,
      ...(isAimed && { ref: aimed, 'data-aimed': true }),
    };
  };
  const hasGeometry = table.rows.some(({ geometry }) => geometry);
  const hidden = table.row_count - table.rows.length;

  return (
    <div className="scroll import-grid" role="region" aria-label="The rows as they will be" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th scope="col" className="import-record">
              <div className="row">
                <span className="import-row-number soft">Row</span>Record
              </div>
            </th>
            {hasGeometry && <th scope="col">Geometry</th>}
            {table.columns.map((column) => (
              <th key={column.name} scope="col" data-ignored={table.kind && column.target === 'ignore'}>
                <div className="clip" title={column.name}>
                  {column.name}
                </div>
                {table.kind && <TargetList request={request} table={table} column={column} />}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {table.rows.map(({ row, outcome, title, geometry, cells }, index) => (
            <tr key={index}>
              <th scope="row" className="import-record" {...marks(row, null)}>
                <div className="row">
                  <span className="import-row-number soft">{row}</span>
                  <span className="grow clip">{title}</span>
                  {messages.has(placeOf(row, null)) && <TriangleAlert role="img" aria-label="Warning" />}
                  {outcome && <span className={`import-outcome ${outcome}`}>{OUTCOMES[outcome]}</span>}
                </div>
              </th>
              {hasGeometry && (
                <td>
                  <div className="clip" title={geometry ?? undefined}>
                    {geometry}
                  </div>
                </td>
              )}
              {table.columns.map(({ name, target }, at) => (
                <td key={name} data-ignored={table.kind && target === 'ignore'} {...marks(row, name)}>
                  <div className="row">
                    <span className="grow clip">{cells[at]?.text}</span>
                    {messages.has(placeOf(row, name)) && <TriangleAlert role="img" aria-label="Warning" />}
                  </div>
                  {cells[at]?.reading && <div className="import-reading clip">{cells[at].reading}</div>}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {hidden > 0 && <p className="import-more soft">And {counted(hidden, 'more row')}.</p>}
    </div>
  );
}
