import { Plus, Scissors, X } from 'lucide-react';

import type { ImportConfidence, ImportRequest, ImportTable } from '../../api';
import { Button, formatNumber, IconButton, openDialog } from '../../kit';
import { choose, type Reshaping, reshapingOf } from './importing';
import { ColumnDialog, ConstantDialog } from './ReshapeDialogs';
import { TargetList } from './TargetList';

const CONFIDENCE: Record<ImportConfidence, string> = {
  chosen: 'Your choice',
  sure: 'Recognised',
  doubtful: 'In doubt: see above',
  unknown: 'Kept as it is',
};

const RESHAPED: Record<Reshaping, (name: string, text: string) => string> = {
  'prefix:': (name, text) => `“${name}” loses the prefix “${text}”`,
  'replace:': (name, text) => `Under “${name}”, “${text.replace(/=([^=]*)$/, '” is read as “$1')}”`,
  'split:': (name, text) => `“${name}” is split at “${text}”`,
  'all:': (name, text) => `“${name}” is “${text}” in every row`,
};

/** One line for each column: what it holds, where it goes, and how sure that is. */
export function Columns({ request, table }: { request: ImportRequest; table: ImportTable }) {
  // Columns that were made by a reshaping go with it, and so do the choices for them.
  const undo = (at: number, name: string, reshaping: Reshaping) => {
    const isMade = (column: string) =>
      reshaping === 'split:' ? column.startsWith(`${name} `) : reshaping === 'all:' && column === name;
    choose({ map: request.map.filter(([column], index) => index !== at && !isMade(column)) });
  };
  return (
    <div className="scroll import-columns" role="region" aria-label="The columns" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <th scope="col">Column</th>
            <th scope="col">Examples</th>
            <th scope="col" className="import-filled">
              Filled
            </th>
            <th scope="col" colSpan={3}>
              Goes to
            </th>
          </tr>
        </thead>
        <tbody>
          {table.columns.map((column) => (
            <tr key={column.name} data-confidence={column.confidence}>
              <th scope="row" className="clip" title={column.name}>
                {column.name}
              </th>
              <td className="clip soft import-examples" title={column.examples.join('\n')}>
                {column.examples.join('  ·  ')}
              </td>
              <td className="soft import-filled">{formatNumber(column.filled)}</td>
              <td>{table.kind && <TargetList request={request} table={table} column={column} />}</td>
              <td className="import-confidence">{table.kind && CONFIDENCE[column.confidence]}</td>
              <td>
                <IconButton
                  icon={Scissors}
                  label={`Split or trim “${column.name}”`}
                  onClick={() => openDialog(<ColumnDialog request={request} table={table} column={column} />)}
                />
              </td>
            </tr>
          ))}
        </tbody>
      </table>
      <div className="row wrap padded">
        <Button
          icon={Plus}
          disabled={!table.kind}
          onClick={() => openDialog(<ConstantDialog request={request} table={table} />)}
        >
          One value for all rows…
        </Button>
        {request.map.map(([name, target], at) => {
          const reshaping = reshapingOf(target);
          return (
            reshaping && (
              <Button
                key={at}
                look="quiet"
                icon={X}
                title="Take this back"
                onClick={() => undo(at, name, reshaping)}
              >
                {RESHAPED[reshaping](name, target.slice(reshaping.length))}
              </Button>
            )
          );
        })}
      </div>
    </div>
  );
}
