import { call, type RecordId, useReply } from '../../api';
import { useReadOnly } from '../../state/workspace';
import { attempt, RefusalNotice } from '../../kit';
import { Byline, ChangeTable, titleOf } from './ChangeTable';

export function RecordHistory({ id }: { id: RecordId }) {
  const { data: steps = [], error } = useReply('record_history', { id });
  const readOnly = useReadOnly();
  return (
    <div className="stack padded">
      <RefusalNotice refusal={error} />
      {steps.map(({ action, lines }, index) => (
        <article key={action.row} className="history-step stack">
          <h3>{titleOf(action)}</h3>
          <div className="row">
            <Byline action={action} />
            <span className="grow" />
            {index > 0 && !readOnly && (
              <button
                className="link small"
                onClick={() => attempt(call('restore_version', { id, action: action.row }))}
              >
                Restore this version
              </button>
            )}
          </div>
          <ChangeTable action={action} lines={lines} />
        </article>
      ))}
    </div>
  );
}
