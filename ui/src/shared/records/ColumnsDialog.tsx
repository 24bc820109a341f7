import './records.css';

import { call, type Kind, useReply } from '../../api';
import { attempt, Checkbox, Dialog } from '../../kit';

export function ColumnsDialog({ kind }: { kind: Kind }) {
  const fields = (useReply('fields', { kind }).data ?? []).filter((field) => !field.hidden);
  return (
    <Dialog
      title="Columns of the table"
      size="wide"
      footer={<span className="grow soft">The choice is kept in the project.</span>}
    >
      <div className="column-choices">
        {fields.map(({ key, label, in_table }) => (
          <Checkbox
            key={key}
            label={label}
            value={in_table || key === 'number'}
            disabled={key === 'number'}
            onChange={(shown) =>
              attempt(call('put_field', { kind, field: key, changes: { in_table: shown } }))
            }
          />
        ))}
      </div>
    </Dialog>
  );
}
