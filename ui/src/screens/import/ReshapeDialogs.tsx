import { useState } from 'react';

import type { ImportColumn, ImportRequest, ImportTable } from '../../api';
import { Choice, Dialog, TextBox } from '../../kit';
import { choose, type Reshaping } from './importing';

export function ColumnDialog({
  request,
  table,
  column,
}: {
  request: ImportRequest;
  table: ImportTable;
  column: ImportColumn;
}) {
  const [how, setHow] = useState<Reshaping>('split:');
  const [text, setText] = useState('');
  const run = () => choose({ map: [...request.map, [table.prefix + column.name, how + text]] });
  return (
    <Dialog title={`Change “${column.name}”`} action={{ label: 'Apply', disabled: !text, run }}>
      <p className="soft clip">{column.examples.join('  ·  ')}</p>
      <Choice<Reshaping>
        label="Change"
        value={how}
        options={[
          ['split:', 'Split it into several columns'],
          ['prefix:', 'Drop a prefix'],
        ]}
        onChange={setHow}
      />
      <TextBox label={how === 'split:' ? 'Split at' : 'Prefix'} value={text} onChange={setText} />
    </Dialog>
  );
}

export function ConstantDialog({ request, table }: { request: ImportRequest; table: ImportTable }) {
  const free = table.targets.filter(
    ({ value }) =>
      value !== 'ignore' && !value.startsWith('new') && table.columns.every(({ target }) => target !== value),
  );
  const [field, setField] = useState(free[0]?.value ?? '');
  const [text, setText] = useState('');
  const run = () => choose({ map: [...request.map, [table.prefix + field, `all:${text.trim()}`]] });
  return (
    <Dialog title="One value for all rows" action={{ label: 'Apply', disabled: !text.trim(), run }}>
      <Choice
        label="Field"
        value={field}
        options={free.map(({ value, label }) => [value, label] as const)}
        onChange={setField}
      />
      <TextBox label="Value" value={text} onChange={setText} />
    </Dialog>
  );
}
