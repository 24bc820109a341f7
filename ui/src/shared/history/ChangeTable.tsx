import './history.css';

import { RotateCcw } from 'lucide-react';

import { type Action, call, type HistoryLine, type JsonValue } from '../../api';
import { attempt, formatTime, IconButton } from '../../kit';
import { openRecord, useKinds, useReadOnly } from '../../state/workspace';

function words(value: JsonValue | undefined): string {
  if (value === null || value === undefined) return '';
  if (Array.isArray(value)) return value.map(words).join('; ');
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

export function titleOf({ role, label }: Action): string {
  return role === 'do' ? label : `${role === 'undo' ? 'Undo' : 'Redo'}: ${label}`;
}

export function Byline({ action }: { action: Action }) {
  return (
    <span className="soft small">
      {action.author} · <time dateTime={action.time}>{formatTime(action.time)}</time>
    </span>
  );
}

interface ChangeTableProps {
  action: Action;
  lines: HistoryLine[];
  /** Whether the lines are of several records, which must then be named. */
  named?: boolean;
}

/** What one action changed, with old and new side by side. */
export function ChangeTable({ action, lines, named = false }: ChangeTableProps) {
  const readOnly = useReadOnly();
  const allNew = lines.every((line) => line.old === null);
  return (
    <table className={`changes ${allNew ? 'all-new' : ''}`}>
      <thead>
        <tr>
          {named && <th>Record</th>}
          <th>Field</th>
          <th hidden={allNew}>Before</th>
          <th>{allNew ? 'Entered' : 'After'}</th>
        </tr>
      </thead>
      <tbody>
        {lines.map((line, index) => (
          <tr key={index}>
            {named && <td>{lines[index - 1]?.id !== line.id && <RecordName line={line} />}</td>}
            <td className="soft">{line.label}</td>
            <td hidden={allNew}>
              <div className="row">
                <del className="grow">{words(line.old)}</del>
                {line.restorable && line.old !== null && !readOnly && (
                  <IconButton
                    icon={RotateCcw}
                    label={`Restore this earlier value of ${line.label}`}
                    onClick={() =>
                      attempt(
                        call('restore_version', { id: line.id, action: action.row - 1, field: line.field }),
                      )
                    }
                  />
                )}
              </div>
            </td>
            <td>
              <ins>{words(line.new)}</ins>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function RecordName({ line }: { line: HistoryLine }) {
  const name = `${line.kind} ${line.number}`;
  const hasForm = useKinds().some(({ kind }) => kind === line.kind);
  if (!hasForm) return name;
  return (
    <button className="link" onClick={() => openRecord(line)}>
      {name}
    </button>
  );
}
