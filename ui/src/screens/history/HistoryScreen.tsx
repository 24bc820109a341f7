import { ChevronDown, ChevronRight, RotateCcw, Trash2 } from 'lucide-react';
import { useState } from 'react';

import { type Action, call, useReply } from '../../api';
import {
  attempt,
  Button,
  counted,
  Empty,
  fileName,
  formatNumber,
  formatTime,
  PlainTable,
  RefusalNotice,
  TabbedScreen,
  useFirstItems,
} from '../../kit';
import { Byline, ChangeTable, titleOf } from '../../shared/history/ChangeTable';
import { openRecord, useReadOnly } from '../../state/workspace';

const ACTIONS_AT_ONCE = 100;
const CHANGES_AT_ONCE = 40;
const TRASH_AT_ONCE = 300;

export function HistoryScreen() {
  return <TabbedScreen title="History" views={{ Changes: <Actions />, Trash: <Trash /> }} />;
}

function Actions() {
  const [limit, setLimit] = useState(ACTIONS_AT_ONCE);
  const { data: actions = [], error } = useReply('actions', { limit }, { keepPrevious: true });
  const merges = useReply('merges', {}).data ?? [];
  const sourceOf = ({ row }: Action) => merges.find(({ first, last }) => first <= row && row <= last)?.source;
  return (
    <div className="scroll">
      <RefusalNotice refusal={error} />
      {actions.map((action, index) => (
        <ActionEntry
          key={action.row}
          action={action}
          source={sourceOf(action)}
          openAtFirst={index === 0 && action.changes <= 10}
        />
      ))}
      {actions.length === limit && (
        <div className="padded">
          <Button onClick={() => setLimit(limit + ACTIONS_AT_ONCE)}>Show earlier changes</Button>
        </div>
      )}
    </div>
  );
}

interface ActionEntryProps {
  action: Action;
  /** The file or folder that it was merged from. */
  source: string | undefined;
  openAtFirst: boolean;
}

function ActionEntry({ action, source, openAtFirst }: ActionEntryProps) {
  const [open, setOpen] = useState(openAtFirst);
  const [offset, setOffset] = useState(0);
  const request = open ? { action: action.row, offset, limit: CHANGES_AT_ONCE } : undefined;
  const lines = useReply('action_changes', request, { keepPrevious: true }).data;
  const end = Math.min(offset + CHANGES_AT_ONCE, action.changes);
  return (
    <article className="action">
      <button className="row list-line" aria-expanded={open} onClick={() => setOpen(!open)}>
        {open ? <ChevronDown aria-hidden /> : <ChevronRight aria-hidden />}
        <strong className="clip">{titleOf(action)}</strong>
        <span className="grow soft small clip">
          {action.changes > 1 && counted(action.changes, 'change')}
        </span>
        {source && <span className="soft small clip">merged from {fileName(source)} ·</span>}
        <Byline action={action} />
      </button>
      {open && lines && (
        <div className="stack">
          <ChangeTable action={action} lines={lines} named />
          {action.changes > CHANGES_AT_ONCE && (
            <div className="row">
              <Button disabled={offset === 0} onClick={() => setOffset(offset - CHANGES_AT_ONCE)}>
                Previous
              </Button>
              <Button disabled={end === action.changes} onClick={() => setOffset(end)}>
                Next
              </Button>
              <span className="soft">
                {formatNumber(offset + 1)} to {formatNumber(end)} of {formatNumber(action.changes)}
              </span>
            </div>
          )}
        </div>
      )}
    </article>
  );
}

function Trash() {
  const trash = useReply('trash', {}).data;
  const [shown, more] = useFirstItems(trash ?? [], TRASH_AT_ONCE);
  const readOnly = useReadOnly();
  if (!trash) return null;
  if (trash.length === 0)
    return (
      <Empty
        icon={Trash2}
        title="The trash is empty"
        needs="Deleted records are kept here for good, and can be restored."
      />
    );
  return (
    <div className="scroll">
      <PlainTable headings={['Record', 'Name', 'Deleted', 'By']} actions="Restore">
        {shown.map(({ record, time, author }) => (
          <tr key={record.id}>
            <td>
              <button className="link" onClick={() => openRecord(record)}>
                {record.kind} {record.number}
              </button>
            </td>
            <td>{record.name}</td>
            <td>{formatTime(time)}</td>
            <td>{author}</td>
            <td>
              <Button
                look="quiet"
                icon={RotateCcw}
                disabled={readOnly}
                onClick={() => attempt(call('restore_records', { ids: [record.id] }))}
              >
                Restore
              </Button>
            </td>
          </tr>
        ))}
      </PlainTable>
      {more}
    </div>
  );
}
